// SPDX-License-Identifier: GPL-2.0
#include <linux/module.h>

#include "hd44780-gpio/visibility.h"

HD44780_IMPORT_KUNIT_SYMBOLS;
MODULE_DESCRIPTION("KUnit tests for hd44780-gpio");
MODULE_LICENSE("GPL");
