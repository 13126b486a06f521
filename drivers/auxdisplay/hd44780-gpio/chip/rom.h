/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_ROM_H
#define HD44780_ROM_H

/*
 * The character ROMs; text/charset.c has their contents. The US2066's three are in the
 * order in which the chip numbers them. "Raw" passes bytes through untranslated, and
 * "ASCII" is an unknown ROM, of which only the ASCII characters are used.
 */
enum hd44780_rom {
	HD44780_ROM_RAW,
	HD44780_ROM_A00,
	HD44780_ROM_A02,
	HD44780_ROM_CYRILLIC,
	HD44780_ROM_ST7032,
	HD44780_ROM_ST7036,
	HD44780_ROM_ST7066U_0B,
	HD44780_ROM_US2066_A,
	HD44780_ROM_US2066_B,
	HD44780_ROM_US2066_C,
	HD44780_ROM_WS0010_WESTERN_1,
	HD44780_ROM_ASCII,
};

#define HD44780_ROMS	(HD44780_ROM_ASCII + 1)

/* The values of the property "hit,rom" and of the sysfs attribute "rom". */
static const char * const hd44780_rom_names[HD44780_ROMS] = {
	[HD44780_ROM_RAW] = "raw",
	[HD44780_ROM_A00] = "a00",
	[HD44780_ROM_A02] = "a02",
	[HD44780_ROM_CYRILLIC] = "cyrillic",
	[HD44780_ROM_ST7032] = "st7032",
	[HD44780_ROM_ST7036] = "st7036",
	[HD44780_ROM_ST7066U_0B] = "st7066u-0b",
	[HD44780_ROM_US2066_A] = "us2066-a",
	[HD44780_ROM_US2066_B] = "us2066-b",
	[HD44780_ROM_US2066_C] = "us2066-c",
	[HD44780_ROM_WS0010_WESTERN_1] = "ws0010-western-1",
	[HD44780_ROM_ASCII] = "ascii",
};

static inline const char *hd44780_rom_name(enum hd44780_rom rom)
{
	return hd44780_rom_names[rom];
}

#endif
