/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHARLCD_FRONTEND_H
#define HD44780_CHARLCD_FRONTEND_H

#include <linux/types.h>

struct charlcd_ops;
struct device;
struct hd44780_display;
struct hd44780_frontend;
struct hd44780_screen;
struct hd44780_printer;

extern const struct charlcd_ops hd44780_ops;

/* For displays, in process context. */
struct hd44780_frontend *devm_hd44780_frontend_claim(struct device *dev);
int hd44780_frontend_attach(struct hd44780_frontend *frontend, struct hd44780_display *display);
void hd44780_frontend_detach(struct hd44780_frontend *frontend);
void hd44780_frontend_rom_changed(struct hd44780_frontend *frontend);
void hd44780_frontend_exit(void);

/* For the ops, whose lcd->drvdata is the port. None of these sleeps. */
struct hd44780_screen *hd44780_frontend_begin(struct hd44780_frontend *frontend);
void hd44780_frontend_end(struct hd44780_frontend *frontend);
bool hd44780_frontend_first_open(struct hd44780_frontend *frontend);
void hd44780_frontend_set_backlight(struct hd44780_frontend *frontend, bool on);
void hd44780_frontend_wake(struct hd44780_frontend *frontend);

/* For the ops, between hd44780_frontend_begin() and hd44780_frontend_end(). */
struct hd44780_printer *hd44780_frontend_printer(struct hd44780_frontend *frontend);
void hd44780_frontend_settle(struct hd44780_frontend *frontend);
void hd44780_frontend_reset(struct hd44780_frontend *frontend);

#endif
