/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_HOLDOFF_H
#define HD44780_HOLDOFF_H

#include <linux/ktime.h>

/**
 * struct hd44780_holdoff - keeps a half-written picture off the glass; zero at first
 * @flush_at: when the screen's deferred blanks are due
 * @flush_deadline: the limit to putting that off, or 0
 * @hold_until: the latest start for the rest of a change that has blanks, or 0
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
