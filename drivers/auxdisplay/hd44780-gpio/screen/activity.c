// SPDX-License-Identifier: GPL-2.0
/*
 * Detect new text on a screen, for the backlight timeout. Not every changed cell is new
 * text: programs clear the display and draw the same again, and long rows scroll.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "../visibility.h"
#include "activity.h"

void hd44780_activity_snapshot(struct hd44780_activity *activity,
			       const struct hd44780_screen *screen)
{
	memcpy(activity->cells, screen->cells, sizeof(activity->cells));
	memcpy(activity->long_rows, screen->long_rows, sizeof(activity->long_rows));
	activity->erased = false;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_activity_snapshot);

static enum hd44780_change hd44780_activity_check_row(const struct hd44780_activity *activity,
						      const struct hd44780_screen *screen,
						      unsigned int y)
{
	enum hd44780_change change;
	unsigned int x;

	if (screen->long_rows[y] && screen->long_rows[y] == activity->long_rows[y])
		return HD44780_CHANGE_NONE;
	if (screen->long_rows[y])
		return HD44780_CHANGE_NEW_TEXT;

	change = activity->long_rows[y] ? HD44780_CHANGE_ERASED : HD44780_CHANGE_NONE;
	for (x = 0; x < screen->columns; x++) {
		if (screen->cells[y][x] == activity->cells[y][x])
			continue;
		/* A deferred cell may hold the first UTF-8 byte of the character that was there. */
		if (screen->cells[y][x] != ' ' && !(screen->deferred[y] & BIT_ULL(x)))
			return HD44780_CHANGE_NEW_TEXT;
		change = HD44780_CHANGE_ERASED;
	}

	return change;
}

/* A different character counts as new text at once, and an erased one after a delay. */
enum hd44780_change hd44780_activity_check(struct hd44780_activity *activity,
					   const struct hd44780_screen *screen, u64 now_ms)
{
	enum hd44780_change change = HD44780_CHANGE_NONE;
	unsigned int y;

	for (y = 0; y < screen->geometry.height; y++)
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
EXPORT_SYMBOL_IF_KUNIT(hd44780_activity_check);
