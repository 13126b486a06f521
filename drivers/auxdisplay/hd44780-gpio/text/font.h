/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_FONT_H
#define HD44780_FONT_H

#include <linux/types.h>

#include "../chip/instruction.h"

#define HD44780_GLYPH_COLUMNS	5
#define HD44780_GLYPH_FULL_ROW	0x1f

/**
 * union hd44780_bitmap - the pixels of a cell
 * @rows: from the top, each with bit 4 on the left
 * @all: the same as one word, for comparisons
 */
union hd44780_bitmap {
	u8 rows[HD44780_GLYPH_ROWS];
	u64 all;
};

/**
 * enum hd44780_loss - how much information is lost when a character's fallback is shown
 * @HD44780_LOSS_NEAR: little, as with the letter without its accent or in the other case
 * @HD44780_LOSS_SHAPE: more, but the fallback has roughly the same shape
 * @HD44780_LOSS_ROUGH: much, as with a transliteration
 * @HD44780_LOSS_ALL: there is no fallback
 */
enum hd44780_loss {
	HD44780_LOSS_NEAR,
	HD44780_LOSS_SHAPE,
	HD44780_LOSS_ROUGH,
	HD44780_LOSS_ALL,
};

/**
 * struct hd44780_font_entry - the font's data for a character
 * @bitmap: its bitmap
 * @other_case: the letter to try before @fallback, or 0
 * @fallback: the next best character, or 0
 * @loss: what is lost with @fallback
 */
struct hd44780_font_entry {
	union hd44780_bitmap bitmap;
	u16 other_case;
	u16 fallback;
	enum hd44780_loss loss;
};

bool hd44780_font_find(u32 ucs, struct hd44780_font_entry *entry);

#endif
