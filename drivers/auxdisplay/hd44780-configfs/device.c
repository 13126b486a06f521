// SPDX-License-Identifier: GPL-2.0
/*
 * The device of a live display: an I2C client, or a platform device for a display on GPIOs.
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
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
 * @node: its properties. The driver keeps pointers into them, so they are freed only
 *	after it has unbound.
 * @lines: its GPIOs
 * @on_i2c: it is an I2C client
 * @notifier: receives the bus events of @dev
 * @dev: a reference to the device, which the I2C core may have unregistered
 * @adapter_dev: a reference to the I2C adapter's device, or %NULL once the client is being
 *	or has been removed. Whoever takes it with xchg() drops it.
 */
struct hd44780_cfs_device {
	struct software_node *node;
	struct hd44780_cfs_lines *lines;
	bool on_i2c;
	struct notifier_block notifier;
	struct device *dev;
	struct device *adapter_dev;
};

/* The probe runs before the call that adds the device returns, so @dev is recorded here. */
static int hd44780_cfs_notify(struct notifier_block *nb, unsigned long event, void *data)
{
	struct hd44780_cfs_device *device = container_of(nb, struct hd44780_cfs_device, notifier);
	struct device *dev = data;

	if (event == BUS_NOTIFY_ADD_DEVICE && to_software_node(dev_fwnode(dev)) == device->node)
		WRITE_ONCE(device->dev, get_device(dev));
	if (dev != READ_ONCE(device->dev))
		return NOTIFY_DONE;

	hd44780_cfs_lines_notify(device->lines, dev, event);
	if (event == BUS_NOTIFY_REMOVED_DEVICE)
		put_device(xchg(&device->adapter_dev, NULL));

	return NOTIFY_DONE;
}

static int hd44780_cfs_register_notifier(struct hd44780_cfs_device *device)
{
	device->notifier.notifier_call = hd44780_cfs_notify;
	if (IS_REACHABLE(CONFIG_I2C) && device->on_i2c)
		return bus_register_notifier(&i2c_bus_type, &device->notifier);

	return bus_register_notifier(&platform_bus_type, &device->notifier);
}

/* This also drops the references that the notifier takes or would have dropped. */
static void hd44780_cfs_unregister_notifier(struct hd44780_cfs_device *device)
{
	if (IS_REACHABLE(CONFIG_I2C) && device->on_i2c)
		bus_unregister_notifier(&i2c_bus_type, &device->notifier);
	else
		bus_unregister_notifier(&platform_bus_type, &device->notifier);

	put_device(device->dev);
	put_device(device->adapter_dev);
}

struct hd44780_cfs_match {
	const char *item_name;
	const char *compatible;
};

/*
 * A platform device binds by its name, and the core ignores a software node's compatible.
 * So look it up in the driver's table, which bus_for_each_drv() keeps from being unloaded.
 */
static int hd44780_cfs_check_compatible(struct device_driver *driver, void *data)
{
	const struct hd44780_cfs_match *match = data;
	const struct of_device_id *id;
	char known[256] = "";
	int length = 0;

	if (strcmp(driver->name, HD44780_CFS_DRIVER))
		return 0;

	for (id = driver->of_match_table; id->compatible[0]; id++) {
		if (!strcmp(id->compatible, match->compatible))
			return 0;
		length += scnprintf(known + length, sizeof(known) - length, " %s", id->compatible);
	}

	pr_err("%s: compatible: unknown on GPIOs; give one of%s\n", match->item_name, known);
	return -EINVAL;
}

/* Refuse a controller that the driver would silently replace by the default one. */
static int hd44780_cfs_check_controller(const struct list_head *description, const char *item_name)
{
	const struct hd44780_cfs_value *value = hd44780_cfs_find_value(description, "compatible");
	struct hd44780_cfs_match match = { item_name, value ? value->text : NULL };

	if (hd44780_cfs_find_value(description, "hit,controller")) {
		pr_err("%s: hit,controller: is for I2C; on GPIOs, name the controller in compatible\n",
		       item_name);
		return -EINVAL;
	}
	if (!value)
		return 0;

	return bus_for_each_drv(&platform_bus_type, NULL, &match, hd44780_cfs_check_compatible);
}

