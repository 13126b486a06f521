// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting until what was written is on the glass. Writers never do this unasked.
 * A wait has one goal, which later writes do not move, so it ends whatever they do.
 */
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/sched/signal.h>
#include <linux/wait.h>

#include "parts.h"
#include "wait.h"

/* This is ample for a reset and a 40x4's frame on a 100 kHz expander. */
#define HD44780_DRAIN_TIMEOUT	(2 * HZ)

static void hd44780_wait_begin(struct hd44780_waiter *waiter, struct hd44780_display *display)
{
	unsigned int i;

	waiter->display = display;

	/* New text brings the light back, which is then a part of the goal. */
	hd44780_display_lock(display);
	hd44780_backlight_look(&display->backlight);
	for (i = 0; i < HD44780_OUTPUTS; i++)
		waiter->outputs[i] = hd44780_output_goal(&display->outputs[i]);
	hd44780_display_unlock(display);

	hd44780_engine_add_fence(&display->engine, &waiter->expected);
}

/* Return: as hd44780_engine_fence_status(). */
static int hd44780_wait_state(const struct hd44780_waiter *waiter)
{
	struct hd44780_display *display = waiter->display;
	int state = hd44780_engine_fence_status(&display->engine, &waiter->expected);
	unsigned int i;

	hd44780_display_lock(display);
	for (i = 0; i < HD44780_OUTPUTS && !state; i++)
		state = hd44780_output_goal_state(&display->outputs[i], waiter->outputs[i]);
	hd44780_display_unlock(display);

	return state;
}

static bool hd44780_wait_is_over(const struct hd44780_waiter *waiter, int *state)
{
	*state = READ_ONCE(waiter->display->waits_ended) ? -ESHUTDOWN : hd44780_wait_state(waiter);

	return *state != -EINPROGRESS;
}

/**
 * hd44780_display_sync() - wait until all that was written so far is shown
 * @display: the display
 * @timeout: in jiffies, or %MAX_SCHEDULE_TIMEOUT
 *
 * Return: 0, -ERESTARTSYS on a signal, -ETIMEDOUT, -EIO while the bus fails, or
 * -ESHUTDOWN if the display is stopped or about to go.
 */
int hd44780_display_sync(struct hd44780_display *display, long timeout)
{
	struct hd44780_waiter waiter;
	long left;
	int state;

	hd44780_wait_begin(&waiter, display);
	left = wait_event_interruptible_timeout(*hd44780_engine_progress(&display->engine),
						hd44780_wait_is_over(&waiter, &state), timeout);
	if (left < 0)
		return left;

	return left ? state : -ETIMEDOUT;
}

/* Wait for the PWM that makes the contrast, if there is one. Return: 0, or its error. */
int hd44780_display_flush_contrast(struct hd44780_display *display)
{
	return hd44780_output_flush(&display->outputs[HD44780_OUTPUT_CONTRAST]);
}

/* The device unbinds, and those who wait for the glass must not hold that up. */
void hd44780_wait_end_all(struct hd44780_display *display)
{
	WRITE_ONCE(display->waits_ended, true);
	wake_up_all(hd44780_engine_progress(&display->engine));
}

static bool hd44780_wait_is_drained(const struct hd44780_waiter *waiter)
{
	int state = hd44780_wait_state(waiter);

	return state != -EINPROGRESS && state != -EIO;
}

/*
 * Start the time limit of the next hd44780_wait_drain(). When many displays stop, this
 * is called for each first, so that their limits run at the same time.
 */
void hd44780_wait_start_drain(struct hd44780_display *display)
{
	hd44780_wait_begin(&display->drain, display);
	display->drain_deadline = jiffies + HD44780_DRAIN_TIMEOUT;
	display->draining = true;
}

/* A bus error does not end this wait, as a retry may succeed. */
static bool hd44780_wait_finish_drain(struct hd44780_display *display)
{
	long timeout = max_t(long, display->drain_deadline - jiffies, 0);

	display->draining = false;
	return wait_event_timeout(*hd44780_engine_progress(&display->engine),
				  hd44780_wait_is_drained(&display->drain), timeout);
}

/* The display is about to stop. One that met an earlier limit gets another for later writes. */
void hd44780_wait_drain(struct hd44780_display *display)
{
	if (!display->draining || hd44780_wait_finish_drain(display)) {
		hd44780_wait_start_drain(display);
		if (hd44780_wait_finish_drain(display))
			return;
	}

	dev_warn(display->dev, "the bus does not answer; the last text is not shown\n");
}
