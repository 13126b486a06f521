// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C driver, for backpacks and for controllers with I2C of their own.
 */
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>

#include "../compat.h"
#include "../transport/control-byte.h"
#include "../transport/expander.h"
#include "config.h"
#include "device.h"
#include "drivers.h"
#include "pin-map.h"
#include "property.h"
#include "sysfs.h"

/**
 * struct hd44780_i2c_module - what a compatible, or a name for new_device, stands for
 * @chip: a controller with I2C of its own, or %HD44780_CHIP_ANY behind a backpack
 * @backpack: that backpack
 * @width: cells in a row, or 0 if a property gives the size
 * @height: rows, or 0 likewise
 */
struct hd44780_i2c_module {
	enum hd44780_chip_id chip;
	enum hd44780_backpack backpack;
	u8 width;
	u8 height;
};

#define HD44780_ON_BACKPACK(board, columns, rows) \
	(&(const struct hd44780_i2c_module){ HD44780_CHIP_ANY, HD44780_BACKPACK_##board, \
					     columns, rows })
#define HD44780_OWN_I2C(id, columns, rows) \
	(&(const struct hd44780_i2c_module){ .chip = HD44780_CHIP_##id, .width = columns, \
					     .height = rows })

static const struct of_device_id hd44780_i2c_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574", .data = HD44780_ON_BACKPACK(YWROBOT, 0, 0) },
	{ .compatible = "hit,hd44780-mcp23008", .data = HD44780_ON_BACKPACK(ADAFRUIT, 0, 0) },
	{ .compatible = "icore,aip31068", .data = HD44780_OWN_I2C(AIP31068, 0, 0) },
	{ .compatible = "sitronix,st7032", .data = HD44780_OWN_I2C(ST7032, 0, 0) },
	{ .compatible = "sitronix,st7036", .data = HD44780_OWN_I2C(ST7036, 0, 0) },
	{ .compatible = "solomon,ssd1311", .data = HD44780_OWN_I2C(US2066, 0, 0) },
	{ .compatible = "solomon,ssd1803a", .data = HD44780_OWN_I2C(SSD1803A, 0, 0) },
	{ .compatible = "wisechip,us2066", .data = HD44780_OWN_I2C(US2066, 0, 0) },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_i2c_of_match);

