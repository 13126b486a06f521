// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the light is on: what the front ends ask for, and the timer that puts it
 * out when the text has not changed for a while. The answer goes to the screen.
 */
#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "parts.h"

static void hd44780_backlight_apply(struct hd44780_backlight *backlight)
{
	struct hd44780_display *display = backlight->display;
	bool on = (backlight->asked || backlight->for_banner) && !backlight->timed_out;

	hd44780_screen_set_backlight(&display->screen, on);
	if (display->config.model.chip->is_oled)
		hd44780_screen_set_dark(&display->screen, backlight->timed_out);

	hd44780_output_update(&display->outputs[HD44780_OUTPUT_BACKLIGHT]);
	hd44780_engine_kick(&display->engine);
}

static void hd44780_backlight_arm(struct hd44780_backlight *backlight, unsigned long delay)
{
	if (backlight->display->running)
		mod_delayed_work(system_power_efficient_wq, &backlight->work, delay);
}

/* Start the timeout again, and bring the light back if that had put it out. */
void hd44780_backlight_wake(struct hd44780_backlight *backlight)
{
	/* The tick that is under way may be nearly over, so it does not count. */
	backlight->out_at = jiffies + msecs_to_jiffies(backlight->timeout_ms) + 1;
	hd44780_backlight_look_soon(backlight);
	if (backlight->timed_out) {
		backlight->timed_out = false;
		hd44780_backlight_apply(backlight);
	}
}

/* Wake if the screen has news, go out if it is time to, and else set the timer. */
void hd44780_backlight_look(struct hd44780_backlight *backlight)
{
	enum hd44780_change change;
	unsigned long now;

	if (!backlight->timeout_ms)
		return;

	change = hd44780_activity_check(&backlight->activity, &backlight->display->screen,
					ktime_to_ms(ktime_get()));
	if (change == HD44780_CHANGE_NEW_TEXT)
		hd44780_backlight_wake(backlight);
	backlight->look_soon = false;

	now = jiffies;
	if (change == HD44780_CHANGE_ERASED) {
		hd44780_backlight_arm(backlight, msecs_to_jiffies(HD44780_REDRAW_MS));
	} else if (!backlight->timed_out && time_before(now, backlight->out_at)) {
		hd44780_backlight_arm(backlight, backlight->out_at - now);
	} else if (!backlight->timed_out) {
		backlight->timed_out = true;
		hd44780_backlight_apply(backlight);
	}
}

/* The screen may have changed. /dev/lcd says so for each byte, so one look serves many. */
void hd44780_backlight_look_soon(struct hd44780_backlight *backlight)
{
	if (!backlight->timeout_ms || backlight->look_soon || !backlight->display->running)
		return;

	backlight->look_soon = true;
	hd44780_backlight_arm(backlight, 1);
}

static void hd44780_backlight_work(struct work_struct *work)
{
	struct hd44780_backlight *backlight = container_of(work, struct hd44780_backlight,
							   work.work);

	hd44780_display_lock(backlight->display);
	backlight->look_soon = false;
	hd44780_backlight_look(backlight);
	hd44780_display_unlock(backlight->display);
}

/* Programs repeat this with each redraw, so the same timeout again changes nothing. */
void hd44780_backlight_set_timeout(struct hd44780_backlight *backlight, u32 timeout_ms)
{
	if (timeout_ms == backlight->timeout_ms)
		return;

	backlight->timeout_ms = timeout_ms;
	hd44780_activity_snapshot(&backlight->activity, &backlight->display->screen);
	hd44780_backlight_wake(backlight);
}

static void hd44780_backlight_ask(struct hd44780_backlight *backlight, bool on)
{
	if (on && !backlight->asked)
		hd44780_backlight_wake(backlight);
	backlight->asked = on;
	hd44780_backlight_apply(backlight);
}

void hd44780_backlight_switch(struct hd44780_backlight *backlight, bool on)
{
	backlight->asked_to_stay = on;
	hd44780_backlight_ask(backlight, on);
}

/*
 * The charlcd core switches the backlight. Most kernels have it flash for four
 * seconds at first, and a light that the terminal has switched on meanwhile must
 * not go out when that ends.
 */
void hd44780_backlight_switch_for_core(struct hd44780_backlight *backlight, bool on,
				       bool flash_ended)
{
	/* The core passes on only what changes for it, so this is no mere redraw. */
	if (on)
		hd44780_backlight_wake(backlight);
	else if (!flash_ended)
		backlight->asked_to_stay = false;
	hd44780_backlight_ask(backlight, on || backlight->asked_to_stay);
}

void hd44780_backlight_switch_for_banner(struct hd44780_backlight *backlight, bool on)
{
	backlight->for_banner = on;
	hd44780_backlight_apply(backlight);
}

void hd44780_backlight_stop(struct hd44780_backlight *backlight)
{
	cancel_delayed_work_sync(&backlight->work);

	hd44780_display_lock(backlight->display);
	backlight->look_soon = false;
	hd44780_display_unlock(backlight->display);
}

void hd44780_backlight_init(struct hd44780_backlight *backlight, struct hd44780_display *display)
{
	backlight->display = display;
	backlight->timeout_ms = display->config.backlight_timeout_ms;
	hd44780_activity_snapshot(&backlight->activity, &display->screen);
	INIT_DELAYED_WORK(&backlight->work, hd44780_backlight_work);
}
