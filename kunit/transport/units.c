// SPDX-License-Identifier: GPL-2.0
/*
 * The tests' own copy of the I2C and SPI code; kunit/module.c says why.
 */
#if defined(MODULE) && defined(CONFIG_HD44780_GPIO_I2C)
#include "hd44780-gpio/transport/i2c-length.c"
#include "hd44780-gpio/transport/i2c-link.c"
#endif

#if defined(MODULE) && defined(CONFIG_HD44780_GPIO_SPI)
#include "hd44780-gpio/transport/spi.c"
#endif
