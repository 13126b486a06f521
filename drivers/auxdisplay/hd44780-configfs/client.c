// SPDX-License-Identifier: GPL-2.0
/*
 * Adding and removing a display's I2C client, on an adapter that may go at any time.
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/string.h>

#include "client.h"
#include "description.h"

#define HD44780_CFS_MAX_ADDRESS	0x7f

/*
 * An adapter takes its clients with it when it goes, and the I2C core has no lock
 * that would keep us from adding or removing one just then. But adapters go when their
 * driver unbinds, as it does when a USB bridge is unplugged, and the lock of that
 * driver's device holds it off. A multiplexer's adapters do not lead to the multiplexer,
 * so for them it is the device of the bus that the multiplexer is on.
 */
static struct device *hd44780_cfs_host(struct i2c_adapter *adapter)
{
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	return adapter->dev.parent;
}

static void hd44780_cfs_lock_host(struct device *host)
{
	if (host)
		device_lock(host);
}

static void hd44780_cfs_unlock_host(struct device *host)
{
	if (host)
		device_unlock(host);
}

static int hd44780_cfs_client_new(int bus, const struct i2c_board_info *info, struct device **host)
{
	struct i2c_adapter *adapter = i2c_get_adapter(bus);
	int ret = -ENODEV;

	if (!adapter)
		return -ENODEV;

	/* An adapter's removal waits for our reference, with the host's lock held. */
	*host = get_device(hd44780_cfs_host(adapter));
	i2c_put_adapter(adapter);

	hd44780_cfs_lock_host(*host);
	adapter = i2c_get_adapter(bus);
	if (adapter && hd44780_cfs_host(adapter) == *host)
		ret = PTR_ERR_OR_ZERO(i2c_new_client_device(adapter, info));
	i2c_put_adapter(adapter);
	hd44780_cfs_unlock_host(*host);

	return ret;
}

/**
 * hd44780_cfs_client_add() - add the client that a description names
 * @description: its values
 * @item_name: its name, for the log
 * @node: its properties
 * @host: may receive a reference to the adapter's host, which the caller drops even after
 *	an error
 *
 * Return: 0 or an error.
 */
int hd44780_cfs_client_add(const struct list_head *description, const char *item_name,
			   struct fwnode_handle *node, struct device **host)
{
	const struct hd44780_cfs_value *compatible = hd44780_cfs_find_value(description,
									    "compatible");
	const struct hd44780_cfs_value *address = hd44780_cfs_find_value(description, "address");
	const struct hd44780_cfs_value *bus = hd44780_cfs_find_value(description, "bus");
	struct i2c_board_info info = { .swnode = to_software_node(node) };
	const char *comma = compatible ? strchr(compatible->text, ',') : NULL;
	int ret;

	if (!bus) {
		pr_err("%s: bus: has no value; give it, or no address\n", item_name);
		return -EINVAL;
	}
	if (!address || !address->cells[0] || address->cells[0] > HD44780_CFS_MAX_ADDRESS) {
		pr_err("%s: address: give 0x01 to 0x7f\n", item_name);
		return -EINVAL;
	}
	/* As for a device tree, a client's name is its compatible less the vendor. */
	if (!comma || strscpy(info.type, comma + 1, sizeof(info.type)) < 0) {
		pr_err("%s: compatible: give one such as hit,hd44780-pcf8574\n", item_name);
		return -EINVAL;
	}

	info.addr = address->cells[0];
	ret = -ENODEV;
	if (bus->cells[0] <= INT_MAX)
		ret = hd44780_cfs_client_new(bus->cells[0], &info, host);
	if (ret == -ENODEV)
		pr_err("%s: bus: there is no i2c-%u\n", item_name, bus->cells[0]);

	return ret;
}

/* Remove the client @dev, unless it has gone with its adapter. */
void hd44780_cfs_client_remove(struct device *dev, struct device *host)
{
	hd44780_cfs_lock_host(host);
	if (device_is_registered(dev))
		i2c_unregister_device(to_i2c_client(dev));
	hd44780_cfs_unlock_host(host);
}
