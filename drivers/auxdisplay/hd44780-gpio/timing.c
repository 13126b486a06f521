// SPDX-License-Identifier: GPL-2.0
/*
 * How long the controllers take.
 */
#include <linux/kernel.h>

#include "timing.h"

/*
 * Hitachi's reset asks for more than 40 ms, 4.1 ms and 100 us. The last is
 * doubled for slow clones, since the busy flag cannot be read yet.
 */
#define HD44780_POWER_NS		41000000U
#define HD44780_SYNC_FIRST_NS		4200000U
#define HD44780_SYNC_NS			200000U

/* Covers the SPLC782A1, clones that run at 140 kHz, and the WS0010's clear. */
const struct hd44780_chip hd44780_chip_any = {
	.command_ns = 100000,
	.data_ns = 100000,
	.clear_ns = 6200000,
	.half_period_ns = 3600,
};

/* At 190 kHz. The SPLC780D's times are the same. */
const struct hd44780_chip hd44780_chip_st7066u = {
	.command_ns = 56000,
	.data_ns = 62000,
	.clear_ns = 2180000,
	.half_period_ns = 2700,
};

/* Its datasheet names no clock, so the slowest that is known stands in. */
const struct hd44780_chip hd44780_chip_splc782a = {
	.command_ns = 100000,
	.data_ns = 100000,
	.clear_ns = 4100000,
	.half_period_ns = 3600,
};

/* Makers swap controllers within a part number: one envelope serves them all. */
const struct hd44780_bus_timing hd44780_bus_envelope = {
	.setup_ns = 100,
	.pulse_ns = 450,
	.hold_ns = 20,
	.cycle_ns = 1200,
};

u32 hd44780_wait_ns(const struct hd44780_chip *chip, enum hd44780_wait wait)
{
	switch (wait) {
	case HD44780_WAIT_COMMAND:
		return chip->command_ns;
	case HD44780_WAIT_DATA:
		return chip->data_ns;
	case HD44780_WAIT_SYNC_FIRST:
		/* After half a byte, this strobe can complete a "home". */
		return max(chip->clear_ns, HD44780_SYNC_FIRST_NS);
	case HD44780_WAIT_SYNC:
		return max(chip->command_ns, HD44780_SYNC_NS);
	case HD44780_WAIT_POWER:
		/* The previous owner may have left it in a clear. */
		return max(chip->clear_ns, HD44780_POWER_NS);
	case HD44780_WAIT_CLEAR:
		break;
	}

	return chip->clear_ns;
}
