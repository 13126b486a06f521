// SPDX-License-Identifier: GPL-2.0
/*
 * The known backpacks. The bindings, the overlays, hd44780-setup and the manual get these
 * names and pins from scripts/generate/tables.py.
 */
#include "backpacks.h"

/* DB4 to DB7 are on consecutive pins, starting at @pin. */
#define HD44780_DATA_FROM(pin)	{ BIT(pin), BIT((pin) + 1), BIT((pin) + 2), BIT((pin) + 3) }

const struct hd44780_backpack hd44780_backpacks[HD44780_BACKPACKS] = {
	[HD44780_BACKPACK_YWROBOT] = {
		.name = "ywrobot",
		.expander = &hd44780_pcf8574,
		.pins = {
			.data = HD44780_DATA_FROM(4), .rs = BIT(0), .rw = BIT(1),
			.enable = { BIT(2) }, .backlight = BIT(3),
		},
	},
	[HD44780_BACKPACK_LCM1602] = {
		.name = "lcm1602",
		.expander = &hd44780_pcf8574,
		.pins = {
			.data = HD44780_DATA_FROM(4), .rs = BIT(0), .rw = BIT(1),
			.enable = { BIT(2) }, .backlight = BIT(3), .backlight_active_low = true,
		},
	},
	[HD44780_BACKPACK_MJKDZ] = {
		.name = "mjkdz",
		.expander = &hd44780_pcf8574,
		.pins = {
			.data = HD44780_DATA_FROM(0), .rs = BIT(6), .rw = BIT(5),
			.enable = { BIT(4) }, .backlight = BIT(7), .backlight_active_low = true,
		},
	},
	[HD44780_BACKPACK_LCDXIO] = {
		.name = "lcdxio",
		.expander = &hd44780_pcf8574,
		.pins = {
			.data = HD44780_DATA_FROM(0), .rs = BIT(4), .rw = BIT(5),
			.enable = { BIT(6) }, .backlight = BIT(7), .backlight_active_low = true,
		},
	},
	[HD44780_BACKPACK_JOY_IT] = {
		.name = "joy-it",
		.expander = &hd44780_pcf8574,
		.pins = {
			.data = HD44780_DATA_FROM(0), .rs = BIT(4), .rw = BIT(5),
			.enable = { BIT(7) },
		},
	},
	[HD44780_BACKPACK_ADAFRUIT] = {
		.name = "adafruit",
		.expander = &hd44780_mcp23008,
		.pins = {
			.data = HD44780_DATA_FROM(3), .rs = BIT(1),
			.enable = { BIT(2) }, .backlight = BIT(7),
		},
	},
	[HD44780_BACKPACK_WIDE_HK] = {
		.name = "wide-hk",
		.expander = &hd44780_mcp23008,
		.pins = {
			.data = HD44780_DATA_FROM(0), .rs = BIT(4), .rw = BIT(5),
			.enable = { BIT(7) }, .backlight = BIT(6),
		},
	},
	[HD44780_BACKPACK_JEELABS] = {
		.name = "jeelabs",
		.expander = &hd44780_mcp23008,
		.pins = {
			.data = HD44780_DATA_FROM(0), .rs = BIT(4),
			.enable = { BIT(6) }, .backlight = BIT(7),
		},
	},
	[HD44780_BACKPACK_ELECFREAKS] = {
		.name = "elecfreaks",
		.expander = &hd44780_mcp23008,
		.pins = {
			.data = { BIT(5), BIT(4), BIT(3), BIT(2) }, .rs = BIT(7),
			.enable = { BIT(6) }, .backlight = BIT(1),
		},
	},
	[HD44780_BACKPACK_MLT_BLUE] = {
		.name = "mlt-blue",
		.expander = &hd44780_mcp23008,
		.pins = {
			.data = HD44780_DATA_FROM(4), .rs = BIT(1),
			.enable = { BIT(3) }, .backlight = BIT(0),
		},
	},
};
