// SPDX-License-Identifier: GPL-2.0
/*
 * Parsing of the device properties that are common to all buses.
 */
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/time64.h>

#include "config.h"
#include "property.h"

#define HD44780_MAX_EXECUTION_US	100000

/* This puts a sixth of the supply on V0, which is readable on most modules. */
#define HD44780_PWM_DEFAULT_CONTRAST		52

/* Read the size, unless it is already set, as by an I2C device ID. Errors are logged. */
int hd44780_config_read_size(struct device *dev, struct hd44780_geometry *geo)
{
	int ret;

	if (geo->width)
		return 0;

	ret = hd44780_property_required(dev, "display-width-chars", 1, HD44780_MAX_WIDTH,
					&geo->width);
	if (ret)
		return ret;

	return hd44780_property_required(dev, "display-height-chars", 1, HD44780_MAX_HEIGHT,
					 &geo->height);
}

/* The geometry keeps the HD44780's layout; hd44780_model_address() translates from that. */
static int hd44780_select_multiline_mode(struct device *dev, struct hd44780_config *config)
{
	const struct hd44780_multiline_mode *multiline = config->model.chip->multiline;
	struct hd44780_geometry *geo = &config->geometry;

	if (!multiline || geo->height <= 2 || geo->controllers > 1)
		return 0;

	config->model.extended_lines = multiline->has_3_lines ? geo->height : HD44780_MAX_HEIGHT;
	if (geo->width > multiline->line_length)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: with %s rows this controller has %u; lower it\n",
				     config->model.extended_lines == 3 ? "three" : "four",
				     multiline->line_length);

	geo->buffer_width = multiline->line_length;
	return 0;
}

static int hd44780_read_geometry(struct device *dev, struct hd44780_config *config,
				 const char *enable_property)
{
	struct hd44780_geometry *geo = &config->geometry;
	const struct hd44780_geometry_error *error;
	int ret;

	ret = hd44780_config_read_size(dev, geo);
	if (ret)
		return ret;

	ret = hd44780_property_optional(dev, "internal-buffer-width", 1, HD44780_MAX_WIDTH,
					&geo->buffer_width);
	if (ret)
		return ret;

	if (device_property_read_bool(dev, "hit,split-row"))
		geo->split = true;

	ret = hd44780_select_multiline_mode(dev, config);
	if (ret)
		return ret;

	error = hd44780_geometry_check(geo);
	if (error && !error->property && !enable_property)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: this controller has 80 cells; lower it\n");
	if (error)
		return dev_err_probe(dev, -EINVAL, "%s: %s\n", error->property ?: enable_property,
				     error->hint);

	if (hd44780_geometry_columns(geo) < geo->width)
		dev_warn(dev, "internal-buffer-width: only %u of %u columns are used; raise it\n",
			 hd44780_geometry_columns(geo), geo->width);
	return 0;
}

static int hd44780_read_times(struct device *dev, struct hd44780_config *config)
{
	struct hd44780_times *times = &config->times;
	u32 instruction_us = 0, clear_us = 0;
	int ret;

	ret = hd44780_property_optional(dev, "hit,instruction-time-us", 1, HD44780_MAX_EXECUTION_US,
					&instruction_us);
	if (ret)
		return ret;

	ret = hd44780_property_optional(dev, "hit,clear-time-us", 1, HD44780_MAX_EXECUTION_US,
					&clear_us);
	if (ret)
		return ret;

	*times = config->model.chip->times;
	if (instruction_us) {
		times->command_ns = instruction_us * NSEC_PER_USEC;
		times->data_ns = times->command_ns;
	}
	if (clear_us)
		times->clear_ns = clear_us * NSEC_PER_USEC;
	/* Clear Display is never faster than another instruction. */
	times->clear_ns = max(times->clear_ns, times->data_ns);
	return 0;
}

static int hd44780_read_rom(struct device *dev, struct hd44780_config *config)
{
	const struct hd44780_font_tables *tables = config->model.chip->font_tables;
	int rom = config->model.chip->rom;
	int table;

	if (tables && device_property_present(dev, "winstar,font-table")) {
		table = hd44780_property_choice(dev, "winstar,font-table", tables->names,
						HD44780_FONT_TABLES, 0);
		if (table < 0)
			return table;

		config->model.font_table = table;
		rom = tables->roms[table];
	}

	rom = hd44780_property_choice(dev, "hit,rom", hd44780_rom_names, HD44780_ROMS, rom);
	if (rom < 0)
		return rom;

	if (!IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE)) {
		if (rom != HD44780_ROM_RAW && device_property_present(dev, "hit,rom"))
			dev_warn(dev, "hit,rom: ignored; it needs CONFIG_HD44780_GPIO_UNICODE\n");
		rom = HD44780_ROM_RAW;
	}

	config->rom = rom;
	return 0;
}

static int hd44780_read_cgram_slots(struct device *dev, struct hd44780_model *model)
{
	u32 slots = HD44780_GLYPHS;
	int ret;

	ret = hd44780_property_optional(dev, "hit,cgram-slots", 0, HD44780_GLYPHS, &slots);
	if (ret)
		return ret;

	model->cgram_slots = slots;
	model->preferred_cgram_slots = min_t(u32, model->chip->preferred_cgram_slots ?: slots,
					     slots);
	return 0;
}

