/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_DEVICE_H
#define HD44780_DEVICE_H

#include <linux/list.h>
#include <linux/pm.h>

struct device;
struct hd44780_config;
struct hd44780_transport;

/**
 * struct hd44780_device - the driver data of a bound device, on any bus
 * @display: its display
 * @power: its supply and reset line
 * @frontend: /dev/lcd, or %NULL if this device does not have it
 * @terminal: its terminal, or %NULL in a build without terminals
 * @tty: the n of that terminal's /dev/ttyLCDn
 * @node: its entry in the list of bound devices
 */
struct hd44780_device {
	struct hd44780_display *display;
	struct hd44780_power *power;
	struct hd44780_frontend *frontend;
	struct hd44780_terminal *terminal;
	int tty;
	struct list_head node;
};

/* For the bus drivers. */
extern const struct dev_pm_ops hd44780_device_pm_ops;

int devm_hd44780_device_add(struct device *dev, struct hd44780_config *config,
			    struct hd44780_transport *transport);

/* For module.c. */
int hd44780_device_init(void);
void hd44780_device_prepare_unload(void);
void hd44780_device_exit(void);

#endif
