/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The compatibles and the device IDs of the I2C driver.
 * They are in a header so that scripts/generate/tables.py can compile them on the host.
 */
#ifndef HD44780_I2C_IDS_H
#define HD44780_I2C_IDS_H

#include <linux/mod_devicetable.h>

#include "../chip/serial.h"
#include "backpacks.h"

/**
 * struct hd44780_i2c_info - the match data of a compatible or a device ID
 * @chip: the controller if it has a native I2C interface, else %NULL
 * @backpack: the default backpack, if @chip is %NULL
 * @width: the number of columns, or 0 if the size is in the device's properties
 * @height: the number of rows, or 0 likewise
 */
struct hd44780_i2c_info {
	const struct hd44780_serial_chip *chip;
	const struct hd44780_backpack *backpack;
	u8 width;
	u8 height;
};

#define HD44780_I2C_BACKPACK(id, columns, rows) (&(const struct hd44780_i2c_info){	\
	.backpack = &hd44780_backpacks[HD44780_BACKPACK_##id],				\
	.width = columns, .height = rows,						\
})

#define HD44780_I2C_CHIP(id, columns, rows) (&(const struct hd44780_i2c_info){		\
	.chip = &hd44780_serial_chips[HD44780_SERIAL_##id],				\
	.width = columns, .height = rows,						\
})

static const struct of_device_id hd44780_i2c_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574", .data = HD44780_I2C_BACKPACK(YWROBOT, 0, 0) },
	{ .compatible = "hit,hd44780-mcp23008", .data = HD44780_I2C_BACKPACK(ADAFRUIT, 0, 0) },
	{ .compatible = "icore,aip31068", .data = HD44780_I2C_CHIP(AIP31068, 0, 0) },
	{ .compatible = "sitronix,st7032", .data = HD44780_I2C_CHIP(ST7032, 0, 0) },
	{ .compatible = "sitronix,st7036", .data = HD44780_I2C_CHIP(ST7036, 0, 0) },
	{ .compatible = "solomon,ssd1311", .data = HD44780_I2C_CHIP(US2066, 0, 0) },
	{ .compatible = "solomon,ssd1803a", .data = HD44780_I2C_CHIP(SSD1803A, 0, 0) },
	{ .compatible = "wisechip,us2066", .data = HD44780_I2C_CHIP(US2066, 0, 0) },
	{ }
};

/* A device created through new_device has no properties, so its name includes the size. */
static const struct i2c_device_id hd44780_i2c_ids[] = {
	{ "hd44780-8x1", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 8, 1) },
	{ "hd44780-8x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 8, 2) },
	{ "hd44780-16x1", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 16, 1) },
	{ "hd44780-16x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 16, 2) },
	{ "hd44780-16x4", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 16, 4) },
	{ "hd44780-20x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 20, 2) },
	{ "hd44780-20x4", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 20, 4) },
	{ "hd44780-24x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 24, 2) },
	{ "hd44780-40x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 40, 2) },
	{ "hd44780-40x4", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 40, 4) },
	{ "lcm1602-16x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(LCM1602, 16, 2) },
	{ "lcm1602-20x4", (kernel_ulong_t)HD44780_I2C_BACKPACK(LCM1602, 20, 4) },
	{ "mjkdz-16x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(MJKDZ, 16, 2) },
	{ "mjkdz-20x4", (kernel_ulong_t)HD44780_I2C_BACKPACK(MJKDZ, 20, 4) },
	{ "adafruit-16x2", (kernel_ulong_t)HD44780_I2C_BACKPACK(ADAFRUIT, 16, 2) },
	{ "adafruit-20x4", (kernel_ulong_t)HD44780_I2C_BACKPACK(ADAFRUIT, 20, 4) },
	{ "aip31068-16x2", (kernel_ulong_t)HD44780_I2C_CHIP(AIP31068, 16, 2) },
	{ "aip31068-20x4", (kernel_ulong_t)HD44780_I2C_CHIP(AIP31068, 20, 4) },
	{ "st7032-8x2", (kernel_ulong_t)HD44780_I2C_CHIP(ST7032, 8, 2) },
	{ "st7032-16x2", (kernel_ulong_t)HD44780_I2C_CHIP(ST7032, 16, 2) },
	{ "st7036-8x1", (kernel_ulong_t)HD44780_I2C_CHIP(ST7036, 8, 1) },
	{ "st7036-16x2", (kernel_ulong_t)HD44780_I2C_CHIP(ST7036, 16, 2) },
	{ "st7036-16x3", (kernel_ulong_t)HD44780_I2C_CHIP(ST7036, 16, 3) },
	{ "st7036-20x2", (kernel_ulong_t)HD44780_I2C_CHIP(ST7036, 20, 2) },
	{ "us2066-16x2", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 16, 2) },
	{ "us2066-20x2", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 20, 2) },
	{ "us2066-20x4", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 20, 4) },
	{ "ssd1311-16x2", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 16, 2) },
	{ "ssd1311-20x2", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 20, 2) },
	{ "ssd1311-20x4", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 20, 4) },
	{ "ssd1803a-10x4", (kernel_ulong_t)HD44780_I2C_CHIP(SSD1803A, 10, 4) },
	{ "ssd1803a-16x4", (kernel_ulong_t)HD44780_I2C_CHIP(SSD1803A, 16, 4) },
	{ "ssd1803a-20x4", (kernel_ulong_t)HD44780_I2C_CHIP(SSD1803A, 20, 4) },
	/* The compatibles without their vendor, for devices with a software node. */
	{ "hd44780-pcf8574", (kernel_ulong_t)HD44780_I2C_BACKPACK(YWROBOT, 0, 0) },
	{ "hd44780-mcp23008", (kernel_ulong_t)HD44780_I2C_BACKPACK(ADAFRUIT, 0, 0) },
	{ "aip31068", (kernel_ulong_t)HD44780_I2C_CHIP(AIP31068, 0, 0) },
	{ "st7032", (kernel_ulong_t)HD44780_I2C_CHIP(ST7032, 0, 0) },
	{ "st7036", (kernel_ulong_t)HD44780_I2C_CHIP(ST7036, 0, 0) },
	{ "us2066", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 0, 0) },
	{ "ssd1311", (kernel_ulong_t)HD44780_I2C_CHIP(US2066, 0, 0) },
	{ "ssd1803a", (kernel_ulong_t)HD44780_I2C_CHIP(SSD1803A, 0, 0) },
	/* Likely guesses. They match so that probe can log the valid names. */
	{ "hd44780" },
	{ "hd44780-gpio" },
	{ "hd44780-i2c" },
	{ }
};

#endif
