/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TRANSPORT_SPI_H
#define HD44780_TRANSPORT_SPI_H

#include "transport.h"

struct gpio_desc;
struct spi_device;

/* The US2066's datasheet allows no slower clock, and none of these chips needs one. */
#define HD44780_SPI_MIN_HZ	50000U

struct hd44780_transport *devm_hd44780_spi_create(struct spi_device *spi, struct gpio_desc *rs,
						  u32 step_ns);

#endif
