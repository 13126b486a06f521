// SPDX-License-Identifier: GPL-2.0
/*
 * The device of a live display: an I2C client, or a platform device for one on GPIOs.
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/notifier.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "client.h"
#include "description.h"
#include "device.h"
#include "lines.h"

#define HD44780_CFS_DRIVER	"hd44780-gpio"

/**
 * struct hd44780_cfs_device - a live display
 * @node: its properties. The driver points into them, and the I2C core drops its own
 *	reference before it unbinds a client, so this one is kept until afterwards.
 * @lines: its GPIOs
 * @on_i2c: it is an I2C client
 * @notifier: follows @dev on its bus
 * @dev: a reference to the device, which may have been removed with its adapter
 * @host: a reference to the device whose driver made that adapter, or %NULL
 */
struct hd44780_cfs_device {
	struct fwnode_handle *node;
	struct hd44780_cfs_lines *lines;
	bool on_i2c;
	struct notifier_block notifier;
	struct device *dev;
	struct device *host;
};

/* A device is probed before the call that adds it returns, so it is first met here. */
static int hd44780_cfs_notify(struct notifier_block *nb, unsigned long event, void *data)
{
	struct hd44780_cfs_device *device = container_of(nb, struct hd44780_cfs_device, notifier);
	struct device *dev = data;

	if (event == BUS_NOTIFY_ADD_DEVICE && dev_fwnode(dev) == device->node)
		WRITE_ONCE(device->dev, get_device(dev));
	if (dev == READ_ONCE(device->dev))
		hd44780_cfs_lines_notify(device->lines, dev, event);

	return NOTIFY_DONE;
}

static int hd44780_cfs_register_notifier(struct hd44780_cfs_device *device)
{
	device->notifier.notifier_call = hd44780_cfs_notify;
	if (IS_REACHABLE(CONFIG_I2C) && device->on_i2c)
		return bus_register_notifier(&i2c_bus_type, &device->notifier);

	return bus_register_notifier(&platform_bus_type, &device->notifier);
}

static void hd44780_cfs_unregister_notifier(struct hd44780_cfs_device *device)
{
	if (IS_REACHABLE(CONFIG_I2C) && device->on_i2c)
		bus_unregister_notifier(&i2c_bus_type, &device->notifier);
	else
		bus_unregister_notifier(&platform_bus_type, &device->notifier);
}

static int hd44780_cfs_add_platform(struct hd44780_cfs_device *device, int id)
{
	struct platform_device *pdev;
	int ret;

	pdev = platform_device_alloc(HD44780_CFS_DRIVER, id);
	if (!pdev)
		return -ENOMEM;

	ret = device_add_software_node(&pdev->dev, to_software_node(device->node));
	if (ret)
		goto put;

	ret = platform_device_add(pdev);
	if (ret)
		goto remove_node;

	return 0;

remove_node:
	device_remove_software_node(&pdev->dev);
put:
	platform_device_put(pdev);
	return ret;
}

static void hd44780_cfs_remove_platform(struct hd44780_cfs_device *device)
{
	struct platform_device *pdev = to_platform_device(device->dev);

	platform_device_del(pdev);
	device_remove_software_node(&pdev->dev);
	platform_device_put(pdev);
}

static int hd44780_cfs_add_i2c(struct hd44780_cfs_device *device,
			       const struct list_head *description, const char *item_name)
{
	if (IS_REACHABLE(CONFIG_I2C))
		return hd44780_cfs_client_add(description, item_name, device->node, &device->host);

	pr_err("%s: bus: this kernel has no I2C\n", item_name);
	return -ENODEV;
}

static void hd44780_cfs_remove(struct hd44780_cfs_device *device)
{
	if (IS_REACHABLE(CONFIG_I2C) && device->on_i2c)
		hd44780_cfs_client_remove(device->dev, device->host);
	else
		hd44780_cfs_remove_platform(device);
}

/* A probe that was deferred counts as refused, since nobody would hear how it ended. */
static int hd44780_cfs_check_bound(struct device *dev, const char *item_name)
{
	bool bound;

	wait_for_device_probe();

	device_lock(dev);
	bound = dev->driver && !strcmp(dev->driver->name, HD44780_CFS_DRIVER);
	device_unlock(dev);
	if (bound)
		return 0;

	pr_err("%s: %s did not take %s; unless it has said why, load it or check compatible\n",
	       item_name, HD44780_CFS_DRIVER, dev_name(dev));
	return -ENXIO;
}

/* Undo what hd44780_cfs_device_create() did once it followed the bus. */
static void hd44780_cfs_release(struct hd44780_cfs_device *device)
{
	hd44780_cfs_unregister_notifier(device);
	put_device(device->dev);
	put_device(device->host);
}

/**
 * hd44780_cfs_device_create() - make a display's device, and wait for the driver
 * @description: its values, which may change afterwards
 * @item_name: its name, for the log
 * @id: a number that no other display has
 *
 * Return: the bound device, or an error that has left nothing behind.
 */
struct hd44780_cfs_device *hd44780_cfs_device_create(const struct list_head *description,
						     const char *item_name, int id)
{
	struct hd44780_cfs_device *device;
	int ret;

	device = kzalloc(sizeof(*device), GFP_KERNEL);
	if (!device)
		return ERR_PTR(-ENOMEM);

	device->on_i2c = hd44780_cfs_find_value(description, "bus") ||
			 hd44780_cfs_find_value(description, "address");

	device->node = hd44780_cfs_create_swnode(description);
	ret = PTR_ERR_OR_ZERO(device->node);
	if (ret)
		goto free;

	device->lines = hd44780_cfs_lines_create(description, item_name);
	ret = PTR_ERR_OR_ZERO(device->lines);
	if (ret)
		goto remove_node;

	ret = hd44780_cfs_register_notifier(device);
	if (ret)
		goto free_lines;

	if (device->on_i2c)
		ret = hd44780_cfs_add_i2c(device, description, item_name);
	else
		ret = hd44780_cfs_add_platform(device, id);
	if (ret)
		goto release;

	ret = hd44780_cfs_check_bound(device->dev, item_name);
	if (ret)
		goto remove;

	return device;

remove:
	hd44780_cfs_remove(device);
release:
	hd44780_cfs_release(device);
free_lines:
	hd44780_cfs_lines_free(device->lines);
remove_node:
	fwnode_remove_software_node(device->node);
free:
	kfree(device);
	return ERR_PTR(ret);
}

/* This does nothing to %NULL. */
void hd44780_cfs_device_destroy(struct hd44780_cfs_device *device)
{
	if (!device)
		return;

	hd44780_cfs_remove(device);
	hd44780_cfs_release(device);
	hd44780_cfs_lines_free(device->lines);
	fwnode_remove_software_node(device->node);
	kfree(device);
}

/* Return: its name on its bus, or %NULL if @device is %NULL or its hardware has gone. */
const char *hd44780_cfs_device_name(const struct hd44780_cfs_device *device)
{
	if (!device || !device_is_registered(device->dev) ||
	    !hd44780_cfs_lines_present(device->lines))
		return NULL;

	return dev_name(device->dev);
}
