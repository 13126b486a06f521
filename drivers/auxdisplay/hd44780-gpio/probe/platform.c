// SPDX-License-Identifier: GPL-2.0
/*
 * The platform driver, for a module on GPIOs, and the properties of its wiring.
 */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "../transport/gpio.h"
#include "config.h"
#include "device.h"
#include "drivers.h"
#include "platform-ids.h"
#include "property.h"
#include "sysfs.h"

#define HD44780_MAX_BUS_NS		1000000

/* Makers swap controllers within a part number, so these suit the slowest of them. */
static const struct hd44780_bus_timing hd44780_default_bus_timing = {
	.setup_ns = 100,
	.pulse_ns = 450,
	.hold_ns = 20,
	.cycle_ns = 1200,
};

MODULE_DEVICE_TABLE(of, hd44780_platform_of_match);
MODULE_ALIAS("platform:hd44780-gpio");

/*
 * Workaround: device_get_match_data() returns NULL for a software node, which is what
 * configfs creates, so match its "compatible" here. This can go once software nodes
 * implement the fwnode operation device_get_match_data.
 */
static const struct hd44780_chip *hd44780_platform_chip(struct device *dev)
{
	const struct hd44780_chip *chip = device_get_match_data(dev);
	const struct of_device_id *id;

	for (id = hd44780_platform_of_match; id->data && !chip; id++)
		if (id->data != &hd44780_chips[HD44780_CHIP_ANY] &&
		    device_property_match_string(dev, "compatible", id->compatible) >= 0)
			chip = id->data;

	return chip ?: &hd44780_chips[HD44780_CHIP_ANY];
}

static int hd44780_read_wiring(struct device *dev, struct hd44780_wiring *wiring)
{
	int ret;

	ret = hd44780_property_count_gpios(dev, "data", 4, 8,
					   "give 4 (DB4 to DB7) or 8 (DB0 to DB7)");
	if (ret < 0)
		return ret;
	wiring->width = ret;

	ret = hd44780_property_count_gpios(dev, "enable", 1, 2,
					   "give one for each controller, 1 or 2");
	if (ret < 0)
		return ret;
	wiring->enables = ret;

	ret = hd44780_property_count_gpios(dev, "rs", 1, 1, "give 1");
	if (ret < 0)
		return ret;

	ret = hd44780_property_count_gpios(dev, "rw", 0, 1, "give 1, or none with RW grounded");
	if (ret < 0)
		return ret;
	wiring->has_rw = ret;

	wiring->busy_flag = device_property_read_bool(dev, "hit,busy-flag");
	if (wiring->busy_flag && !wiring->has_rw)
		return dev_err_probe(dev, -EINVAL,
				     "hit,busy-flag: reading needs RW; add rw-gpios, or remove it\n");

	return 0;
}

static int hd44780_read_bus_timing(struct device *dev, struct hd44780_bus_timing *t)
{
	int ret;

	*t = hd44780_default_bus_timing;

	ret = hd44780_property_optional(dev, "hit,address-setup-ns", 1, HD44780_MAX_BUS_NS,
					&t->setup_ns);
	if (ret)
		return ret;

	ret = hd44780_property_optional(dev, "hit,hold-ns", 1, HD44780_MAX_BUS_NS, &t->hold_ns);
	if (ret)
		return ret;

	ret = hd44780_property_optional(dev, "hit,enable-pulse-ns", 1, HD44780_MAX_BUS_NS,
					&t->pulse_ns);
	if (ret)
		return ret;

	/* If slow wiring needs E high for longer, it needs E low for as long. */
	t->cycle_ns = max(t->cycle_ns, 2 * t->pulse_ns);
	return hd44780_property_optional(dev, "hit,enable-cycle-ns", t->pulse_ns + 1,
					 2 * HD44780_MAX_BUS_NS, &t->cycle_ns);
}

/* Request the @count GPIOs of a property, and store them from wiring->descs[@first] on. */
static int hd44780_request_gpios(struct device *dev, struct hd44780_wiring *wiring,
				 const char *name, unsigned int first, unsigned int count)
{
	static const char * const labels[HD44780_LINES] = {
		"lcd-db0", "lcd-db1", "lcd-db2", "lcd-db3", "lcd-db4", "lcd-db5", "lcd-db6",
		"lcd-db7", "lcd-rs", "lcd-rw", "lcd-e", "lcd-e2",
	};
	/* On a 4-bit bus, the first data line is DB4. */
	unsigned int first_label = first == HD44780_LINE_DATA ? 8 - count : first;
	struct gpio_desc *desc;
	unsigned int i;

	for (i = 0; i < count; i++) {
		desc = devm_hd44780_property_get_gpio(dev, name, i, labels[first_label + i]);
		if (IS_ERR(desc))
			return PTR_ERR(desc);
		wiring->descs[first + i] = desc;
	}

	return 0;
}

/*
 * Request all GPIOs as low outputs. A PCF8574 powers up with all its pins high, which
 * the controller sees as a read cycle, so E must go low first and RW second.
 */
static int hd44780_request_wiring(struct device *dev, struct hd44780_wiring *wiring)
{
	int ret;

	ret = hd44780_request_gpios(dev, wiring, "enable", HD44780_LINE_ENABLE, wiring->enables);
	if (ret)
		return ret;

	ret = hd44780_request_gpios(dev, wiring, "rw", HD44780_LINE_RW, wiring->has_rw);
	if (ret)
		return ret;

	ret = hd44780_request_gpios(dev, wiring, "rs", HD44780_LINE_RS, 1);
	if (ret)
		return ret;

	return hd44780_request_gpios(dev, wiring, "data", HD44780_LINE_DATA, wiring->width);
}

static int hd44780_platform_probe(struct platform_device *pdev)
{
	struct hd44780_transport *transport;
	struct hd44780_config config = { };
	struct device *dev = &pdev->dev;
	struct hd44780_wiring wiring = { };
	int ret;

	ret = hd44780_read_wiring(dev, &wiring);
	if (ret)
		return ret;

	ret = hd44780_read_bus_timing(dev, &wiring.timing);
	if (ret)
		return ret;

	config.model.chip = hd44780_platform_chip(dev);
	config.geometry.controllers = wiring.enables;
	ret = hd44780_config_read(dev, &config, "enable-gpios");
	if (ret)
		return ret;

	ret = hd44780_request_wiring(dev, &wiring);
	if (ret)
		return ret;

	transport = devm_hd44780_gpio_create(dev, &wiring);
	if (IS_ERR(transport))
		return PTR_ERR(transport);

	return devm_hd44780_device_add(dev, &config, transport);
}

static struct platform_driver hd44780_platform_driver = {
	.probe = hd44780_platform_probe,
	.driver = {
		.name = "hd44780-gpio",
		.of_match_table = hd44780_platform_of_match,
		.dev_groups = hd44780_sysfs_groups,
		.pm = pm_sleep_ptr(&hd44780_device_pm_ops),
	},
};

int hd44780_platform_register(void)
{
	return platform_driver_register(&hd44780_platform_driver);
}

void hd44780_platform_unregister(void)
{
	platform_driver_unregister(&hd44780_platform_driver);
}
