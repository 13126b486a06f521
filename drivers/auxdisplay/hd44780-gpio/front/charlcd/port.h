/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHARLCD_PORT_H
#define HD44780_CHARLCD_PORT_H

#include <linux/types.h>

struct charlcd_ops;
struct device;
struct hd44780_display;
struct hd44780_port;
struct hd44780_screen;
struct hd44780_printer;

extern const struct charlcd_ops hd44780_ops;

/* For displays, in process context. */
struct hd44780_port *devm_hd44780_port_claim(struct device *dev);
int hd44780_port_attach(struct hd44780_port *port, struct hd44780_display *display);
void hd44780_port_detach(struct hd44780_port *port);
void hd44780_port_rom_changed(struct hd44780_port *port);
void hd44780_port_exit(void);

/* For the ops, whose lcd->drvdata is the port. None of these sleeps. */
struct hd44780_screen *hd44780_port_begin(struct hd44780_port *port);
void hd44780_port_end(struct hd44780_port *port);
bool hd44780_port_first_open(struct hd44780_port *port);
void hd44780_port_set_backlight(struct hd44780_port *port, bool on);
void hd44780_port_wake(struct hd44780_port *port);

/* For the ops, between hd44780_port_begin() and hd44780_port_end(). */
struct hd44780_printer *hd44780_port_printer(struct hd44780_port *port);
void hd44780_port_settle(struct hd44780_port *port);
void hd44780_port_reset(struct hd44780_port *port);

#endif
