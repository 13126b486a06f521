/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_GPIO_H
#define HD44780_GPIO_H

#include "lines.h"
#include "transport.h"

struct device;

/**
 * struct hd44780_bus_timing - the minimum times on the parallel bus
 * @setup_ns: from RS and RW to rising E
 * @pulse_ns: E high, which also covers the data setup time
 * @hold_ns: from falling E to a change of any other line
 * @cycle_ns: from rising E to rising E
 */
struct hd44780_bus_timing {
	u32 setup_ns;
	u32 pulse_ns;
	u32 hold_ns;
	u32 cycle_ns;
};

/**
 * struct hd44780_wiring - how a module is wired to GPIOs
 * @width: the number of data lines, 4 or 8
 * @enables: the number of enable lines, 1 or 2
 * @has_rw: RW is wired, and not grounded
 * @busy_flag: the busy flag is to be polled
 * @timing: the minimum times between edges
 * @descs: the lines, requested as low outputs, or %NULL where they are not wired
 */
struct hd44780_wiring {
	unsigned int width;
	unsigned int enables;
	bool has_rw;
	bool busy_flag;
	struct hd44780_bus_timing timing;
	struct gpio_desc *descs[HD44780_LINES];
};

struct hd44780_transport *devm_hd44780_gpio_create(struct device *dev,
						   const struct hd44780_wiring *wiring);

#endif
