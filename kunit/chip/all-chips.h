/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Access to all chip descriptors by one index, for tests that cover every chip.
 */
#ifndef HD44780_TEST_ALL_CHIPS_H
#define HD44780_TEST_ALL_CHIPS_H

#include "hd44780-gpio/chip/serial.h"

#define HAVE_SERIAL_CHIPS \
	(IS_ENABLED(CONFIG_HD44780_GPIO_I2C) || IS_ENABLED(CONFIG_HD44780_GPIO_SPI))

/* The parallel chips come first, at their enum hd44780_chip_id. */
enum {
	FIRST_SERIAL_CHIP = HD44780_CHIPS,
	ALL_CHIPS = FIRST_SERIAL_CHIP + HD44780_SERIAL_CHIPS,
};

#define SERIAL_CHIP(id)		(FIRST_SERIAL_CHIP + HD44780_SERIAL_##id)

/* Return: the chip, or the generic HD44780 in place of a serial chip that is not built. */
static inline const struct hd44780_chip *chip_by_index(unsigned int index)
{
	if (index < FIRST_SERIAL_CHIP)
		return &hd44780_chips[index];
	if (!HAVE_SERIAL_CHIPS)
		return &hd44780_chips[HD44780_CHIP_ANY];

	return &hd44780_serial_chips[index - FIRST_SERIAL_CHIP].chip;
}

#endif
