/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TERMINAL_PARSER_H
#define HD44780_TERMINAL_PARSER_H

#include <linux/types.h>

#define HD44780_MAX_PARAMETERS	16
#define HD44780_MAX_PARAMETER	9999
#define HD44780_MAX_STRING	48

/**
 * enum hd44780_token - what a character has completed
 * @HD44780_TOKEN_NONE: nothing, or something that is to be skipped
 * @HD44780_TOKEN_TEXT: it is to be shown
 * @HD44780_TOKEN_CONTROL: it is a control character
 * @HD44780_TOKEN_ESCAPE: it is the last of an escape sequence, such as ESC ( 0
 * @HD44780_TOKEN_CSI: it is the last of a control sequence, such as ESC [ 2 J
 * @HD44780_TOKEN_OSC: it ends an operating system command, ESC ] ... BEL
 */
enum hd44780_token {
	HD44780_TOKEN_NONE,
	HD44780_TOKEN_TEXT,
	HD44780_TOKEN_CONTROL,
	HD44780_TOKEN_ESCAPE,
	HD44780_TOKEN_CSI,
	HD44780_TOKEN_OSC,
};

/**
 * struct hd44780_escape - the parts of a sequence before its last character
 * @marker: the private marker that a control sequence starts with, such as '?', or 0
 * @intermediate: the intermediate character, such as '(', or 0
 * @count: the number of @parameters, at least 1
 * @parameters: 0 where one was left out
 * @length: the number of characters in @string
 * @string: the start of an operating system command
 */
struct hd44780_escape {
	u8 marker;
	u8 intermediate;
	u8 count;
	u16 parameters[HD44780_MAX_PARAMETERS];
	u8 length;
	u32 string[HD44780_MAX_STRING];
};

enum hd44780_parser_state {
	HD44780_PARSER_TEXT,
	HD44780_PARSER_ESCAPE,
	HD44780_PARSER_CSI_START,
	HD44780_PARSER_CSI,
	HD44780_PARSER_OSC_START,
	HD44780_PARSER_PALETTE,
	HD44780_PARSER_STRING,
	HD44780_PARSER_STRING_ESCAPE,
};

/**
 * struct hd44780_parser - finds the sequences in a stream of characters
 * @state: where in a sequence it is
 * @skip: the sequence is of a form that has no meaning here
 * @sequence: what has come of it so far
 */
struct hd44780_parser {
	enum hd44780_parser_state state;
	bool skip;
	struct hd44780_escape sequence;
};

void hd44780_parser_reset(struct hd44780_parser *parser);
enum hd44780_token hd44780_parser_feed(struct hd44780_parser *parser, u32 ucs);

#endif
