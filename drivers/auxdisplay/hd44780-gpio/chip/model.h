/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_MODEL_H
#define HD44780_MODEL_H

#include "chips.h"
#include "image.h"

/**
 * struct hd44780_model - a controller chip and its configuration on one module
 * @chip: the type of controller
 * @bus_8bit: all eight data lines are wired
 * @clear_cost: the number of cells that can be written in the time of one Clear Display
 * @font_table: the index into &hd44780_chip.font_tables, or 0
 * @extended_lines: 3 or 4 if &hd44780_chip.multiline is used with that many lines, else 0
 * @offset: the position of the first visible column in each DDRAM line
 * @cgram_slots: number of CGRAM slots that the module has, from slot 0 up; 0 to 8
 * @preferred_cgram_slots: number of those, from slot 0 up, to use before the rest
 * @follower: the amplifier ratio of the voltage follower
 * @low_supply: the supply is about 3.3 V, not 5 V
 * @upside_down: the picture is rotated by 180 degrees
 * @sequential_segments: an OLED's SEG pins are wired in sequence, not odd/even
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

/* Return: whether the chip's DDRAM addresses differ from those of an HD44780. */
static inline bool hd44780_model_remaps_ddram(const struct hd44780_model *model)
{
	return model->extended_lines || model->offset;
}

/* Return: the Function Set bits in @function, adjusted to what the chip supports. */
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
