/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_SELFTEST_H
#define HD44780_SELFTEST_H

#include "../chip/chips.h"
#include "../transport/transport.h"
#include "clock.h"

/**
 * enum hd44780_flag_result - what a trial has shown of a busy flag
 * @HD44780_FLAG_WORKS: it was seen high while the controller was busy
 * @HD44780_FLAG_LOW: it was seen low when it had to be high
 * @HD44780_FLAG_HIGH: its line was seen high when it had to be low
 * @HD44780_FLAG_UNKNOWN: every read came too late to tell
 */
enum hd44780_flag_result {
	HD44780_FLAG_WORKS,
	HD44780_FLAG_LOW,
	HD44780_FLAG_HIGH,
	HD44780_FLAG_UNKNOWN,
};

/**
 * struct hd44780_channel - the way to one controller
 * @transport: the bus
 * @clock: the time
 * @times: the controller's execution times
 * @controller: its number on the bus
 */
struct hd44780_channel {
	struct hd44780_transport *transport;
	struct hd44780_clock *clock;
	const struct hd44780_times *times;
	unsigned int controller;
};

/* People use the flag for controllers that are slower than their datasheet, too. */
#define HD44780_SELFTEST_WAIT_FACTOR	2

int hd44780_selftest_busy_flag(const struct hd44780_channel *channel, bool display_off);

#endif
