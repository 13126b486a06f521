// SPDX-License-Identifier: GPL-2.0
/*
 * The engine's timer: a soft hrtimer, which runs its callback from a work item if the bus may
 * sleep.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/workqueue.h>

#include "../compat.h"
#include "clock.h"

struct hd44780_timer {
	struct hd44780_clock clock;
	struct hrtimer timer;
	struct work_struct work;
	bool may_sleep;
};

static struct hd44780_timer *to_hd44780_timer(struct hd44780_clock *clock)
{
	return container_of(clock, struct hd44780_timer, clock);
}

static void hd44780_timer_work(struct work_struct *work)
{
	struct hd44780_timer *t = container_of(work, struct hd44780_timer, work);

	t->clock.callback(t->clock.data);
}

static enum hrtimer_restart hd44780_timer_expired(struct hrtimer *timer)
{
	struct hd44780_timer *t = container_of(timer, struct hd44780_timer, timer);

	if (t->may_sleep)
		queue_work(system_highpri_wq, &t->work);
	else
		t->clock.callback(t->clock.data);

	return HRTIMER_NORESTART;
}

static ktime_t hd44780_timer_now(struct hd44780_clock *clock)
{
	return ktime_get();
}

static void hd44780_timer_arm(struct hd44780_clock *clock, ktime_t when, bool may_sleep)
{
	struct hd44780_timer *t = to_hd44780_timer(clock);

	t->may_sleep = may_sleep;
	if (may_sleep && !when)
		queue_work(system_highpri_wq, &t->work);
	else
		hrtimer_start(&t->timer, when, HRTIMER_MODE_ABS_SOFT);
}

static void hd44780_timer_sleep(struct hd44780_clock *clock, u32 ns)
{
	fsleep(DIV_ROUND_UP(ns, NSEC_PER_USEC));
}

static void hd44780_timer_cancel(struct hd44780_clock *clock, bool wait)
{
	struct hd44780_timer *t = to_hd44780_timer(clock);

	hrtimer_cancel(&t->timer);
	if (wait)
		cancel_work_sync(&t->work);
}

static const struct hd44780_clock_ops hd44780_timer_ops = {
	.now = hd44780_timer_now,
	.arm = hd44780_timer_arm,
	.sleep = hd44780_timer_sleep,
	.cancel = hd44780_timer_cancel,
};

/* Return: a clock, or %NULL. An armed timer must be cancelled before @dev unbinds. */
struct hd44780_clock *devm_hd44780_clock_create(struct device *dev)
{
	struct hd44780_timer *t = devm_kzalloc(dev, sizeof(*t), GFP_KERNEL);

	if (!t)
		return NULL;

	t->clock.ops = &hd44780_timer_ops;
	hd44780_hrtimer_setup(&t->timer, hd44780_timer_expired, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS_SOFT);
	INIT_WORK(&t->work, hd44780_timer_work);

	return &t->clock;
}
