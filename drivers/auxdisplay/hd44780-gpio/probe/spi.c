// SPDX-License-Identifier: GPL-2.0
/*
 * The SPI driver, for controllers with SPI of their own.
 */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../transport/spi.h"
#include "config.h"
#include "device.h"
#include "drivers.h"
#include "property.h"
#include "sysfs.h"

/**
 * struct hd44780_spi_module - what a compatible stands for
 * @chip: the controller
 * @max_hz: its fastest clock on a low supply
 * @has_rs: it has a line for RS, and takes mode 0 as well as mode 3
 */
struct hd44780_spi_module {
	enum hd44780_chip_id chip;
	u32 max_hz;
	bool has_rs;
};

static const struct hd44780_spi_module hd44780_spi_st7032 = { HD44780_CHIP_ST7032, 3000000, true };
static const struct hd44780_spi_module hd44780_spi_st7036 = { HD44780_CHIP_ST7036, 3000000, true };
static const struct hd44780_spi_module hd44780_spi_us2066 = { HD44780_CHIP_US2066, 1000000 };
static const struct hd44780_spi_module hd44780_spi_ssd1803a = { HD44780_CHIP_SSD1803A, 1000000 };

static const struct of_device_id hd44780_spi_of_match[] = {
	{ .compatible = "sitronix,st7032", .data = &hd44780_spi_st7032 },
	{ .compatible = "sitronix,st7036", .data = &hd44780_spi_st7036 },
	{ .compatible = "solomon,ssd1311", .data = &hd44780_spi_us2066 },
	{ .compatible = "solomon,ssd1803a", .data = &hd44780_spi_ssd1803a },
	{ .compatible = "wisechip,us2066", .data = &hd44780_spi_us2066 },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_spi_of_match);

/* The SPI core loads modules by these names, also for a device in a tree. */
static const struct spi_device_id hd44780_spi_ids[] = {
	{ "st7032", (kernel_ulong_t)&hd44780_spi_st7032 },
	{ "st7036", (kernel_ulong_t)&hd44780_spi_st7036 },
	{ "ssd1311", (kernel_ulong_t)&hd44780_spi_us2066 },
	{ "ssd1803a", (kernel_ulong_t)&hd44780_spi_ssd1803a },
	{ "us2066", (kernel_ulong_t)&hd44780_spi_us2066 },
	{ }
};
MODULE_DEVICE_TABLE(spi, hd44780_spi_ids);

/* spi_get_device_match_data() does this, but Linux 6.1 lacks it. */
static const struct hd44780_spi_module *hd44780_spi_match(struct spi_device *spi)
{
	const struct hd44780_spi_module *module = device_get_match_data(&spi->dev);
	const struct spi_device_id *id = spi_get_device_id(spi);

	if (module || !id)
		return module;

	return (const struct hd44780_spi_module *)id->driver_data;
}

static int hd44780_spi_configure(struct spi_device *spi, const struct hd44780_spi_module *module)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	struct device *dev = &spi->dev;
	u32 hz = spi->max_speed_hz;
	int ret;

	/* Without the property, the core has filled in the controller's own highest rate. */
	if (dev_of_node(dev)) {
		ret = hd44780_property_required(dev, "spi-max-frequency",
						module->has_rs ? 1 : HD44780_SPI_MIN_HZ, U32_MAX,
						&hz);
		if (ret)
			return ret;
	}

	if (!module->has_rs)
		mode = SPI_MODE_3;
	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(dev, -EINVAL, "spi-cpol: give it with spi-cpha, or neither\n");

	spi->mode = (spi->mode & ~(SPI_MODE_X_MASK | SPI_LSB_FIRST)) | mode;
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(hz, module->max_hz);
	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret,
				     "the SPI controller lacks mode %u; use another bus\n", mode);

	return 0;
}

/* Return: the line for RS, %NULL for a chip that has none, or an error. */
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
	const struct hd44780_spi_module *module = hd44780_spi_match(spi);
	struct hd44780_config config = { .geometry.controllers = 1 };
	struct hd44780_transport *transport;
	struct device *dev = &spi->dev;
	struct gpio_desc *rs;
	int ret;

	if (!module)
		return dev_err_probe(dev, -EINVAL, "compatible: names no controller with SPI\n");

	config.model.chip = &hd44780_chips[module->chip];
	ret = hd44780_config_read(dev, &config, NULL);
	if (ret)
		return ret;

	ret = hd44780_spi_configure(spi, module);
	if (ret)
		return ret;

	rs = hd44780_spi_get_rs(dev, module->has_rs);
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
