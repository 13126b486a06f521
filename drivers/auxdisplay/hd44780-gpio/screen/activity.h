/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_ACTIVITY_H
#define HD44780_ACTIVITY_H

#include "screen.h"

/* If erased text is written again within this time, that is a redraw and not new text. */
#define HD44780_ERASE_GRACE_MS	250

/**
 * enum hd44780_change - how a screen differs from the snapshot, from least to most
 * @HD44780_CHANGE_NONE: not at all
 * @HD44780_CHANGE_ERASED: some text was erased and may be redrawn; check again later
 * @HD44780_CHANGE_NEW_TEXT: it has new text, which is now the snapshot
 */
enum hd44780_change {
	HD44780_CHANGE_NONE,
	HD44780_CHANGE_ERASED,
	HD44780_CHANGE_NEW_TEXT,
};

/**
 * struct hd44780_activity - a snapshot of a screen, taken when it last had new text
 * @cells: the screen's cells
 * @long_row_hash: the hashes of its scrolling rows
 * @erased: the last check found some of the text erased
 * @erased_at_ms: when a check first found that
 */
struct hd44780_activity {
	u32 cells[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	u32 long_row_hash[HD44780_MAX_HEIGHT];
	bool erased;
	u64 erased_at_ms;
};

void hd44780_activity_snapshot(struct hd44780_activity *activity,
			       const struct hd44780_screen *screen);
enum hd44780_change hd44780_activity_update(struct hd44780_activity *activity,
					    const struct hd44780_screen *screen, u64 now_ms);

#endif
