/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The compatibles and the device IDs of the SPI driver.
 * They are in a header so that scripts/generate/tables.py can compile them on the host.
 */
#ifndef HD44780_SPI_IDS_H
#define HD44780_SPI_IDS_H

#include <linux/mod_devicetable.h>

#include "../chip/serial.h"

static const struct of_device_id hd44780_spi_of_match[] = {
	{
		.compatible = "sitronix,st7032",
		.data = &hd44780_serial_chips[HD44780_SERIAL_ST7032],
	}, {
		.compatible = "sitronix,st7036",
		.data = &hd44780_serial_chips[HD44780_SERIAL_ST7036],
	}, {
		.compatible = "solomon,ssd1311",
		.data = &hd44780_serial_chips[HD44780_SERIAL_US2066],
	}, {
		.compatible = "solomon,ssd1803a",
		.data = &hd44780_serial_chips[HD44780_SERIAL_SSD1803A],
	}, {
		.compatible = "wisechip,us2066",
		.data = &hd44780_serial_chips[HD44780_SERIAL_US2066],
	},
	{ }
};

/* The SPI core loads modules by these names, even for a device tree node. */
static const struct spi_device_id hd44780_spi_ids[] = {
	{ "st7032", (kernel_ulong_t)&hd44780_serial_chips[HD44780_SERIAL_ST7032] },
	{ "st7036", (kernel_ulong_t)&hd44780_serial_chips[HD44780_SERIAL_ST7036] },
	{ "ssd1311", (kernel_ulong_t)&hd44780_serial_chips[HD44780_SERIAL_US2066] },
	{ "ssd1803a", (kernel_ulong_t)&hd44780_serial_chips[HD44780_SERIAL_SSD1803A] },
	{ "us2066", (kernel_ulong_t)&hd44780_serial_chips[HD44780_SERIAL_US2066] },
	{ }
};

#endif
