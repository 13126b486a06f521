/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_PROBE_PIN_MAP_H
#define HD44780_PROBE_PIN_MAP_H

#include "../transport/pin-map.h"

struct device;
struct hd44780_backpack;

int hd44780_pin_map_read(struct device *dev, struct hd44780_pin_map *map,
			 const struct hd44780_backpack *backpack, bool second_enable);

#endif
