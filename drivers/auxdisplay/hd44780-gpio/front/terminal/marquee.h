/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TERMINAL_MARQUEE_H
#define HD44780_TERMINAL_MARQUEE_H

#include <linux/types.h>

#include "../../chip/geometry.h"
#include "row.h"

/* For how many steps a long row shows its start, and its end. */
#define HD44780_MARQUEE_PAUSE		5
/* A text that comes back within this time goes on from where it was. */
#define HD44780_MARQUEE_MEMORY_MS	2000
/* The texts that are remembered are enough for the rows of two pictures. */
#define HD44780_MARQUEE_TEXTS		(2 * HD44780_MAX_HEIGHT)

/**
 * struct hd44780_marquee_text - how far a text has come across the glass
 * @row: the text
 * @y: the row that last showed it
 * @excess: by how many cells it is longer than the glass; 0 in an unused entry
 * @step: the steps made since it last started
 * @shown: it is in the present picture
 * @was_shown: it was in the picture before
 * @left_ms: when it left the glass
 */
struct hd44780_marquee_text {
	struct hd44780_row row;
	unsigned int y;
	unsigned int excess;
	unsigned int step;
	bool shown;
	bool was_shown;
	u64 left_ms;
};

/**
 * struct hd44780_marquee - the long rows that move, and those that lately did
 * @now_ms: the time of the present picture
 * @texts: how far each has come
 *
 * All zeroes is a valid state.
 */
struct hd44780_marquee {
	u64 now_ms;
	struct hd44780_marquee_text texts[HD44780_MARQUEE_TEXTS];
};

void hd44780_marquee_begin(struct hd44780_marquee *marquee, u64 now_ms);
unsigned int hd44780_marquee_offset(struct hd44780_marquee *marquee, const struct hd44780_row *row,
				    unsigned int y, unsigned int width);
bool hd44780_marquee_is_moving(const struct hd44780_marquee *marquee);
void hd44780_marquee_step(struct hd44780_marquee *marquee);

#endif
