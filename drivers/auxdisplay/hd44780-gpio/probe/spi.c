// SPDX-License-Identifier: GPL-2.0
/*
 * The SPI driver, for controllers with a native SPI interface.
 */
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../transport/spi.h"
#include "device.h"
#include "drivers.h"
#include "property.h"
#include "serial.h"
#include "spi-ids.h"
#include "sysfs.h"

MODULE_DEVICE_TABLE(of, hd44780_spi_of_match);
MODULE_DEVICE_TABLE(spi, hd44780_spi_ids);

/* Workaround: this is spi_get_device_match_data(), which Linux 6.1 lacks. It can go with 6.1. */
static const struct hd44780_serial_chip *hd44780_spi_match(struct spi_device *spi)
{
	const struct hd44780_serial_chip *chip = device_get_match_data(&spi->dev);
	const struct spi_device_id *id = spi_get_device_id(spi);

	if (chip || !id)
		return chip;

	return (const struct hd44780_serial_chip *)id->driver_data;
}

static int hd44780_spi_configure(struct spi_device *spi, const struct hd44780_serial_chip *chip)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	struct device *dev = &spi->dev;
	u32 hz = spi->max_speed_hz;
	int ret;

	/* Read the property: without it, the core sets max_speed_hz to the controller's limit. */
	if (dev_of_node(dev)) {
		ret = hd44780_property_required(dev, "spi-max-frequency",
						chip->spi_has_rs ? 1 : HD44780_SPI_MIN_HZ, U32_MAX,
						&hz);
		if (ret)
			return ret;
	}

	if (!chip->spi_has_rs)
		mode = SPI_MODE_3;
	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(dev, -EINVAL, "spi-cpol: give it with spi-cpha, or neither\n");

	spi->mode = (spi->mode & ~(SPI_MODE_X_MASK | SPI_LSB_FIRST)) | mode;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(hz, chip->spi_max_hz);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret,
				     "the SPI controller lacks mode %u; use another bus\n", mode);

	return 0;
}

/* Return: the GPIO for RS, %NULL if the chip has no RS pin, or an error. */
static struct gpio_desc *hd44780_spi_get_rs(struct device *dev, bool has_rs)
{
	int lines;

	lines = hd44780_property_count_gpios(dev, "rs", has_rs, has_rs,
					     has_rs ? "give 1" : "this controller has no RS");
	if (lines < 0)
		return ERR_PTR(lines);

	return lines ? devm_hd44780_property_get_gpio(dev, "rs", 0, "lcd-rs") : NULL;
}

static int hd44780_spi_probe(struct spi_device *spi)
{
	const struct hd44780_serial_chip *chip = hd44780_spi_match(spi);
	struct hd44780_transport *transport;
	struct hd44780_config config = { };
	struct device *dev = &spi->dev;
	struct gpio_desc *rs;
	int ret;

	if (!chip)
		return dev_err_probe(dev, -EINVAL, "compatible: names no controller with SPI\n");

	ret = hd44780_serial_read_config(dev, &config, chip);
	if (ret)
		return ret;

	ret = hd44780_spi_configure(spi, chip);
	if (ret)
		return ret;

	rs = hd44780_spi_get_rs(dev, chip->spi_has_rs);
	if (IS_ERR(rs))
		return PTR_ERR(rs);

	transport = devm_hd44780_spi_create(spi, rs, config.times.data_ns);
	if (IS_ERR(transport))
		return PTR_ERR(transport);

	ret = devm_hd44780_device_add(dev, &config, transport);
	if (ret)
		return ret;

	return devm_hd44780_sysfs_merge_counters(dev);
}

static struct spi_driver hd44780_spi_driver = {
	.probe = hd44780_spi_probe,
	.id_table = hd44780_spi_ids,
	.driver = {
		.name = "hd44780-gpio",
		.of_match_table = hd44780_spi_of_match,
		.dev_groups = hd44780_sysfs_groups_without_counters,
		.pm = pm_sleep_ptr(&hd44780_device_pm_ops),
	},
};

int hd44780_spi_register(void)
{
	return spi_register_driver(&hd44780_spi_driver);
}

void hd44780_spi_unregister(void)
{
	spi_unregister_driver(&hd44780_spi_driver);
}
