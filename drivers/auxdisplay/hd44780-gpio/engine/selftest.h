/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_SELFTEST_H
#define HD44780_SELFTEST_H

#include "../chip/chips.h"
#include "../transport/transport.h"
#include "clock.h"

/**
 * enum hd44780_flag_result - the result of the busy flag's self-test
 * @HD44780_FLAG_WORKS: it read high while the controller was busy
 * @HD44780_FLAG_LOW: it read low when it had to be high
 * @HD44780_FLAG_HIGH: its line read high when it had to be low
 * @HD44780_FLAG_UNKNOWN: every read came too late to tell
 */
enum hd44780_flag_result {
	HD44780_FLAG_WORKS,
	HD44780_FLAG_LOW,
	HD44780_FLAG_HIGH,
	HD44780_FLAG_UNKNOWN,
};

/**
 * struct hd44780_channel - what is needed to send steps to one controller
 * @transport: the bus
 * @clock: the time source
 * @times: the controller's execution times
 * @controller: its number on the bus
 */
struct hd44780_channel {
	struct hd44780_transport *transport;
	struct hd44780_clock *clock;
	const struct hd44780_times *times;
	unsigned int controller;
};

/* Wait this much longer until the test has passed, as the chip may be slower than its datasheet. */
#define HD44780_SELFTEST_WAIT_FACTOR	2

int hd44780_selftest_busy_flag(const struct hd44780_channel *channel, bool display_off);

#endif