/* new_device takes no properties, so each name has to say everything. */
static const struct i2c_device_id hd44780_i2c_ids[] = {
	{ "hd44780-8x1", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 8, 1) },
	{ "hd44780-8x2", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 8, 2) },
	{ "hd44780-16x1", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 16, 1) },
	{ "hd44780-16x2", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 16, 2) },
	{ "hd44780-16x4", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 16, 4) },
	{ "hd44780-20x2", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 20, 2) },
	{ "hd44780-20x4", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 20, 4) },
	{ "hd44780-24x2", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 24, 2) },
	{ "hd44780-40x2", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 40, 2) },
	{ "hd44780-40x4", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 40, 4) },
	{ "lcm1602-16x2", (kernel_ulong_t)HD44780_ON_BACKPACK(LCM1602, 16, 2) },
	{ "lcm1602-20x4", (kernel_ulong_t)HD44780_ON_BACKPACK(LCM1602, 20, 4) },
	{ "mjkdz-16x2", (kernel_ulong_t)HD44780_ON_BACKPACK(MJKDZ, 16, 2) },
	{ "mjkdz-20x4", (kernel_ulong_t)HD44780_ON_BACKPACK(MJKDZ, 20, 4) },
	{ "adafruit-16x2", (kernel_ulong_t)HD44780_ON_BACKPACK(ADAFRUIT, 16, 2) },
	{ "adafruit-20x4", (kernel_ulong_t)HD44780_ON_BACKPACK(ADAFRUIT, 20, 4) },
	{ "aip31068-16x2", (kernel_ulong_t)HD44780_OWN_I2C(AIP31068, 16, 2) },
	{ "aip31068-20x4", (kernel_ulong_t)HD44780_OWN_I2C(AIP31068, 20, 4) },
	{ "st7032-8x2", (kernel_ulong_t)HD44780_OWN_I2C(ST7032, 8, 2) },
	{ "st7032-16x2", (kernel_ulong_t)HD44780_OWN_I2C(ST7032, 16, 2) },
	{ "st7036-8x1", (kernel_ulong_t)HD44780_OWN_I2C(ST7036, 8, 1) },
	{ "st7036-16x2", (kernel_ulong_t)HD44780_OWN_I2C(ST7036, 16, 2) },
	{ "st7036-16x3", (kernel_ulong_t)HD44780_OWN_I2C(ST7036, 16, 3) },
	{ "st7036-20x2", (kernel_ulong_t)HD44780_OWN_I2C(ST7036, 20, 2) },
	{ "us2066-16x2", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 16, 2) },
	{ "us2066-20x2", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 20, 2) },
	{ "us2066-20x4", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 20, 4) },
	{ "ssd1311-16x2", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 16, 2) },
	{ "ssd1311-20x2", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 20, 2) },
	{ "ssd1311-20x4", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 20, 4) },
	{ "ssd1803a-10x4", (kernel_ulong_t)HD44780_OWN_I2C(SSD1803A, 10, 4) },
	{ "ssd1803a-16x4", (kernel_ulong_t)HD44780_OWN_I2C(SSD1803A, 16, 4) },
	{ "ssd1803a-20x4", (kernel_ulong_t)HD44780_OWN_I2C(SSD1803A, 20, 4) },
	/* These are the compatibles, for devices whose properties come from a software node. */
	{ "hd44780-pcf8574", (kernel_ulong_t)HD44780_ON_BACKPACK(YWROBOT, 0, 0) },
	{ "hd44780-mcp23008", (kernel_ulong_t)HD44780_ON_BACKPACK(ADAFRUIT, 0, 0) },
	{ "aip31068", (kernel_ulong_t)HD44780_OWN_I2C(AIP31068, 0, 0) },
	{ "st7032", (kernel_ulong_t)HD44780_OWN_I2C(ST7032, 0, 0) },
	{ "st7036", (kernel_ulong_t)HD44780_OWN_I2C(ST7036, 0, 0) },
	{ "us2066", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 0, 0) },
	{ "ssd1311", (kernel_ulong_t)HD44780_OWN_I2C(US2066, 0, 0) },
	{ "ssd1803a", (kernel_ulong_t)HD44780_OWN_I2C(SSD1803A, 0, 0) },
	/* People try these first, and would get no answer at all if they matched nothing. */
	{ "hd44780" },
	{ "hd44780-gpio" },
	{ "hd44780-i2c" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, hd44780_i2c_ids);

/* These are the controllers that have a parallel bus, and so can sit behind a backpack. */
static const char * const hd44780_controller_names[] = {
	[HD44780_CHIP_ANY] = "hd44780",
	[HD44780_CHIP_ST7066U] = "st7066u",
	[HD44780_CHIP_SPLC780D] = "splc780d",
	[HD44780_CHIP_SPLC782A] = "splc782a",
	[HD44780_CHIP_KS0073] = "ks0073",
	[HD44780_CHIP_WS0010] = "ws0010",
};

static struct hd44780_transport *hd44780_i2c_backpack(struct i2c_client *client,
						      enum hd44780_backpack backpack,
						      struct hd44780_config *config)
{
	const struct hd44780_expander_chip *expander =
		hd44780_backpack_has_mcp23008(backpack) ? &hd44780_mcp23008 : &hd44780_pcf8574;
	struct hd44780_geometry *geo = &config->geometry;
	struct device *dev = &client->dev;
	struct hd44780_pin_map map;
	int ret;