static int hd44780_read_backlight(struct device *dev, struct hd44780_config *config)
{
	int lines;

	lines = hd44780_property_count_gpios(dev, "backlight", 0, 1, "give 1 or none");
	if (lines < 0)
		return lines;
	if (lines && device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -EINVAL,
				     "backlight: backlight-gpios is given too; keep one of them\n");

	return hd44780_property_optional(dev, "hit,backlight-timeout-ms", 0,
					 HD44780_MAX_INTERVAL_MS, &config->backlight_timeout_ms);
}

/* Reject the properties for settings that the chip's init sequence does not have. */
static int hd44780_check_chip_settings(struct device *dev, const struct hd44780_chip *chip)
{
	static const struct {
		const char *property;
		enum hd44780_argument argument;
	} settings[] = {
		{ "hit,upside-down", HD44780_ARG_DIRECTION },
		{ "hit,sequential-segments", HD44780_ARG_SEGMENTS },
		{ "hit,follower-ratio", HD44780_ARG_FOLLOWER },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(settings); i++)
		if (device_property_present(dev, settings[i].property) &&
		    !hd44780_chip_uses(chip, settings[i].argument))
			return dev_err_probe(dev, -EINVAL,
					     "%s: this controller has no such setting; remove it\n",
					     settings[i].property);

	return 0;
}

static int hd44780_read_contrast(struct device *dev, struct hd44780_config *config)
{
	/* For a chip with a contrast instruction, the caller has set the default. */
	if (!config->has_contrast) {
		config->has_contrast = device_property_present(dev, "pwms");
		config->contrast = HD44780_PWM_DEFAULT_CONTRAST;
	}

	if (!config->has_contrast && device_property_present(dev, "hit,contrast"))
		dev_warn(dev,
			 "hit,contrast: ignored; this controller needs a PWM on V0, in pwms\n");

	return hd44780_property_optional(dev, "hit,contrast", 0, HD44780_MAX_CONTRAST,
					 &config->contrast);
}

/* The strings are not copied: the firmware node outlives the bound device. */
static int hd44780_read_strings(struct device *dev, struct hd44780_config *config)
{
	int lines;

	if (device_property_read_string(dev, "label", &config->label))
		config->label = "";

	if (!device_property_present(dev, "hit,banner"))
		return 0;

	lines = device_property_string_array_count(dev, "hit,banner");
	if (lines < 1 || lines > HD44780_MAX_HEIGHT)
		return dev_err_probe(dev, -EINVAL,
				     "hit,banner: malformed; give one string for each row\n");

	lines = device_property_read_string_array(dev, "hit,banner", config->banner, lines);
	if (lines < 0)
		return dev_err_probe(dev, lines, "hit,banner: cannot be read\n");

	config->banner_lines = lines;
	return 0;
}

/**
 * hd44780_config_read() - read the common properties of a display
 * @dev: the display
 * @config: filled in; the caller has zeroed it and set the chip and the number of controllers
 * @enable_property: the property that lists the enable lines, or %NULL if there are none
 *
 * Return: 0, or an error that has been logged.
 */
int hd44780_config_read(struct device *dev, struct hd44780_config *config,
			const char *enable_property)
{
	int ret;

	ret = hd44780_read_geometry(dev, config, enable_property);
	if (ret)
		return ret;

	ret = hd44780_read_times(dev, config);
	if (ret)
		return ret;

	ret = hd44780_read_rom(dev, config);
	if (ret)
		return ret;

	ret = hd44780_read_cgram_slots(dev, &config->model);
	if (ret)
		return ret;

	ret = hd44780_read_backlight(dev, config);
	if (ret)
		return ret;

	ret = hd44780_check_chip_settings(dev, config->model.chip);
	if (ret)
		return ret;

	ret = hd44780_read_contrast(dev, config);
	if (ret)
		return ret;

	ret = hd44780_read_strings(dev, config);
	if (ret)
		return ret;

	config->dark_at_power_off = device_property_read_bool(dev, "hit,dark-at-power-off");
	return hd44780_property_optional(dev, "hit,refresh-interval-ms", 0, HD44780_MAX_INTERVAL_MS,
					 &config->refresh_ms);
}

static int hd44780_get_backlight(struct device *dev, struct hd44780_config *config)
{
	if (gpiod_count(dev, "backlight") > 0) {
		config->backlight_gpio = devm_hd44780_property_get_gpio(dev, "backlight", 0,
									"lcd-backlight");
		return PTR_ERR_OR_ZERO(config->backlight_gpio);
	}

	config->backlight_device = devm_of_find_backlight(dev);
	if (IS_ERR(config->backlight_device))
		return dev_err_probe(dev, PTR_ERR(config->backlight_device),
				     "backlight: not found; load its driver\n");
	if (!config->backlight_device && device_property_present(dev, "backlight"))
		dev_warn(dev, "backlight: ignored; it needs CONFIG_BACKLIGHT_CLASS_DEVICE\n");

	return 0;
}

/* Request the backlight's GPIO or device, and the contrast PWM. Errors are logged. */
int devm_hd44780_config_get_outputs(struct device *dev, struct hd44780_config *config)
{
	int ret;

	ret = hd44780_get_backlight(dev, config);
	if (ret || !device_property_present(dev, "pwms"))
		return ret;

	config->contrast_pwm = devm_pwm_get(dev, NULL);
	if (IS_ERR(config->contrast_pwm))
		return dev_err_probe(dev, PTR_ERR(config->contrast_pwm),
				     "pwms: cannot be taken; name one that is free, and load its driver\n");

	return 0;
}
