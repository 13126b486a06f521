/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The descriptor of a controller with a native I2C or SPI interface.
 */
#ifndef HD44780_CHIP_SERIAL_H
#define HD44780_CHIP_SERIAL_H

#include "chips.h"

/**
 * struct hd44780_contrast_preset - settings that give a readable picture on common modules
 * @contrast: the contrast, 0 to %HD44780_MAX_CONTRAST
 * @follower: the amplifier ratio of the voltage follower, if the chip has one
 */
struct hd44780_contrast_preset {
	u8 contrast;
	u8 follower;
};

/**
 * struct hd44780_serial_chip - description of one type of controller with I2C or SPI
 * @chip: the part that is common to all controllers
 * @preset: the default contrast
 * @presets: if not %NULL, replaces @preset; indexed by &hd44780_model.low_supply and by
 *	the number of rows minus one
 * @max_rows: the number of rows that it can drive
 * @max_columns: the number of columns that it can drive, or 0 if only DDRAM limits that
 * @spi_max_hz: its fastest SPI clock at 3.3 V, or 0 if it has no SPI interface
 * @spi_has_rs: on SPI it needs a separate RS line, and accepts mode 0 as well as mode 3
 */
struct hd44780_serial_chip {
	struct hd44780_chip chip;
	struct hd44780_contrast_preset preset;
	const struct hd44780_contrast_preset (*presets)[3];
	u8 max_rows;
	u8 max_columns;
	u32 spi_max_hz;
	bool spi_has_rs;
};

enum hd44780_serial_chip_id {
	HD44780_SERIAL_AIP31068,
	HD44780_SERIAL_ST7032,
	HD44780_SERIAL_ST7036,
	HD44780_SERIAL_US2066,
	HD44780_SERIAL_SSD1803A,
	HD44780_SERIAL_CHIPS,
};

extern const struct hd44780_serial_chip hd44780_serial_chips[HD44780_SERIAL_CHIPS];

#endif
