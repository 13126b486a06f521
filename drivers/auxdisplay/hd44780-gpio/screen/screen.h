/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_SCREEN_H
#define HD44780_SCREEN_H

#include "../chip/geometry.h"
#include "../chip/image.h"
#include "../chip/rom.h"
#ifdef CONFIG_HD44780_GPIO_UNICODE
#include "../text/charmap.h"
#include "../text/slots.h"
#endif

/*
 * A cell is a u32. It holds a ROM code in its low byte if it is below 0x80 or has this
 * flag. With %CONFIG_HD44780_GPIO_UNICODE it may hold a character instead; see unicode.h.
 */
#define HD44780_CELL_RAW	BIT(31)

/* Codes 0 to 7 show the glyphs in CGRAM, and codes 8 to 15 show the same ones. */
#define HD44780_CGRAM_CODES	(2 * HD44780_GLYPHS)

/* The buffer size for hd44780_screen_contents(): up to four bytes a cell, and the newlines. */
#define HD44780_CONTENTS_SIZE	(HD44780_MAX_HEIGHT * (HD44780_MAX_WIDTH * 4 + 1))

/* The address of a cell that is not in DDRAM at present. */
#define HD44780_NO_ADDRESS	HD44780_DDRAM_END

/**
 * struct hd44780_screen - what the display should show
 * @geometry: the size and layout of the module
 * @columns: the number of cells in a row that can be written
 * @rom: the ROM for which /dev/lcd decodes UTF-8, or %HD44780_ROM_RAW
 * @cells: what was written
 * @codes: the ROM code of each cell; stale while the cell waits for a CGRAM slot
 * @positions: each cell's controller and DDRAM address, cached to make a write cheap
 * @deferred: a bit for each cell whose code is not in @images yet
 * @needs_flush: hd44780_screen_flush() has work to do
 * @needs_assign: the next flush must assign the CGRAM slots again
 * @blank: nothing was written since the last clear
 * @user_slots: a bit for each CGRAM slot that the user has defined by its number
 * @function: %HD44780_FUNCTION_2LINES and %HD44780_FUNCTION_5X10
 * @control: the HD44780_CONTROL_* bits
 * @levels: the backlight and the contrast, whichever device applies them
 * @forced_off: the display is off, whatever @control says
 * @shift: how far the display is shifted left, less than %HD44780_DDRAM_CELLS
 * @cursor_x: the cursor's column; outside the display, the cursor is hidden
 * @cursor_y: its row; likewise
 * @changes: incremented at each change of @cells
 * @long_row_hash: for a row that shows part of a scrolling text, a hash of that text; else 0
 * @images: the same screen, as the RAM and registers of each controller
 * @charmap: maps characters to ROM codes and bitmaps, for the last @rom that was not raw
 * @slots: which bitmaps are in which CGRAM slots
 * @assigned: @cells as they were when the slots were last assigned
 *
 * Spaces reach @images only at the next flush, so a cell that is erased and written again
 * does not flicker. So do characters that need a CGRAM slot, so that the slots are assigned
 * once for a whole frame.
 */
struct hd44780_screen {
	struct hd44780_geometry geometry;
	unsigned int columns;
	enum hd44780_rom rom;
	u32 cells[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	u8 codes[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	struct {
		u8 controller;
		u8 address;
	} positions[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	u64 deferred[HD44780_MAX_HEIGHT];
	bool needs_flush;
	bool needs_assign;
	bool blank;
	u8 user_slots;
	u8 function;
	u8 control;
	struct hd44780_levels levels;
	bool forced_off;
	unsigned int shift;
	unsigned long cursor_x;
	unsigned long cursor_y;
	unsigned long changes;
	u32 long_row_hash[HD44780_MAX_HEIGHT];
	struct hd44780_image images[HD44780_MAX_CONTROLLERS];
#ifdef CONFIG_HD44780_GPIO_UNICODE
	struct hd44780_charmap charmap;
	struct hd44780_slots slots;
	u32 assigned[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
#endif
};

#define for_each_cell(x, y, screen) \
	for (x = 0, y = 0; y < (screen)->geometry.height; \
	     x = x + 1 < (screen)->columns ? x + 1 : 0, y += !x)

static inline u32 hd44780_cell_from_byte(u8 byte)
{
	return byte < 0x80 ? byte : HD44780_CELL_RAW | byte;
}

static inline void hd44780_screen_set_control(struct hd44780_screen *screen, u8 bits, bool on)
{
	screen->control = on ? screen->control | bits : screen->control & ~bits;
}

static inline void hd44780_screen_set_function(struct hd44780_screen *screen, u8 bits, bool on)
{
	screen->function = on ? screen->function | bits : screen->function & ~bits;
}

static inline void hd44780_screen_set_cursor(struct hd44780_screen *screen, unsigned long x,
					     unsigned long y)
{
	screen->cursor_x = x;
	screen->cursor_y = y;
}

/* Return: the cell at @x, @y, or a space if there is no such cell. */
static inline u32 hd44780_screen_get(const struct hd44780_screen *screen, unsigned long x,
				     unsigned long y)
{
	return x < screen->columns && y < screen->geometry.height ? screen->cells[y][x] : ' ';
}

void hd44780_screen_init(struct hd44780_screen *screen, const struct hd44780_geometry *geometry,
			 enum hd44780_rom rom);
void hd44780_screen_reset(struct hd44780_screen *screen);
void hd44780_screen_clear(struct hd44780_screen *screen);
void hd44780_screen_put(struct hd44780_screen *screen, unsigned long x, unsigned long y, u32 cell,
			bool defer);
void hd44780_screen_define(struct hd44780_screen *screen, unsigned int slot, const u8 *rows,
			   unsigned int count);
void hd44780_screen_release(struct hd44780_screen *screen, u8 slot_mask);
size_t hd44780_screen_contents(const struct hd44780_screen *screen, char *buf);
void hd44780_screen_unshift(struct hd44780_screen *screen);
void hd44780_screen_shift(struct hd44780_screen *screen, bool right);
void hd44780_screen_flush(struct hd44780_screen *screen);
const struct hd44780_image *hd44780_screen_image(struct hd44780_screen *screen,
						 unsigned int controller);

#endif
