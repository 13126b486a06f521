/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TIMING_H
#define HD44780_TIMING_H

#include "instruction.h"

/**
 * struct hd44780_chip - a controller's longest execution times
 * @command_ns: any instruction but clear and home
 * @data_ns: a write to RAM
 * @clear_ns: clear and home
 * @half_period_ns: of its oscillator, to pass after the busy flag drops
 */
struct hd44780_chip {
	u32 command_ns;
	u32 data_ns;
	u32 clear_ns;
	u32 half_period_ns;
};

/**
 * struct hd44780_bus_timing - the shortest times on the bus
 * @setup_ns: from RS and RW to rising E
 * @pulse_ns: E high, which covers the data's set-up too
 * @hold_ns: from falling E to a change of any other line
 * @cycle_ns: from rising E to rising E
 */
struct hd44780_bus_timing {
	u32 setup_ns;
	u32 pulse_ns;
	u32 hold_ns;
	u32 cycle_ns;
};

/* A read needs these where the times for a write are shorter. */
#define HD44780_READ_PULSE_NS		600
#define HD44780_READ_CYCLE_NS		1250

extern const struct hd44780_chip hd44780_chip_any;
extern const struct hd44780_chip hd44780_chip_st7066u;
extern const struct hd44780_chip hd44780_chip_splc782a;
extern const struct hd44780_bus_timing hd44780_bus_envelope;

u32 hd44780_wait_ns(const struct hd44780_chip *chip, enum hd44780_wait wait);

#endif
