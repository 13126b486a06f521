/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The descriptor of a controller chip: its execution times and its init sequences.
 */
#ifndef HD44780_CHIPS_H
#define HD44780_CHIPS_H

#include <linux/time64.h>

#include "instruction.h"
#include "rom.h"

struct hd44780_image;
struct hd44780_model;

/* The HD44780's datasheet asks for more than 40 ms after power-on. */
#define HD44780_POWER_NS	41000000U

/**
 * struct hd44780_times - the maximum execution times of a controller
 * @command_ns: any instruction except Clear Display and Return Home
 * @data_ns: a write to RAM
 * @clear_ns: Clear Display and Return Home
 * @power_ns: the power-on reset
 * @half_period_ns: half a period of its oscillator, which must pass after the busy flag
 *	has cleared
 */
struct hd44780_times {
	u32 command_ns;
	u32 data_ns;
	u32 clear_ns;
	u32 power_ns;
	u32 half_period_ns;
};

#define HD44780_TIMES(command_us, data_us, clear_us, power, half_period) {	\
	.command_ns = (command_us) * NSEC_PER_USEC,				\
	.data_ns = (data_us) * NSEC_PER_USEC,					\
	.clear_ns = (clear_us) * NSEC_PER_USEC,					\
	.power_ns = power,							\
	.half_period_ns = half_period,						\
}

/* The usual datasheet times, scaled from the typical 270 kHz to the slowest oscillator. */
#define HD44780_TIMES_AT_190KHZ		HD44780_TIMES(56, 62, 2180, HD44780_POWER_NS, 2700)

/**
 * enum hd44780_argument - the bits of an init command that depend on the configuration
 * @HD44780_ARG_NONE: none
 * @HD44780_ARG_MODE: the bits of Function Set, except DL
 * @HD44780_ARG_FUNCTION: all the bits of Function Set
 * @HD44780_ARG_EXTENDED_LINES: NW of Extended Function Set, for three or four lines
 * @HD44780_ARG_BIAS: BS and FX of the ST7036's Bias Set
 * @HD44780_ARG_CONTRAST_LOW: C3 to C0 of Contrast Set
 * @HD44780_ARG_CONTRAST_HIGH: Bon, C5 and C4 of Power/ICON Control/Contrast Set
 * @HD44780_ARG_FOLLOWER: Rab2 to Rab0 of Follower Control
 * @HD44780_ARG_BRIGHTNESS: the value of an OLED's Set Contrast Control
 * @HD44780_ARG_REGULATOR: the value of Function Selection A
 * @HD44780_ARG_ROM: the value of Function Selection B
 * @HD44780_ARG_DIRECTION: BDC and BDS of the extended Entry Mode Set
 * @HD44780_ARG_SEGMENTS: the value of Set SEG Pins Hardware Configuration
 *
 * Those from @HD44780_ARG_BIAS on are computed by &hd44780_chip.argument.
 */
enum hd44780_argument {
	HD44780_ARG_NONE,
	HD44780_ARG_MODE,
	HD44780_ARG_FUNCTION,
	HD44780_ARG_EXTENDED_LINES,
	HD44780_ARG_BIAS,
	HD44780_ARG_CONTRAST_LOW,
	HD44780_ARG_CONTRAST_HIGH,
	HD44780_ARG_FOLLOWER,
	HD44780_ARG_BRIGHTNESS,
	HD44780_ARG_REGULATOR,
	HD44780_ARG_ROM,
	HD44780_ARG_DIRECTION,
	HD44780_ARG_SEGMENTS,
};

/**
 * struct hd44780_init_command - one entry of an init sequence
 * @kind: %HD44780_STEP_SYNC, %HD44780_STEP_COMMAND or %HD44780_STEP_DATA
 * @byte: the opcode and its fixed bits
 * @argument: the bits to OR into @byte
 * @wait: the execution time
 * @only_width: 4 or 8 to send it only on a bus of that width, or 0 for both
 */
struct hd44780_init_command {
	enum hd44780_step_kind kind;
	u8 byte;
	enum hd44780_argument argument;
	enum hd44780_wait wait;
	u8 only_width;
};

