/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The descriptor of a backpack: a board with an I2C GPIO expander that drives a module.
 */
#ifndef HD44780_BACKPACKS_H
#define HD44780_BACKPACKS_H

#include "../transport/expander.h"

/**
 * struct hd44780_backpack - description of one backpack
 * @name: its value of the property "hit,backpack"
 * @expander: its GPIO expander
 * @pins: how that is wired to the module
 */
struct hd44780_backpack {
	const char *name;
	const struct hd44780_expander_chip *expander;
	struct hd44780_pin_map pins;
};

enum hd44780_backpack_id {
	HD44780_BACKPACK_YWROBOT,
	HD44780_BACKPACK_LCM1602,
	HD44780_BACKPACK_MJKDZ,
	HD44780_BACKPACK_LCDXIO,
	HD44780_BACKPACK_JOY_IT,
	HD44780_BACKPACK_ADAFRUIT,
	HD44780_BACKPACK_WIDE_HK,
	HD44780_BACKPACK_JEELABS,
	HD44780_BACKPACK_ELECFREAKS,
	HD44780_BACKPACK_MLT_BLUE,
	HD44780_BACKPACKS,
};

extern const struct hd44780_backpack hd44780_backpacks[HD44780_BACKPACKS];

#endif
