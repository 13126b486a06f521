// SPDX-License-Identifier: GPL-2.0
/*
 * The periodic refresh, and the rate limit that it shares with the terminal's scrolling.
 * However short their intervals are, the two together use the bus for at most a quarter
 * of the time, since other devices may be on it.
 */
#include <linux/jiffies.h>

#include "display.h"

#define HD44780_BUS_TIME_DIVISOR	4

/* Return: the jiffies that this work must still wait. If @both kinds run, each gets half. */
static unsigned long hd44780_refresh_throttle(struct hd44780_display *display,
					      enum hd44780_periodic_kind kind, bool both)
{
	unsigned int divisor = both ? 2 * HD44780_BUS_TIME_DIVISOR : HD44780_BUS_TIME_DIVISOR;
	s64 ns = hd44780_engine_periodic_delay(&display->engine, kind, divisor);

	return ns ? nsecs_to_jiffies(ns) + 1 : 0;
}

/* Send the whole screen again. A backlight device is left alone, as the user may switch it. */
void hd44780_refresh_now(struct hd44780_display *display)
{
	hd44780_engine_refresh(&display->engine);
	if (display->config.backlight_gpio)
		hd44780_output_update(&display->backlight_output);
}

/* Queue the next periodic refresh one interval from now, or cancel it if there is to be none. */
void hd44780_refresh_schedule(struct hd44780_display *display)
{
	if (display->running && display->refresh_ms)
		mod_delayed_work(system_power_efficient_wq, &display->refresh_work,
				 msecs_to_jiffies(display->refresh_ms));
	else
		cancel_delayed_work(&display->refresh_work);
}

static void hd44780_refresh_periodic(struct hd44780_display *display)
{
	unsigned long delay;

	delay = hd44780_refresh_throttle(display, HD44780_PERIODIC_REFRESH, display->scrolled);
	if (delay) {
		mod_delayed_work(system_power_efficient_wq, &display->refresh_work, delay);
		return;
	}

	if (!hd44780_engine_restarting(&display->engine)) {
		hd44780_refresh_now(display);
		hd44780_engine_begin_periodic(&display->engine, HD44780_PERIODIC_REFRESH);
		display->scrolled = false;
	}
	hd44780_refresh_schedule(display);
}

static void hd44780_refresh_work(struct work_struct *work)
{
	struct hd44780_display *display = container_of(work, struct hd44780_display,
						       refresh_work.work);

	spin_lock_bh(&display->lock);
	if (display->running && display->refresh_ms)
		hd44780_refresh_periodic(display);
	spin_unlock_bh(&display->lock);
}

/* Return: 0 if long rows may scroll a step now, or else the jiffies after which to ask again. */
unsigned long hd44780_refresh_scroll_delay(struct hd44780_display *display)
{
	unsigned long delay;

	spin_lock_bh(&display->lock);
	delay = hd44780_refresh_throttle(display, HD44780_PERIODIC_SCROLL, display->refresh_ms);
	spin_unlock_bh(&display->lock);

	return delay;
}

/* A scroll step has been put on the screen. Measure how long it keeps the bus busy. */
void hd44780_refresh_scrolled(struct hd44780_display *display)
{
	spin_lock_bh(&display->lock);
	hd44780_engine_begin_periodic(&display->engine, HD44780_PERIODIC_SCROLL);
	display->scrolled = true;
	spin_unlock_bh(&display->lock);
}

void hd44780_refresh_init(struct hd44780_display *display)
{
	display->refresh_ms = display->config.refresh_ms;
	INIT_DELAYED_WORK(&display->refresh_work, hd44780_refresh_work);
}
