// SPDX-License-Identifier: GPL-2.0
/*
 * Programs clear the display and draw it again, and the charlcd core does not
 * say where a write ends. A pause in the writing has to stand for that, so the
 * screen defers its blanks, and these functions say for how long.
 */
#include <linux/minmax.h>

#include "holdoff.h"

/* This lets a short write() finish before its first byte goes out. */
#define HD44780_START_NS		(20 * NSEC_PER_USEC)
/* Cells are blanked once the writer has paused this long... */
#define HD44780_PAUSE_NS		(200 * NSEC_PER_USEC)
/* ...or has not paused for this long. */
#define HD44780_MAX_DEFER_NS		(20 * NSEC_PER_MSEC)
/* The rest of the change waits for the blanks, but no longer than this. */
#define HD44780_MAX_HOLD_NS		NSEC_PER_MSEC

/* The writer has changed a screen that has deferred blanks. */
void hd44780_holdoff_written(struct hd44780_holdoff *holdoff, ktime_t now)
{
	if (!holdoff->flush_deadline)
		holdoff->flush_deadline = now + HD44780_MAX_DEFER_NS;
	holdoff->flush_at = min(now + HD44780_PAUSE_NS, holdoff->flush_deadline);
}

/* A change begins on an idle display. Return: when to look at it first. */
ktime_t hd44780_holdoff_begin(struct hd44780_holdoff *holdoff, ktime_t now, bool needs_flush)
{
	holdoff->hold_until = now + HD44780_MAX_HOLD_NS;

	return needs_flush ? holdoff->flush_at : now + HD44780_START_NS;
}

/* Return: until when the change is still held back, or 0 from the moment that it is not. */
ktime_t hd44780_holdoff_until(struct hd44780_holdoff *holdoff, ktime_t now, bool needs_flush)
{
	if (!needs_flush || now >= holdoff->hold_until)
		holdoff->hold_until = 0;

	return holdoff->hold_until;
}
