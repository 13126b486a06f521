/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TERMINAL_MARQUEE_H
#define HD44780_TERMINAL_MARQUEE_H

#include <linux/types.h>

#include "../../chip/geometry.h"
#include "row.h"

/*
 * The number of steps for which a long row pauses at its start, and at its end.
 */
#define HD44780_MARQUEE_PAUSE		5
/* A text that is shown again within this time keeps its position. */
#define HD44780_MARQUEE_MEMORY_MS	2000
/* There are enough entries for the rows of two frames. */
#define HD44780_MARQUEE_TEXTS		(2 * HD44780_MAX_HEIGHT)

/**
 * struct hd44780_marquee_text - the scroll position of one text
 * @row: the text
 * @y: the row that last showed it
 * @excess: by how many cells it is longer than the display; 0 in an unused entry
 * @step: the number of steps since it last started
 * @shown: it is in the current frame
 * @was_shown: it was in the previous frame
 * @left_ms: when it was last shown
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
 * struct hd44780_marquee - the texts that are scrolling, or recently were
 * @now_ms: the time of the current frame
 * @texts: the position of each
 *
 * All zero is a valid state.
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
