/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_FONT_H
#define HD44780_FONT_H

#include <linux/types.h>

#include "../chip/instruction.h"

#define HD44780_GLYPH_COLUMNS	5
#define HD44780_GLYPH_FULL_ROW	0x1f

/**
 * union hd44780_bitmap - the picture in a cell
 * @rows: from the top, each with bit 4 on the left
 * @all: the same, to compare at once
 */
union hd44780_bitmap {
	u8 rows[HD44780_GLYPH_ROWS];
	u64 all;
};

/**
 * enum hd44780_loss - how much a reader loses when a character's stand-in shows
 * @HD44780_LOSS_NEAR: little, as with the bare letter or the other case
 * @HD44780_LOSS_SHAPE: more, but the stand-in has roughly the same shape
 * @HD44780_LOSS_ROUGH: the stand-in only hints at it, like a transliteration
 * @HD44780_LOSS_ALL: there is no stand-in
 */
enum hd44780_loss {
	HD44780_LOSS_NEAR,
	HD44780_LOSS_SHAPE,
	HD44780_LOSS_ROUGH,
	HD44780_LOSS_ALL,
};

/**
 * struct hd44780_font_entry - what the font knows of a character
 * @bitmap: its picture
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
