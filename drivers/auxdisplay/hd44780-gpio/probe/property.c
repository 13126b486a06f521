// SPDX-License-Identifier: GPL-2.0
/*
 * Helpers that read and validate one device property. Each error message names the
 * property and says how to correct it.
 */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "property.h"

int hd44780_property_required(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s: has no value; give %u to %u\n", name, min,
				     max);
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s: is %u; give %u to %u\n", name, *value,
				     min, max);

	return 0;
}

/* If the property is absent, @value is left unchanged. */
int hd44780_property_optional(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	return hd44780_property_required(dev, name, min, max, value);
}

static int hd44780_property_report_choices(struct device *dev, const char *name,
					   const char * const *choices, unsigned int count)
{
	unsigned int i, length = 0;
	char list[192];

	for (i = 0; i < count; i++) {
		const char *separator = i + 1 < count ? ", " : " or ";

		length += scnprintf(list + length, sizeof(list) - length, "%s\"%s\"",
				    i ? separator : "", choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s: unknown; give %s\n", name, list);
}

/* Return: the index of the property's string in @choices, @fallback if absent, or an error. */
int hd44780_property_choice(struct device *dev, const char *name, const char * const *choices,
			    unsigned int count, unsigned int fallback)
{
	const char *string;
	int index;

	if (!device_property_present(dev, name))
		return fallback;
	if (device_property_read_string(dev, name, &string))
		return hd44780_property_report_choices(dev, name, choices, count);

	index = match_string(choices, count, string);
	if (index < 0)
		return hd44780_property_report_choices(dev, name, choices, count);

	return index;
}

/* Return: the number of GPIOs in "@name-gpios" if it is @count_a or @count_b, else an error. */
int hd44780_property_count_gpios(struct device *dev, const char *name, int count_a, int count_b,
				 const char *hint)
{
	int count = gpiod_count(dev, name);

	if (count == -ENOENT)
		count = 0;
	if (count < 0)
		return dev_err_probe(dev, count, "%s-gpios: malformed; %s\n", name, hint);
	if (count != count_a && count != count_b)
		return dev_err_probe(dev, -EINVAL, "%s-gpios: has %d lines; %s\n", name, count,
				     hint);

	return count;
}

/**
 * devm_hd44780_property_get_gpio() - request a GPIO as an output, initially inactive
 * @dev: the display
 * @name: the name of the property, without "-gpios"
 * @index: the entry in it
 * @label: the consumer's name for gpioinfo
 *
 * Return: the descriptor, or an error.
 */
struct gpio_desc *devm_hd44780_property_get_gpio(struct device *dev, const char *name,
						 unsigned int index, const char *label)
{
	struct gpio_desc *desc;
	int ret;

	desc = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	if (IS_ERR(desc)) {
		dev_err_probe(dev, PTR_ERR(desc),
			      "%s-gpios: cannot take entry %u; name a line that is free\n", name,
			      index);
		return desc;
	}

	ret = gpiod_set_consumer_name(desc, label);
	if (ret)
		return ERR_PTR(ret);

	return desc;
}
