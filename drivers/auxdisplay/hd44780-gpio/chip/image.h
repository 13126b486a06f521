/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a controller holds. The screen says what is wanted in this form, and the
 * planner remembers in it what is shown.
 */
#ifndef HD44780_IMAGE_H
#define HD44780_IMAGE_H

#include <linux/bitmap.h>

#include "instruction.h"

/* CGRAM, then DDRAM: the order of the instructions that address them. */
#define HD44780_RAM_DDRAM		HD44780_CGRAM_SIZE
#define HD44780_RAM_SIZE		(HD44780_RAM_DDRAM + HD44780_DDRAM_END)

/* In place of a byte: any will do (wanted), or it could be any (shown). */
#define HD44780_ANY			0x100

/**
 * struct hd44780_levels - the settings that are no part of the picture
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
 * @levels: the light and the contrast, where those are set through the controller's bus
 * @rom: the &enum hd44780_rom that the codes are for, which is never raw
 * @recoded: a bit for each DDRAM address whose character stands still while
 *	its code changes, as it loses or gains a CGRAM slot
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
