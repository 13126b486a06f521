// SPDX-License-Identifier: GPL-2.0
/*
 * Parsing of the device properties of controllers with a native I2C or SPI interface.
 */
#include <linux/device.h>
#include <linux/property.h>

#include "property.h"
#include "serial.h"

#define HD44780_MAX_FOLLOWER		7

#define HD44780_SUPPLY_MIN_UV		2700000
#define HD44780_SUPPLY_DEFAULT_UV	3300000
#define HD44780_SUPPLY_MAX_UV		5500000

/* The ST7032's booster doubles the supply, and its LCD voltage must stay within about 7 V. */
#define HD44780_BOOSTER_MAX_UV		3600000

static int hd44780_serial_check_size(struct device *dev, const struct hd44780_geometry *geo,
				     const struct hd44780_serial_chip *serial)
{
	if (geo->height > serial->max_rows)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars: this controller has %u rows; lower it%s\n",
				     serial->max_rows,
				     serial->chip.multiline ? "" : ", or for three name an ST7036");
	if (serial->max_columns && geo->width > serial->max_columns)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: this controller has %u columns; lower it\n",
				     serial->max_columns);

	return 0;
}

/* For a chip that generates the panel's drive voltage, read the properties that affect it. */
static int hd44780_serial_read_voltages(struct device *dev, struct hd44780_config *config,
					const struct hd44780_serial_chip *serial)
{
	struct hd44780_contrast_preset preset = serial->preset;
	struct hd44780_model *model = &config->model;
	u32 supply_uv = HD44780_SUPPLY_DEFAULT_UV;
	u32 follower;
	int ret;

	ret = hd44780_property_optional(dev, "hit,supply-microvolt", HD44780_SUPPLY_MIN_UV,
					HD44780_SUPPLY_MAX_UV, &supply_uv);
	if (ret)
		return ret;
	model->low_supply = supply_uv <= HD44780_BOOSTER_MAX_UV;

	if (serial->presets)
		preset = serial->presets[model->low_supply][config->geometry.height - 1];

	follower = preset.follower;
	ret = hd44780_property_optional(dev, "hit,follower-ratio", 0, HD44780_MAX_FOLLOWER,
					&follower);
	if (ret)
		return ret;

	model->follower = follower;
	config->contrast = preset.contrast;
	config->has_contrast = true;
	return 0;
}

/**
 * hd44780_serial_read_config() - read the properties of a display with a serial controller
 * @dev: the display
 * @config: filled in; the caller has zeroed it, and may have set the size
 * @serial: the controller
 *
 * Return: 0, or an error that has been logged.
 */
int hd44780_serial_read_config(struct device *dev, struct hd44780_config *config,
			       const struct hd44780_serial_chip *serial)
{
	struct hd44780_geometry *geo = &config->geometry;
	struct hd44780_model *model = &config->model;
	int ret;

	model->chip = &serial->chip;
	geo->controllers = 1;

	ret = hd44780_config_read_size(dev, geo);
	if (ret)
		return ret;

	ret = hd44780_serial_check_size(dev, geo, serial);
	if (ret)
		return ret;

	if (serial->chip.contrast.count) {
		ret = hd44780_serial_read_voltages(dev, config, serial);
		if (ret)
			return ret;
	}

	/* This rejects the two properties below if the chip has no such setting. */
	ret = hd44780_config_read(dev, config, NULL);
	if (ret)
		return ret;

	model->sequential_segments = device_property_read_bool(dev, "hit,sequential-segments");
	model->upside_down = device_property_read_bool(dev, "hit,upside-down");

	/* The chip mirrors all its columns, so a narrower panel shows the end of each line. */
	if (model->upside_down)
		model->offset = serial->max_columns - geo->width;

	return 0;
}
