/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TEST_DICE_H
#define HD44780_TEST_DICE_H

#include <linux/prandom.h>

/* From 0 to @sides - 1. */
static inline u32 dice(struct rnd_state *random, u32 sides)
{
	return prandom_u32_state(random) % sides;
}

#endif
