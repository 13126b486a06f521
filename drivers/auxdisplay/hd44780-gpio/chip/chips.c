// SPDX-License-Identifier: GPL-2.0
/*
 * The controllers with a parallel bus: the HD44780 and its clones.
 */
#include <linux/kernel.h>

#include "../visibility.h"
#include "chips.h"

/*
 * "Initializing by instruction" in the HD44780's datasheet waits more than 4.1 ms, and then
 * 100 us. The latter is doubled for slow clones, since the busy flag cannot be read yet.
 */
#define HD44780_SYNC_FIRST_NS		4200000U
#define HD44780_SYNC_NS			200000U

/* The ST7032's voltage follower takes this long to settle. */
#define HD44780_SUPPLY_NS		200000000U

/* The SPLC782A1's instruction times, which also cover clones that run at 140 kHz. */
#define HD44780_TIMES_SLOWEST(clear_us, power)	HD44780_TIMES(100, 100, clear_us, power, 3600)

/* RE in Function Set selects the extended instructions, such as Power Down Mode. */
#define KS0073_FUNCTION_RE		BIT(2)
#define KS0073_POWER_DOWN_MODE		0x02

/* Cursor/Display Shift/Mode/Pwr. With its bit G/C clear, it selects character mode. */
#define WS0010_MODE_PWR			0x13
#define WS0010_MODE_PWR_ON		BIT(2)

/* The slowest Clear Display of all chips, and the slowest power-on reset. */
#define WS0010_CLEAR_US			6200
#define WS0010_POWER_NS			(501 * NSEC_PER_MSEC)

/* A Function Set for a bus of @dl bits, sent with a single pulse of E. */
#define HD44780_SYNC_FUNCTION(dl, wait, only_width) {					\
	HD44780_STEP_SYNC, HD44780_FUNCTION | ((dl) == 8 ? HD44780_FUNCTION_8BIT : 0),	\
	HD44780_ARG_MODE, wait, only_width						\
}

/* A single pulse of E with all data lines low. */
#define HD44780_SYNC_ZERO	{ HD44780_STEP_SYNC, 0, HD44780_ARG_NONE, HD44780_WAIT_SYNC }

/*
 * Three Function Sets reach 8-bit mode even if the controller was in 4-bit mode and
 * waiting for the second nibble of a byte. On a 4-bit bus, a fourth then selects that.
 */
static const struct hd44780_init_command hd44780_hitachi_sync[] = {
	HD44780_SYNC_FUNCTION(8, HD44780_WAIT_SYNC_FIRST, 0),
	HD44780_SYNC_FUNCTION(8, HD44780_WAIT_SYNC, 0),
	HD44780_SYNC_FUNCTION(8, HD44780_WAIT_SYNC, 0),
	HD44780_SYNC_FUNCTION(4, HD44780_WAIT_SYNC, 4),
};

static const struct hd44780_init_command hd44780_ks0073_setup[] = {
	HD44780_CMD_FUNCTION(KS0073_FUNCTION_RE),
	/* The first sync nibble may have completed 0x03, which is "power down"; undo that. */
	HD44780_CMD_WAIT(KS0073_POWER_DOWN_MODE, HD44780_ARG_NONE, HD44780_WAIT_CLEAR),
	HD44780_CMD_ARG(HD44780_EXT_FUNCTION, HD44780_ARG_EXTENDED_LINES),
	HD44780_CMD_FUNCTION(0),
};

static const struct hd44780_multiline_mode hd44780_ks0073_multiline = {
	.line_address = { 0x00, 0x20, 0x40, 0x60 },
	.line_length = 20,
};

/*
 * In 4-bit mode the WS0010 resynchronizes only on five zero nibbles in a row, and takes
 * the next nibble as the low half of a byte. The 4-bit Function Set thus executes as
 * Return Home, or as itself if the chip was in 8-bit mode.
 */
static const struct hd44780_init_command hd44780_ws0010_sync[] = {
	HD44780_SYNC_ZERO,
	HD44780_SYNC_ZERO,
	HD44780_SYNC_ZERO,
	HD44780_SYNC_ZERO,
	HD44780_SYNC_ZERO,
	HD44780_SYNC_FUNCTION(4, HD44780_WAIT_SYNC_FIRST, 4),
	HD44780_SYNC_FUNCTION(8, HD44780_WAIT_SYNC_FIRST, 8),
	HD44780_SYNC_FUNCTION(8, HD44780_WAIT_SYNC, 8),
	HD44780_SYNC_FUNCTION(8, HD44780_WAIT_SYNC, 8),
};

