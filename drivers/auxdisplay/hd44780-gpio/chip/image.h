/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The RAM and the registers of one controller. The screen keeps the wanted state in this
 * form, and the planner keeps its shadow copy of the hardware's state.
 */
#ifndef HD44780_IMAGE_H
#define HD44780_IMAGE_H

#include <linux/bitmap.h>

#include "instruction.h"

/* One array holds CGRAM and then DDRAM, in the order of their set-address opcodes. */
#define HD44780_RAM_DDRAM		HD44780_CGRAM_SIZE
#define HD44780_RAM_SIZE		(HD44780_RAM_DDRAM + HD44780_DDRAM_END)

/* Not a byte value: "don't care" in the wanted state, and "unknown" in the shadow copy. */
#define HD44780_ANY			0x100

/**
 * struct hd44780_levels - the backlight and contrast settings
 * @backlight: 1 if the backlight is on, else 0
 * @contrast: 0 to %HD44780_MAX_CONTRAST
 */
struct hd44780_levels {
	u16 backlight;
	u16 contrast;
};

/**
 * struct hd44780_image - the state of one controller
 * @ram: CGRAM, and DDRAM from %HD44780_RAM_DDRAM on
 * @function: %HD44780_FUNCTION_2LINES and %HD44780_FUNCTION_5X10
 * @control: the HD44780_CONTROL_* bits
 * @shift: how far the display has moved left, in cells, less than %HD44780_DDRAM_CELLS
 * @address: the address counter, as an index into @ram
 * @levels: the backlight and the contrast, if they are set through the controller's bus
 * @rom: the &enum hd44780_rom to select, on a controller that has several
 * @recoded: a bit for each DDRAM address whose character is unchanged but has a new code,
 *	because its glyph has moved into or out of CGRAM
 *
 * The addresses are those of a plain HD44780, whatever the chip.
 */
struct hd44780_image {
	u16 ram[HD44780_RAM_SIZE];
	u16 function;
	u16 control;
	u16 shift;
	u16 address;
	struct hd44780_levels levels;
	u16 rom;
	DECLARE_BITMAP(recoded, HD44780_DDRAM_END);
};

#endif
