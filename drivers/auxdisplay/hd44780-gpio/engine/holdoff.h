/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_HOLDOFF_H
#define HD44780_HOLDOFF_H

#include <linux/ktime.h>

/**
 * struct hd44780_holdoff - keeps a half-written frame off the display; initially all zero
 * @flush_at: when to flush the screen's deferred cells
 * @flush_deadline: the latest value for @flush_at, or 0 if nothing is deferred
 * @hold_until: the latest time to start sending a frame that has deferred cells, or 0
 */
struct hd44780_holdoff {
	ktime_t flush_at;
	ktime_t flush_deadline;
	ktime_t hold_until;
};

void hd44780_holdoff_written(struct hd44780_holdoff *holdoff, ktime_t now);
ktime_t hd44780_holdoff_begin(struct hd44780_holdoff *holdoff, ktime_t now, bool needs_flush);
ktime_t hd44780_holdoff_until(struct hd44780_holdoff *holdoff, ktime_t now, bool needs_flush);

#endif
