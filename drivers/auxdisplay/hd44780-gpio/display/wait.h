/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_WAIT_H
#define HD44780_WAIT_H

struct hd44780_display;

int hd44780_display_sync(struct hd44780_display *display, long timeout);
int hd44780_display_flush_contrast(struct hd44780_display *display);
void hd44780_wait_start_drain(struct hd44780_display *display);
void hd44780_wait_end_all(struct hd44780_display *display);

#endif