static void hd44780_cfs_warn_unused(const struct list_head *description, const char *item_name,
				    bool on_i2c)
{
	enum hd44780_cfs_bus other_bus = on_i2c ? HD44780_CFS_BUS_GPIO : HD44780_CFS_BUS_I2C;
	const struct hd44780_cfs_value *value;

	list_for_each_entry(value, description, entry) {
		bool is_false = value->property->type == HD44780_CFS_BOOL && !value->count;

		if (value->property->bus == other_bus && !is_false)
			pr_warn("%s: %s: has no effect on %s\n", item_name, value->property->name,
				on_i2c ? "I2C" : "GPIOs");
	}
}

static int hd44780_cfs_add_platform(struct hd44780_cfs_device *device, int id)
{
	struct platform_device *pdev;
	int ret;

	pdev = platform_device_alloc(HD44780_CFS_DRIVER, id);
	if (!pdev)
		return -ENOMEM;

	ret = device_add_software_node(&pdev->dev, device->node);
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
		return hd44780_cfs_client_add(description, item_name, device->node,
					      &device->adapter_dev);

	pr_err("%s: bus: this kernel has no I2C\n", item_name);
	return -ENODEV;
}

/* Without the adapter's reference, the I2C core has already removed the client. */
static void hd44780_cfs_remove_i2c(struct hd44780_cfs_device *device)
{
	struct device *adapter_dev = xchg(&device->adapter_dev, NULL);

	if (IS_REACHABLE(CONFIG_I2C) && adapter_dev)
		hd44780_cfs_client_remove(device->dev);
	put_device(adapter_dev);
}

/* A deferred probe counts as a failure, since its result could not be reported later. */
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

/**
 * hd44780_cfs_device_create() - add a display's device, and wait for the driver to bind
 * @description: the display's values, which may change afterwards
 * @item_name: the name of its config item, for the log
 * @id: a platform device id that no other display has
 *
 * Return: the bound device, or an ERR_PTR() after everything has been undone.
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
	ret = device->on_i2c ? 0 : hd44780_cfs_check_controller(description, item_name);
	if (ret)
		goto free;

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
		goto unregister_notifier;

	ret = hd44780_cfs_check_bound(device->dev, item_name);
	if (ret) {
		hd44780_cfs_device_destroy(device);
		return ERR_PTR(ret);
	}

	hd44780_cfs_warn_unused(description, item_name, device->on_i2c);
	return device;

unregister_notifier:
	hd44780_cfs_unregister_notifier(device);
free_lines:
	hd44780_cfs_lines_free(device->lines);
remove_node:
	hd44780_cfs_remove_swnode(device->node);
free:
	kfree(device);
	return ERR_PTR(ret);
}

/* Remove the device and free @device, which may be %NULL. */
void hd44780_cfs_device_destroy(struct hd44780_cfs_device *device)
{
	if (!device)
		return;

	if (device->on_i2c)
		hd44780_cfs_remove_i2c(device);
	else
		hd44780_cfs_remove_platform(device);
	hd44780_cfs_unregister_notifier(device);
	hd44780_cfs_lines_free(device->lines);
	hd44780_cfs_remove_swnode(device->node);
	kfree(device);
}

/* Return: the device's name, or %NULL if there is none, or it or a GPIO controller was removed. */
const char *hd44780_cfs_device_name(const struct hd44780_cfs_device *device)
{
	if (!device || !device_is_registered(device->dev) ||
	    !hd44780_cfs_lines_present(device->lines))
		return NULL;

	return dev_name(device->dev);
}
