// SPDX-License-Identifier: GPL-2.0
/*
 * Character LCDs that are described at run time: one config item for each.
 * Documentation/ABI/testing/configfs-hd44780 describes its attributes.
 */
#include <linux/configfs.h>
#include <linux/idr.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "description.h"
#include "device.h"

/* The number of /dev/ttyLCDn that hd44780-gpio provides, and so of displays. */
#define HD44780_CFS_MAX_ITEMS	256

/**
 * struct hd44780_cfs_item - the config item of one display
 * @item: the embedded config item
 * @id: the id of its platform device
 * @lock: protects @description and @device
 * @description: the values of its attributes, a list of &struct hd44780_cfs_value
 * @device: the device that the last write of 1 to "live" created, or %NULL
 */
struct hd44780_cfs_item {
	struct config_item item;
	int id;
	struct mutex lock;	/* also held while @device is added or removed */
	struct list_head description;
	struct hd44780_cfs_device *device;
};

static DEFINE_IDA(hd44780_cfs_ids);

static struct hd44780_cfs_item *to_hd44780_cfs_item(struct config_item *item)
{
	return container_of(item, struct hd44780_cfs_item, item);
}

/* A device has no name before it is created, or after its bus or GPIO controller is removed. */
static bool hd44780_cfs_is_live(struct hd44780_cfs_item *display)
{
	return hd44780_cfs_device_name(display->device);
}

static ssize_t hd44780_cfs_show(struct config_item *item, const char *name, char *page)
{
	struct hd44780_cfs_item *display = to_hd44780_cfs_item(item);
	const struct hd44780_cfs_value *value;
	ssize_t length;

	mutex_lock(&display->lock);
	value = hd44780_cfs_find_value(&display->description, name);
	length = scnprintf(page, PAGE_SIZE, "%s\n", value ? value->text : "");
	mutex_unlock(&display->lock);

	return length;
}

static ssize_t hd44780_cfs_store(struct config_item *item,
				 const struct hd44780_cfs_property *property, const char *page,
				 size_t count)
{
	struct hd44780_cfs_item *display = to_hd44780_cfs_item(item);
	int ret = -EBUSY;

	mutex_lock(&display->lock);
	if (!hd44780_cfs_is_live(display))
		ret = hd44780_cfs_set_value(&display->description, property, page, count);
	mutex_unlock(&display->lock);

	return ret ?: count;
}

/*
 * configfs does not pass the attribute to show() and store(), so each needs its own pair.
 * attributes.h expands HD44780_CFS_ATTR() once for each: here for the functions, and below
 * for the array. Its arguments are a C identifier, the file's name, the type of its value,
 * and the buses on which it is valid.
 */
