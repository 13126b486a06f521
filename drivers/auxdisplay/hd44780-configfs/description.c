// SPDX-License-Identifier: GPL-2.0
/*
 * A display's description: the parsed values of its config item's attributes, and the
 * software node that is built from them. Only the syntax is checked here. The driver
 * validates the properties at probe, as it does those from a device tree.
 */
#include <linux/ctype.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "description.h"

/* Enough for eight GPIOs with long labels, or for a banner that fills a 40x4 in any script. */
#define HD44780_CFS_MAX_LENGTH	1023

#define HD44780_CFS_ACTIVE_LOW	"low"

/* kstrtobool() looks only at the first digit, so it would read "01" as false. */
int hd44780_cfs_strtobool(const char *text, bool *result)
{
	if (isdigit(text[0]) && *skip_spaces(text + 1))
		return -EINVAL;

	return kstrtobool(text, result);
}

static int hd44780_cfs_parse_bool(struct hd44780_cfs_value *value)
{
	bool set;
	int ret;

	ret = hd44780_cfs_strtobool(value->tokens, &set);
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

		/* Base 0 would read a number with a leading zero as octal. */
		ret = kstrtou32(token, strncasecmp(token, "0x", 2) ? 10 : 16,
				&value->cells[value->count++]);
		if (ret)
			return ret;
	}

	return value->count ? 0 : -EINVAL;
}

/* Terminate @token at its last colon. Return: the text after it, or "" if there is none. */
static const char *hd44780_cfs_split_last_field(char *token)
{
	char *colon = strrchr(token, ':');

	if (!colon)
		return "";

	*colon = '\0';
	return colon + 1;
}

/* Parse from the end, since a label such as "INT34C5:00" contains a colon too. */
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
	/* With this offset, gpiolib looks the key up as a line name, not as a chip label. */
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
	switch (value->property->type) {
	case HD44780_CFS_LOCATION:
	case HD44780_CFS_U32:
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

/* Return: the value of the attribute @name, or %NULL if it is not set. */
struct hd44780_cfs_value *hd44780_cfs_find_value(const struct list_head *description,
						 const char *name)
{
	struct hd44780_cfs_value *value;

	list_for_each_entry(value, description, entry)
		if (!strcmp(value->property->name, name))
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
 * hd44780_cfs_set_value() - parse and store the value of an attribute
 * @description: the display's values
 * @property: the attribute; the value keeps this pointer
 * @text: what was written; an empty line removes the value
 * @length: the length of @text
 *
 * Return: 0, or a negative errno, in which case the old value is kept.
 */
int hd44780_cfs_set_value(struct list_head *description,
			  const struct hd44780_cfs_property *property, const char *text,
			  size_t length)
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
		hd44780_cfs_free_value(hd44780_cfs_find_value(description, property->name));
		return 0;
	}

	value = kzalloc(struct_size(value, tokens, 2 * (length + 1)), GFP_KERNEL);
	if (!value)
		return -ENOMEM;

	value->property = property;
	value->text = value->tokens + length + 1;
	memcpy(value->text, text, length);
	memcpy(value->tokens, text, length);

	ret = hd44780_cfs_parse(value);
	if (ret) {
		kfree(value);
		return ret;
	}

	hd44780_cfs_free_value(hd44780_cfs_find_value(description, property->name));
	list_add_tail(&value->entry, description);
	return 0;
}

void hd44780_cfs_free_values(struct list_head *description)
{
	struct hd44780_cfs_value *value, *next;

	list_for_each_entry_safe(value, next, description, entry)
		hd44780_cfs_free_value(value);
}

/* Return: a copy of the properties, for property_entries_free(), or an ERR_PTR(). */
static struct property_entry *hd44780_cfs_create_properties(const struct list_head *description)
{
	struct property_entry *properties, *next, *copy;
	struct hd44780_cfs_value *value;
	unsigned int count = 0;

	list_for_each_entry(value, description, entry)
		count++;

	/* An empty entry ends the array. */
	properties = kcalloc(count + 1, sizeof(*properties), GFP_KERNEL);
	if (!properties)
		return ERR_PTR(-ENOMEM);

	next = properties;
	list_for_each_entry(value, description, entry) {
		enum hd44780_cfs_type type = value->property->type;
		const char *name = value->property->name;

		if (type == HD44780_CFS_BOOL && value->count)
			*next++ = PROPERTY_ENTRY_BOOL(name);
		else if (type == HD44780_CFS_STRING)
			*next++ = PROPERTY_ENTRY_STRING(name, value->text);
		else if (type == HD44780_CFS_U32 || type == HD44780_CFS_U32_ARRAY)
			*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN(name, value->cells, value->count);
	}

	copy = property_entries_dup(properties);
	kfree(properties);

	return copy;
}

/* Return: a registered software node with its own copy of the properties, or an ERR_PTR(). */
struct software_node *hd44780_cfs_create_swnode(const struct list_head *description)
{
	struct software_node *node;
	int ret;

	node = kzalloc(sizeof(*node), GFP_KERNEL);
	if (!node)
		return ERR_PTR(-ENOMEM);

	node->properties = hd44780_cfs_create_properties(description);
	ret = PTR_ERR_OR_ZERO(node->properties);
	if (ret)
		goto free_node;

	ret = software_node_register(node);
	if (ret)
		goto free_properties;

	return node;

free_properties:
	property_entries_free(node->properties);
free_node:
	kfree(node);
	return ERR_PTR(ret);
}

/*
 * Free a node whose device has been removed.
 *
 * If software_node_notify() cannot allocate its sysfs links, it takes no reference to the
 * fwnode, but software_node_notify_remove() drops one all the same, and ours is then gone.
 * So no pointer to the fwnode is kept: software_node_unregister() looks it up, and does
 * nothing if it has been freed. fwnode_create_software_node() would do, if the kernel took
 * that reference before it created the links.
 */
void hd44780_cfs_remove_swnode(struct software_node *node)
{
	software_node_unregister(node);
	property_entries_free(node->properties);
	kfree(node);
}
