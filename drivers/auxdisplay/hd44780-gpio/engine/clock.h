/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CLOCK_H
#define HD44780_CLOCK_H

#include <linux/ktime.h>

struct device;
struct hd44780_clock;

/**
 * struct hd44780_clock_ops - time and an alarm, which the tests replace
 * @now: Return the monotonic time.
 * @arm: Ring once at @when, or as soon as may be if that is 0. With @may_sleep
 *	the ring comes in process context. Must not sleep.
 * @sleep: Let at least @ns pass, in process context.
 * @cancel: Take back the alarm. With @wait, which needs process context, also
 *	wait for a ring that may be asleep on the bus.
 */
struct hd44780_clock_ops {
	ktime_t (*now)(struct hd44780_clock *clock);
	void (*arm)(struct hd44780_clock *clock, ktime_t when, bool may_sleep);
	void (*sleep)(struct hd44780_clock *clock, u32 ns);
	void (*cancel)(struct hd44780_clock *clock, bool wait);
};

/**
 * struct hd44780_clock - an alarm clock
 * @ops: its functions
 * @callback: what the alarm calls, set by its user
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
