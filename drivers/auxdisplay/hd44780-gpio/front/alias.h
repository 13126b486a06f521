/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_ALIAS_H
#define HD44780_ALIAS_H

#include <linux/types.h>

struct device;

/* Terminals and aliases are numbered from 0 to one less than this. */
#define HD44780_MAX_DISPLAYS	256

bool hd44780_alias_exists(unsigned int number);
int hd44780_alias_number(struct device *dev);

#endif
