// SPDX-License-Identifier: GPL-2.0
/*
 * What the display should show: cells, glyphs, modes, shift and cursor, and from these
 * the image of each controller. This file deals in ROM codes; unicode.c finds the codes
 * for characters. The caller does the locking.
 */
#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "../visibility.h"
#include "screen.h"
#include "unicode.h"

/*
 * The controller's shift would move the two halves of a split row separately, so such
 * a row is shifted here instead.
 *
 * Return: false if the cell has no DDRAM address at present.
 */
static bool hd44780_screen_locate(const struct hd44780_screen *screen, unsigned int x,
				  unsigned int y, struct hd44780_position *position)
{
	const struct hd44780_geometry *geo = &screen->geometry;

	if (geo->split) {
		x = (x + HD44780_DDRAM_CELLS - screen->shift) % HD44780_DDRAM_CELLS;
		if (x >= geo->width)
			return false;
	}

	*position = hd44780_geometry_locate(geo, x, y);
	return position->address < HD44780_DDRAM_END;
}

/* Put a cell's code in its controller's image. */
static inline void hd44780_screen_render(struct hd44780_screen *screen, unsigned int x,
					 unsigned int y)
{
	struct hd44780_image *image = &screen->images[screen->positions[y][x].controller];
	unsigned int address = screen->positions[y][x].address;

	screen->deferred[y] &= ~BIT_ULL(x);
	if (address == HD44780_NO_ADDRESS)
		return;

	image->ram[HD44780_RAM_DDRAM + address] = screen->codes[y][x];
	__clear_bit(address, image->recoded);
}

/* Compute each cell's position in DDRAM, and render it there. */
static void hd44780_screen_lay_out(struct hd44780_screen *screen)
{
	struct hd44780_position position;
	unsigned int i, x, y;

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		memset16(&screen->images[i].ram[HD44780_RAM_DDRAM], ' ', HD44780_DDRAM_END);

	for_each_cell(x, y, screen) {
		if (!hd44780_screen_locate(screen, x, y, &position))
			position = (struct hd44780_position){ .address = HD44780_NO_ADDRESS };
		screen->positions[y][x].controller = position.controller;
		screen->positions[y][x].address = position.address;
		hd44780_screen_render(screen, x, y);
	}
}

/* Return: false if @cell gets its code only when the slots are next assigned. */
static inline bool hd44780_screen_encode(struct hd44780_screen *screen, u32 cell, u8 *code)
{
	if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) &&
	    (cell < HD44780_CGRAM_CODES || !hd44780_cell_is_code(screen, cell)))
		return hd44780_unicode_lookup(screen, cell, code);

	*code = cell & U8_MAX;
	return true;
}

/**
 * hd44780_screen_put() - write a cell; a position outside the screen is ignored
 * @screen: the screen
 * @x: the column
 * @y: the row
 * @cell: the new value
 * @defer: the cell may soon be replaced, so render it only at the next flush, like a space
 */
void hd44780_screen_put(struct hd44780_screen *screen, unsigned long x, unsigned long y, u32 cell,
			bool defer)
{
	if (x >= screen->columns || y >= screen->geometry.height || screen->cells[y][x] == cell)
		return;

	screen->changes++;
	screen->blank = false;
	screen->cells[y][x] = cell;
	screen->long_row_hash[y] = 0;
	if (!hd44780_screen_encode(screen, cell, &screen->codes[y][x])) {
		screen->needs_assign = true;
		screen->needs_flush = true;
	} else if (defer || cell == ' ') {
		screen->deferred[y] |= BIT_ULL(x);
		screen->needs_flush = true;
	} else {
		hd44780_screen_render(screen, x, y);
		screen->needs_flush |= screen->needs_assign;
	}
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_put);

/* Define the first @count rows of a CGRAM slot, which stays reserved until it is released. */
void hd44780_screen_define(struct hd44780_screen *screen, unsigned int slot, const u8 *rows,
			   unsigned int count)
{
	unsigned int i, row;

	if (!count)
		return;

	screen->user_slots |= BIT(slot);
	if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) && hd44780_unicode_uses_slot(screen, slot))
		hd44780_unicode_assign(screen);

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		for (row = 0; row < count; row++)
			screen->images[i].ram[slot * HD44780_GLYPH_ROWS + row] = rows[row];
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_define);

/* Let characters use the slots in @slot_mask again, each once no cell shows its code. */
void hd44780_screen_release(struct hd44780_screen *screen, u8 slot_mask)
{
	screen->user_slots &= ~slot_mask;
	screen->needs_flush |= screen->needs_assign;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_release);

/* Put the cells in @buf as text, with a newline after each row. Return: the length. */
size_t hd44780_screen_contents(const struct hd44780_screen *screen, char *buf)
{
	unsigned int x, y;
	char *end = buf;

	for (y = 0; y < screen->geometry.height; y++) {
		for (x = 0; x < screen->geometry.width; x++) {
			u32 cell = hd44780_screen_get(screen, x, y);

			if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) && !(cell & HD44780_CELL_RAW))
				end += hd44780_utf8_encode(hd44780_cell_to_ucs(cell), end);
			else
				*end++ = cell & U8_MAX;
		}
		*end++ = '\n';
	}

	return end - buf;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_contents);

