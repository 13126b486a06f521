/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CFS_CLIENT_H
#define HD44780_CFS_CLIENT_H

#include <linux/types.h>

struct device;
struct fwnode_handle;

/* These exist only if the kernel has I2C. */
int hd44780_cfs_client_add(const struct list_head *description, const char *item_name,
			   struct fwnode_handle *node, struct device **host);
void hd44780_cfs_client_remove(struct device *dev, struct device *host);

#endif
