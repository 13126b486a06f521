// SPDX-License-Identifier: GPL-2.0
/*
 * The controllers: how long each takes, and how each is started.
 */
#include <linux/kernel.h>
#include <linux/time64.h>

#include "chips.h"

/*
 * Hitachi's reset by instruction asks for more than 4.1 ms, and then 100 us. The
 * latter is doubled for slow clones, since the busy flag cannot be read yet.
 */
#define HD44780_SYNC_FIRST_NS		4200000U
#define HD44780_SYNC_NS			200000U

/* The ST7032's voltage follower takes this long to settle. */
#define HD44780_SUPPLY_NS		200000000U

#define HD44780_SEQUENCE(commands)	{ commands, ARRAY_SIZE(commands) }

/* These are an order's kind, byte, operand and wait, in a sequence of plain instructions. */
#define SLOWLY(byte, argument, wait) \
	{ HD44780_STEP_COMMAND, byte, HD44780_ARG_##argument, HD44780_WAIT_##wait }
#define WITH(byte, argument)	SLOWLY(byte, argument, COMMAND)
#define COMMAND(byte)		WITH(byte, NONE)
#define DATA(argument) \
	{ HD44780_STEP_DATA, 0, HD44780_ARG_##argument, HD44780_WAIT_DATA }

/*
 * Three function sets for an 8-bit bus reach that mode from either half of a
 * byte, and one more strobe goes on to a 4-bit bus.
 */
static const struct hd44780_init_command hd44780_hitachi_sync[] = {
	{ HD44780_STEP_SYNC, 0x30, HD44780_ARG_MODE, HD44780_WAIT_SYNC_FIRST },
	{ HD44780_STEP_SYNC, 0x30, HD44780_ARG_MODE, HD44780_WAIT_SYNC },
	{ HD44780_STEP_SYNC, 0x30, HD44780_ARG_MODE, HD44780_WAIT_SYNC },
	{ HD44780_STEP_SYNC, 0x20, HD44780_ARG_MODE, HD44780_WAIT_SYNC, .only_width = 4 },
};

/*
 * The KS0073 takes bit 2 of a function set as the key to its extended
 * instructions, one of which chooses between four lines and fewer. Among those,
 * 0x03 is "power down", which a sync can complete by accident, and 0x02 ends it.
 */
static const struct hd44780_init_command hd44780_ks0073_setup[] = {
	WITH(0x24, FUNCTION), SLOWLY(0x02, NONE, CLEAR), WITH(0x08, EXTENDED_LINES), WITH(0x20,
											  FUNCTION),
};

static const struct hd44780_multiline_mode hd44780_ks0073_multiline = { { 0x00, 0x20, 0x40, 0x60 }, 20 };

/*
 * A WS0010 on a 4-bit bus finds its place only by five zeros in a row, after
 * which it takes the next strobe as the second half of a byte. That strobe thus
 * makes a "home", or a function set if the chip was on an 8-bit bus all along.
 */
static const struct hd44780_init_command hd44780_ws0010_sync[] = {
	{ HD44780_STEP_SYNC, 0x00, HD44780_ARG_NONE, HD44780_WAIT_SYNC },
	{ HD44780_STEP_SYNC, 0x00, HD44780_ARG_NONE, HD44780_WAIT_SYNC },
	{ HD44780_STEP_SYNC, 0x00, HD44780_ARG_NONE, HD44780_WAIT_SYNC },
	{ HD44780_STEP_SYNC, 0x00, HD44780_ARG_NONE, HD44780_WAIT_SYNC },
	{ HD44780_STEP_SYNC, 0x00, HD44780_ARG_NONE, HD44780_WAIT_SYNC },
	{ HD44780_STEP_SYNC, 0x20, HD44780_ARG_MODE, HD44780_WAIT_SYNC_FIRST, .only_width = 4 },
	{ HD44780_STEP_SYNC, 0x30, HD44780_ARG_MODE, HD44780_WAIT_SYNC_FIRST, .only_width = 8 },
	{ HD44780_STEP_SYNC, 0x30, HD44780_ARG_MODE, HD44780_WAIT_SYNC, .only_width = 8 },
	{ HD44780_STEP_SYNC, 0x30, HD44780_ARG_MODE, HD44780_WAIT_SYNC, .only_width = 8 },
};

/* This leaves graphics mode, which outlasts a warm restart, and starts the converter. */
static const struct hd44780_init_command hd44780_ws0010_setup[] = {
	SLOWLY(0x17, NONE, SYNC),
};

/*
 * Bit 0 of a function set opens the ST7032's second table of instructions. There,
 * 0x14 sets the bias and the oscillator, 0x70 and 0x50 the contrast and the
 * booster, and 0x68 starts the voltage follower.
 */
static const struct hd44780_init_command hd44780_st7032_setup[] = {
	WITH(0x21, FUNCTION), COMMAND(0x14), WITH(0x70, CONTRAST_LOW), WITH(0x50, CONTRAST_HIGH),
	SLOWLY(0x68, FOLLOWER, SUPPLY), WITH(0x20, FUNCTION),
};

static const struct hd44780_init_command hd44780_st7032_contrast[] = {
	WITH(0x21, FUNCTION), WITH(0x70, CONTRAST_LOW), WITH(0x50, CONTRAST_HIGH),
	WITH(0x20, FUNCTION),
};

/* The ST7036 differs in its bias, which also has to agree with a glass of three rows. */
static const struct hd44780_init_command hd44780_st7036_setup[] = {
	WITH(0x21, FUNCTION), WITH(0x14, BIAS), WITH(0x70, CONTRAST_LOW), WITH(0x50, CONTRAST_HIGH),
	SLOWLY(0x68, FOLLOWER, SUPPLY), WITH(0x20, FUNCTION),
};

static const struct hd44780_multiline_mode hd44780_st7036_multiline = { { 0x00, 0x10, 0x20 }, 16, true };

/* These are EA's values for the DOGM081, DOGM162 and DOGM163, at 5 V and then at 3.3 V. */
static const struct hd44780_drive hd44780_st7036_drives[2][3] = {
	{ { 20, 2 }, { 36, 1 }, { 12, 4 } },
	{ { 28, 5 }, { 24, 5 }, { 18, 6 } },
};

/*
 * Bit 1 of a function set opens the US2066's second table, and 0x79 there opens a
 * third, until 0x78. In the third, instructions come in pairs. A zero completes a
 * pair that is waiting, and the rest leads back from any table.
 */
static const struct hd44780_init_command hd44780_us2066_sync[] = {
	COMMAND(0x00), WITH(0x22, FUNCTION), COMMAND(0x78),
};

static const struct hd44780_init_command hd44780_us2066_setup[] = {
	WITH(0x22, FUNCTION),
	COMMAND(0x71), DATA(REGULATOR),
	WITH(0x08, EXTENDED_LINES),
	WITH(0x04, DIRECTION),
	COMMAND(0x80),					/* no scrolling by dots */
	COMMAND(0x72), DATA(ROM),
	COMMAND(0x79),
	COMMAND(0xd5), COMMAND(0x70),			/* the clock */
	COMMAND(0xda), WITH(0x00, SEGMENTS),
	COMMAND(0xdc), COMMAND(0x00),			/* no outside voltage, and no GPIO */
	COMMAND(0x81), WITH(0x00, BRIGHTNESS),
	COMMAND(0xd9), COMMAND(0xf1),			/* the lengths of the phases */
	COMMAND(0xdb), COMMAND(0x40),			/* the level of a row that is off */
	COMMAND(0x23), COMMAND(0x00),			/* no fading or blinking */
	COMMAND(0x78),
	WITH(0x20, FUNCTION),
};

static const struct hd44780_init_command hd44780_us2066_contrast[] = {
	WITH(0x22, FUNCTION), COMMAND(0x79), COMMAND(0x81), WITH(0x00, BRIGHTNESS), COMMAND(0x78),
	WITH(0x20, FUNCTION),
};

static const struct hd44780_multiline_mode hd44780_us2066_multiline = {
	{ 0x00, 0x20, 0x40, 0x60 }, 20, .has_3_lines = true, .clear_n_for_3_lines = true,
};

/*
 * The SSD1803A has the US2066's second table and the ST7032's. The function set just
 * before this has closed both, which 0x1e needs to mean the bias. 0x02 ends a power-down,
 * and 0x1b sets the rest of the bias, and the oscillator.
 */
static const struct hd44780_init_command hd44780_ssd1803a_setup[] = {
	WITH(0x22, FUNCTION), SLOWLY(0x02, NONE, CLEAR), WITH(0x08, EXTENDED_LINES),
	SLOWLY(0x04, DIRECTION, CLEAR), COMMAND(0x1e), COMMAND(0x80), COMMAND(0x72), DATA(ROM),
	WITH(0x21, FUNCTION), COMMAND(0x1b), WITH(0x70, CONTRAST_LOW), WITH(0x50, CONTRAST_HIGH),
	SLOWLY(0x68, FOLLOWER, SUPPLY), WITH(0x20, FUNCTION),
};

#define HD44780_TIMES(command_us, data_us, clear_us, power, half_period) {	\
	.command_ns = (command_us) * NSEC_PER_USEC,				\
	.data_ns = (data_us) * NSEC_PER_USEC,					\
	.clear_ns = (clear_us) * NSEC_PER_USEC,					\
	.power_ns = power,							\
	.half_period_ns = half_period,						\
}

/* Datasheets give times for 270 kHz. These are for 190 kHz, the slowest oscillator. */
#define HD44780_TIMES_AT_190KHZ		HD44780_TIMES(56, 62, 2180, HD44780_POWER_NS, 2700)

/* These are the SPLC782A1's, which also cover clones that run at 140 kHz. */
#define HD44780_TIMES_SLOWEST(clear_us, power)	HD44780_TIMES(100, 100, clear_us, power, 3600)

/* The WS0010 takes longer over a clear than any other chip. */
#define HD44780_OLED_CLEAR_US		6200

/* Sitronix gives 26.3 us and 1.08 ms for its slowest oscillator. The rest is a margin. */
#define HD44780_TIMES_SITRONIX		HD44780_TIMES(29, 29, 2000, HD44780_POWER_NS, 0)

/*
 * Solomon's datasheets give no times. An HD44780 takes these at 270 kHz, and their
 * oscillators run at over 450. Libraries wait longer after a clear and after a reset.
 */
#define HD44780_TIMES_SOLOMON		HD44780_TIMES(39, 43, 5000, 100 * NSEC_PER_MSEC, 0)

const struct hd44780_chip hd44780_chips[HD44780_CHIPS] = {
	/* This allows for any clone. */
	[HD44780_CHIP_ANY] = {
		.times = HD44780_TIMES_SLOWEST(HD44780_OLED_CLEAR_US, HD44780_POWER_NS),
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_ST7066U] = {
		.times = HD44780_TIMES_AT_190KHZ,
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_SPLC780D] = {
		.times = HD44780_TIMES_AT_190KHZ,
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_SPLC782A] = {
		.times = HD44780_TIMES_SLOWEST(4100, HD44780_POWER_NS),
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_KS0073] = {
		.times = HD44780_TIMES_AT_190KHZ,
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
		.setup = HD44780_SEQUENCE(hd44780_ks0073_setup),
		.function_force_off = HD44780_FUNCTION_5X10,
		.multiline = &hd44780_ks0073_multiline,
	},
	/* Its datasheet gives a time for the clear alone, so the others are the slowest chip's. */
	[HD44780_CHIP_WS0010] = {
		.times = HD44780_TIMES_SLOWEST(HD44780_OLED_CLEAR_US, 501 * NSEC_PER_MSEC),
		.sync = HD44780_SEQUENCE(hd44780_ws0010_sync),
		.setup = HD44780_SEQUENCE(hd44780_ws0010_setup),
		.is_oled = true,
		.has_font_tables = true,
	},
	/* On I2C and SPI there is no half of a byte to lose, so the rest need no sync for that. */
	[HD44780_CHIP_AIP31068] = {
		.times = HD44780_TIMES_AT_190KHZ,
	},
	[HD44780_CHIP_ST7032] = {
		.times = HD44780_TIMES_SITRONIX,
		.setup = HD44780_SEQUENCE(hd44780_st7032_setup),
		.contrast = HD44780_SEQUENCE(hd44780_st7032_contrast),
		.drive = { 35, 4 },
		.function_force_on = HD44780_FUNCTION_8BIT,
		.function_force_off = HD44780_FUNCTION_5X10,
		.max_rows = 2,
		.preferred_cgram_slots = 6,
		.rom = HD44780_ROM_ST7032,
	},
	[HD44780_CHIP_ST7036] = {
		.times = HD44780_TIMES_SITRONIX,
		.setup = HD44780_SEQUENCE(hd44780_st7036_setup),
		.contrast = HD44780_SEQUENCE(hd44780_st7032_contrast),
		.drives = hd44780_st7036_drives,
		.function_force_on = HD44780_FUNCTION_8BIT,
		.function_force_off = HD44780_FUNCTION_5X10,
		.multiline = &hd44780_st7036_multiline,
		.max_rows = 3,
		.preferred_cgram_slots = 6,
		.rom = HD44780_ROM_ST7036,
	},
	/* The SSD1311 is the same chip. */
	[HD44780_CHIP_US2066] = {
		.times = HD44780_TIMES_SOLOMON,
		.sync = HD44780_SEQUENCE(hd44780_us2066_sync),
		.setup = HD44780_SEQUENCE(hd44780_us2066_setup),
		.contrast = HD44780_SEQUENCE(hd44780_us2066_contrast),
		.drive = { 31 },
		.function_force_off = HD44780_FUNCTION_5X10,
		.multiline = &hd44780_us2066_multiline,
		.max_columns = 20,
		.rom = HD44780_ROM_US2066_A,
		.is_oled = true,
	},
	/* The default drive is the DOGM204's. */
	[HD44780_CHIP_SSD1803A] = {
		.times = HD44780_TIMES_SOLOMON,
		.setup = HD44780_SEQUENCE(hd44780_ssd1803a_setup),
		.contrast = HD44780_SEQUENCE(hd44780_st7032_contrast),
		.drive = { 50, 6 },
		.function_force_on = HD44780_FUNCTION_8BIT,
		.function_force_off = HD44780_FUNCTION_5X10,
		.multiline = &hd44780_us2066_multiline,
		.max_columns = 20,
		.rom = HD44780_ROM_US2066_A,
	},
};

/* Return: whether the chip's start-up has @argument, and so takes the property behind it. */
bool hd44780_chip_uses(const struct hd44780_chip *chip, enum hd44780_argument argument)
{
	unsigned int i;

	for (i = 0; i < chip->setup.count; i++)
		if (chip->setup.commands[i].argument == argument)
			return true;

	return false;
}

u32 hd44780_chip_wait_ns(const struct hd44780_times *times, enum hd44780_wait wait)
{
	switch (wait) {
	case HD44780_WAIT_COMMAND:
		return times->command_ns;
	case HD44780_WAIT_DATA:
		return times->data_ns;
	case HD44780_WAIT_SYNC_FIRST:
		/* After half a byte, this strobe can complete a "home". */
		return max(times->clear_ns, HD44780_SYNC_FIRST_NS);
	case HD44780_WAIT_SYNC:
		return max(times->command_ns, HD44780_SYNC_NS);
	case HD44780_WAIT_POWER:
		/* Whoever drove the module before may have left it in a clear. */
		return max(times->clear_ns, times->power_ns);
	case HD44780_WAIT_SUPPLY:
		return HD44780_SUPPLY_NS;
	case HD44780_WAIT_CLEAR:
		break;
	}

	return times->clear_ns;
}
