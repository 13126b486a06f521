/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_PROBE_CONFIG_H
#define HD44780_PROBE_CONFIG_H

#include "../display/config.h"

struct device;

int hd44780_config_read_size(struct device *dev, struct hd44780_geometry *geo);
int hd44780_config_read(struct device *dev, struct hd44780_config *config,
			const char *enable_property);
int devm_hd44780_config_get_outputs(struct device *dev, struct hd44780_config *config);

#endif
