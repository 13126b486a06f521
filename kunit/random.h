/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TEST_RANDOM_H
#define HD44780_TEST_RANDOM_H

#include <linux/prandom.h>

/* From 0 to @limit - 1. */
static inline u32 random_below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

#endif
