/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CFS_CLIENT_H
#define HD44780_CFS_CLIENT_H

#include <linux/types.h>

struct device;
struct software_node;

/* These exist only if the kernel has I2C. */
int hd44780_cfs_client_add(const struct list_head *description, const char *item_name,
			   const struct software_node *node, struct device **adapter_dev);
void hd44780_cfs_client_remove(struct device *dev);

#endif