/* The frame is complete: assign the CGRAM slots, and render the deferred cells. */
void hd44780_screen_flush(struct hd44780_screen *screen)
{
	unsigned int y;

	if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) && screen->needs_assign)
		hd44780_unicode_assign(screen);
	for (y = 0; y < screen->geometry.height; y++)
		while (screen->deferred[y])
			hd44780_screen_render(screen, __ffs64(screen->deferred[y]), y);
	screen->needs_flush = false;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_flush);

static void hd44780_screen_set_shift(struct hd44780_screen *screen, unsigned int shift)
{
	screen->shift = shift;
	if (!screen->geometry.split)
		return;

	/* A split row is shifted by writing it again, for which each cell needs its code. */
	if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) && screen->needs_assign)
		hd44780_unicode_assign(screen);
	hd44780_screen_lay_out(screen);
}

void hd44780_screen_shift(struct hd44780_screen *screen, bool right)
{
	unsigned int step = right ? HD44780_DDRAM_CELLS - 1 : 1;

	hd44780_screen_set_shift(screen, (screen->shift + step) % HD44780_DDRAM_CELLS);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_shift);

/* Undo the shift, so that column 0 is at the left edge. */
void hd44780_screen_unshift(struct hd44780_screen *screen)
{
	if (screen->shift)
		hd44780_screen_set_shift(screen, 0);
}

/* Erase every cell, undo the shift and move the cursor home. */
void hd44780_screen_clear(struct hd44780_screen *screen)
{
	unsigned int y;

	hd44780_screen_unshift(screen);
	hd44780_screen_set_cursor(screen, 0, 0);
	if (screen->blank)
		return;

	for (y = 0; y < screen->geometry.height; y++) {
		memset32(screen->cells[y], ' ', screen->columns);
		memset(screen->codes[y], ' ', screen->columns);
		screen->deferred[y] = GENMASK_ULL(screen->columns - 1, 0);
		screen->long_row_hash[y] = 0;
	}
	screen->changes++;
	screen->blank = true;
	screen->needs_flush = true;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_clear);

/* Clear, and set the modes that the charlcd core assumes after init_display. CGRAM stays. */
void hd44780_screen_reset(struct hd44780_screen *screen)
{
	hd44780_screen_clear(screen);
	screen->function = screen->geometry.height > 1 ? HD44780_FUNCTION_2LINES : 0;
	screen->control = HD44780_CONTROL_DISPLAY | HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_reset);

/* If @rom is raw, characters from the terminal are encoded for the most common ROM, A00. */
void hd44780_screen_init(struct hd44780_screen *screen, const struct hd44780_geometry *geometry,
			 enum hd44780_rom rom)
{
	enum hd44780_rom assumed = rom == HD44780_ROM_RAW ? HD44780_ROM_A00 : rom;
	unsigned int i;

	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	screen->columns = hd44780_geometry_columns(geometry);
	if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE)) {
		hd44780_unicode_set_rom(screen, assumed);
		screen->rom = rom;
	}

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++) {
		screen->images[i].rom = assumed;
		/* Slots that nobody has defined stay as the boot loader left them. */
		memset16(screen->images[i].ram, HD44780_ANY, HD44780_CGRAM_SIZE);
	}
	hd44780_screen_reset(screen);
	hd44780_screen_lay_out(screen);
	screen->needs_assign = false;
	screen->needs_flush = false;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_init);

/* Return: the state that @controller should have. Only the one with the cursor shows it. */
const struct hd44780_image *hd44780_screen_image(struct hd44780_screen *screen,
						 unsigned int controller)
{
	const struct hd44780_geometry *geo = &screen->geometry;
	struct hd44780_image *image = &screen->images[controller];
	u8 control = screen->forced_off ? 0 : screen->control;
	struct hd44780_position cursor;
	unsigned int x;

	image->function = screen->function | (geo->split ? HD44780_FUNCTION_2LINES : 0);
	image->shift = geo->split ? 0 : screen->shift;
	image->levels = screen->levels;
	image->control = control & HD44780_CONTROL_DISPLAY;
	image->address = HD44780_ANY;
	if (image->control == control || screen->cursor_y >= geo->height)
		return image;

	x = min_t(unsigned long, screen->cursor_x, hd44780_geometry_buffer_width(geo) - 1);
	if (hd44780_screen_locate(screen, x, screen->cursor_y, &cursor) &&
	    cursor.controller == controller && hd44780_ddram_has(image->function, cursor.address)) {
		image->control = control;
		image->address = HD44780_RAM_DDRAM + cursor.address;
	}

	return image;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_screen_image);
