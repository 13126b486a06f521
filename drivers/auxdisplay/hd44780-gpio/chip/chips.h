/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHIPS_H
#define HD44780_CHIPS_H

#include "instruction.h"
#include "rom.h"

/* Hitachi asks for more than 40 ms after power has come. */
#define HD44780_POWER_NS	41000000U

/**
 * struct hd44780_times - the longest that a controller takes
 * @command_ns: over any instruction but clear and home
 * @data_ns: over a write to RAM
 * @clear_ns: over clear and home
 * @power_ns: over its own reset, after power comes
 * @half_period_ns: over half a period of its oscillator, which must pass after
 *	the busy flag drops
 */
struct hd44780_times {
	u32 command_ns;
	u32 data_ns;
	u32 clear_ns;
	u32 power_ns;
	u32 half_period_ns;
};

/**
 * enum hd44780_argument - what the planner adds to an instruction of a sequence
 * @HD44780_ARG_NONE: nothing
 * @HD44780_ARG_MODE: the bits of a function set, other than the bus width
 * @HD44780_ARG_FUNCTION: all the bits of a function set
 * @HD44780_ARG_EXTENDED_LINES: bit 0, if the controller runs three or four lines
 * @HD44780_ARG_BIAS: the same, and bit 3 on a high supply
 * @HD44780_ARG_CONTRAST_LOW: the low four bits of the contrast
 * @HD44780_ARG_CONTRAST_HIGH: its top two bits, and bit 2 if the booster runs
 * @HD44780_ARG_BRIGHTNESS: the contrast, stretched to a whole byte
 * @HD44780_ARG_FOLLOWER: the ratio of the voltage follower
 * @HD44780_ARG_REGULATOR: the byte that starts an OLED's regulator on a high supply
 * @HD44780_ARG_DIRECTION: the two bits that turn the picture over
 * @HD44780_ARG_SEGMENTS: bit 4, unless the segments are wired in one run
 * @HD44780_ARG_ROM: the number of the ROM, in bits 2 and 3
 */
enum hd44780_argument {
	HD44780_ARG_NONE,
	HD44780_ARG_MODE,
	HD44780_ARG_FUNCTION,
	HD44780_ARG_EXTENDED_LINES,
	HD44780_ARG_BIAS,
	HD44780_ARG_CONTRAST_LOW,
	HD44780_ARG_CONTRAST_HIGH,
	HD44780_ARG_BRIGHTNESS,
	HD44780_ARG_FOLLOWER,
	HD44780_ARG_REGULATOR,
	HD44780_ARG_DIRECTION,
	HD44780_ARG_SEGMENTS,
	HD44780_ARG_ROM,
};

/**
 * struct hd44780_init_command - one instruction of a chip's fixed sequence
 * @kind: %HD44780_STEP_SYNC, %HD44780_STEP_COMMAND or %HD44780_STEP_DATA
 * @byte: the instruction, less its operand
 * @argument: what is added to @byte
 * @wait: how long it takes
 * @only_width: 4 or 8 if it is for that number of data lines alone, else 0
 */
struct hd44780_init_command {
	enum hd44780_step_kind kind;
	u8 byte;
	enum hd44780_argument argument;
	enum hd44780_wait wait;
	u8 only_width;
};

struct hd44780_sequence {
	const struct hd44780_init_command *commands;
	unsigned int count;
};

/**
 * struct hd44780_multiline_mode - a chip's mode in which each of three or four rows is a line
 * @line_address: the address at which each begins
 * @line_length: how many cells each has
 * @has_3_lines: there is a mode with three, and not only one with four
 * @clear_n_for_3_lines: that mode needs %HD44780_FUNCTION_2LINES to be clear
 */
struct hd44780_multiline_mode {
	u8 line_address[4];
	u8 line_length;
	bool has_3_lines;
	bool clear_n_for_3_lines;
};

/**
 * struct hd44780_drive - a voltage for the glass that shows text on the usual modules
 * @contrast: the contrast
 * @follower: the ratio of the voltage follower that it suits, where there is one
 */
struct hd44780_drive {
	u8 contrast;
	u8 follower;
};

/**
 * struct hd44780_chip - all that differs from one controller to another
 * @times: its execution times
 * @sync: takes it from any state to one in which it understands a function set
 * @setup: follows that function set
 * @contrast: sets the contrast, where the chip has an instruction for that
 * @drive: the default for that
 * @drives: or %NULL; replaces @drive, by a high or a low supply and by one to three rows
 * @function_force_on: bits that each function set must have
 * @function_force_off: bits that it must not have, since they mean something else here
 * @multiline: its mode with more than two lines, or %NULL
 * @max_rows: how many rows it can drive, if that is fewer than four; else 0
 * @max_columns: how many columns, if it takes no further drivers for more; else 0
 * @preferred_cgram_slots: 6 if some of its modules have only six CGRAM slots; else 0
 * @rom: its ROM, or %HD44780_ROM_RAW if it is made with several
 * @is_oled: its dots are the light, and burn in
 * @has_font_tables: the low bits of a function set choose between four ROMs
 */
struct hd44780_chip {
	struct hd44780_times times;
	struct hd44780_sequence sync;
	struct hd44780_sequence setup;
	struct hd44780_sequence contrast;
	struct hd44780_drive drive;
	const struct hd44780_drive (*drives)[3];
	u8 function_force_on;
	u8 function_force_off;
	const struct hd44780_multiline_mode *multiline;
	u8 max_rows;
	u8 max_columns;
	u8 preferred_cgram_slots;
	enum hd44780_rom rom;
	bool is_oled;
	bool has_font_tables;
};

enum hd44780_chip_id {
	HD44780_CHIP_ANY,
	HD44780_CHIP_ST7066U,
	HD44780_CHIP_SPLC780D,
	HD44780_CHIP_SPLC782A,
	HD44780_CHIP_KS0073,
	HD44780_CHIP_WS0010,
	HD44780_CHIP_AIP31068,
	HD44780_CHIP_ST7032,
	HD44780_CHIP_ST7036,
	HD44780_CHIP_US2066,
	HD44780_CHIP_SSD1803A,
	HD44780_CHIPS,
};

extern const struct hd44780_chip hd44780_chips[HD44780_CHIPS];

bool hd44780_chip_uses(const struct hd44780_chip *chip, enum hd44780_argument argument);
u32 hd44780_chip_wait_ns(const struct hd44780_times *times, enum hd44780_wait wait);

#endif
