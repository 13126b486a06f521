// SPDX-License-Identifier: GPL-2.0
/*
 * Character LCDs that are described at run time: a folder in configfs for each.
 * Documentation/ABI/testing/configfs-hd44780 describes its files.
 */
#include <linux/configfs.h>
#include <linux/idr.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>

#include "description.h"
#include "device.h"

/* The driver takes no more displays than this. */
#define HD44780_CFS_MAX_ITEMS	256

/**
 * struct hd44780_cfs_item - a display's folder
 * @item: its part in configfs
 * @id: the number of its platform device
 * @lock: protects the rest
 * @description: the values of its files
 * @device: what the last write to "live" made, or %NULL
 */
struct hd44780_cfs_item {
	struct config_item item;
	int id;
	struct mutex lock;	/* held while a device is made or removed */
	struct list_head description;
	struct hd44780_cfs_device *device;
};

static DEFINE_IDA(hd44780_cfs_ids);

static struct hd44780_cfs_item *to_hd44780_cfs_item(struct config_item *item)
{
	return container_of(item, struct hd44780_cfs_item, item);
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

static ssize_t hd44780_cfs_store(struct config_item *item, const char *name,
				 enum hd44780_cfs_type type, const char *page, size_t count)
{
	struct hd44780_cfs_item *display = to_hd44780_cfs_item(item);
	int ret = -EBUSY;

	mutex_lock(&display->lock);
	if (!hd44780_cfs_device_name(display->device))
		ret = hd44780_cfs_set_value(&display->description, name, type, page, count);
	mutex_unlock(&display->lock);

	return ret ?: count;
}

/* configfs does not tell a function which file it is called for, so each needs its own. */
#define HD44780_CFS_FILE(id, name, type)							\
static ssize_t hd44780_cfs_##id##_show(struct config_item *item, char *page)			\
{												\
	return hd44780_cfs_show(item, name, page);						\
}												\
static ssize_t hd44780_cfs_##id##_store(struct config_item *item, const char *page,		\
					size_t count)						\
{												\
	return hd44780_cfs_store(item, name, type, page, count);				\
}												\
static struct configfs_attribute hd44780_cfs_attr_##id = {					\
	.ca_name = name,									\
	.ca_mode = 0644,									\
	.ca_owner = THIS_MODULE,								\
	.show = hd44780_cfs_##id##_show,							\
	.store = hd44780_cfs_##id##_store,							\
}

HD44780_CFS_FILE(bus, "bus", HD44780_CFS_LOCATION);
HD44780_CFS_FILE(address, "address", HD44780_CFS_LOCATION);
HD44780_CFS_FILE(compatible, "compatible", HD44780_CFS_STRING);

