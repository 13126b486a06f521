/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Makes hd44780_chips[] cover the serial chips too, for engine/fairness_kunit.c, which
 * indexes that table directly. It is not needed by a test that calls chip_by_index().
 */
#ifndef HD44780_TEST_ONE_TABLE_H
#define HD44780_TEST_ONE_TABLE_H

#include "all-chips.h"

static inline const struct hd44780_chip *all_chips(void)
{
	static struct hd44780_chip chips[ALL_CHIPS];
	unsigned int i;

	for (i = 0; i < ALL_CHIPS; i++)
		chips[i] = *chip_by_index(i);

	return chips;
}

#define hd44780_chips		all_chips()
#define HD44780_CHIPS		ALL_CHIPS
#define HD44780_CHIP_US2066	SERIAL_CHIP(US2066)

#endif
