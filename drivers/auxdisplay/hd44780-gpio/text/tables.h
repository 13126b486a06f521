/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The tables that scripts/generate/text-tables.py generates into tables.c. Each is sorted by
 * the character with which its entries begin.
 */
#ifndef HD44780_TABLES_H
#define HD44780_TABLES_H

#include <linux/types.h>

#include "../chip/instruction.h"
#include "unicode.h"

/**
 * struct hd44780_table - a sorted array
 * @entries: the array
 * @count: its length
 * @size: the size of an entry
 */
struct hd44780_table {
	const void *entries;
	u16 count;
	u16 size;
};

/* A character of font.txt; &struct hd44780_font_entry explains the members. */
struct hd44780_stored_glyph {
	u16 ucs;
	u16 other_case;
	u16 fallback;
	u8 loss;
	u8 rows[HD44780_GLYPH_ROWS];
};

struct hd44780_homoglyph {
	u16 ucs;
	u16 homoglyph;
};

/* A range of characters. If they have homoglyphs, those are a range from @homoglyph on. */
struct hd44780_range {
	u32 first;
	u16 length;
	u16 homoglyph;
};

/* A letter has an entry for each mark that it takes. */
struct hd44780_composition {
	u16 letter;
	u16 mark;
	u16 composed;
};

/* Parts that are not needed are 0. */
struct hd44780_expansion {
	u16 ucs;
	u16 parts[HD44780_MAX_EXPANSION];
};

extern const struct hd44780_table hd44780_stored_glyphs;
extern const struct hd44780_table hd44780_homoglyphs;
extern const struct hd44780_table hd44780_compositions;
extern const struct hd44780_table hd44780_expansions;

/* These hold &struct hd44780_range, as they reach beyond U+FFFF. */
extern const struct hd44780_table hd44780_high_homoglyphs;
extern const struct hd44780_table hd44780_marks;
extern const struct hd44780_table hd44780_invisibles;

/* How one arm of a box-drawing character runs from the middle of the cell to an edge. */
enum hd44780_box_line {
	HD44780_BOX_NONE,
	HD44780_BOX_LIGHT,
	HD44780_BOX_HEAVY,
	HD44780_BOX_DOUBLE,
};

#define HD44780_BOX_FIRST	0x2500
#define HD44780_BOX_COUNT	0x80

/* Two bits for each arm, from the lowest: up, down, left and right. */
extern const u8 hd44780_box_arms[HD44780_BOX_COUNT];

const void *hd44780_table_find(const struct hd44780_table *table, u32 ucs);

#endif