#define HD44780_CFS_ATTR(id, name, type, bus)							\
static const struct hd44780_cfs_property hd44780_cfs_property_##id = {				\
	name, HD44780_CFS_##type, HD44780_CFS_BUS_##bus						\
};												\
static ssize_t hd44780_cfs_##id##_show(struct config_item *item, char *page)			\
{												\
	return hd44780_cfs_show(item, name, page);						\
}												\
static ssize_t hd44780_cfs_##id##_store(struct config_item *item, const char *page,		\
					size_t count)						\
{												\
	return hd44780_cfs_store(item, &hd44780_cfs_property_##id, page, count);		\
}

#include "attributes.h"
#undef HD44780_CFS_ATTR

static ssize_t hd44780_cfs_dev_name_show(struct config_item *item, char *page)
{
	struct hd44780_cfs_item *display = to_hd44780_cfs_item(item);
	ssize_t length;

	mutex_lock(&display->lock);
	length = scnprintf(page, PAGE_SIZE, "%s\n", hd44780_cfs_device_name(display->device) ?: "");
	mutex_unlock(&display->lock);

	return length;
}
CONFIGFS_ATTR_RO(hd44780_cfs_, dev_name);

static ssize_t hd44780_cfs_live_show(struct config_item *item, char *page)
{
	struct hd44780_cfs_item *display = to_hd44780_cfs_item(item);
	bool live;

	mutex_lock(&display->lock);
	live = hd44780_cfs_is_live(display);
	mutex_unlock(&display->lock);

	return scnprintf(page, PAGE_SIZE, "%d\n", live);
}

static int hd44780_cfs_set_live(struct hd44780_cfs_item *display, bool live)
{
	struct hd44780_cfs_device *device;

	if (live && hd44780_cfs_is_live(display))
		return 0;

	/* Also for live=1: free a device whose I2C adapter or GPIO controller was removed. */
	hd44780_cfs_device_destroy(display->device);
	display->device = NULL;
	if (!live)
		return 0;

	device = hd44780_cfs_device_create(&display->description, config_item_name(&display->item),
					   display->id);
	if (IS_ERR(device))
		return PTR_ERR(device);

	display->device = device;
	return 0;
}

static ssize_t hd44780_cfs_live_store(struct config_item *item, const char *page, size_t count)
{
	struct hd44780_cfs_item *display = to_hd44780_cfs_item(item);
	bool live;
	int ret;

	ret = hd44780_cfs_strtobool(page, &live);
	if (ret)
		return ret;

	mutex_lock(&display->lock);
	ret = hd44780_cfs_set_live(display, live);
	mutex_unlock(&display->lock);

	return ret ?: count;
}
CONFIGFS_ATTR(hd44780_cfs_, live);

static struct configfs_attribute *hd44780_cfs_attrs[] = {
	&hd44780_cfs_attr_live,
	&hd44780_cfs_attr_dev_name,
#define HD44780_CFS_ATTR(id, name, ...)			\
	(&(struct configfs_attribute){			\
		.ca_name = name,			\
		.ca_mode = 0644,			\
		.ca_owner = THIS_MODULE,		\
		.show = hd44780_cfs_##id##_show,	\
		.store = hd44780_cfs_##id##_store,	\
	}),
#include "attributes.h"
#undef HD44780_CFS_ATTR
	NULL
};

static void hd44780_cfs_item_release(struct config_item *item)
{
	struct hd44780_cfs_item *display = to_hd44780_cfs_item(item);

	hd44780_cfs_free_values(&display->description);
	ida_free(&hd44780_cfs_ids, display->id);
	mutex_destroy(&display->lock);
	kfree(display);
}

static struct configfs_item_operations hd44780_cfs_item_ops = {
	.release = hd44780_cfs_item_release,
};

static const struct config_item_type hd44780_cfs_item_type = {
	.ct_item_ops = &hd44780_cfs_item_ops,
	.ct_attrs = hd44780_cfs_attrs,
	.ct_owner = THIS_MODULE,
};

static struct config_item *hd44780_cfs_make_item(struct config_group *group, const char *name)
{
	struct hd44780_cfs_item *display;
	int id;

	id = ida_alloc_max(&hd44780_cfs_ids, HD44780_CFS_MAX_ITEMS - 1, GFP_KERNEL);
	if (id < 0)
		return ERR_PTR(id);

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display) {
		ida_free(&hd44780_cfs_ids, id);
		return ERR_PTR(-ENOMEM);
	}

	display->id = id;
	mutex_init(&display->lock);
	INIT_LIST_HEAD(&display->description);
	config_item_init_type_name(&display->item, name, &hd44780_cfs_item_type);

	return &display->item;
}

/* No lock is needed: configfs has drained all reads and writes of the item's attributes. */
static void hd44780_cfs_drop_item(struct config_group *group, struct config_item *item)
{
	hd44780_cfs_device_destroy(to_hd44780_cfs_item(item)->device);
	config_item_put(item);
}

static struct configfs_group_operations hd44780_cfs_root_ops = {
	.make_item = hd44780_cfs_make_item,
	.drop_item = hd44780_cfs_drop_item,
};

static const struct config_item_type hd44780_cfs_root_type = {
	.ct_group_ops = &hd44780_cfs_root_ops,
	.ct_owner = THIS_MODULE,
};

static struct configfs_subsystem hd44780_cfs_subsys = {
	.su_group.cg_item = {
		.ci_namebuf = "hd44780",
		.ci_type = &hd44780_cfs_root_type,
	},
};

static int __init hd44780_cfs_init(void)
{
	config_group_init(&hd44780_cfs_subsys.su_group);
	mutex_init(&hd44780_cfs_subsys.su_mutex);

	return configfs_register_subsystem(&hd44780_cfs_subsys);
}
module_init(hd44780_cfs_init);

static void __exit hd44780_cfs_exit(void)
{
	configfs_unregister_subsystem(&hd44780_cfs_subsys);
}
module_exit(hd44780_cfs_exit);

MODULE_DESCRIPTION("HD44780-family character LCDs, described through configfs");
MODULE_AUTHOR("The hd44780-gpio project");
MODULE_SOFTDEP("pre: hd44780-gpio");
MODULE_LICENSE("GPL");
