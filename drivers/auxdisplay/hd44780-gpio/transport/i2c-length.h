/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_I2C_LENGTH_H
#define HD44780_I2C_LENGTH_H

#include <linux/types.h>

/**
 * enum hd44780_length_state - how far the search for an adapter's limit has come
 * @HD44780_LENGTH_FULL: there is no sign of a limit
 * @HD44780_LENGTH_SEARCHING: a long message has failed, and shorter ones are being tried
 * @HD44780_LENGTH_CHECKING: one has worked; the full length gets one more chance
 * @HD44780_LENGTH_LIMITED: that has failed again
 */
enum hd44780_length_state {
	HD44780_LENGTH_FULL,
	HD44780_LENGTH_SEARCHING,
	HD44780_LENGTH_CHECKING,
	HD44780_LENGTH_LIMITED,
};

/**
 * struct hd44780_length - how long a message may be
 * @min: the shortest that the transport can do with
 * @max: the longest, by what the adapter and the device declare
 * @limit: the longest to send at present
 * @longest_sent: the longest that has ever arrived
 * @state: of the search
 */
struct hd44780_length {
	unsigned int min;
	unsigned int max;
	unsigned int limit;
	unsigned int longest_sent;
	enum hd44780_length_state state;
};

void hd44780_length_init(struct hd44780_length *length, unsigned int min, unsigned int max);
bool hd44780_length_update(struct hd44780_length *length, unsigned int bytes, int error);

static inline unsigned int hd44780_length_now(const struct hd44780_length *length)
{
	return length->limit;
}

static inline bool hd44780_length_is_limited(const struct hd44780_length *length)
{
	return length->state == HD44780_LENGTH_LIMITED;
}

#endif
