/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_ACTIVITY_H
#define HD44780_ACTIVITY_H

#include "screen.h"

/* A program that clears the display has this long to draw the same text again. */
#define HD44780_REDRAW_MS	250

/**
 * enum hd44780_change - how a screen compares with the text that was last news
 * @HD44780_CHANGE_NONE: it is the same
 * @HD44780_CHANGE_ERASED: some of that text has gone, and may yet come back; look again
 * @HD44780_CHANGE_NEW_TEXT: it differs, and is what the next look compares with
 */
enum hd44780_change {
	HD44780_CHANGE_NONE,
	HD44780_CHANGE_ERASED,
	HD44780_CHANGE_NEW_TEXT,
};

/**
 * struct hd44780_activity - the text that was last news
 * @cells: the screen's cells then
 * @long_rows: its long rows then
 * @erased: at the last look, some of that had gone blank
 * @erased_at_ms: when that was first seen
 */
struct hd44780_activity {
	u32 cells[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
	u32 long_rows[HD44780_MAX_HEIGHT];
	bool erased;
	u64 erased_at_ms;
};

void hd44780_activity_snapshot(struct hd44780_activity *activity,
			       const struct hd44780_screen *screen);
enum hd44780_change hd44780_activity_check(struct hd44780_activity *activity,
					   const struct hd44780_screen *screen, u64 now_ms);

#endif
