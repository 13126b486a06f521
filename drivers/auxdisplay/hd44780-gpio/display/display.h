/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What can be done with a display. A front end must stop doing so when it is told
 * to, since the display is freed when its device unbinds.
 */
#ifndef HD44780_DISPLAY_H
#define HD44780_DISPLAY_H

#include <linux/types.h>

struct device;
struct hd44780_config;
struct hd44780_counters;
struct hd44780_display;
struct hd44780_backlight;
struct hd44780_screen;
struct hd44780_transport;

/* Its life. Each of these may sleep. */
struct hd44780_display *devm_hd44780_display_create(struct device *dev,
						    const struct hd44780_config *config,
						    struct hd44780_transport *transport);
void hd44780_display_show_banner(struct hd44780_display *display);
void hd44780_display_start(struct hd44780_display *display);
void hd44780_display_halt(struct hd44780_display *display);
void hd44780_display_stop(struct hd44780_display *display, bool power_cut);
void hd44780_display_show_unbind_message(struct hd44780_display *display);
void hd44780_display_shut_down(struct hd44780_display *display, bool restart);

/* These take and drop a spinlock, with bottom halves off. */
struct hd44780_screen *hd44780_display_lock(struct hd44780_display *display);
void hd44780_display_unlock(struct hd44780_display *display);
struct hd44780_screen *hd44780_display_lock_for_write(struct hd44780_display *display,
						      bool lasting);
void hd44780_display_commit_unlock(struct hd44780_display *display);

/* These are for under the lock. What they change shows after hd44780_display_commit_unlock(). */
void hd44780_display_settle(struct hd44780_display *display);
void hd44780_display_reset(struct hd44780_display *display);
struct hd44780_backlight *hd44780_display_backlight(struct hd44780_display *display);

/* These are for outside the lock, and never sleep. */
const struct hd44780_config *hd44780_display_config(const struct hd44780_display *display);
struct hd44780_counters hd44780_display_counters(struct hd44780_display *display);
void hd44780_display_drop_boot_message(struct hd44780_display *display);
void hd44780_display_set_contrast(struct hd44780_display *display, u8 contrast);

#endif
