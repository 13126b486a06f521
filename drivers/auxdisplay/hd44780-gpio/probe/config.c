// SPDX-License-Identifier: GPL-2.0
/*
 * The properties that a display has on any bus.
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
#define HD44780_MAX_FOLLOWER		7

/* A sixth of the supply on V0 shows text on most modules. */
#define HD44780_PWM_DEFAULT_CONTRAST		52

/* The ST7032's glass takes 7 V at most, so only a low supply may be doubled. */
#define HD44780_SUPPLY_MIN_UV		2700000
#define HD44780_SUPPLY_DEFAULT_UV		3300000
#define HD44780_BOOSTER_MAX_UV		3600000
#define HD44780_SUPPLY_MAX_UV		5500000

/* A display that was made by name has its size already, and needs no property for it. */
static int hd44780_read_size(struct device *dev, const char *name, u32 max, u32 *value)
{
	if (*value)
		return 0;

	return hd44780_property_required(dev, name, 1, max, value);
}

static int hd44780_check_size(struct device *dev, const struct hd44780_config *config)
{
	const struct hd44780_chip *chip = config->model.chip;

	if (chip->max_rows && config->geometry.height > chip->max_rows)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars: this controller has %u rows; lower it%s\n",
				     chip->max_rows,
				     chip->multiline ? "" : ", or for three name an ST7036");
	if (chip->max_columns && config->geometry.width > chip->max_columns)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars: this controller has %u columns; lower it\n",
				     chip->max_columns);

	return 0;
}

/* A chip whose rows are lines of their own is laid out as a plain one, which the model moves. */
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

	ret = hd44780_read_size(dev, "display-width-chars", HD44780_MAX_WIDTH, &geo->width);
	if (ret)
		return ret;

	ret = hd44780_read_size(dev, "display-height-chars", HD44780_MAX_HEIGHT, &geo->height);
	if (ret)
		return ret;

	ret = hd44780_property_optional(dev, "internal-buffer-width", 1, HD44780_MAX_WIDTH,
					&geo->buffer_width);
	if (ret)
		return ret;

	if (device_property_read_bool(dev, "hit,split-row"))
		geo->split = true;

	ret = hd44780_check_size(dev, config);
	if (ret)
		return ret;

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
	/* A slower instruction means a slower clear too. */
	times->clear_ns = max(times->clear_ns, times->data_ns);
	return 0;
}

/* Return: the ROM that the chosen table amounts to, or an error. */
static int hd44780_read_font_table(struct device *dev, struct hd44780_model *model)
{
	static const char * const names[] = { "japanese", "western-1", "russian", "western-2" };
	/* Only the ASCII characters of western-2 are used. */
	static const enum hd44780_rom roms[] = {
		HD44780_ROM_A00, HD44780_ROM_WS0010_WESTERN_1, HD44780_ROM_CYRILLIC,
		HD44780_ROM_ASCII,
	};
	int table;

	table = hd44780_property_choice(dev, "winstar,font-table", names, ARRAY_SIZE(names), 0);
	if (table < 0)
		return table;

	model->font_table = table;
	return roms[table];
}

static int hd44780_read_rom(struct device *dev, struct hd44780_config *config)
{
	int rom = config->model.chip->rom;

	if (config->model.chip->has_font_tables &&
	    device_property_present(dev, "winstar,font-table")) {
		rom = hd44780_read_font_table(dev, &config->model);
		if (rom < 0)
			return rom;
	}

	rom = hd44780_property_choice(dev, "hit,rom", hd44780_rom_names, HD44780_ROMS, rom);
	if (rom < 0)
		return rom;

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

/* Return: 1 if the node has a property for the chip's @argument, else 0, or an error. */
static int hd44780_has_property(struct device *dev, const struct hd44780_chip *chip,
				const char *name, enum hd44780_argument argument)
{
	if (!device_property_present(dev, name))
		return 0;
	if (!hd44780_chip_uses(chip, argument))
		return dev_err_probe(dev, -EINVAL,
				     "%s: this controller has no such setting; remove it\n",
				     name);

	return 1;
}

static int hd44780_read_mounting(struct device *dev, struct hd44780_config *config)
{
	struct hd44780_model *model = &config->model;
	int ret;

	ret = hd44780_has_property(dev, model->chip, "hit,upside-down", HD44780_ARG_DIRECTION);
	if (ret < 0)
		return ret;
	model->upside_down = ret;
	/* The chip mirrors all its columns, so a narrower panel shows the end of each line. */
	if (model->upside_down)
		model->offset = model->chip->max_columns - config->geometry.width;

	ret = hd44780_has_property(dev, model->chip, "hit,sequential-segments",
				   HD44780_ARG_SEGMENTS);
	if (ret < 0)
		return ret;
	model->sequential_segments = ret;

	return 0;
}

/* Only the chips that make the voltage for their glass need to know their supply. */
static int hd44780_read_supply(struct device *dev, struct hd44780_model *model)
{
	u32 supply_uv = HD44780_SUPPLY_DEFAULT_UV;
	int ret;

	if (!model->chip->contrast.count)
		return 0;

	ret = hd44780_property_optional(dev, "hit,supply-microvolt", HD44780_SUPPLY_MIN_UV,
					HD44780_SUPPLY_MAX_UV, &supply_uv);
	if (ret)
		return ret;

	model->low_supply = supply_uv <= HD44780_BOOSTER_MAX_UV;
	return 0;
}

static int hd44780_read_contrast(struct device *dev, struct hd44780_config *config)
{
	const struct hd44780_chip *chip = config->model.chip;
	struct hd44780_drive drive = chip->drive;
	u32 follower;
	int ret;

	if (chip->drives)
		drive = chip->drives[config->model.low_supply][config->geometry.height - 1];

	ret = hd44780_has_property(dev, chip, "hit,follower-ratio", HD44780_ARG_FOLLOWER);
	if (ret < 0)
		return ret;

	follower = drive.follower;
	ret = hd44780_property_optional(dev, "hit,follower-ratio", 0, HD44780_MAX_FOLLOWER,
					&follower);
	if (ret)
		return ret;
	config->model.follower = follower;

	config->has_contrast = device_property_present(dev, "pwms") || chip->contrast.count;
	if (!config->has_contrast && device_property_present(dev, "hit,contrast"))
		dev_warn(dev,
			 "hit,contrast: ignored; this controller needs a PWM on V0, in pwms\n");

	config->contrast = chip->contrast.count ? drive.contrast : HD44780_PWM_DEFAULT_CONTRAST;
	return hd44780_property_optional(dev, "hit,contrast", 0, HD44780_MAX_CONTRAST,
					 &config->contrast);
}

/* The strings belong to the node, which outlasts the binding. */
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
 * hd44780_config_read() - complete a display's configuration from its node
 * @dev: the display
 * @config: has the chip and the number of controllers, perhaps the size, and zeros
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

	ret = hd44780_read_mounting(dev, config);
	if (ret)
		return ret;

	ret = hd44780_read_supply(dev, &config->model);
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

/* Add the devices that make the light and the contrast. Return: 0, or a logged error. */
int devm_hd44780_config_take_outputs(struct device *dev, struct hd44780_config *config)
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
