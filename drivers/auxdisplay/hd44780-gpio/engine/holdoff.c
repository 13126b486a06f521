// SPDX-License-Identifier: GPL-2.0
/*
 * Workaround: programs clear the display and draw it again, which must not flicker, but the
 * charlcd core does not tell the driver where a write ends. So the screen defers erased
 * cells, and these functions take a pause in the writing for the end of the frame. A flush op
 * that the core called after each write would make this unnecessary.
 */
#include <linux/minmax.h>

#include "holdoff.h"

/* Let a short write() finish before its first byte is sent. */
#define HD44780_START_NS		(20 * NSEC_PER_USEC)
/* Flush deferred cells once the writer has paused for this long... */
#define HD44780_PAUSE_NS		(200 * NSEC_PER_USEC)
/* ...or at the latest after this long. */
#define HD44780_MAX_DEFER_NS		(20 * NSEC_PER_MSEC)
/* Hold the other changed cells back until the flush, but no longer than this. */
#define HD44780_MAX_HOLD_NS		NSEC_PER_MSEC

/* The writer has changed a screen that has deferred cells. */
void hd44780_holdoff_written(struct hd44780_holdoff *holdoff, ktime_t now)
{
	if (!holdoff->flush_deadline)
		holdoff->flush_deadline = now + HD44780_MAX_DEFER_NS;
	holdoff->flush_at = min(now + HD44780_PAUSE_NS, holdoff->flush_deadline);
}

/* An idle display is written to. Return: when the timer should first expire. */
ktime_t hd44780_holdoff_begin(struct hd44780_holdoff *holdoff, ktime_t now, bool needs_flush)
{
	holdoff->hold_until = now + HD44780_MAX_HOLD_NS;

	return needs_flush ? holdoff->flush_at : now + HD44780_START_NS;
}

/* Return: the time until which sending is held back, or 0 once it no longer is. */
ktime_t hd44780_holdoff_until(struct hd44780_holdoff *holdoff, ktime_t now, bool needs_flush)
{
	if (!needs_flush || now >= holdoff->hold_until)
		holdoff->hold_until = 0;

	return holdoff->hold_until;
}
