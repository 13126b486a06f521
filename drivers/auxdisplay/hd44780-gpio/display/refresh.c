// SPDX-License-Identifier: GPL-2.0
/*
 * The work that the driver starts by itself: periodic refreshes, and the steps of
 * long rows. However short their intervals are, the two together get a quarter of
 * the bus's time, since other devices may share it.
 */
#include <linux/jiffies.h>

#include "refresh.h"
#include "parts.h"

#define HD44780_CHORES_SHARE	4

/* Return: the jiffies for which a chore must still wait. Beside the other it gets half. */
static unsigned long hd44780_chores_delay(struct hd44780_display *display,
					  enum hd44780_periodic_kind kind, bool beside_other)
{
	unsigned int share = beside_other ? 2 * HD44780_CHORES_SHARE : HD44780_CHORES_SHARE;
	s64 ns = hd44780_engine_periodic_delay(&display->engine, kind, share);

	return ns ? nsecs_to_jiffies(ns) + 1 : 0;
}

static void hd44780_chores_repaint(struct hd44780_display *display)
{
	unsigned int i;

	hd44780_engine_refresh(&display->engine);
	for (i = 0; i < HD44780_OUTPUTS; i++)
		hd44780_output_refresh(&display->outputs[i]);
}

/* The user asks for one refresh, so it need not wait for its share. */
void hd44780_chores_refresh(struct hd44780_display *display)
{
	hd44780_display_lock(display);
	hd44780_chores_repaint(display);
	hd44780_display_unlock(display);
}

static void hd44780_chores_arm(struct hd44780_display *display, unsigned long delay)
{
	if (display->running && display->refresh_ms)
		mod_delayed_work(system_power_efficient_wq, &display->refresh, delay);
	else
		cancel_delayed_work(&display->refresh);
}

/* Return: the jiffies until the next attempt. */
static unsigned long hd44780_chores_try_refresh(struct hd44780_display *display)
{
	unsigned long delay;

	delay = hd44780_chores_delay(display, HD44780_PERIODIC_REFRESH, display->scrolled);
	if (delay)
		return delay;

	if (!hd44780_engine_restarting(&display->engine)) {
		hd44780_chores_repaint(display);
		hd44780_engine_begin_periodic(&display->engine, HD44780_PERIODIC_REFRESH);
		display->scrolled = false;
	}

	return msecs_to_jiffies(display->refresh_ms);
}

static void hd44780_chores_work(struct work_struct *work)
{
	struct hd44780_display *display = container_of(work, struct hd44780_display, refresh.work);

	hd44780_display_lock(display);
	if (display->refresh_ms)
		hd44780_chores_arm(display, hd44780_chores_try_refresh(display));
	hd44780_display_unlock(display);
}

u32 hd44780_chores_refresh_interval(struct hd44780_display *display)
{
	return READ_ONCE(display->refresh_ms);
}

void hd44780_chores_set_refresh_interval(struct hd44780_display *display, u32 interval_ms)
{
	hd44780_display_lock(display);
	WRITE_ONCE(display->refresh_ms, interval_ms);
	hd44780_chores_start(display);
	hd44780_display_unlock(display);
}

/* Return: 0 if the long rows may make a step now, or else the jiffies after which to ask anew. */
unsigned long hd44780_chores_scroll_delay(struct hd44780_display *display)
{
	unsigned long delay;

	hd44780_display_lock(display);
	delay = hd44780_chores_delay(display, HD44780_PERIODIC_SCROLL, display->refresh_ms);
	hd44780_display_unlock(display);

	return delay;
}

/* The long rows have made a step, which is on the screen. */
void hd44780_chores_scrolled(struct hd44780_display *display)
{
	hd44780_display_lock(display);
	hd44780_engine_begin_periodic(&display->engine, HD44780_PERIODIC_SCROLL);
	display->scrolled = true;
	hd44780_display_unlock(display);
}

/* The display's lock is held. */
void hd44780_chores_start(struct hd44780_display *display)
{
	hd44780_chores_arm(display, msecs_to_jiffies(display->refresh_ms));
}

/* The display is no longer running, so the work cannot queue itself again. */
void hd44780_chores_stop(struct hd44780_display *display)
{
	cancel_delayed_work_sync(&display->refresh);
}

void hd44780_chores_init(struct hd44780_display *display)
{
	display->refresh_ms = display->config.refresh_ms;
	INIT_DELAYED_WORK(&display->refresh, hd44780_chores_work);
}
