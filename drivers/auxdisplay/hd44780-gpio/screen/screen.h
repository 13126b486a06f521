/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_SCREEN_H
#define HD44780_SCREEN_H

#include "../chip/geometry.h"
#include "../chip/image.h"
#include "../text/charmap.h"
#include "../text/slots.h"

/* A cell holds a Unicode character, or this with a ROM code that is never looked up. */
#define HD44780_CELL_RAW	BIT(31)

/* With an ASCII character that some ROMs lack: show the character, not its code. */
#define HD44780_CELL_LITERAL	BIT(30)

/* The room that hd44780_screen_contents() needs. */
#define HD44780_CONTENTS_SIZE	(HD44780_MAX_HEIGHT * (HD44780_MAX_WIDTH * HD44780_UTF8_MAX + 1))

#define HD44780_NO_SEAT		HD44780_DDRAM_END

/* A &struct hd44780_position in two bytes. The address may be %HD44780_NO_SEAT. */
struct hd44780_seat {
	u8 controller;
	u8 address;
};

/**
 * struct hd44780_screen - what the panel should show
 * @geometry: of the module
 * @columns: hd44780_geometry_columns() of it
 * @rom: how new text is to be read
 * @charmap: how characters can be shown, for the last @rom that was not raw
 * @cells: what was written
 * @assigned: @cells as they were when the slots were last shared out
 * @codes: the code that shows each cell, unless the cell is waiting for a slot
 * @seats: where each cell is in DDRAM, kept so that writing a cell need not work it out
 * @deferred: a bit for each cell whose code is not in @images yet
 * @needs_flush: hd44780_screen_flush() has work to do
 * @reassign: the slots must be shared out again when the screen next settles
 * @blank: nothing was put since the last clear
 * @slots: what the font has drawn in CGRAM
 * @user_slots: a bit for each slot that the user defined
 * @function: as in &struct hd44780_image
 * @control: likewise, with the cursor wherever it is
 * @levels: the light and the contrast that are wanted, whatever it is that sets them
 * @dark: the display is to be off for now, whatever @control says
 * @shift: cells moved left, less than %HD44780_DDRAM_CELLS
 * @cursor_x: the cursor's column, which may be off the glass
 * @cursor_y: its row, which may not exist
 * @changes: rises with each change of @cells
 * @long_rows: for each row that shows part of a longer text, a number for that text; else 0
 * @images: the same, as each controller has it
 *
 * Blanks are deferred until the screen settles, so a cell that is erased and
 * written again never changes on the glass. So are the characters that need a
 * CGRAM slot, so that the slots are shared out once, for the whole picture.
 */
