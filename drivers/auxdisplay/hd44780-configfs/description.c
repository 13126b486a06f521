// SPDX-License-Identifier: GPL-2.0
/*
 * A display's description: the values in its folder, and the software node that
 * is made of them. Only their form is checked here. What they mean is for the
 * driver to judge, as it judges a device tree.
 */
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "description.h"

/* This holds eight lines with long labels, or a banner that fills a 40x4 in any script. */
#define HD44780_CFS_MAX_LENGTH	1023

#define HD44780_CFS_ACTIVE_LOW	"low"

static int hd44780_cfs_parse_bool(struct hd44780_cfs_value *value)
{
	bool set;
	int ret;

	ret = kstrtobool(value->tokens, &set);
	if (ret)
		return ret;

	value->count = set;
	return 0;
}

static int hd44780_cfs_parse_cells(struct hd44780_cfs_value *value, unsigned int max)
{
	char *rest = value->tokens, *token;
	int ret;

	while ((token = strsep(&rest, " ,"))) {
		if (!*token)
			continue;
		if (value->count == max)
			return -E2BIG;

		ret = kstrtou32(token, 0, &value->cells[value->count++]);
		if (ret)
			return ret;
	}

	return value->count ? 0 : -EINVAL;
}

/* Return: what follows the last colon, which is cut off @token, or "" if there is none. */
static const char *hd44780_cfs_split_last_field(char *token)
{
	char *colon = strrchr(token, ':');

	if (!colon)
		return "";

	*colon = '\0';
	return colon + 1;
}

/* A line is read from its end, since labels such as "INT34C5:00" have colons too. */
static int hd44780_cfs_parse_line(struct hd44780_cfs_value *value, char *token)
{
	const char *field = hd44780_cfs_split_last_field(token);
	u16 offset;
	int ret;

	if (!strcmp(field, HD44780_CFS_ACTIVE_LOW)) {
		value->active_low |= BIT(value->count);
		field = hd44780_cfs_split_last_field(token);
	}

	ret = kstrtou16(field, 10, &offset);
	if (ret)
		return ret;
	/* With that offset, gpiolib would take the label for the name of a line. */
	if (offset == U16_MAX)
		return -ERANGE;
	if (!*token)
		return -EINVAL;

	value->labels[value->count] = token;
	value->cells[value->count++] = offset;
	return 0;
}

static int hd44780_cfs_parse_lines(struct hd44780_cfs_value *value)
{
	char *rest = value->tokens, *token;
	int ret;

	while ((token = strsep(&rest, ","))) {
		if (value->count == HD44780_CFS_MAX_ENTRIES)
			return -E2BIG;

		ret = hd44780_cfs_parse_line(value, strim(token));
		if (ret)
			return ret;
	}

	return 0;
}

static int hd44780_cfs_parse(struct hd44780_cfs_value *value)
{
	switch (value->type) {
	case HD44780_CFS_LOCATION:
		return hd44780_cfs_parse_cells(value, 1);
	case HD44780_CFS_BOOL:
		return hd44780_cfs_parse_bool(value);
	case HD44780_CFS_U32_ARRAY:
		return hd44780_cfs_parse_cells(value, HD44780_CFS_MAX_ENTRIES);
	case HD44780_CFS_GPIOS:
		return hd44780_cfs_parse_lines(value);
	case HD44780_CFS_STRING:
		break;
	}

	return 0;
}

/* Return: the value of the file @name, or %NULL if that is empty. */
struct hd44780_cfs_value *hd44780_cfs_find_value(const struct list_head *description,
						 const char *name)
{
	struct hd44780_cfs_value *value;

	list_for_each_entry(value, description, entry)
		if (!strcmp(value->name, name))
			return value;

	return NULL;
}

static void hd44780_cfs_free_value(struct hd44780_cfs_value *value)
{
	if (!value)
		return;

	list_del(&value->entry);
	kfree(value);
}

/**
 * hd44780_cfs_set_value() - replace the value of a file
 * @description: the display's values
 * @name: the file's name, which must outlast them
 * @type: what the file holds
 * @text: what was written; an empty line removes the value
 * @length: its length
 *
 * Return: 0, or an error that has left the old value in place.
 */
int hd44780_cfs_set_value(struct list_head *description, const char *name,
			  enum hd44780_cfs_type type,
			  const char *text, size_t length)
{
	struct hd44780_cfs_value *value;
	int ret;

	if (length && text[length - 1] == '\n')
		length--;
	if (length > HD44780_CFS_MAX_LENGTH)
		return -E2BIG;
	if (memchr(text, '\0', length))
		return -EINVAL;
	if (!length) {
		hd44780_cfs_free_value(hd44780_cfs_find_value(description, name));
		return 0;
	}

	value = kzalloc(struct_size(value, tokens, 2 * (length + 1)), GFP_KERNEL);
	if (!value)
		return -ENOMEM;

	value->name = name;
	value->type = type;
	value->text = value->tokens + length + 1;
	memcpy(value->text, text, length);
	memcpy(value->tokens, text, length);

	ret = hd44780_cfs_parse(value);
	if (ret) {
		kfree(value);
		return ret;
	}

	hd44780_cfs_free_value(hd44780_cfs_find_value(description, name));
	list_add_tail(&value->entry, description);
	return 0;
}

void hd44780_cfs_free_values(struct list_head *description)
{
	struct hd44780_cfs_value *value, *next;

	list_for_each_entry_safe(value, next, description, entry)
		hd44780_cfs_free_value(value);
}

/* Return: a software node with its own copy of the properties, or an error. */
struct fwnode_handle *hd44780_cfs_create_swnode(const struct list_head *description)
{
	struct property_entry *properties, *next;
	struct hd44780_cfs_value *value;
	struct fwnode_handle *node;
	unsigned int count = 0;

	list_for_each_entry(value, description, entry)
		count++;

	/* An empty entry ends the array. */
	properties = kcalloc(count + 1, sizeof(*properties), GFP_KERNEL);
	if (!properties)
		return ERR_PTR(-ENOMEM);

	next = properties;
	list_for_each_entry(value, description, entry) {
		if (value->type == HD44780_CFS_BOOL && value->count)
			*next++ = PROPERTY_ENTRY_BOOL(value->name);
		else if (value->type == HD44780_CFS_STRING)
			*next++ = PROPERTY_ENTRY_STRING(value->name, value->text);
		else if (value->type == HD44780_CFS_U32_ARRAY)
			*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN(value->name, value->cells,
							       value->count);
	}

	node = fwnode_create_software_node(properties, NULL);
	kfree(properties);

	return node;
}
