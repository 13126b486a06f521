/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CFS_DESCRIPTION_H
#define HD44780_CFS_DESCRIPTION_H

#include <linux/list.h>
#include <linux/types.h>

struct fwnode_handle;

/* The longest list is that of eight data lines. */
#define HD44780_CFS_MAX_ENTRIES	8

/**
 * enum hd44780_cfs_type - what a file holds
 * @HD44780_CFS_LOCATION: a number that says where the display is, and is no property
 * @HD44780_CFS_BOOL: a boolean
 * @HD44780_CFS_U32_ARRAY: numbers, separated by spaces or commas
 * @HD44780_CFS_STRING: any text
 * @HD44780_CFS_GPIOS: GPIOs, separated by commas, each LABEL:OFFSET or LABEL:OFFSET:low
 */
enum hd44780_cfs_type {
	HD44780_CFS_LOCATION,
	HD44780_CFS_BOOL,
	HD44780_CFS_U32_ARRAY,
	HD44780_CFS_STRING,
	HD44780_CFS_GPIOS,
};

/**
 * struct hd44780_cfs_value - what has been written to one file
 * @entry: in the description, which is a list of these
 * @name: the file's
 * @type: the file's
 * @text: as it was written
 * @count: how many numbers or lines it has; for a flag, 1 if it is set
 * @cells: the numbers, or the lines' offsets
 * @labels: the lines' controllers, which point into @tokens
 * @active_low: a bit for each line
 * @tokens: a copy of @text that has been cut apart
 */
struct hd44780_cfs_value {
	struct list_head entry;
	const char *name;
	enum hd44780_cfs_type type;
	char *text;
	unsigned int count;
	u32 cells[HD44780_CFS_MAX_ENTRIES];
	const char *labels[HD44780_CFS_MAX_ENTRIES];
	u8 active_low;
	char tokens[];
};

struct hd44780_cfs_value *hd44780_cfs_find_value(const struct list_head *description,
						 const char *name);
int hd44780_cfs_set_value(struct list_head *description, const char *name,
			  enum hd44780_cfs_type type,
			  const char *text, size_t length);
void hd44780_cfs_free_values(struct list_head *description);
struct fwnode_handle *hd44780_cfs_create_swnode(const struct list_head *description);

#endif
