/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_REORDER_H
#define HD44780_REORDER_H

#include "../chip/image.h"

/* A byte, and its index into the RAM of a &struct hd44780_image. */
struct hd44780_write {
	u8 index;
	u8 byte;
};

struct hd44780_write hd44780_reorder_follow(const struct hd44780_image *shown,
					    const struct hd44780_image *wanted, unsigned int index);

/* Return: the write that brings @index up to date, or one that has to go before it. */
static inline struct hd44780_write hd44780_reorder_first(const struct hd44780_image *shown,
							 const struct hd44780_image *wanted,
							 unsigned int index)
{
	if (!IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) ||
	    (index >= HD44780_RAM_DDRAM && !test_bit(index - HD44780_RAM_DDRAM, wanted->recoded)))
		return (struct hd44780_write){ index, wanted->ram[index] };

	return hd44780_reorder_follow(shown, wanted, index);
}

#endif
