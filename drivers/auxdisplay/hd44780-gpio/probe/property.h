/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_PROPERTY_H
#define HD44780_PROPERTY_H

#include <linux/types.h>

struct device;
struct gpio_desc;

/* Each of these logs its own errors, with the property's name and a hint. */
int hd44780_property_required(struct device *dev, const char *name, u32 min, u32 max,
			      u32 *value);
int hd44780_property_optional(struct device *dev, const char *name, u32 min, u32 max,
			      u32 *value);
int hd44780_property_choice(struct device *dev, const char *name, const char * const *choices,
			    unsigned int count, unsigned int fallback);
int hd44780_property_count_gpios(struct device *dev, const char *name, int count_a, int count_b,
				 const char *hint);
struct gpio_desc *devm_hd44780_property_get_gpio(struct device *dev, const char *name,
						 unsigned int index, const char *label);

#endif
