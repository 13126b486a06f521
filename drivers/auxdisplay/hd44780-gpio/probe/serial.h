/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_PROBE_SERIAL_H
#define HD44780_PROBE_SERIAL_H

#include "../chip/serial.h"
#include "config.h"

int hd44780_serial_read_config(struct device *dev, struct hd44780_config *config,
			       const struct hd44780_serial_chip *serial);

#endif
