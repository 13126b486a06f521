// SPDX-License-Identifier: GPL-2.0
/*
 * Scroll rows that are longer than the display. A row pauses at its start, moves left by a
 * cell at each step, pauses at its end, and starts again.
 *
 * The position belongs to the text and not to the row. So it is kept when a program clears
 * the display and writes the same title again, when lines scroll up, and after a small change
 * such as a clock in the text.
 */
#include <linux/minmax.h>

#include "../../visibility.h"
#include "marquee.h"

/* A text keeps its position if no more than one in this many of its cells change. */
#define HD44780_MARQUEE_SMALL_CHANGE	4

#define for_each_text(text, marquee) \
	for (text = (marquee)->texts; text < (marquee)->texts + HD44780_MARQUEE_TEXTS; text++)

/* Start a frame. hd44780_marquee_offset() must then be called for each of its rows. */
void hd44780_marquee_begin(struct hd44780_marquee *marquee, u64 now_ms)
{
	struct hd44780_marquee_text *text;

	marquee->now_ms = now_ms;
	for_each_text(text, marquee) {
		if (text->shown)
			text->left_ms = now_ms;
		text->was_shown = text->shown;
		text->shown = false;
	}
}

/* Return: the entry that has not been shown for the longest time. */
static struct hd44780_marquee_text *hd44780_marquee_oldest(struct hd44780_marquee *marquee)
{
	struct hd44780_marquee_text *text, *oldest = NULL;

	/* Each of the two frames has at most half of the entries, so one is always left. */
	for_each_text(text, marquee) {
		if (text->shown || text->was_shown)
			continue;
		if (!oldest || text->left_ms < oldest->left_ms)
			oldest = text;
	}

	return oldest;
}

/* Return: the entry with the text of @row, or else the closest that row @y showed, or %NULL. */
static struct hd44780_marquee_text *hd44780_marquee_find(struct hd44780_marquee *marquee,
							 const struct hd44780_row *row,
							 unsigned int y)
{
	unsigned int limit = row->length / HD44780_MARQUEE_SMALL_CHANGE;
	struct hd44780_marquee_text *text, *closest = NULL;

	for_each_text(text, marquee) {
		unsigned int distance = hd44780_row_distance(&text->row, row);

		if (!distance)
			return text;
		if (distance <= limit && text->y == y && !text->shown) {
			closest = text;
			limit = distance;
		}
	}

	return closest;
}

/* Return: the column of @row that is at the left edge of a display with @width columns. */
unsigned int hd44780_marquee_offset(struct hd44780_marquee *marquee, const struct hd44780_row *row,
				    unsigned int y, unsigned int width)
{
	unsigned int length = row->length;
	struct hd44780_marquee_text *text;

	if (length <= width)
		return 0;

	text = hd44780_marquee_find(marquee, row, y);
	if (!text) {
		text = hd44780_marquee_oldest(marquee);
		text->step = 0;
	} else if (!text->shown && marquee->now_ms - text->left_ms > HD44780_MARQUEE_MEMORY_MS) {
		text->step = 0;
	}

	hd44780_row_copy(&text->row, row);
	text->y = y;
	text->excess = length - width;
	text->shown = true;
	if (text->step < HD44780_MARQUEE_PAUSE)
		return 0;

	return min(text->step - HD44780_MARQUEE_PAUSE + 1, text->excess);
}

/* Return: whether the current frame has a long row. */
bool hd44780_marquee_is_moving(const struct hd44780_marquee *marquee)
{
	const struct hd44780_marquee_text *text;

	for_each_text(text, marquee)
		if (text->shown)
			return true;

	return false;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_marquee_is_moving);

void hd44780_marquee_step(struct hd44780_marquee *marquee)
{
	struct hd44780_marquee_text *text;

	for_each_text(text, marquee) {
		/* A cycle is the two pauses, and a step for each position between the ends. */
		unsigned int round = 2 * HD44780_MARQUEE_PAUSE + text->excess - 1;

		if (text->shown)
			text->step = (text->step + 1) % round;
	}
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_marquee_step);
