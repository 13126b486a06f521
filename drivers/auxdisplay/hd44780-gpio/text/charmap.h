/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHARMAP_H
#define HD44780_CHARMAP_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "charset.h"
#include "font.h"

/* How many characters can have dots of the user's own. */
#define HD44780_MAX_DEFINED	64

#define HD44780_GLYPH_BITMAPS	4

/* An alphabet's letters are neighbours in Unicode, so this many hold all of Russian at once. */
#define HD44780_GLYPH_CACHE_SIZE	64

/**
 * struct hd44780_glyph - the ways to show a character, from the best to the worst
 * @bitmap: its own picture, then those of stand-ins that may happen to be in a slot
 * @ucs: the character
 * @count: the number of @bitmap, which is 0 if it needs no slot
 * @code: the ROM code to show when none of @bitmap is in a slot
 * @loss: the &enum hd44780_loss that comes with @code
 */
struct hd44780_glyph {
	union hd44780_bitmap bitmap[HD44780_GLYPH_BITMAPS];
	u32 ucs;
	u8 count;
	u8 code;
	u8 loss;
};

/**
 * struct hd44780_charmap - the characters of one display; all zero, then given a ROM
 * @rom: the module's ROM, never raw
 * @count: how many characters have dots of the user's own
 * @defined: those characters
 * @bitmap: their dots
 * @ascii: a bit for each ASCII character that is one of them or that @rom has moved, so
 *	that plain text needs no search
 * @cache: recent answers, each at the place that its character's low bits give
 */
struct hd44780_charmap {
	enum hd44780_rom rom;
	unsigned int count;
	u32 defined[HD44780_MAX_DEFINED];
	union hd44780_bitmap bitmap[HD44780_MAX_DEFINED];
	DECLARE_BITMAP(ascii, 0x80);
	struct hd44780_glyph cache[HD44780_GLYPH_CACHE_SIZE];
};

/* Return: whether @ascii has to be looked up, and cannot go to the controller as it is. */
static inline bool hd44780_charmap_needs_lookup(const struct hd44780_charmap *map, u8 ascii)
{
	return test_bit(ascii, map->ascii);
}

void hd44780_charmap_set_rom(struct hd44780_charmap *map, enum hd44780_rom rom);
int hd44780_charmap_define(struct hd44780_charmap *map, u32 ucs,
			   const u8 rows[HD44780_GLYPH_ROWS]);
bool hd44780_charmap_defines(const struct hd44780_charmap *map, u32 ucs);
void hd44780_charmap_forget(struct hd44780_charmap *map, u32 ucs);
void hd44780_charmap_forget_all(struct hd44780_charmap *map);
const struct hd44780_glyph *hd44780_charmap_lookup(struct hd44780_charmap *map, u32 ucs);

#endif
