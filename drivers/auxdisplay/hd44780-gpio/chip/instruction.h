/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The HD44780's instruction set, and struct hd44780_step, which is one operation on its bus.
 */
#ifndef HD44780_INSTRUCTION_H
#define HD44780_INSTRUCTION_H

#include <linux/bits.h>
#include <linux/types.h>

/* Clear Display and Return Home */
#define HD44780_CLEAR			BIT(0)
#define HD44780_HOME			BIT(1)

/* Entry Mode Set, and its bit I/D */
#define HD44780_ENTRY			BIT(2)
#define HD44780_ENTRY_INCREMENT		BIT(1)

/* Display On/Off Control, and its bits D, C and B */
#define HD44780_CONTROL			BIT(3)
#define HD44780_CONTROL_DISPLAY		BIT(2)
#define HD44780_CONTROL_CURSOR		BIT(1)
#define HD44780_CONTROL_BLINK		BIT(0)

/* Cursor or Display Shift, and its bits S/C and R/L */
#define HD44780_SHIFT			BIT(4)
#define HD44780_SHIFT_DISPLAY		BIT(3)
#define HD44780_SHIFT_RIGHT		BIT(2)

/* Function Set, and its bits DL, N and F */
#define HD44780_FUNCTION		BIT(5)
#define HD44780_FUNCTION_8BIT		BIT(4)
#define HD44780_FUNCTION_2LINES		BIT(3)
#define HD44780_FUNCTION_5X10		BIT(2)

/* Extended Function Set, which the KS0073 and Solomon's chips have while RE is set */
#define HD44780_EXT_FUNCTION		BIT(3)
#define HD44780_EXT_FUNCTION_NW		BIT(0)

/* Set CGRAM Address and Set DDRAM Address */
#define HD44780_SET_CGRAM		BIT(6)
#define HD44780_SET_DDRAM		BIT(7)

/* The ST7032 has six bits of contrast, and a PWM is given the same scale. */
#define HD44780_MAX_CONTRAST		63

#define HD44780_GLYPHS			8
#define HD44780_GLYPH_ROWS		8
#define HD44780_CGRAM_SIZE		(HD44780_GLYPHS * HD44780_GLYPH_ROWS)

/* DDRAM is one line of 80 cells, or two of 40 with a gap in the addresses between them. */
#define HD44780_DDRAM_CELLS		80
#define HD44780_LINE_CELLS		40
#define HD44780_SECOND_LINE		0x40
#define HD44780_DDRAM_END		(HD44780_SECOND_LINE + HD44780_LINE_CELLS)

/**
 * enum hd44780_step_kind - what a step does on the bus
 * @HD44780_STEP_RESET_BUS: pull every line low
 * @HD44780_STEP_BACKLIGHT: switch the transport's own backlight, on if the byte is 1
 * @HD44780_STEP_SYNC: an instruction sent with a single pulse of E, even on a 4-bit bus
 * @HD44780_STEP_COMMAND: an instruction
 * @HD44780_STEP_DATA: a byte for DDRAM or CGRAM
 */
enum hd44780_step_kind {
	HD44780_STEP_RESET_BUS,
	HD44780_STEP_BACKLIGHT,
	HD44780_STEP_SYNC,
	HD44780_STEP_COMMAND,
	HD44780_STEP_DATA,
};

/**
 * enum hd44780_wait - which execution time applies to a step
 * @HD44780_WAIT_COMMAND: most instructions
 * @HD44780_WAIT_DATA: a write to RAM
 * @HD44780_WAIT_CLEAR: clear and home
 * @HD44780_WAIT_POWER: the controller's power-on reset
 * @HD44780_WAIT_SYNC_FIRST: the first step of "initializing by instruction"
 * @HD44780_WAIT_SYNC: its other steps
 * @HD44780_WAIT_SUPPLY: the settling time of the controller's LCD drive voltage
 */
enum hd44780_wait {
	HD44780_WAIT_COMMAND,
	HD44780_WAIT_DATA,
	HD44780_WAIT_CLEAR,
	HD44780_WAIT_POWER,
	HD44780_WAIT_SYNC_FIRST,
	HD44780_WAIT_SYNC,
	HD44780_WAIT_SUPPLY,
};

/**
 * struct hd44780_step - one operation on a controller's bus
 * @kind: what to do
 * @wait: how long the controller is busy afterwards
 * @wait_ns: @wait in nanoseconds, which the engine fills in
 * @pass: how many passes the planner had completed before this step
 * @byte: DB7 to DB0
 * @may_poll: the busy flag is readable before this step
 * @display_off: the display is known to be off after this step
 */
struct hd44780_step {
	enum hd44780_step_kind kind;
	enum hd44780_wait wait;
	u32 wait_ns;
	u32 pass;
	u8 byte;
	bool may_poll;
	bool display_off;
};

/* Whether DDRAM has @address in the mode that the bits of @function select. */
static inline bool hd44780_ddram_has(u8 function, unsigned int address)
{
	if (!(function & HD44780_FUNCTION_2LINES))
		return address < HD44780_DDRAM_CELLS;

	return address < HD44780_DDRAM_END && address % HD44780_SECOND_LINE < HD44780_LINE_CELLS;
}

/* Whether @step pulses E, and so writes to the controller. */
static inline bool hd44780_step_is_instruction(const struct hd44780_step *step)
{
	return step->kind >= HD44780_STEP_SYNC;
}

/* The number of pulses of E that @step needs. */
static inline unsigned int hd44780_step_strobes(const struct hd44780_step *step, bool bus_8bit)
{
	return bus_8bit || step->kind == HD44780_STEP_SYNC ? 1 : 2;
}

/* The value on the data lines during pulse @strobe of @step; the high nibble goes first. */
static inline u8 hd44780_step_levels(const struct hd44780_step *step, bool bus_8bit,
				     unsigned int strobe)
{
	if (bus_8bit)
		return step->byte;

	return strobe ? step->byte & 0x0f : step->byte >> 4;
}

#endif
