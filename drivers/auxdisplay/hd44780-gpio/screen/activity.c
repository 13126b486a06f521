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
	memcpy(activity->long_row_hash, screen->long_row_hash, sizeof(activity->long_row_hash));
	activity->erased = false;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_activity_snapshot);

static enum hd44780_change hd44780_activity_check_row(const struct hd44780_activity *activity,
						      const struct hd44780_screen *screen,
						      unsigned int y)
{
	enum hd44780_change change;
	unsigned int x;

	/* The cells of a scrolling row keep changing, so compare the hash of its whole text. */
	if (screen->long_row_hash[y] && screen->long_row_hash[y] == activity->long_row_hash[y])
		return HD44780_CHANGE_NONE;
	if (screen->long_row_hash[y])
		return HD44780_CHANGE_NEW_TEXT;

	change = activity->long_row_hash[y] ? HD44780_CHANGE_ERASED : HD44780_CHANGE_NONE;
	for (x = 0; x < screen->columns; x++) {
		if (screen->cells[y][x] == activity->cells[y][x])
			continue;
		/*
		 * The bytes of an incomplete UTF-8 sequence are marked as deferred. Treat
		 * them as erased, since they may complete to the same character as before.
		 */
		if (screen->cells[y][x] != ' ' && !(screen->deferred[y] & BIT_ULL(x)))
			return HD44780_CHANGE_NEW_TEXT;
		change = HD44780_CHANGE_ERASED;
	}

	return change;
}

/**
 * hd44780_activity_update() - compare a screen with the snapshot, and renew that on new text
 * @activity: the snapshot
 * @screen: the screen
 * @now_ms: the current time
 *
 * A different character counts as new text at once. Erased text counts unless it is
 * redrawn within %HD44780_ERASE_GRACE_MS, so the caller must then call this again.
 *
 * Return: the greatest &enum hd44780_change of any row.
 */
enum hd44780_change hd44780_activity_update(struct hd44780_activity *activity,
					    const struct hd44780_screen *screen, u64 now_ms)
{
	enum hd44780_change change = HD44780_CHANGE_NONE;
	unsigned int y;

	for (y = 0; y < screen->geometry.height; y++)
		change = max(change, hd44780_activity_check_row(activity, screen, y));

	if (!activity->erased)
		activity->erased_at_ms = now_ms;
	activity->erased = change == HD44780_CHANGE_ERASED;
	if (activity->erased && now_ms - activity->erased_at_ms >= HD44780_ERASE_GRACE_MS)
		change = HD44780_CHANGE_NEW_TEXT;

	if (change == HD44780_CHANGE_NEW_TEXT)
		hd44780_activity_snapshot(activity, screen);
	return change;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_activity_update);
