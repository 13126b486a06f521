/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Cells that hold Unicode characters. The functions that are only declared here exist
 * with %CONFIG_HD44780_GPIO_UNICODE, so callers test that with IS_ENABLED().
 */
#ifndef HD44780_SCREEN_UNICODE_H
#define HD44780_SCREEN_UNICODE_H

#include "../text/unicode.h"
#include "screen.h"

/* With an ASCII character that some ROMs lack: show the character, not its ROM code. */
#define HD44780_CELL_LITERAL	BIT(30)

static inline u32 hd44780_cell_from_ucs(u32 ucs)
{
	if (ucs == '\\' || (ucs >= '{' && ucs <= '~'))
		return HD44780_CELL_LITERAL | ucs;

	return ucs;
}

/* Return: the character in a cell, or 0 if the cell has %HD44780_CELL_RAW. */
static inline u32 hd44780_cell_to_ucs(u32 cell)
{
	return cell & HD44780_CELL_RAW ? 0 : cell & ~HD44780_CELL_LITERAL;
}

/* Return: whether the low byte of @cell is its ROM code, so that it needs no lookup. */
static inline bool hd44780_cell_is_code(const struct hd44780_screen *screen, u32 cell)
{
#ifdef CONFIG_HD44780_GPIO_UNICODE
	if (cell < 0x80)
		return !hd44780_charmap_needs_lookup(&screen->charmap, cell);

	return cell & HD44780_CELL_RAW;
#else
	return true;
#endif
}

/* For the front ends. */
unsigned int hd44780_unicode_to_cells(const struct hd44780_screen *screen, u32 ucs,
				      u32 cells[HD44780_MAX_EXPANSION]);
u32 hd44780_unicode_raw_cell(const struct hd44780_screen *screen, u8 ascii);
int hd44780_unicode_define(struct hd44780_screen *screen, u32 ucs,
			   const u8 rows[HD44780_GLYPH_ROWS]);
void hd44780_unicode_forget(struct hd44780_screen *screen, u32 ucs);
void hd44780_unicode_forget_all(struct hd44780_screen *screen);
void hd44780_unicode_set_rom(struct hd44780_screen *screen, enum hd44780_rom rom);
void hd44780_unicode_limit_slots(struct hd44780_screen *screen, unsigned int count,
				 unsigned int preferred);

/* Combine @mark with the letter at @x, @y, if the two make another character. */
static inline void hd44780_unicode_combine(struct hd44780_screen *screen, unsigned long x,
					   unsigned long y, u32 mark)
{
	u32 composed = hd44780_ucs_compose(hd44780_screen_get(screen, x, y), mark);

	hd44780_screen_put(screen, x, y, composed, false);
}

/* For screen.c. */
bool hd44780_unicode_lookup(struct hd44780_screen *screen, u32 cell, u8 *code);
bool hd44780_unicode_uses_slot(const struct hd44780_screen *screen, unsigned int slot);
void hd44780_unicode_assign(struct hd44780_screen *screen);

#endif