struct hd44780_screen {
	struct hd44780_geometry geometry;
	unsigned int columns;
	enum hd44780_rom rom;
	struct hd44780_charmap charmap;
	u32 cells[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	u32 assigned[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	u8 codes[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	struct hd44780_seat seats[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	u64 deferred[HD44780_MAX_HEIGHT];
	bool needs_flush;
	bool reassign;
	bool blank;
	struct hd44780_slots slots;
	u8 user_slots;
	u8 function;
	u8 control;
	struct hd44780_levels levels;
	bool dark;
	unsigned int shift;
	unsigned long cursor_x;
	unsigned long cursor_y;
	unsigned long changes;
	u32 long_rows[HD44780_MAX_HEIGHT];
	struct hd44780_image images[HD44780_MAX_CONTROLLERS];
};

static inline u32 hd44780_cell_from_byte(u8 byte)
{
	return byte < 0x80 ? byte : HD44780_CELL_RAW | byte;
}

/* Return: the cell that shows @code, even where @rom would read it as a character. */
static inline u32 hd44780_cell_from_code(enum hd44780_rom rom, u8 code)
{
	if (hd44780_rom_remaps(rom, code))
		return HD44780_CELL_RAW | code;

	return hd44780_cell_from_byte(code);
}

/* Return: the cell for a byte of /dev/lcd, which is always a code if no ROM is named. */
static inline u32 hd44780_screen_byte_cell(const struct hd44780_screen *screen, u8 byte)
{
	if (screen->rom == HD44780_ROM_RAW && byte < 0x80 &&
	    hd44780_charmap_needs_lookup(&screen->charmap, byte))
		return hd44780_cell_from_code(screen->charmap.rom, byte);

	return hd44780_cell_from_byte(byte);
}

/* Return: the cell that shows a character as itself, where a byte would show a ROM code. */
static inline u32 hd44780_cell_from_ucs(u32 ucs)
{
	if (ucs == '\\' || (ucs >= '{' && ucs <= '~'))
		return HD44780_CELL_LITERAL | ucs;

	return ucs;
}

/* Return: the character in a cell, or 0 if it holds a ROM code above 0x7f. */
static inline u32 hd44780_cell_to_ucs(u32 cell)
{
	return cell & HD44780_CELL_RAW ? 0 : cell & ~HD44780_CELL_LITERAL;
}

/* Return: the width and the height of the glass. */
static inline const struct hd44780_geometry *
hd44780_screen_geometry(const struct hd44780_screen *screen)
{
	return &screen->geometry;
}

/* Return: how many cells of a row can be written, which the buffer may limit. */
static inline unsigned int hd44780_screen_columns(const struct hd44780_screen *screen)
{
	return screen->columns;
}

static inline unsigned int hd44780_screen_rows(const struct hd44780_screen *screen)
{
	return screen->geometry.height;
}

static inline enum hd44780_rom hd44780_screen_rom(const struct hd44780_screen *screen)
{
	return screen->rom;
}

/* Return: whether hd44780_screen_flush() has work to do. */
static inline bool hd44780_screen_needs_flush(const struct hd44780_screen *screen)
{
	return screen->needs_flush;
}

/* Return: whether nothing was put since the last clear. */
static inline bool hd44780_screen_is_blank(const struct hd44780_screen *screen)
{
	return screen->blank;
}

/* Return: a counter that rises with each change of cells. */
static inline unsigned long hd44780_screen_changes(const struct hd44780_screen *screen)
{
	return screen->changes;
}

/* Return: the HD44780_CONTROL_* bits that are set. */
static inline u8 hd44780_screen_control(const struct hd44780_screen *screen)
{
	return screen->control;
}

static inline void hd44780_screen_set_control(struct hd44780_screen *screen, u8 bits, bool on)
{
	screen->control = on ? screen->control | bits : screen->control & ~bits;
}

/* Return: which of %HD44780_FUNCTION_2LINES and %HD44780_FUNCTION_5X10 are set. */
static inline u8 hd44780_screen_function(const struct hd44780_screen *screen)
{
	return screen->function;
}

static inline void hd44780_screen_set_function(struct hd44780_screen *screen, u8 bits, bool on)
{
	screen->function = on ? screen->function | bits : screen->function & ~bits;
}

static inline const struct hd44780_levels *
hd44780_screen_levels(const struct hd44780_screen *screen)
{
	return &screen->levels;
}

static inline void hd44780_screen_set_backlight(struct hd44780_screen *screen, bool on)
{
	screen->levels.backlight = on;
}

static inline void hd44780_screen_set_contrast(struct hd44780_screen *screen, u8 contrast)
{
	screen->levels.contrast = contrast;
}

static inline void hd44780_screen_set_dark(struct hd44780_screen *screen, bool dark)
{
	screen->dark = dark;
}

/* Return: whether the cell at @x, @y, which must exist, is kept off the glass for now. */
static inline bool hd44780_screen_defers(const struct hd44780_screen *screen, unsigned int x,
					 unsigned int y)
{
	return screen->deferred[y] & BIT_ULL(x);
}

static inline u32 hd44780_screen_long_row(const struct hd44780_screen *screen, unsigned int y)
{
	return screen->long_rows[y];
}

/* Say that row @y is a window on the longer @text. That holds until the row next changes. */
static inline void hd44780_screen_set_long_row(struct hd44780_screen *screen, unsigned int y,
					       u32 text)
{
	screen->long_rows[y] = text;
}

/* The cursor may be off the glass, where it does not show. */
static inline void hd44780_screen_set_cursor(struct hd44780_screen *screen, unsigned long x,
					     unsigned long y)
{
	screen->cursor_x = x;
	screen->cursor_y = y;
}

unsigned int hd44780_screen_cells(const struct hd44780_screen *screen, u32 ucs,
				  u32 cells[HD44780_MAX_EXPANSION]);

void hd44780_screen_init(struct hd44780_screen *screen, const struct hd44780_geometry *geometry,
			 enum hd44780_rom rom);
void hd44780_screen_reset(struct hd44780_screen *screen);
void hd44780_screen_clear(struct hd44780_screen *screen);
u32 hd44780_screen_get(const struct hd44780_screen *screen, unsigned long x, unsigned long y);
void hd44780_screen_put(struct hd44780_screen *screen, unsigned long x, unsigned long y, u32 cell,
			bool defer);
void hd44780_screen_add_mark(struct hd44780_screen *screen, unsigned long x, unsigned long y,
			     u32 mark);
void hd44780_screen_define(struct hd44780_screen *screen, unsigned int slot, const u8 *rows,
			   unsigned int count);
void hd44780_screen_release(struct hd44780_screen *screen, u8 slot_mask);
int hd44780_screen_define_character(struct hd44780_screen *screen, u32 ucs,
				    const u8 rows[HD44780_GLYPH_ROWS]);
void hd44780_screen_forget_character(struct hd44780_screen *screen, u32 ucs);
void hd44780_screen_forget_characters(struct hd44780_screen *screen);
size_t hd44780_screen_contents(const struct hd44780_screen *screen, char *buf);
void hd44780_screen_unshift(struct hd44780_screen *screen);
void hd44780_screen_shift(struct hd44780_screen *screen, bool right);
void hd44780_screen_set_rom(struct hd44780_screen *screen, enum hd44780_rom rom);
void hd44780_screen_flush(struct hd44780_screen *screen);
const struct hd44780_image *hd44780_screen_image(struct hd44780_screen *screen,
						 unsigned int controller);

#endif
