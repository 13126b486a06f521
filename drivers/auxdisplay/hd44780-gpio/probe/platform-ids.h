/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The compatibles of the platform driver.
 * They are in a header so that scripts/generate/tables.py can compile them on the host.
 */
#ifndef HD44780_PLATFORM_IDS_H
#define HD44780_PLATFORM_IDS_H

#include <linux/mod_devicetable.h>

#include "../chip/chips.h"

static const struct of_device_id hd44780_platform_of_match[] = {
	{ .compatible = "hit,hd44780", .data = &hd44780_chips[HD44780_CHIP_ANY] },
	{ .compatible = "sitronix,st7066u", .data = &hd44780_chips[HD44780_CHIP_ST7066U] },
	{ .compatible = "sunplus,splc780d", .data = &hd44780_chips[HD44780_CHIP_SPLC780D] },
	{ .compatible = "sunplus,splc782a", .data = &hd44780_chips[HD44780_CHIP_SPLC782A] },
	{ .compatible = "samsung,ks0073", .data = &hd44780_chips[HD44780_CHIP_KS0073] },
	{ .compatible = "winstar,ws0010", .data = &hd44780_chips[HD44780_CHIP_WS0010] },
	{ }
};

#endif
