/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CFS_LINES_H
#define HD44780_CFS_LINES_H

#include <linux/types.h>

struct device;
struct hd44780_cfs_lines;

struct hd44780_cfs_lines *hd44780_cfs_lines_create(const struct list_head *description,
						   const char *item_name);
void hd44780_cfs_lines_free(struct hd44780_cfs_lines *lines);
void hd44780_cfs_lines_notify(struct hd44780_cfs_lines *lines, struct device *dev,
			      unsigned long event);
bool hd44780_cfs_lines_present(const struct hd44780_cfs_lines *lines);

#endif
