/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_GEOMETRY_H
#define HD44780_GEOMETRY_H

#include <linux/types.h>

#define HD44780_MAX_WIDTH		64
#define HD44780_MAX_HEIGHT		4
#define HD44780_MAX_CONTROLLERS		2

/**
 * struct hd44780_geometry - the size of a display, and its mapping to DDRAM
 * @width: number of columns, 1 to %HD44780_MAX_WIDTH
 * @height: number of rows, 1 to %HD44780_MAX_HEIGHT
 * @buffer_width: "internal-buffer-width", or 0 for the binding's default
 * @controllers: 1, or 2 if a second controller drives the third and fourth rows
 * @split: the right half of a single row is the controller's second line
 */
struct hd44780_geometry {
	u32 width;
	u32 height;
	u32 buffer_width;
	u32 controllers;
	bool split;
};

struct hd44780_position {
	unsigned int controller;
	unsigned int address;
};

/**
 * struct hd44780_geometry_error - why a geometry is invalid
 * @property: the invalid property, or %NULL for the one that lists the enable lines
 * @hint: what is wrong with it, and what to do
 */
struct hd44780_geometry_error {
	const char *property;
	const char *hint;
};

const struct hd44780_geometry_error *hd44780_geometry_check(const struct hd44780_geometry *geo);
unsigned int hd44780_geometry_buffer_width(const struct hd44780_geometry *geo);
unsigned int hd44780_geometry_columns(const struct hd44780_geometry *geo);
struct hd44780_position hd44780_geometry_locate(const struct hd44780_geometry *geo,
						unsigned int x, unsigned int y);

#endif