#define HD44780_CMD_WAIT(byte, argument, wait)	{ HD44780_STEP_COMMAND, byte, argument, wait }
#define HD44780_CMD_ARG(byte, argument)	HD44780_CMD_WAIT(byte, argument, HD44780_WAIT_COMMAND)
#define HD44780_CMD(byte)		HD44780_CMD_ARG(byte, HD44780_ARG_NONE)

/* Function Set for the current mode. @bits select one of the chip's instruction sets. */
#define HD44780_CMD_FUNCTION(bits) \
	HD44780_CMD_ARG(HD44780_FUNCTION | (bits), HD44780_ARG_FUNCTION)

struct hd44780_sequence {
	const struct hd44780_init_command *commands;
	unsigned int count;
};

#define HD44780_SEQUENCE(commands)	{ commands, ARRAY_SIZE(commands) }

/**
 * struct hd44780_multiline_mode - a display mode with three or four DDRAM lines
 * @line_address: the first address of each line
 * @line_length: the number of addresses in a line
 * @has_3_lines: the chip has a 3-line mode; if not, three rows use its 4-line mode
 * @clear_n_for_3_lines: in the 3-line mode, %HD44780_FUNCTION_2LINES must be clear
 */
struct hd44780_multiline_mode {
	u8 line_address[4];
	u8 line_length;
	bool has_3_lines;
	bool clear_n_for_3_lines;
};

/* FT1 and FT0, the low bits of the WS0010's Function Set, select one of four ROMs. */
#define HD44780_FONT_TABLES	4

/**
 * struct hd44780_font_tables - the ROMs that Function Set selects, indexed by FT1 and FT0
 * @names: the values of the property "winstar,font-table"
 * @roms: the ROM that each of them selects
 */
struct hd44780_font_tables {
	const char *names[HD44780_FONT_TABLES];
	enum hd44780_rom roms[HD44780_FONT_TABLES];
};

/**
 * struct hd44780_chip - description of one type of controller
 * @name: its part number in lower case, as in the property "hit,controller"
 * @times: its execution times
 * @sync: brings it from any state to one in which it accepts a Function Set
 * @setup: its own initialization, which follows that Function Set
 * @contrast: sets the contrast; empty if the chip has no instruction for that
 * @argument: computes the chip-specific arguments of these sequences; %NULL if it has none
 * @function_force_on: bits that must be set in every Function Set
 * @function_force_off: bits that must be clear, because they have another meaning on this chip
 * @multiline: its mode with more than two lines, or %NULL
 * @font_tables: its selectable ROMs, or %NULL
 * @rom: its default ROM, or %HD44780_ROM_RAW if it is sold with different ones
 * @preferred_cgram_slots: 6 if some modules with this chip have only six CGRAM slots, else 0
 * @is_oled: it drives an OLED panel, which has no backlight and suffers from burn-in
 */
struct hd44780_chip {
	const char *name;
	struct hd44780_times times;
	struct hd44780_sequence sync;
	struct hd44780_sequence setup;
	struct hd44780_sequence contrast;
	u8 (*argument)(const struct hd44780_model *model, enum hd44780_argument argument,
		       const struct hd44780_image *image);
	u8 function_force_on;
	u8 function_force_off;
	const struct hd44780_multiline_mode *multiline;
	const struct hd44780_font_tables *font_tables;
	enum hd44780_rom rom;
	u8 preferred_cgram_slots;
	bool is_oled;
};

/* The chips with a parallel bus. serial.h has those with I2C or SPI. */
enum hd44780_chip_id {
	HD44780_CHIP_ANY,
	HD44780_CHIP_ST7066U,
	HD44780_CHIP_SPLC780D,
	HD44780_CHIP_SPLC782A,
	HD44780_CHIP_KS0073,
	HD44780_CHIP_WS0010,
	HD44780_CHIPS,
};

extern const struct hd44780_chip hd44780_chips[HD44780_CHIPS];

bool hd44780_chip_uses(const struct hd44780_chip *chip, enum hd44780_argument argument);
u32 hd44780_chip_wait_ns(const struct hd44780_times *times, enum hd44780_wait wait);

#endif
