/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TRANSPORT_PIN_MAP_H
#define HD44780_TRANSPORT_PIN_MAP_H

#include <linux/bits.h>

#include "../chip/geometry.h"

/**
 * struct hd44780_pin_map - the expander's pin for each signal, as a mask; 0 if not wired
 * @data: DB4 to DB7
 * @rs: RS
 * @rw: RW, unless that is grounded
 * @enable: E, and the second controller's if there is one
 * @backlight: the backlight's switch, if there is one
 * @backlight_active_low: the backlight is on while @backlight is low
 */
struct hd44780_pin_map {
	u8 data[4];
	u8 rs;
	u8 rw;
	u8 enable[HD44780_MAX_CONTROLLERS];
	u8 backlight;
	bool backlight_active_low;
};

static inline u8 hd44780_pin_map_enables(const struct hd44780_pin_map *map)
{
	return map->enable[0] | map->enable[1];
}

/* Return: the mask of the pins to set high to put @nibble on DB4 to DB7. */
static inline u8 hd44780_pin_map_data(const struct hd44780_pin_map *map, u8 nibble)
{
	unsigned int i;
	u8 pins = 0;

	for (i = 0; i < sizeof(map->data); i++)
		if (nibble & BIT(i))
			pins |= map->data[i];

	return pins;
}

#endif
