// SPDX-License-Identifier: GPL-2.0
/*
 * From the plain HD44780 that the rest of the driver knows to the chip at hand: its
 * addresses, and the parts of its instructions that depend on the module.
 */
#include <linux/errno.h>

#include "model.h"

static u8 hd44780_model_mode(const struct hd44780_model *model, u8 function)
{
	if (model->extended_lines == 3 && model->chip->multiline->clear_n_for_3_lines)
		function &= ~HD44780_FUNCTION_2LINES;

	return function | model->chip->function_force_on | model->font_table;
}

/* Any ROM but A and B is nearest to C, which has ASCII and kana where an HD44780 has. */
static u8 hd44780_model_rom(enum hd44780_rom rom)
{
	if (rom != HD44780_ROM_US2066_A && rom != HD44780_ROM_US2066_B)
		rom = HD44780_ROM_US2066_C;

	return rom - HD44780_ROM_US2066_A;
}

/* Return: what @argument adds to an instruction, for the contrast and the ROM of @image. */
u8 hd44780_model_argument(const struct hd44780_model *model, enum hd44780_argument argument,
			  u8 function, const struct hd44780_image *image)
{
	u8 contrast = image->levels.contrast;

	switch (argument) {
	case HD44780_ARG_MODE:
		return hd44780_model_mode(model, function);
	case HD44780_ARG_FUNCTION:
		return hd44780_model_mode(model, function) |
		       (model->bus_8bit ? HD44780_FUNCTION_8BIT : 0);
	case HD44780_ARG_EXTENDED_LINES:
		return model->extended_lines ? BIT(0) : 0;
	case HD44780_ARG_BIAS:
		return (model->extended_lines ? BIT(0) : 0) | (model->low_supply ? 0 : BIT(3));
	case HD44780_ARG_CONTRAST_LOW:
		return contrast & 0x0f;
	case HD44780_ARG_CONTRAST_HIGH:
		return contrast >> 4 | (model->low_supply ? BIT(2) : 0);
	case HD44780_ARG_BRIGHTNESS:
		return contrast << 2 | 0x03;
	case HD44780_ARG_FOLLOWER:
		return model->follower;
	case HD44780_ARG_REGULATOR:
		return model->low_supply ? 0x00 : 0x5c;
	case HD44780_ARG_DIRECTION:
		return model->upside_down ? BIT(0) : BIT(1);
	case HD44780_ARG_SEGMENTS:
		return model->sequential_segments ? 0 : BIT(4);
	case HD44780_ARG_ROM:
		return hd44780_model_rom(image->rom) << 2;
	case HD44780_ARG_NONE:
		break;
	}

	return 0;
}

/* Return: the number of cells in a line, round which a shift moves them. */
unsigned int hd44780_model_line_length(const struct hd44780_model *model, u8 function)
{
	if (model->extended_lines)
		return model->chip->multiline->line_length;

	return function & HD44780_FUNCTION_2LINES ? HD44780_LINE_CELLS : HD44780_DDRAM_CELLS;
}

/**
 * hd44780_model_address() - find where the chip has a cell
 * @model: the controller
 * @function: the mode that it is in
 * @address: the cell's address in a plain HD44780, which has it in that mode
 *
 * In a plain HD44780, rows 2 and 3 continue rows 0 and 1. In a chip's own mode, each
 * row is a line.
 *
 * Return: the chip's address, or -ENOENT if it lacks that cell.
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
