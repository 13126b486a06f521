/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CFS_DEVICE_H
#define HD44780_CFS_DEVICE_H

#include <linux/types.h>

struct hd44780_cfs_device;

struct hd44780_cfs_device *hd44780_cfs_device_create(const struct list_head *description,
						     const char *item_name, int id);
void hd44780_cfs_device_destroy(struct hd44780_cfs_device *device);
const char *hd44780_cfs_device_name(const struct hd44780_cfs_device *device);

#endif
