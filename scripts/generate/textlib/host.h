/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the screen and the text units use of the kernel's headers, for a build on the host.
 */
#ifndef HD44780_HOST_H
#define HD44780_HOST_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define CONFIG_HD44780_GPIO_UNICODE	1
#define IS_ENABLED(CONFIG_OPTION)	(CONFIG_OPTION)

/* Nothing is exported here, so visibility.h is skipped. */
#define HD44780_VISIBILITY_H

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t

#define U8_MAX			UINT8_MAX
#define U16_MAX			UINT16_MAX
#define BITS_PER_LONG		(8 * sizeof(long))
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK_ULL(high, low)	((~0ULL >> (63 - (high))) & (~0ULL << (low)))
#define GENMASK(high, low)	GENMASK_ULL(high, low)
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define DIV_ROUND_CLOSEST(a, b)	(((a) + (b) / 2) / (b))
#define min(a, b)		((a) < (b) ? (a) : (b))
#define max(a, b)		((a) > (b) ? (a) : (b))
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define unlikely(condition)	(condition)
#define __ffs64(word)		__builtin_ctzll(word)
#define hweight8(byte)		__builtin_popcount((u8)(byte))

#define DECLARE_BITMAP(name, bits)	unsigned long name[(bits) / BITS_PER_LONG + 1]
#define test_bit(n, map)		((map)[(n) / BITS_PER_LONG] >> (n) % BITS_PER_LONG & 1)
#define __set_bit(n, map)		((map)[(n) / BITS_PER_LONG] |= BIT((n) % BITS_PER_LONG))
#define __clear_bit(n, map)		((map)[(n) / BITS_PER_LONG] &= ~BIT((n) % BITS_PER_LONG))
#define for_each_set_bit(n, map, bits) \
	for (n = next_bit(map, bits, 0); n < (bits); n = next_bit(map, bits, n + 1))

static inline unsigned int next_bit(const unsigned long *map, unsigned int bits, unsigned int n)
{
	while (n < bits && !test_bit(n, map))
		n++;

	return n;
}

static inline void memset16(u16 *words, u16 value, size_t count)
{
	while (count--)
		words[count] = value;
}

static inline void memset32(u32 *words, u32 value, size_t count)
{
	while (count--)
		words[count] = value;
}

#endif
