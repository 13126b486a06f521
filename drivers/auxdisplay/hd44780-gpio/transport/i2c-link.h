/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_I2C_LINK_H
#define HD44780_I2C_LINK_H

#include <linux/types.h>

#include "transport.h"

struct i2c_client;

/* A longer message would keep other devices off the bus for over 3 ms at 100 kHz. */
#define HD44780_MAX_MESSAGE	32

/* In place of a register number, for a device that has no registers. */
#define HD44780_NO_REGISTER	(-1)

/* The error that a transport returns when it finds that its device has been reset. */
#define HD44780_POWER_LOST	(-ECONNRESET)

struct hd44780_link;

struct hd44780_link *devm_hd44780_link_create(struct i2c_client *client, unsigned int shortest,
					      unsigned int longest);
void hd44780_link_describe(const struct hd44780_link *link, struct hd44780_transport *transport);
unsigned int hd44780_link_max_length(const struct hd44780_link *link);
u32 hd44780_link_byte_ns(const struct hd44780_link *link);

/* These sleep. */
int hd44780_link_write(struct hd44780_link *link, const u8 *bytes, unsigned int length);
int hd44780_link_stream(struct hd44780_link *link, int reg, const u8 *bytes, unsigned int count);
int hd44780_link_read(struct hd44780_link *link, int reg);

#endif