/* Leave graphics mode, which survives a warm reboot, and turn the DC-DC converter on. */
static const struct hd44780_init_command hd44780_ws0010_setup[] = {
	HD44780_CMD_WAIT(WS0010_MODE_PWR | WS0010_MODE_PWR_ON, HD44780_ARG_NONE, HD44780_WAIT_SYNC),
};

/* text/charset.c has no table for western-2, so only its ASCII characters are used. */
static const struct hd44780_font_tables hd44780_ws0010_font_tables = {
	.names = { "japanese", "western-1", "russian", "western-2" },
	.roms = {
		HD44780_ROM_A00, HD44780_ROM_WS0010_WESTERN_1, HD44780_ROM_CYRILLIC,
		HD44780_ROM_ASCII,
	},
};

const struct hd44780_chip hd44780_chips[HD44780_CHIPS] = {
	/* An unknown controller, with times that are long enough for any clone. */
	[HD44780_CHIP_ANY] = {
		.name = "hd44780",
		.times = HD44780_TIMES_SLOWEST(WS0010_CLEAR_US, HD44780_POWER_NS),
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_ST7066U] = {
		.name = "st7066u",
		.times = HD44780_TIMES_AT_190KHZ,
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_SPLC780D] = {
		.name = "splc780d",
		.times = HD44780_TIMES_AT_190KHZ,
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_SPLC782A] = {
		.name = "splc782a",
		.times = HD44780_TIMES_SLOWEST(4100, HD44780_POWER_NS),
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
	},
	[HD44780_CHIP_KS0073] = {
		.name = "ks0073",
		.times = HD44780_TIMES_AT_190KHZ,
		.sync = HD44780_SEQUENCE(hd44780_hitachi_sync),
		.setup = HD44780_SEQUENCE(hd44780_ks0073_setup),
		.function_force_off = KS0073_FUNCTION_RE,
		.multiline = &hd44780_ks0073_multiline,
	},
	/* Its datasheet gives a time only for Clear Display; the rest are the slowest chip's. */
	[HD44780_CHIP_WS0010] = {
		.name = "ws0010",
		.times = HD44780_TIMES_SLOWEST(WS0010_CLEAR_US, WS0010_POWER_NS),
		.sync = HD44780_SEQUENCE(hd44780_ws0010_sync),
		.setup = HD44780_SEQUENCE(hd44780_ws0010_setup),
		.font_tables = &hd44780_ws0010_font_tables,
		.is_oled = true,
	},
};
EXPORT_SYMBOL_IF_KUNIT(hd44780_chips);

/* Return: whether the chip's setup sequence has @argument, so that the chip has that setting. */
bool hd44780_chip_uses(const struct hd44780_chip *chip, enum hd44780_argument argument)
{
	unsigned int i;

	for (i = 0; i < chip->setup.count; i++)
		if (chip->setup.commands[i].argument == argument)
			return true;

	return false;
}

/* Return: the time to wait after a step. */
u32 hd44780_chip_wait_ns(const struct hd44780_times *times, enum hd44780_wait wait)
{
	switch (wait) {
	case HD44780_WAIT_COMMAND:
		return times->command_ns;
	case HD44780_WAIT_DATA:
		return times->data_ns;
	case HD44780_WAIT_SYNC_FIRST:
		/* If a nibble was pending, this one can complete a Return Home. */
		return max(times->clear_ns, HD44780_SYNC_FIRST_NS);
	case HD44780_WAIT_SYNC:
		return max(times->command_ns, HD44780_SYNC_NS);
	case HD44780_WAIT_POWER:
		/* A boot loader or another driver may have just sent Clear Display. */
		return max(times->clear_ns, times->power_ns);
	case HD44780_WAIT_SUPPLY:
		return HD44780_SUPPLY_NS;
	case HD44780_WAIT_CLEAR:
		break;
	}

	return times->clear_ns;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_chip_wait_ns);
