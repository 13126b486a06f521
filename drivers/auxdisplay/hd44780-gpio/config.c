// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the device tree node. Each refusal names the property and the remedy.
 */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "config.h"

#define HD44780_MAX_EXECUTION_US	100000
#define HD44780_MAX_BUS_NS		1000000

/* Return: the number of lines, which is @few or @many, or an error. */
static int hd44780_count_lines(struct device *dev, const char *name, int few, int many,
			       const char *remedy)
{
	int count = gpiod_count(dev, name);

	if (count == -ENOENT)
		count = 0;
	if (count < 0)
		return dev_err_probe(dev, count, "%s-gpios: malformed; %s\n", name, remedy);
	if (count != few && count != many)
		return dev_err_probe(dev, -EINVAL, "%s-gpios: has %d lines; %s\n", name, count,
				     remedy);

	return count;
}

static int hd44780_read_lines(struct device *dev, struct hd44780_config *config)
{
	int ret;

	ret = hd44780_count_lines(dev, "data", 4, 8, "give 4 (DB4 to DB7) or 8 (DB0 to DB7)");
	if (ret < 0)
		return ret;
	config->bus_width = ret;

	ret = hd44780_count_lines(dev, "enable", 1, 2, "give one for each controller, 1 or 2");
	if (ret < 0)
		return ret;
	config->geometry.controllers = ret;

	ret = hd44780_count_lines(dev, "rs", 1, 1, "give 1");
	if (ret < 0)
		return ret;

	ret = hd44780_count_lines(dev, "rw", 0, 1, "give 1, or none with RW grounded");
	if (ret < 0)
		return ret;
	config->has_rw = ret;

	ret = hd44780_count_lines(dev, "backlight", 0, 1, "give 1 or none");
	if (ret < 0)
		return ret;
	config->has_backlight_gpio = ret;

	if (config->has_backlight_gpio && device_property_present(dev, "backlight"))
		return dev_err_probe(dev, -EINVAL,
				     "backlight: backlight-gpios is given too; keep one of them\n");

	config->busy_flag = device_property_read_bool(dev, "hit,busy-flag");
	if (config->busy_flag && !config->has_rw)
		return dev_err_probe(dev, -EINVAL,
				     "hit,busy-flag: reading needs RW; add rw-gpios, or remove it\n");

	return 0;
}

static int hd44780_read_required(struct device *dev, const char *name, u32 least, u32 most,
				 u32 *value)
{
	if (device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s: has no value; give %u to %u\n", name, least,
				     most);
	if (*value < least || *value > most)
		return dev_err_probe(dev, -EINVAL, "%s: is %u; give %u to %u\n", name, *value,
				     least, most);

	return 0;
}

static int hd44780_read_optional(struct device *dev, const char *name, u32 least, u32 most,
				 u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	return hd44780_read_required(dev, name, least, most, value);
}

static int hd44780_read_geometry(struct device *dev, struct hd44780_geometry *geo)
{
	const char *fault;
	int ret;

	ret = hd44780_read_required(dev, "display-width-chars", 1, HD44780_MAX_WIDTH,
				    &geo->width) ?:
	      hd44780_read_required(dev, "display-height-chars", 1, HD44780_MAX_HEIGHT,
				    &geo->height) ?:
	      hd44780_read_optional(dev, "internal-buffer-width", 1, HD44780_MAX_WIDTH,
				    &geo->buffer_width);
	if (ret)
		return ret;

	geo->split = device_property_read_bool(dev, "hit,split-row");
	fault = hd44780_geometry_fault(geo);
	if (fault)
		return dev_err_probe(dev, -EINVAL, "%s\n", fault);

	if (hd44780_geometry_columns(geo) < geo->width)
		dev_warn(dev, "internal-buffer-width: only %u of %u columns are used; raise it\n",
			 hd44780_geometry_columns(geo), geo->width);
	return 0;
}

static int hd44780_read_chip(struct device *dev, struct hd44780_chip *chip)
{
	const struct hd44780_chip *match = device_get_match_data(dev);
	u32 instruction_us = 0, clear_us = 0;
	int ret;

	ret = hd44780_read_optional(dev, "hit,instruction-time-us", 1, HD44780_MAX_EXECUTION_US,
				    &instruction_us) ?:
	      hd44780_read_optional(dev, "hit,clear-time-us", 1, HD44780_MAX_EXECUTION_US,
				    &clear_us);
	if (ret)
		return ret;

	/* There is no match behind driver_override. */
	*chip = match ? *match : hd44780_chip_any;
	if (instruction_us) {
		chip->command_ns = instruction_us * NSEC_PER_USEC;
		chip->data_ns = chip->command_ns;
	}
	if (clear_us)
		chip->clear_ns = clear_us * NSEC_PER_USEC;
	/* A slower instruction means a slower clear too. */
	chip->clear_ns = max(chip->clear_ns, chip->data_ns);
	return 0;
}

static int hd44780_read_bus_timing(struct device *dev, struct hd44780_bus_timing *t)
{
	int ret;

	*t = hd44780_bus_envelope;
	ret = hd44780_read_optional(dev, "hit,address-setup-ns", 1, HD44780_MAX_BUS_NS,
				    &t->setup_ns) ?:
	      hd44780_read_optional(dev, "hit,hold-ns", 1, HD44780_MAX_BUS_NS, &t->hold_ns) ?:
	      hd44780_read_optional(dev, "hit,enable-pulse-ns", 1, HD44780_MAX_BUS_NS,
				    &t->pulse_ns);
	if (ret)
		return ret;

	/* Wiring that needs a long pulse needs as long a pause. */
	t->cycle_ns = max(t->cycle_ns, 2 * t->pulse_ns);
	return hd44780_read_optional(dev, "hit,enable-cycle-ns", t->pulse_ns + 1,
				     2 * HD44780_MAX_BUS_NS, &t->cycle_ns);
}

static int hd44780_read_rom(struct device *dev, enum hd44780_rom *rom)
{
	const char *name;
	int ret;

	if (!device_property_present(dev, "hit,rom"))
		return 0;

	ret = device_property_read_string(dev, "hit,rom", &name) ?:
	      match_string(hd44780_rom_names, HD44780_ROMS, name);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL,
				     "hit,rom: unknown; give \"a00\", \"a02\", \"cyrillic\" or \"raw\"\n");

	*rom = ret;
	return 0;
}

int hd44780_config_read(struct device *dev, struct hd44780_config *config)
{
	memset(config, 0, sizeof(*config));

	return hd44780_read_lines(dev, config) ?:
	       hd44780_read_geometry(dev, &config->geometry) ?:
	       hd44780_read_chip(dev, &config->chip) ?:
	       hd44780_read_bus_timing(dev, &config->bus_timing) ?:
	       hd44780_read_rom(dev, &config->rom) ?:
	       hd44780_read_optional(dev, "hit,refresh-interval-ms", 0, HD44780_MAX_REFRESH_MS,
				     &config->refresh_ms);
}
