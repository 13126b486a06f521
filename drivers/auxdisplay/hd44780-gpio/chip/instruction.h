/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The HD44780's instruction set, and the steps in which it is sent.
 */
#ifndef HD44780_INSTRUCTION_H
#define HD44780_INSTRUCTION_H

#include <linux/bits.h>
#include <linux/types.h>

#define HD44780_CLEAR			BIT(0)
#define HD44780_HOME			BIT(1)

#define HD44780_ENTRY			BIT(2)
#define HD44780_ENTRY_INCREMENT		BIT(1)

#define HD44780_CONTROL			BIT(3)
#define HD44780_CONTROL_DISPLAY		BIT(2)
#define HD44780_CONTROL_CURSOR		BIT(1)
#define HD44780_CONTROL_BLINK		BIT(0)

#define HD44780_SHIFT			BIT(4)
#define HD44780_SHIFT_DISPLAY		BIT(3)
#define HD44780_SHIFT_RIGHT		BIT(2)

#define HD44780_FUNCTION		BIT(5)
#define HD44780_FUNCTION_8BIT		BIT(4)
#define HD44780_FUNCTION_2LINES		BIT(3)
#define HD44780_FUNCTION_5X10		BIT(2)

#define HD44780_SET_CGRAM		BIT(6)
#define HD44780_SET_DDRAM		BIT(7)

/* The ST7032 has six bits of contrast, and a PWM is given the same scale. */
#define HD44780_MAX_CONTRAST		63

#define HD44780_GLYPHS			8
#define HD44780_GLYPH_ROWS		8
#define HD44780_CGRAM_SIZE		(HD44780_GLYPHS * HD44780_GLYPH_ROWS)

/* DDRAM is one line of 80 cells, or two of 40 with a hole between them. */
#define HD44780_DDRAM_CELLS		80
#define HD44780_LINE_CELLS		40
#define HD44780_SECOND_LINE		0x40
#define HD44780_DDRAM_END		(HD44780_SECOND_LINE + HD44780_LINE_CELLS)

/**
 * enum hd44780_step_kind - what a step does on the bus
 * @HD44780_STEP_RESET_BUS: pull every line low
 * @HD44780_STEP_BACKLIGHT: switch the transport's own backlight, on if the byte is 1
 * @HD44780_STEP_SYNC: an instruction in one strobe, whatever the bus width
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
 * enum hd44780_wait - how long the controller takes over a step
 * @HD44780_WAIT_COMMAND: most instructions
 * @HD44780_WAIT_DATA: a write to RAM
 * @HD44780_WAIT_CLEAR: clear and home
 * @HD44780_WAIT_POWER: the controller's own reset after power comes
 * @HD44780_WAIT_SYNC_FIRST: the first strobe of a reset by instruction
 * @HD44780_WAIT_SYNC: its other steps
 * @HD44780_WAIT_SUPPLY: the rise of a voltage that the controller makes for the glass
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
 * struct hd44780_step - one thing to do to a controller
 * @kind: what to do
 * @wait: how long to leave the controller alone afterwards
 * @wait_ns: the same as a time, which the engine fills in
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

/* Whether the controller itself sees anything of @step. */
static inline bool hd44780_step_is_instruction(const struct hd44780_step *step)
{
	return step->kind >= HD44780_STEP_SYNC;
}

static inline unsigned int hd44780_step_strobes(const struct hd44780_step *step, bool bus_8bit)
{
	return bus_8bit || step->kind == HD44780_STEP_SYNC ? 1 : 2;
}

/* The levels of the wired data lines, lowest first, during a strobe of @step. */
static inline u8 hd44780_step_levels(const struct hd44780_step *step, bool bus_8bit,
				     unsigned int strobe)
{
	if (bus_8bit)
		return step->byte;

	return strobe ? step->byte & 0x0f : step->byte >> 4;
}

#endif
