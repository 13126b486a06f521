/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TERMINAL_COMMAND_H
#define HD44780_TERMINAL_COMMAND_H

#include <linux/types.h>

#include "../../chip/instruction.h"

/**
 * enum hd44780_command_kind - what the sequences that leave the grid alone ask for
 * @HD44780_COMMAND_INVALID: it is addressed to this driver, but makes no sense
 * @HD44780_COMMAND_BACKLIGHT: switch the backlight; the value is 1 for on
 * @HD44780_COMMAND_DISPLAY: switch the display; the value is 1 for on
 * @HD44780_COMMAND_GLYPH: give the character in the value its own dots
 * @HD44780_COMMAND_FORGET: take them away again
 * @HD44780_COMMAND_FORGET_ALL: take them away from every character
 * @HD44780_COMMAND_RELEASE: give back slots that /dev/lcd defined; the value is a mask
 * @HD44780_COMMAND_CODE: show the controller's character code in the value
 * @HD44780_COMMAND_TIMEOUT: set the backlight's timeout to the value, in milliseconds
 * @HD44780_COMMAND_WAKE: start that timeout again, and bring the light back
 * @HD44780_COMMAND_CONTRAST: set the contrast to the value
 * @HD44780_COMMAND_SCROLL_STEP: set the scroll interval to the value, in milliseconds
 */
enum hd44780_command_kind {
	HD44780_COMMAND_INVALID,
	HD44780_COMMAND_BACKLIGHT,
	HD44780_COMMAND_DISPLAY,
	HD44780_COMMAND_GLYPH,
	HD44780_COMMAND_FORGET,
	HD44780_COMMAND_FORGET_ALL,
	HD44780_COMMAND_RELEASE,
	HD44780_COMMAND_CODE,
	HD44780_COMMAND_TIMEOUT,
	HD44780_COMMAND_WAKE,
	HD44780_COMMAND_CONTRAST,
	HD44780_COMMAND_SCROLL_STEP,
};

struct hd44780_command {
	enum hd44780_command_kind kind;
	u32 value;
	u8 rows[HD44780_GLYPH_ROWS];
};

bool hd44780_command_parse(const u32 *string, unsigned int length,
			   struct hd44780_command *command);

#endif
