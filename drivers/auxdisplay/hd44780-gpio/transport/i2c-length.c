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

void hd44780_length_init(struct hd44780_length *length, unsigned int min, unsigned int full)
{
	*length = (struct hd44780_length){ .min = min, .full = full, .now = full };
}

static void hd44780_length_restore(struct hd44780_length *length, enum hd44780_length_state state)
{
	length->now = length->full;
	length->state = state;
}

static void hd44780_length_arrived(struct hd44780_length *length, unsigned int bytes)
{
	if (length->state == HD44780_LENGTH_SEARCHING && bytes >= length->now)
		hd44780_length_restore(length, HD44780_LENGTH_CHECKING);
	else if (length->state == HD44780_LENGTH_CHECKING && bytes > length->worked)
		length->state = HD44780_LENGTH_FULL;

	length->worked = max(length->worked, bytes);
}

/* These errors say that the message was on the wire, so the adapter took its length. */
static bool hd44780_length_is_innocent(const struct hd44780_length *length, unsigned int bytes,
				       int error)
{
	return error == -ENXIO || error == -EREMOTEIO || error == -EAGAIN ||
	       bytes <= max(length->worked, length->min);
}

/* Return: the next length to try, once a message of @bytes has failed. */
static unsigned int hd44780_length_below(const struct hd44780_length *length, unsigned int bytes)
{
	unsigned int below = HD44780_LENGTH_CH341;

	if (bytes <= below)
		below = rounddown_pow_of_two(bytes - 1);

	return max3(below, length->worked, length->min);
}

/**
 * hd44780_length_learn() - take note of what became of a message
 * @length: the state
 * @bytes: the message's length
 * @error: 0 if it arrived, or the adapter's error
 *
 * Return: whether the error may be the length's fault, and shorter messages follow.
 */
bool hd44780_length_learn(struct hd44780_length *length, unsigned int bytes, int error)
{
	if (!error) {
		hd44780_length_arrived(length, bytes);
		return false;
	}

	/* The device was away, which may also explain the failures before this one. */
	if (hd44780_length_is_innocent(length, bytes, error)) {
		hd44780_length_restore(length, HD44780_LENGTH_FULL);
		return false;
	}

	if (length->state == HD44780_LENGTH_CHECKING) {
		length->now = length->worked;
		length->state = HD44780_LENGTH_LIMITED;
	} else {
		length->now = hd44780_length_below(length, bytes);
		length->state = HD44780_LENGTH_SEARCHING;
	}

	return true;
}
