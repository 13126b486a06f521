// SPDX-License-Identifier: GPL-2.0
/*
 * The GPIOs of a display.
 *
 * They are passed to the driver in a gpiod lookup table, which names a controller by its
 * label on every kernel. References in the software node would not work: gpiolib ignores
 * them in Linux 6.1, takes the referenced node's name as a label in 6.12, and in 7.3 needs
 * the controller's own firmware node, which a USB bridge lacks. Software node references
 * that can name any GPIO controller would replace the table.
 *
 * With a device tree, fw_devlink links a display to its GPIO controllers, so that it unbinds
 * before they do. It ignores lookup tables, so those device links are added here.
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/device.h>
#include <linux/gpio/machine.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "compat.h"
#include "description.h"
#include "lines.h"

/**
 * struct hd44780_cfs_lines - the GPIOs of a display
 * @table: the lookup table, with one entry for each line; it owns its strings
 * @table_added: @table is registered with gpiolib
 * @link_failed: a device link could not be added, so the lines are not safe to use
 * @count: the number of lines
 * @suppliers: a reference to the parent device of each line's controller, or %NULL
 */
struct hd44780_cfs_lines {
	struct gpiod_lookup_table *table;
	bool table_added;
	bool link_failed;
	unsigned int count;
	struct device *suppliers[];
};

struct hd44780_cfs_search {
	const char *label;
	bool found;
	struct device *supplier;
};

static int hd44780_cfs_match_chip(struct gpio_chip *chip, HD44780_CFS_CONST void *data)
{
	struct hd44780_cfs_search *search = *(struct hd44780_cfs_search * const *)data;

	if (!chip->label || strcmp(chip->label, search->label))
		return false;

	search->found = true;
	/* Only a device on a bus has a driver that could unbind. */
	if (chip->parent && chip->parent->bus)
		search->supplier = get_device(chip->parent);
	return true;
}

static int hd44780_cfs_lines_add(struct hd44780_cfs_lines *lines,
				 const struct hd44780_cfs_value *value, unsigned int index,
				 const char *item_name)
{
	struct hd44780_cfs_search search = { .label = value->labels[index] }, *handle = &search;
	struct gpiod_lookup *lookup = &lines->table->table[lines->count];
	const char *name = value->property->name;

	hd44780_cfs_find_gpio_chip(&handle, hd44780_cfs_match_chip);
	if (!search.found) {
		pr_err("%s: %s: no GPIO controller has the label %s\n", item_name, name,
		       search.label);
		return -ENODEV;
	}

	lines->suppliers[lines->count++] = search.supplier;
	lookup->key = kstrdup(search.label, GFP_KERNEL);
	lookup->con_id = kstrndup(name, strlen(name) - strlen("-gpios"), GFP_KERNEL);
	lookup->idx = index;
	lookup->chip_hwnum = value->cells[index];
	lookup->flags = value->active_low & BIT(index) ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH;

	return lookup->key && lookup->con_id ? 0 : -ENOMEM;
}

static int hd44780_cfs_lines_fill(struct hd44780_cfs_lines *lines,
				  const struct list_head *description, const char *item_name)
{
	const struct hd44780_cfs_value *value;
	unsigned int i;
	int ret;

	list_for_each_entry(value, description, entry) {
		for (i = 0; value->property->type == HD44780_CFS_GPIOS && i < value->count; i++) {
			ret = hd44780_cfs_lines_add(lines, value, i, item_name);
			if (ret)
				return ret;
		}
	}

	return 0;
}

/**
 * hd44780_cfs_lines_create() - look up the controllers of a display's GPIOs
 * @description: the display's values, which may change afterwards
 * @item_name: the name of its config item, for the log
 *
 * Return: the lines, of which there may be none, or an ERR_PTR().
 */
struct hd44780_cfs_lines *hd44780_cfs_lines_create(const struct list_head *description,
						   const char *item_name)
{
	const struct hd44780_cfs_value *value;
	struct hd44780_cfs_lines *lines;
	unsigned int count = 0;
	int ret = -ENOMEM;

	list_for_each_entry(value, description, entry)
		if (value->property->type == HD44780_CFS_GPIOS)
			count += value->count;

	lines = kzalloc(struct_size(lines, suppliers, count), GFP_KERNEL);
	if (!lines)
		return ERR_PTR(-ENOMEM);

	/* An empty entry ends the table. */
	lines->table = kzalloc(struct_size(lines->table, table, count + 1), GFP_KERNEL);
	if (lines->table)
		ret = hd44780_cfs_lines_fill(lines, description, item_name);
	if (ret) {
		hd44780_cfs_lines_free(lines);
		return ERR_PTR(ret);
	}

	return lines;
}

/* The display must have unbound. */
void hd44780_cfs_lines_free(struct hd44780_cfs_lines *lines)
{
	unsigned int i;

	for (i = 0; i < lines->count; i++) {
		put_device(lines->suppliers[i]);
		kfree(lines->table->table[i].key);
		kfree(lines->table->table[i].con_id);
	}
	kfree(lines->table);
	kfree(lines);
}

/* Return: false if a line's device link is missing, as after its controller was removed. */
bool hd44780_cfs_lines_present(const struct hd44780_cfs_lines *lines)
{
	unsigned int i;

	for (i = 0; i < lines->count; i++)
		if (lines->suppliers[i] && !device_is_registered(lines->suppliers[i]))
			return false;

	return !lines->link_failed;
}

static void hd44780_cfs_lines_link(struct hd44780_cfs_lines *lines, struct device *dev)
{
	unsigned int i;

	for (i = 0; i < lines->count; i++)
		if (lines->suppliers[i] &&
		    !device_link_add(dev, lines->suppliers[i], DL_FLAG_AUTOPROBE_CONSUMER))
			lines->link_failed = true;
}

/*
 * The table is registered only while the driver is bound. It matches by name, so otherwise it
 * would also apply to the next device of that name, or to a controller that has been
 * plugged in again and has no device link.
 */
static void hd44780_cfs_lines_add_lookup(struct hd44780_cfs_lines *lines, struct device *dev)
{
	if (!lines->count || !hd44780_cfs_lines_present(lines))
		return;

	lines->table->dev_id = dev_name(dev);
	gpiod_add_lookup_table(lines->table);
	lines->table_added = true;
}

static void hd44780_cfs_lines_remove_lookup(struct hd44780_cfs_lines *lines)
{
	if (lines->table_added)
		gpiod_remove_lookup_table(lines->table);
	lines->table_added = false;
}

/**
 * hd44780_cfs_lines_notify() - handle a bus event of the display's device
 * @lines: its GPIOs
 * @dev: the device, whose lock serializes the bind and unbind events
 * @event: a BUS_NOTIFY_* value
 */
void hd44780_cfs_lines_notify(struct hd44780_cfs_lines *lines, struct device *dev,
			      unsigned long event)
{
	switch (event) {
	case BUS_NOTIFY_ADD_DEVICE:
		hd44780_cfs_lines_link(lines, dev);
		break;
	case BUS_NOTIFY_BIND_DRIVER:
		hd44780_cfs_lines_add_lookup(lines, dev);
		break;
	case BUS_NOTIFY_DRIVER_NOT_BOUND:
	case BUS_NOTIFY_UNBOUND_DRIVER:
		hd44780_cfs_lines_remove_lookup(lines);
		break;
	}
}
