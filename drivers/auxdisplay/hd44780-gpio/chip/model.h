/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_MODEL_H
#define HD44780_MODEL_H

#include "chips.h"
#include "image.h"

/**
 * struct hd44780_model - a controller, and the choices that its module has made
 * @chip: which it is
 * @bus_8bit: all eight data lines are wired
 * @clear_cost: the number of cells that take as long as a clear
 * @font_table: which of the chip's ROMs to use, where a function set chooses
 * @extended_lines: 3 or 4 if the chip runs in its mode with that many lines, else 0
 * @offset: how far into each line the glass begins
 * @cgram_slots: number of CGRAM slots that the module has, from slot 0 up; 0 to 8
 * @preferred_cgram_slots: number of those, from slot 0 up, to use before the rest
 * @follower: the ratio of the voltage follower
 * @low_supply: the supply is 3.3 V or so, and not 5 V
 * @upside_down: the picture is turned over
 * @sequential_segments: an OLED's columns of dots are wired in one run
 * @has_backlight: this controller's steps also switch the transport's backlight
 */
struct hd44780_model {
	const struct hd44780_chip *chip;
	bool bus_8bit;
	unsigned int clear_cost;
	u8 font_table;
	u8 extended_lines;
	u8 offset;
	u8 cgram_slots;
	u8 preferred_cgram_slots;
	u8 follower;
	bool low_supply;
	bool upside_down;
	bool sequential_segments;
	bool has_backlight;
};

/* Return: whether the chip has its cells anywhere but where a plain HD44780 has. */
static inline bool hd44780_model_remaps_ddram(const struct hd44780_model *model)
{
	return model->extended_lines || model->offset;
}

/* Return: as much of the wanted @function as the chip can do. */
static inline u8 hd44780_model_function(const struct hd44780_model *model, u8 function)
{
	if (model->extended_lines)
		function |= HD44780_FUNCTION_2LINES;

	return function & ~model->chip->function_force_off;
}

u8 hd44780_model_argument(const struct hd44780_model *model, enum hd44780_argument argument,
			  u8 function, const struct hd44780_image *image);
unsigned int hd44780_model_line_length(const struct hd44780_model *model, u8 function);
int hd44780_model_address(const struct hd44780_model *model, u8 function, unsigned int address);

#endif
