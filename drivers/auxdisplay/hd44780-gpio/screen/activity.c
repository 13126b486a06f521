// SPDX-License-Identifier: GPL-2.0
/*
 * Whether a screen says something new. Programs clear the display and draw the
 * same again, and long rows move by themselves, so not every change of a cell does.
 */
#include <linux/minmax.h>

#include "activity.h"

/* Take what @screen says now as known. */
void hd44780_activity_snapshot(struct hd44780_activity *activity,
			       const struct hd44780_screen *screen)
{
	unsigned int x, y;

	for (y = 0; y < hd44780_screen_rows(screen); y++) {
		activity->long_rows[y] = hd44780_screen_long_row(screen, y);
		for (x = 0; x < hd44780_screen_columns(screen); x++)
			activity->cells[y][x] = hd44780_screen_get(screen, x, y);
	}
	activity->erased = false;
}

static enum hd44780_change hd44780_activity_check_row(const struct hd44780_activity *activity,
						      const struct hd44780_screen *screen,
						      unsigned int y)
{
	u32 long_row = hd44780_screen_long_row(screen, y);
	enum hd44780_change change;
	unsigned int x;

	if (long_row)
		return long_row == activity->long_rows[y] ? HD44780_CHANGE_NONE :
							    HD44780_CHANGE_NEW_TEXT;

	change = activity->long_rows[y] ? HD44780_CHANGE_ERASED : HD44780_CHANGE_NONE;
	for (x = 0; x < hd44780_screen_columns(screen); x++) {
		u32 cell = hd44780_screen_get(screen, x, y);

		if (cell == activity->cells[y][x])
			continue;
		/* A deferred cell may be the first byte of the character that was there. */
		if (cell != ' ' && !hd44780_screen_defers(screen, x, y))
			return HD44780_CHANGE_NEW_TEXT;
		change = HD44780_CHANGE_ERASED;
	}

	return change;
}

/* A new character is news at once, and a blank once it has lasted. */
enum hd44780_change hd44780_activity_check(struct hd44780_activity *activity,
					   const struct hd44780_screen *screen, u64 now_ms)
{
	enum hd44780_change change = HD44780_CHANGE_NONE;
	unsigned int y;

	for (y = 0; y < hd44780_screen_rows(screen); y++)
		change = max(change, hd44780_activity_check_row(activity, screen, y));

	if (!activity->erased)
		activity->erased_at_ms = now_ms;
	activity->erased = change == HD44780_CHANGE_ERASED;
	if (activity->erased && now_ms - activity->erased_at_ms >= HD44780_REDRAW_MS)
		change = HD44780_CHANGE_NEW_TEXT;

	if (change == HD44780_CHANGE_NEW_TEXT)
		hd44780_activity_snapshot(activity, screen);
	return change;
}
