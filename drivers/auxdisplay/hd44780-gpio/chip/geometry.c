// SPDX-License-Identifier: GPL-2.0
/*
 * Display geometry: which controller and DDRAM address each character cell has.
 */
#include <linux/kernel.h>

#include "../visibility.h"
#include "geometry.h"
#include "instruction.h"

/* Return: the number of DDRAM addresses per row, including those that are not visible. */
unsigned int hd44780_geometry_buffer_width(const struct hd44780_geometry *geo)
{
	if (geo->buffer_width)
		return geo->buffer_width;

	return geo->height > 2 ? geo->width : HD44780_LINE_CELLS;
}

/* Return: the number of visible columns that have a DDRAM address. */
unsigned int hd44780_geometry_columns(const struct hd44780_geometry *geo)
{
	return min(geo->width, hd44780_geometry_buffer_width(geo));
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_geometry_columns);

static const struct hd44780_geometry_error hd44780_split_rows = {
	"hit,split-row", "only a single row can be split; remove it"
}, hd44780_split_odd = {
	"hit,split-row", "halves must be equal; make display-width-chars even"
}, hd44780_too_wide = {
	"display-width-chars", "with several rows a controller has 40; lower it"
}, hd44780_buffer_too_wide = {
	"internal-buffer-width", "row 3 would end past the line's 40 cells; lower it"
}, hd44780_unused_enable = {
	NULL, "a second line serves rows 3 and 4; give one, or more rows"
}, hd44780_missing_enable = {
	NULL, "rows 3 and 4 of over 20 cells need a second line; add it"
};

/**
 * hd44780_geometry_check() - check that the controllers can address every cell
 * @geo: the geometry; each member has already been range-checked
 *
 * Return: %NULL if the geometry is valid, else a description of the error.
 */
const struct hd44780_geometry_error *hd44780_geometry_check(const struct hd44780_geometry *geo)
{
	unsigned int columns = hd44780_geometry_columns(geo);

	if (geo->split && geo->height != 1)
		return &hd44780_split_rows;
	if (geo->split && geo->width % 2)
		return &hd44780_split_odd;
	if (geo->controllers == 2 && geo->height <= 2)
		return &hd44780_unused_enable;
	if (geo->height == 1)
		return NULL;

	if ((geo->buffer_width ? columns : geo->width) > HD44780_LINE_CELLS)
		return &hd44780_too_wide;
	if (geo->height == 2 || geo->controllers == 2)
		return NULL;

	if (2 * columns > HD44780_LINE_CELLS)
		return &hd44780_missing_enable;
	if (hd44780_geometry_buffer_width(geo) + columns > HD44780_LINE_CELLS)
		return &hd44780_buffer_too_wide;

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_geometry_check);

/* Return: the controller and the DDRAM address of the cell in column @x of row @y. */
struct hd44780_position hd44780_geometry_locate(const struct hd44780_geometry *geo,
						unsigned int x, unsigned int y)
{
	struct hd44780_position position = { .address = x + y % 2 * HD44780_SECOND_LINE };

	if (geo->split && x >= geo->width / 2)
		position.address += HD44780_SECOND_LINE - geo->width / 2;
	else if (y >= 2 && geo->controllers == 2)
		position.controller = 1;
	else if (y >= 2)
		position.address += hd44780_geometry_buffer_width(geo);

	return position;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_geometry_locate);
