/* SPDX-License-Identifier: GPL-2.0 */
/* Refreshes and scrolling. These are for outside the display's lock, and never sleep. */
#ifndef HD44780_CHORES_H
#define HD44780_CHORES_H

#include <linux/types.h>

struct hd44780_display;

void hd44780_chores_refresh(struct hd44780_display *display);
u32 hd44780_chores_refresh_interval(struct hd44780_display *display);
void hd44780_chores_set_refresh_interval(struct hd44780_display *display, u32 interval_ms);
unsigned long hd44780_chores_scroll_delay(struct hd44780_display *display);
void hd44780_chores_scrolled(struct hd44780_display *display);

#endif
