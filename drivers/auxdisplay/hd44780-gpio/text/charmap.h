/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHARMAP_H
#define HD44780_CHARMAP_H

#include <linux/bitops.h>
#include <linux/types.h>

#include "charset.h"
#include "font.h"

/*
 * The maximum number of characters with a user-defined bitmap.
 */
#define HD44780_MAX_DEFINED	64

#define HD44780_GLYPH_BITMAPS	4

/* An alphabet's letters are adjacent in Unicode, so this many entries hold all of Russian. */
#define HD44780_GLYPH_CACHE_SIZE	64

/**
 * struct hd44780_glyph - the choices for showing a character, from best to worst
 * @bitmap: its own bitmap, then those of fallbacks, which may be in a slot already
 * @ucs: the character
 * @count: the number of bitmaps, which is 0 if it needs no CGRAM slot
 * @code: the ROM code to show if none of the bitmaps is in a slot
 * @loss: the &enum hd44780_loss of showing @code
 */
struct hd44780_glyph {
	union hd44780_bitmap bitmap[HD44780_GLYPH_BITMAPS];
	u32 ucs;
	u8 count;
	u8 code;
	u8 loss;
};

/**
 * struct hd44780_charmap - maps one display's characters to glyphs; zero it, then set a ROM
 * @rom: the module's ROM, never raw
 * @count: the number of characters with a user-defined bitmap
 * @defined: those characters
 * @bitmap: their bitmaps
 * @ascii: a bit for each ASCII character that is one of them, or that @rom has at another
 *	code or not at all; plain text then needs no search
 * @cache: recent results, indexed by the low bits of the character
 */
struct hd44780_charmap {
	enum hd44780_rom rom;
	unsigned int count;
	u32 defined[HD44780_MAX_DEFINED];
	union hd44780_bitmap bitmap[HD44780_MAX_DEFINED];
	DECLARE_BITMAP(ascii, 0x80);
	struct hd44780_glyph cache[HD44780_GLYPH_CACHE_SIZE];
};

/* Return: whether @ascii must be looked up, and cannot be sent as a ROM code. */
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
