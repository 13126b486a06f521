// SPDX-License-Identifier: GPL-2.0
/*
 * Which pin of a backpack's expander goes to which line of the module: the maps
 * of the boards that are sold, and the properties that change them.
 */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/property.h>

#include "pin-map.h"
#include "property.h"

#define HD44780_EXPANDER_PINS	8

#define HD44780_DATA_FROM(pin)	{ BIT(pin), BIT((pin) + 1), BIT((pin) + 2), BIT((pin) + 3) }

static const char * const hd44780_backpack_names[HD44780_BACKPACKS] = {
	[HD44780_BACKPACK_YWROBOT] = "ywrobot",
	[HD44780_BACKPACK_LCM1602] = "lcm1602",
	[HD44780_BACKPACK_MJKDZ] = "mjkdz",
	[HD44780_BACKPACK_LCDXIO] = "lcdxio",
	[HD44780_BACKPACK_JOY_IT] = "joy-it",
	[HD44780_BACKPACK_ADAFRUIT] = "adafruit",
	[HD44780_BACKPACK_WIDE_HK] = "wide-hk",
	[HD44780_BACKPACK_JEELABS] = "jeelabs",
	[HD44780_BACKPACK_ELECFREAKS] = "elecfreaks",
	[HD44780_BACKPACK_MLT_BLUE] = "mlt-blue",
};

static const struct hd44780_pin_map hd44780_backpack_maps[HD44780_BACKPACKS] = {
	[HD44780_BACKPACK_YWROBOT] = {
		.data = HD44780_DATA_FROM(4), .rs = BIT(0), .rw = BIT(1), .enable = { BIT(2) },
		.backlight = BIT(3),
	},
	[HD44780_BACKPACK_LCM1602] = {
		.data = HD44780_DATA_FROM(4), .rs = BIT(0), .rw = BIT(1), .enable = { BIT(2) },
		.backlight = BIT(3), .backlight_active_low = true,
	},
	[HD44780_BACKPACK_MJKDZ] = {
		.data = HD44780_DATA_FROM(0), .rs = BIT(6), .rw = BIT(5), .enable = { BIT(4) },
		.backlight = BIT(7), .backlight_active_low = true,
	},
	[HD44780_BACKPACK_LCDXIO] = {
		.data = HD44780_DATA_FROM(0), .rs = BIT(4), .rw = BIT(5), .enable = { BIT(6) },
		.backlight = BIT(7), .backlight_active_low = true,
	},
	[HD44780_BACKPACK_JOY_IT] = {
		.data = HD44780_DATA_FROM(0), .rs = BIT(4), .rw = BIT(5), .enable = { BIT(7) },
	},
	[HD44780_BACKPACK_ADAFRUIT] = {
		.data = HD44780_DATA_FROM(3), .rs = BIT(1), .enable = { BIT(2) },
		.backlight = BIT(7),
	},
	[HD44780_BACKPACK_WIDE_HK] = {
		.data = HD44780_DATA_FROM(0), .rs = BIT(4), .rw = BIT(5), .enable = { BIT(7) },
		.backlight = BIT(6),
	},
	[HD44780_BACKPACK_JEELABS] = {
		.data = HD44780_DATA_FROM(0), .rs = BIT(4), .enable = { BIT(6) },
		.backlight = BIT(7),
	},
	[HD44780_BACKPACK_ELECFREAKS] = {
		.data = { BIT(5), BIT(4), BIT(3), BIT(2) }, .rs = BIT(7), .enable = { BIT(6) },
		.backlight = BIT(1),
	},
	[HD44780_BACKPACK_MLT_BLUE] = {
		.data = HD44780_DATA_FROM(4), .rs = BIT(1), .enable = { BIT(3) },
		.backlight = BIT(0),
	},
};

/**
 * struct hd44780_pin_group - the lines that one property gives pins to
 * @property: its name
 * @masks: where they are in the map
 * @min: how many pins it must have
 * @max: how many it may have
 * @optional: the module works without these lines
 */
struct hd44780_pin_group {
	const char *property;
	u8 *masks;
	int min;
	int max;
	bool optional;
};

/* Give a group the pins in its property. @used gathers those that have a use. */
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
 * Let a group keep the named backpack's pins. RW and the backlight give way to a
 * property that wants their pin, since that is how a second enable line is fitted.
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

/**
 * hd44780_pin_map_read() - find a backpack's map
 * @dev: the display
 * @map: filled in
 * @backpack: the board, unless the node names another with the same expander
 * @second_enable: RW's pin is a second controller's E, for a display with no node
 *
 * Return: 0, or an error that has been logged.
 */
int hd44780_pin_map_read(struct device *dev, struct hd44780_pin_map *map,
			 enum hd44780_backpack backpack, bool second_enable)
{
	bool mcp23008 = hd44780_backpack_has_mcp23008(backpack);
	unsigned int first = mcp23008 ? HD44780_BACKPACK_ADAFRUIT : 0;
	unsigned int end = mcp23008 ? HD44780_BACKPACKS : HD44780_BACKPACK_ADAFRUIT;
	int named;

	named = hd44780_property_choice(dev, "hit,backpack", hd44780_backpack_names + first,
					end - first, backpack - first);
	if (named < 0)
		return named;

	*map = hd44780_backpack_maps[first + named];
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
