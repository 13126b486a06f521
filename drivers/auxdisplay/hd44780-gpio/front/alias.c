// SPDX-License-Identifier: GPL-2.0
/*
 * The aliases lcd0, lcd1 and so on, by which a device tree numbers its displays.
 *
 * Workaround: of_alias_get_id() knows only the aliases that the tree had at boot, so they
 * are looked up by path. Rescanning /aliases after an overlay would make this unnecessary.
 */
#include <linux/device.h>
#include <linux/of.h>

#include "alias.h"

/* Return: the node that an alias names, which must be put, or %NULL. */
static struct device_node *hd44780_alias_find(unsigned int number)
{
	struct device_node *aliases, *node = NULL;
	const char *path;
	char name[16];

	snprintf(name, sizeof(name), "lcd%u", number);
	aliases = of_find_node_by_path("/aliases");
	if (!of_property_read_string(aliases, name, &path))
		node = of_find_node_by_path(path);
	of_node_put(aliases);

	return node;
}

/* Return: whether some node has the alias with this @number. */
bool hd44780_alias_exists(unsigned int number)
{
	struct device_node *node = hd44780_alias_find(number);

	of_node_put(node);
	return node;
}

/* Return: the number of the alias that names @dev, or -ENOENT. */
int hd44780_alias_number(struct device *dev)
{
	unsigned int number;

	if (!dev_of_node(dev))
		return -ENOENT;

	for (number = 0; number < HD44780_MAX_DISPLAYS; number++) {
		struct device_node *node = hd44780_alias_find(number);

		of_node_put(node);
		if (node == dev_of_node(dev))
			return number;
	}

	return -ENOENT;
}