	ret = hd44780_property_choice(dev, "hit,controller", hd44780_controller_names,
				      ARRAY_SIZE(hd44780_controller_names), HD44780_CHIP_ANY);
	if (ret < 0)
		return ERR_PTR(ret);
	config->model.chip = &hd44780_chips[ret];

	/* A size that came with the name means the usual module: a 16x1 is split in two lines. */
	geo->split = geo->width == 16 && geo->height == 1;
	ret = hd44780_pin_map_read(dev, &map, backpack,
				   geo->width * geo->height > HD44780_DDRAM_CELLS);
	if (ret)
		return ERR_PTR(ret);
	geo->controllers = map.enable[1] ? 2 : 1;

	return devm_hd44780_expander_create(client, expander, &map,
					    device_property_read_bool(dev,
								      "hit,single-byte-writes"));
}

/* i2c_get_match_data() does this, but the first releases of Linux 6.1 lack it. */
static const struct hd44780_i2c_module *hd44780_i2c_match(struct i2c_client *client)
{
	const struct hd44780_i2c_module *module = device_get_match_data(&client->dev);
	const struct i2c_device_id *id;

	if (module)
		return module;

	id = i2c_match_id(hd44780_i2c_ids, client);
	return id ? (const struct hd44780_i2c_module *)id->driver_data : NULL;
}

/* The name was one without a size, and no node gives one. List those that have. */
static int hd44780_i2c_report_names(struct i2c_client *client)
{
	const size_t size = ARRAY_SIZE(hd44780_i2c_ids) * I2C_NAME_SIZE;
	const struct hd44780_i2c_module *module;
	const struct i2c_device_id *id;
	unsigned int length = 0;
	char *names;

	names = devm_kzalloc(&client->dev, size, GFP_KERNEL);
	if (!names)
		return -ENOMEM;

	for (id = hd44780_i2c_ids; id->driver_data; id++) {
		module = (const struct hd44780_i2c_module *)id->driver_data;
		if (module->width)
			length += scnprintf(names + length, size - length, " %s", id->name);
	}

	dev_err(&client->dev, "the name %s gives no size; delete it, and use one of%s\n",
		client->name, names);
	return -ENODEV;
}

static int hd44780_i2c_probe(struct i2c_client *client)
{
	const struct hd44780_i2c_module *module = hd44780_i2c_match(client);
	const char *enable_property = "hit,enable-pins";
	struct hd44780_transport *transport;
	struct hd44780_config config = { };
	struct device *dev = &client->dev;
	int ret;

	if (!module || (!module->width && !dev_fwnode(dev)))
		return hd44780_i2c_report_names(client);

	config.geometry.width = module->width;
	config.geometry.height = module->height;
	if (module->chip == HD44780_CHIP_ANY) {
		transport = hd44780_i2c_backpack(client, module->backpack, &config);
	} else {
		config.model.chip = &hd44780_chips[module->chip];
		config.geometry.controllers = 1;
		enable_property = NULL;
		transport = devm_hd44780_control_byte_create(client);
	}
	if (IS_ERR(transport))
		return PTR_ERR(transport);

	ret = hd44780_config_read(dev, &config, enable_property);
	if (ret)
		return ret;

	return devm_hd44780_device_add(dev, &config, transport);
}

static struct i2c_driver hd44780_i2c_driver = {
	.HD44780_I2C_PROBE = hd44780_i2c_probe,
	.id_table = hd44780_i2c_ids,
	.driver = {
		.name = "hd44780-gpio",
		.of_match_table = hd44780_i2c_of_match,
		.dev_groups = hd44780_sysfs_groups,
		.pm = pm_sleep_ptr(&hd44780_device_pm_ops),
	},
};

int hd44780_i2c_register(void)
{
	return i2c_add_driver(&hd44780_i2c_driver);
}

void hd44780_i2c_unregister(void)
{
	i2c_del_driver(&hd44780_i2c_driver);
}
