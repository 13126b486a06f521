/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHARLCD_FRONTEND_H
#define HD44780_CHARLCD_FRONTEND_H

#include "../../display/display.h"
#include "printer.h"

/**
 * struct hd44780_frontend - the driver's side of /dev/lcd, which outlives any display
 * @lcd: registered with the core, or %NULL before the first display; its drvdata is this
 * @lock: protects the members below; a display's lock nests inside it
 * @display: the attached display, or %NULL
 * @printer: turns the core's calls into cells
 * @backlight_on: the core has switched the backlight on
 * @unopened: the core has yet to clear the display for the first open
 * @dummy_screen: takes the writes while there is no display, and so tracks the modes,
 *	which the core remembers from one display to the next
 */
struct hd44780_frontend {
	struct charlcd *lcd;
	spinlock_t lock;	/* taken in process context only */
	struct hd44780_display *display;
	struct hd44780_printer printer;
	bool backlight_on;
	bool unopened;
	struct hd44780_screen dummy_screen;
};

extern const struct charlcd_ops hd44780_ops;

/* These need process context. */
struct hd44780_frontend *devm_hd44780_frontend_claim(struct device *dev);
int hd44780_frontend_attach(struct hd44780_frontend *frontend, struct hd44780_display *display);
void hd44780_frontend_detach(struct hd44780_frontend *frontend);
void hd44780_frontend_rom_changed(struct hd44780_frontend *frontend);
void hd44780_frontend_exit(void);

#endif
