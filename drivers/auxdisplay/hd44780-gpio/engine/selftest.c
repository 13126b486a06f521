// SPDX-License-Identifier: GPL-2.0
/*
 * Test whether a controller's busy flag works. A flag that always reads low, as behind a
 * one-way level shifter or with RW grounded on the module, would let every byte be sent too
 * early, with no other symptom.
 */
#include <linux/kernel.h>
#include <linux/time64.h>

#include "selftest.h"

/* The fastest known clear takes 760 us, so the flag must be high for at least this long. */
#define HD44780_MIN_BUSY_NS		(600 * NSEC_PER_USEC)
#define HD44780_SELFTEST_ATTEMPTS		8

static int hd44780_selftest_send(const struct hd44780_channel *channel, enum hd44780_step_kind kind,
				 u8 byte)
{
	struct hd44780_step step = { .kind = kind, .byte = byte };
	int ret;

	ret = channel->transport->ops->send(channel->transport, channel->controller, &step, 1, 0);
	return ret < 0 ? ret : 0;
}

static void hd44780_selftest_wait(const struct hd44780_channel *channel, enum hd44780_wait wait)
{
	channel->clock->ops->sleep(channel->clock, HD44780_SELFTEST_WAIT_FACTOR *
				   hd44780_chip_wait_ns(channel->times, wait));
}

/*
 * Write a byte with @db7 to RAM, and read it back. This has no time limit, so it works on the
 * slowest bus. If RW is grounded the read is really a write, so wait first until the
 * controller is ready for one.
 *
 * Return: DB7 as it was read, or the transport's error.
 */
static int hd44780_selftest_read_back(const struct hd44780_channel *channel, bool db7)
{
	const struct {
		enum hd44780_step_kind kind;
		u8 byte;
	} steps[] = {
		{ HD44780_STEP_COMMAND, HD44780_SET_DDRAM },
		{ HD44780_STEP_DATA, db7 ? 0x80 | ' ' : ' ' },
		{ HD44780_STEP_COMMAND, HD44780_SET_DDRAM },
	};
	unsigned int i;
	int ret;

	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		ret = hd44780_selftest_send(channel, steps[i].kind, steps[i].byte);
		if (ret)
			return ret;
		hd44780_selftest_wait(channel, HD44780_WAIT_SYNC);
	}

	ret = channel->transport->ops->read(channel->transport, channel->controller, true);
	hd44780_selftest_wait(channel, HD44780_WAIT_SYNC);

	return ret;
}

/* Read the flag just after a clear. Return: an &enum hd44780_flag_result, or an error. */
static int hd44780_selftest_clear(const struct hd44780_channel *channel)
{
	/* Take the time before the clear and after the read, so that any delay is included. */
	ktime_t before = hd44780_now(channel->clock);
	int busy, ret;
	bool late;

	ret = hd44780_selftest_send(channel, HD44780_STEP_COMMAND, HD44780_CLEAR);
	if (ret)
		return ret;

	channel->clock->ops->sleep(channel->clock, channel->transport->gap_ns);
	busy = channel->transport->ops->read(channel->transport, channel->controller, false);
	if (busy < 0)
		return busy;

	late = hd44780_now(channel->clock) - before > HD44780_MIN_BUSY_NS;
	hd44780_selftest_wait(channel, HD44780_WAIT_CLEAR);

	if (busy)
		return HD44780_FLAG_WORKS;

	return late ? HD44780_FLAG_UNKNOWN : HD44780_FLAG_LOW;
}

/**
 * hd44780_selftest_busy_flag() - test a controller's busy flag
 * @channel: a controller that is ready, and is about to be cleared
 * @display_off: its display is off, so that a cell can be written without being seen
 *
 * This sleeps, and leaves the controller ready.
 *
 * Return: an &enum hd44780_flag_result, or the transport's error.
 */
int hd44780_selftest_busy_flag(const struct hd44780_channel *channel, bool display_off)
{
	unsigned int attempt;
	int ret;

	if (display_off) {
		ret = hd44780_selftest_read_back(channel, true);
		if (ret < 0)
			return ret;
		if (!ret)
			return HD44780_FLAG_LOW;

		ret = hd44780_selftest_read_back(channel, false);
		if (ret < 0)
			return ret;
		if (ret)
			return HD44780_FLAG_HIGH;
	}

	for (attempt = 0; attempt < HD44780_SELFTEST_ATTEMPTS; attempt++) {
		ret = hd44780_selftest_clear(channel);
		if (ret != HD44780_FLAG_UNKNOWN)
			return ret;
	}

	return HD44780_FLAG_UNKNOWN;
}
