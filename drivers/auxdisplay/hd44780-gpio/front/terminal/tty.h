/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The tty driver for /dev/ttyLCDn. All of these may sleep.
 */
#ifndef HD44780_TERMINAL_TTY_H
#define HD44780_TERMINAL_TTY_H

struct device;
struct hd44780_display;
struct hd44780_terminal;

int hd44780_tty_init(void);
void hd44780_tty_exit(void);
int hd44780_tty_add(struct device *dev, struct hd44780_display *display,
		    struct hd44780_terminal *term);
void hd44780_tty_remove(unsigned int index);

#endif
