/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the driver's descriptors and match tables use of the kernel's headers, for a build
 * on the host.
 */
#ifndef HD44780_TABLELIB_HOST_H
#define HD44780_TABLELIB_HOST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Nothing is exported here, so visibility.h is skipped. */
#define HD44780_VISIBILITY_H

#define u8		uint8_t
#define u16		uint16_t
#define u32		uint32_t
#define kernel_ulong_t	uintptr_t

#define NSEC_PER_USEC			1000L
#define NSEC_PER_MSEC			1000000L
#define BIT(n)				(1UL << (n))
#define ARRAY_SIZE(array)		(sizeof(array) / sizeof(*(array)))
#define DECLARE_BITMAP(name, bits)	unsigned long name[(bits) / 32 + 1]
#define max(a, b)			((a) > (b) ? (a) : (b))

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct i2c_device_id {
	const char *name;
	kernel_ulong_t driver_data;
};

#define spi_device_id	i2c_device_id

#endif
