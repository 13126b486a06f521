/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CFS_DESCRIPTION_H
#define HD44780_CFS_DESCRIPTION_H

#include <linux/list.h>
#include <linux/types.h>

struct software_node;

/* The longest list is that of eight data lines. */
#define HD44780_CFS_MAX_ENTRIES	8

/**
 * enum hd44780_cfs_type - the format of an attribute's value
 * @HD44780_CFS_LOCATION: one number that is not a property: the I2C bus or address
 * @HD44780_CFS_BOOL: a boolean
 * @HD44780_CFS_U32: one number
 * @HD44780_CFS_U32_ARRAY: numbers, separated by spaces or commas
 * @HD44780_CFS_STRING: any text
 * @HD44780_CFS_GPIOS: GPIOs, separated by commas, each LABEL:OFFSET or LABEL:OFFSET:low
 */
enum hd44780_cfs_type {
	HD44780_CFS_LOCATION,
	HD44780_CFS_BOOL,
	HD44780_CFS_U32,
	HD44780_CFS_U32_ARRAY,
	HD44780_CFS_STRING,
	HD44780_CFS_GPIOS,
};

/**
 * enum hd44780_cfs_bus - the displays for which the driver uses a property
 * @HD44780_CFS_BUS_ANY: all
 * @HD44780_CFS_BUS_GPIO: only those on GPIOs
 * @HD44780_CFS_BUS_I2C: only those on I2C
 */
enum hd44780_cfs_bus {
	HD44780_CFS_BUS_ANY,
	HD44780_CFS_BUS_GPIO,
	HD44780_CFS_BUS_I2C,
};

/**
 * struct hd44780_cfs_property - one line of attributes.h
 * @name: the name of the attribute and of the property
 * @type: the format of its value
 * @bus: the displays that it applies to
 */
struct hd44780_cfs_property {
	const char *name;
	enum hd44780_cfs_type type;
	enum hd44780_cfs_bus bus;
};

/**
 * struct hd44780_cfs_value - the value of one attribute
 * @entry: node in the display's description, which is a list of these
 * @property: the attribute's name and type
 * @text: the value as it was written, for show()
 * @count: the number of @cells; for a boolean, 1 if it is true
 * @cells: the numbers, or the offsets of the GPIOs
 * @labels: the label of each GPIO's controller; these point into @tokens
 * @active_low: bit n is set if GPIO n is active low
 * @tokens: a copy of @text that the parser has split in place
 */
struct hd44780_cfs_value {
	struct list_head entry;
	const struct hd44780_cfs_property *property;
	char *text;
	unsigned int count;
	u32 cells[HD44780_CFS_MAX_ENTRIES];
	const char *labels[HD44780_CFS_MAX_ENTRIES];
	u8 active_low;
	char tokens[];
};

int hd44780_cfs_strtobool(const char *text, bool *result);
struct hd44780_cfs_value *hd44780_cfs_find_value(const struct list_head *description,
						 const char *name);
int hd44780_cfs_set_value(struct list_head *description,
			  const struct hd44780_cfs_property *property, const char *text,
			  size_t length);
void hd44780_cfs_free_values(struct list_head *description);
struct software_node *hd44780_cfs_create_swnode(const struct list_head *description);
void hd44780_cfs_remove_swnode(struct software_node *node);

#endif
