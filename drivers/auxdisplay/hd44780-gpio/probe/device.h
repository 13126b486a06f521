/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a bus driver needs to make a display of its device.
 */
#ifndef HD44780_DEVICE_H
#define HD44780_DEVICE_H

#include <linux/pm.h>

struct device;
struct hd44780_config;
struct hd44780_transport;

extern const struct dev_pm_ops hd44780_device_pm_ops;

int hd44780_device_init(void);
void hd44780_device_prepare_unload(void);
void hd44780_device_exit(void);

int devm_hd44780_device_add(struct device *dev, struct hd44780_config *config,
			    struct hd44780_transport *transport);

/* The parts of a bound device. It need not have a port or a terminal. */
struct hd44780_display *hd44780_device_display(struct device *dev);
struct hd44780_frontend *hd44780_device_port(struct device *dev);
struct hd44780_terminal *hd44780_device_terminal(struct device *dev);

#endif