HD44780_CFS_FILE(label, "label", HD44780_CFS_STRING);
HD44780_CFS_FILE(width, "display-width-chars", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(height, "display-height-chars", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(buffer_width, "internal-buffer-width", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(split_row, "hit,split-row", HD44780_CFS_BOOL);
HD44780_CFS_FILE(rom, "hit,rom", HD44780_CFS_STRING);
HD44780_CFS_FILE(font_table, "winstar,font-table", HD44780_CFS_STRING);
HD44780_CFS_FILE(contrast, "hit,contrast", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(banner, "hit,banner", HD44780_CFS_STRING);
HD44780_CFS_FILE(dark, "hit,dark-at-power-off", HD44780_CFS_BOOL);
HD44780_CFS_FILE(backlight_timeout, "hit,backlight-timeout-ms", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(refresh, "hit,refresh-interval-ms", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(instruction_time, "hit,instruction-time-us", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(clear_time, "hit,clear-time-us", HD44780_CFS_U32_ARRAY);

HD44780_CFS_FILE(data_gpios, "data-gpios", HD44780_CFS_GPIOS);
HD44780_CFS_FILE(enable_gpios, "enable-gpios", HD44780_CFS_GPIOS);
HD44780_CFS_FILE(rs_gpios, "rs-gpios", HD44780_CFS_GPIOS);
HD44780_CFS_FILE(rw_gpios, "rw-gpios", HD44780_CFS_GPIOS);
HD44780_CFS_FILE(backlight_gpios, "backlight-gpios", HD44780_CFS_GPIOS);
HD44780_CFS_FILE(reset_gpios, "reset-gpios", HD44780_CFS_GPIOS);
HD44780_CFS_FILE(busy_flag, "hit,busy-flag", HD44780_CFS_BOOL);
HD44780_CFS_FILE(setup_time, "hit,address-setup-ns", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(hold_time, "hit,hold-ns", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(pulse_time, "hit,enable-pulse-ns", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(cycle_time, "hit,enable-cycle-ns", HD44780_CFS_U32_ARRAY);

HD44780_CFS_FILE(controller, "hit,controller", HD44780_CFS_STRING);
HD44780_CFS_FILE(backpack, "hit,backpack", HD44780_CFS_STRING);
HD44780_CFS_FILE(data_pins, "hit,data-pins", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(enable_pins, "hit,enable-pins", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(rs_pin, "hit,rs-pin", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(rw_pin, "hit,rw-pin", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(backlight_pin, "hit,backlight-pin", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(backlight_low, "hit,backlight-active-low", HD44780_CFS_BOOL);
HD44780_CFS_FILE(single_byte, "hit,single-byte-writes", HD44780_CFS_BOOL);

HD44780_CFS_FILE(supply, "hit,supply-microvolt", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(follower, "hit,follower-ratio", HD44780_CFS_U32_ARRAY);
HD44780_CFS_FILE(upside_down, "hit,upside-down", HD44780_CFS_BOOL);
HD44780_CFS_FILE(segments, "hit,sequential-segments", HD44780_CFS_BOOL);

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
	live = hd44780_cfs_device_name(display->device);
	mutex_unlock(&display->lock);

	return scnprintf(page, PAGE_SIZE, "%d\n", live);
}

static int hd44780_cfs_set_live(struct hd44780_cfs_item *display, bool live)
{
	struct hd44780_cfs_device *device;

	if (live && hd44780_cfs_device_name(display->device))
		return 0;

	/* This also clears away a display whose hardware has gone. */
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

	ret = kstrtobool(page, &live);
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
	&hd44780_cfs_attr_bus,
	&hd44780_cfs_attr_address,
	&hd44780_cfs_attr_compatible,
	&hd44780_cfs_attr_label,
	&hd44780_cfs_attr_width,
	&hd44780_cfs_attr_height,
	&hd44780_cfs_attr_buffer_width,
	&hd44780_cfs_attr_split_row,
	&hd44780_cfs_attr_rom,
	&hd44780_cfs_attr_font_table,
	&hd44780_cfs_attr_contrast,
	&hd44780_cfs_attr_banner,
	&hd44780_cfs_attr_dark,
	&hd44780_cfs_attr_backlight_timeout,
	&hd44780_cfs_attr_refresh,
	&hd44780_cfs_attr_instruction_time,
	&hd44780_cfs_attr_clear_time,
	&hd44780_cfs_attr_data_gpios,
	&hd44780_cfs_attr_enable_gpios,
	&hd44780_cfs_attr_rs_gpios,
	&hd44780_cfs_attr_rw_gpios,
	&hd44780_cfs_attr_backlight_gpios,
	&hd44780_cfs_attr_reset_gpios,
	&hd44780_cfs_attr_busy_flag,
	&hd44780_cfs_attr_setup_time,
	&hd44780_cfs_attr_hold_time,
	&hd44780_cfs_attr_pulse_time,
	&hd44780_cfs_attr_cycle_time,
	&hd44780_cfs_attr_controller,
	&hd44780_cfs_attr_backpack,
	&hd44780_cfs_attr_data_pins,
	&hd44780_cfs_attr_enable_pins,
	&hd44780_cfs_attr_rs_pin,
	&hd44780_cfs_attr_rw_pin,
	&hd44780_cfs_attr_backlight_pin,
	&hd44780_cfs_attr_backlight_low,
	&hd44780_cfs_attr_single_byte,
	&hd44780_cfs_attr_supply,
	&hd44780_cfs_attr_follower,
	&hd44780_cfs_attr_upside_down,
	&hd44780_cfs_attr_segments,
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

/* By now configfs has waited for every read and write of the folder, and allows no more. */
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
