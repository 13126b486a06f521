/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_BACKLIGHT_H
#define HD44780_BACKLIGHT_H

#include <linux/workqueue.h>

#include "../screen/activity.h"

struct hd44780_display;

/**
 * struct hd44780_backlight - all that decides whether the light is on
 * @display: whose lock protects the rest
 * @asked: a front end wants it on
 * @asked_to_stay: that wish is not the charlcd core's, and outlasts one of its flashes
 * @for_banner: the banner is shown, which keeps it on
 * @timeout_ms: the time without news after which it goes out, or 0 for never
 * @timed_out: that has happened
 * @out_at: when it will, in jiffies
 * @activity: tells new text from a redraw; it is kept up only with a timeout
 * @look_soon: the screen has changed, and @work is about to look at it
 * @work: does that, and keeps the time
 */
struct hd44780_backlight {
	struct hd44780_display *display;
	bool asked;
	bool asked_to_stay;
	bool for_banner;
	u32 timeout_ms;
	bool timed_out;
	unsigned long out_at;
	struct hd44780_activity activity;
	bool look_soon;
	struct delayed_work work;
};

void hd44780_backlight_init(struct hd44780_backlight *backlight, struct hd44780_display *display);

/* With the display's lock held. */
void hd44780_backlight_switch(struct hd44780_backlight *backlight, bool on);
void hd44780_backlight_switch_for_core(struct hd44780_backlight *backlight, bool on,
				       bool flash_ended);
void hd44780_backlight_switch_for_banner(struct hd44780_backlight *backlight, bool on);
void hd44780_backlight_set_timeout(struct hd44780_backlight *backlight, u32 timeout_ms);
void hd44780_backlight_wake(struct hd44780_backlight *backlight);
void hd44780_backlight_look(struct hd44780_backlight *backlight);
void hd44780_backlight_look_soon(struct hd44780_backlight *backlight);

static inline u32 hd44780_backlight_timeout(const struct hd44780_backlight *backlight)
{
	return backlight->timeout_ms;
}

/* Without it, once the display has halted. This sleeps. */
void hd44780_backlight_stop(struct hd44780_backlight *backlight);

#endif
