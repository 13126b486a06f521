// SPDX-License-Identifier: GPL-2.0
/*
 * The rest of the driver addresses a plain HD44780. This file translates its DDRAM
 * addresses and its Function Set bits for the chip that is actually fitted.
 */
#include <linux/errno.h>

#include "model.h"

static u8 hd44780_model_mode(const struct hd44780_model *model, u8 function)
{
	if (model->extended_lines == 3 && model->chip->multiline->clear_n_for_3_lines)
		function &= ~HD44780_FUNCTION_2LINES;

	return function | model->chip->function_force_on | model->font_table;
}

/**
 * hd44780_model_argument() - compute the variable bits of an init command
 * @model: the controller
 * @argument: which bits
 * @function: the current mode, from hd44780_model_function()
 * @image: provides the contrast and the ROM
 *
 * Return: the bits to OR into the command.
 */
u8 hd44780_model_argument(const struct hd44780_model *model, enum hd44780_argument argument,
			  u8 function, const struct hd44780_image *image)
{
	switch (argument) {
	case HD44780_ARG_NONE:
		return 0;
	case HD44780_ARG_MODE:
		return hd44780_model_mode(model, function);
	case HD44780_ARG_FUNCTION:
		return hd44780_model_mode(model, function) |
		       (model->bus_8bit ? HD44780_FUNCTION_8BIT : 0);
	case HD44780_ARG_EXTENDED_LINES:
		return model->extended_lines ? HD44780_EXT_FUNCTION_NW : 0;
	default:
		return model->chip->argument(model, argument, image);
	}
}

/* Return: the number of addresses in a DDRAM line, at which a display shift wraps around. */
unsigned int hd44780_model_line_length(const struct hd44780_model *model, u8 function)
{
	if (model->extended_lines)
		return model->chip->multiline->line_length;

	return function & HD44780_FUNCTION_2LINES ? HD44780_LINE_CELLS : HD44780_DDRAM_CELLS;
}

/**
 * hd44780_model_address() - translate a DDRAM address
 * @model: the controller
 * @function: the current mode
 * @address: an address that is valid on an HD44780 in that mode
 *
 * On an HD44780, the third and fourth rows continue the lines of the first and second. In
 * a multiline mode, each row has a line of its own.
 *
 * Return: the chip's address, or -ENOENT if it has no such cell.
 */
int hd44780_model_address(const struct hd44780_model *model, u8 function, unsigned int address)
{
	unsigned int line = hd44780_model_line_length(model, function);
	unsigned int start = function & HD44780_FUNCTION_2LINES ? address & HD44780_SECOND_LINE : 0;
	unsigned int column = address - start;

	if (model->extended_lines) {
		unsigned int row = !!start + 2 * (column / line);

		if (row >= model->extended_lines)
			return -ENOENT;
		start = model->chip->multiline->line_address[row];
	}

	return start + (column + model->offset) % line;
}
