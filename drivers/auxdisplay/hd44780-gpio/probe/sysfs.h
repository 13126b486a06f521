/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_SYSFS_H
#define HD44780_SYSFS_H

struct attribute_group;
struct device;

/* A bus driver uses the first, or the second with devm_hd44780_sysfs_merge_counters(). */
extern const struct attribute_group *hd44780_sysfs_groups[];
extern const struct attribute_group *hd44780_sysfs_groups_without_counters[];

int devm_hd44780_sysfs_add_sync(struct device *dev);
int devm_hd44780_sysfs_merge_counters(struct device *dev);

#endif
