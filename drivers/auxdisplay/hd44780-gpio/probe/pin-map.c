// SPDX-License-Identifier: GPL-2.0
/*
 * The pin map of a backpack: that of a known board, overridden by the device's properties.
 */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/property.h>

#include "backpacks.h"
#include "pin-map.h"
#include "property.h"

#define HD44780_EXPANDER_PINS	8

/**
 * struct hd44780_pin_group - the signals whose pins one property lists
 * @property: the name of the property
 * @masks: the signals' entries in the pin map
 * @min: the minimum number of pins
 * @max: the maximum number of pins
 * @optional: the module works without these signals
 */
struct hd44780_pin_group {
	const char *property;
	u8 *masks;
	int min;
	int max;
	bool optional;
};

/* Set a group's pins from its property, and add them to the mask @used. */
static int hd44780_pin_group_read(struct device *dev, const struct hd44780_pin_group *group,
				  u8 *used)
{
	int count = device_property_count_u32(dev, group->property);
	u32 pins[4];
	int i, ret;

	if (count < group->min || count > group->max)
		return dev_err_probe(dev, -EINVAL, "%s: has %d pins; give %d%s\n", group->property,
				     max(count, 0), group->min,
				     group->max > group->min ? " or 2" : "");

	ret = device_property_read_u32_array(dev, group->property, pins, count);
	if (ret)
		return dev_err_probe(dev, ret, "%s: cannot be read\n", group->property);

	for (i = 0; i < count; i++) {
		if (pins[i] >= HD44780_EXPANDER_PINS)
			return dev_err_probe(dev, -EINVAL, "%s: has pin %u; give 0 to 7\n",
					     group->property, pins[i]);
		if (*used & BIT(pins[i]))
			return dev_err_probe(dev, -EINVAL,
					     "%s: pin %u has another use; give each line its own\n",
					     group->property, pins[i]);

		group->masks[i] = BIT(pins[i]);
		*used |= BIT(pins[i]);
	}

	return 0;
}

/*
 * A group without a property keeps the backpack's pins, unless a property has claimed one
 * of them. RW and the backlight then lose their pin, since that is where the second enable
 * line of a 40x4 is wired; for any other signal it is an error.
 */
static int hd44780_pin_group_check_default(struct device *dev,
					   const struct hd44780_pin_group *group,
					   u8 used)
{
	int i;

	for (i = 0; i < group->max; i++) {
		if (!(group->masks[i] & used))
			continue;
		if (!group->optional)
			return dev_err_probe(dev, -EINVAL,
					     "%s: the backpack's pin %d has another use; give this too\n",
					     group->property, ffs(group->masks[i]) - 1);

		group->masks[i] = 0;
	}

	return 0;
}

static int hd44780_pin_map_override(struct device *dev, struct hd44780_pin_map *map)
{
	const struct hd44780_pin_group groups[] = {
		{ "hit,data-pins", map->data, 4, 4 },
		{ "hit,rs-pin", &map->rs, 1, 1 },
		{ "hit,enable-pins", map->enable, 1, HD44780_MAX_CONTROLLERS },
		{ "hit,rw-pin", &map->rw, 1, 1, .optional = true },
		{ "hit,backlight-pin", &map->backlight, 1, 1, .optional = true },
	};
	unsigned int i;
	u8 used = 0;
	int ret;

	for (i = 0; i < ARRAY_SIZE(groups); i++) {
		if (!device_property_present(dev, groups[i].property))
			continue;
		ret = hd44780_pin_group_read(dev, &groups[i], &used);
		if (ret)
			return ret;
	}

	for (i = 0; i < ARRAY_SIZE(groups); i++) {
		if (device_property_present(dev, groups[i].property))
			continue;
		ret = hd44780_pin_group_check_default(dev, &groups[i], used);
		if (ret)
			return ret;
	}

	return 0;
}

/* Return: the board that "hit,backpack" names, @fallback without that property, or an error. */
static const struct hd44780_backpack *hd44780_read_backpack(struct device *dev,
							    const struct hd44780_backpack *fallback)
{
	const struct hd44780_backpack *boards[HD44780_BACKPACKS];
	const char *names[HD44780_BACKPACKS];
	unsigned int id, count = 0;
	int index;

	if (!device_property_present(dev, "hit,backpack"))
		return fallback;

	for (id = 0; id < HD44780_BACKPACKS; id++) {
		if (hd44780_backpacks[id].expander != fallback->expander)
			continue;
		boards[count] = &hd44780_backpacks[id];
		names[count++] = hd44780_backpacks[id].name;
	}

	index = hd44780_property_choice(dev, "hit,backpack", names, count, 0);
	return index < 0 ? ERR_PTR(index) : boards[index];
}

/**
 * hd44780_pin_map_read() - determine the pin map of a backpack
 * @dev: the display
 * @map: filled in
 * @backpack: the default board; "hit,backpack" may name another with the same expander
 * @second_enable: use RW's pin as the second controller's E, for a device without properties
 *
 * Return: 0, or an error that has been logged.
 */
int hd44780_pin_map_read(struct device *dev, struct hd44780_pin_map *map,
			 const struct hd44780_backpack *backpack, bool second_enable)
{
	backpack = hd44780_read_backpack(dev, backpack);
	if (IS_ERR(backpack))
		return PTR_ERR(backpack);

	*map = backpack->pins;
	if (second_enable) {
		map->enable[1] = map->rw;
		map->rw = 0;
	}

	if (device_property_read_bool(dev, "hit,backlight-active-low"))
		map->backlight_active_low = true;
	else if (device_property_present(dev, "hit,backlight-pin"))
		map->backlight_active_low = false;

	return hd44780_pin_map_override(dev, map);
}
