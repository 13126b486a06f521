// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the limit of an I2C adapter that fails long messages and declares no
 * quirk, as the common drivers for the CH341 do. Its error looks like that of a
 * pulled cable, so a limit is believed only after a shorter message has worked and
 * a longer one has then failed again.
 */
#include <linux/errno.h>
#include <linux/log2.h>
#include <linux/minmax.h>

#include "i2c-length.h"

/* A CH341's packet of 32 bytes has room for this many. */
#define HD44780_LENGTH_CH341	26

void hd44780_length_init(struct hd44780_length *length, unsigned int min, unsigned int max)
{
	*length = (struct hd44780_length){ .min = min, .max = max, .limit = max };
}

static void hd44780_length_reset(struct hd44780_length *length, enum hd44780_length_state state)
{
	length->limit = length->max;
	length->state = state;
}

static void hd44780_length_succeeded(struct hd44780_length *length, unsigned int bytes)
{
	if (length->state == HD44780_LENGTH_SEARCHING && bytes >= length->limit)
		hd44780_length_reset(length, HD44780_LENGTH_CHECKING);
	else if (length->state == HD44780_LENGTH_CHECKING && bytes > length->longest_sent)
		length->state = HD44780_LENGTH_FULL;

	length->longest_sent = max(length->longest_sent, bytes);
}

/* These errors say that the message was on the wire, so the adapter took its length. */
static bool hd44780_length_is_ruled_out(const struct hd44780_length *length, unsigned int bytes,
					int error)
{
	return error == -ENXIO || error == -EREMOTEIO || error == -EAGAIN ||
	       bytes <= max(length->longest_sent, length->min);
}

/* Return: the next length to try, once a message of @bytes has failed. */
static unsigned int hd44780_length_next_shorter(const struct hd44780_length *length,
						unsigned int bytes)
{
	unsigned int shorter = HD44780_LENGTH_CH341;

	if (bytes <= shorter)
		shorter = rounddown_pow_of_two(bytes - 1);

	return max3(shorter, length->longest_sent, length->min);
}

/**
 * hd44780_length_update() - take note of what became of a message
 * @length: the state
 * @bytes: the message's length
 * @error: 0 if it arrived, or the adapter's error
 *
 * Return: whether the error may be the length's fault, and shorter messages follow.
 */
bool hd44780_length_update(struct hd44780_length *length, unsigned int bytes, int error)
{
	if (!error) {
		hd44780_length_succeeded(length, bytes);
		return false;
	}

	/* The device was away, which may also explain the failures before this one. */
	if (hd44780_length_is_ruled_out(length, bytes, error)) {
		hd44780_length_reset(length, HD44780_LENGTH_FULL);
		return false;
	}

	if (length->state == HD44780_LENGTH_CHECKING) {
		length->limit = length->longest_sent;
		length->state = HD44780_LENGTH_LIMITED;
	} else {
		length->limit = hd44780_length_next_shorter(length, bytes);
		length->state = HD44780_LENGTH_SEARCHING;
	}

	return true;
}
