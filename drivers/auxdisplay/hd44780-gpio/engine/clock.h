/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CLOCK_H
#define HD44780_CLOCK_H

#include <linux/ktime.h>

struct device;
struct hd44780_clock;

/**
 * struct hd44780_clock_ops - a time source and a one-shot timer, which the tests replace
 * @now: Return the monotonic time.
 * @arm: Run the callback once at @when, or as soon as possible if that is 0. With @may_sleep,
 *	run it in process context. Must not sleep.
 * @sleep: Sleep for at least @ns.
 * @cancel: Cancel the timer. With @wait, which needs process context, also wait for a
 *	callback that is sleeping in a bus transfer.
 */
struct hd44780_clock_ops {
	ktime_t (*now)(struct hd44780_clock *clock);
	void (*arm)(struct hd44780_clock *clock, ktime_t when, bool may_sleep);
	void (*sleep)(struct hd44780_clock *clock, u32 ns);
	void (*cancel)(struct hd44780_clock *clock, bool wait);
};

/**
 * struct hd44780_clock - a time source and a one-shot timer
 * @ops: its functions
 * @callback: called when the timer expires; set by the user of the clock
 * @data: the argument for @callback
 */
struct hd44780_clock {
	const struct hd44780_clock_ops *ops;
	void (*callback)(void *data);
	void *data;
};

static inline ktime_t hd44780_now(struct hd44780_clock *clock)
{
	return clock->ops->now(clock);
}

struct hd44780_clock *devm_hd44780_clock_create(struct device *dev);

#endif
