// SPDX-License-Identifier: GPL-2.0
/*
 * The syntax of ECMA-48, and the Linux console's two palette sequences that do not follow it.
 * The parser finds where each sequence ends, and emulator.c interprets it. Its state has a
 * fixed size, however long a sequence is.
 */
#include <linux/ctype.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "parser.h"

#define HD44780_CAN		0x18
#define HD44780_SUB		0x1a
#define HD44780_ESC		0x1b
#define HD44780_DEL		0x7f
#define HD44780_C1_CSI		0x9b
#define HD44780_C1_ST		0x9c
#define HD44780_C1_END		0xa0

/* ESC ] P is followed by a colour's number and its red, green and blue, in hex. */
#define HD44780_PALETTE_DIGITS	7

/* Discard an incomplete sequence. */
void hd44780_parser_reset(struct hd44780_parser *parser)
{
	parser->state = HD44780_PARSER_TEXT;
}

static enum hd44780_token hd44780_parser_begin(struct hd44780_parser *parser,
					       enum hd44780_parser_state state)
{
	struct hd44780_escape *sequence = &parser->sequence;

	parser->state = state;
	parser->skip = false;
	sequence->marker = 0;
	sequence->intermediate = 0;
	sequence->count = 1;
	sequence->length = 0;
	memset(sequence->parameters, 0, sizeof(sequence->parameters));

	return HD44780_TOKEN_NONE;
}

static enum hd44780_token hd44780_parser_end(struct hd44780_parser *parser,
					     enum hd44780_token token)
{
	parser->state = HD44780_PARSER_TEXT;
	return parser->skip ? HD44780_TOKEN_NONE : token;
}

static enum hd44780_token hd44780_parse_intermediate(struct hd44780_parser *parser, u8 c)
{
	if (parser->sequence.intermediate)
		parser->skip = true;
	parser->sequence.intermediate = c;

	return HD44780_TOKEN_NONE;
}

static enum hd44780_token hd44780_parse_escape(struct hd44780_parser *parser, u8 c)
{
	if (c < '0')
		return hd44780_parse_intermediate(parser, c);
	if (parser->sequence.intermediate)
		return hd44780_parser_end(parser, HD44780_TOKEN_ESCAPE);

	switch (c) {
	case '[':
		parser->state = HD44780_PARSER_CSI_START;
		return HD44780_TOKEN_NONE;
	case ']':
		parser->state = HD44780_PARSER_OSC_START;
		return HD44780_TOKEN_NONE;
	case 'P':	/* device control string */
	case 'X':	/* start of string */
	case '^':	/* privacy message */
	case '_':	/* application program command */
		parser->state = HD44780_PARSER_STRING;
		parser->skip = true;
		return HD44780_TOKEN_NONE;
	default:
		return hd44780_parser_end(parser, HD44780_TOKEN_ESCAPE);
	}
}

static enum hd44780_token hd44780_parse_csi(struct hd44780_parser *parser, u8 c)
{
	struct hd44780_escape *sequence = &parser->sequence;
	u16 *parameter = &sequence->parameters[sequence->count - 1];
	bool first = parser->state == HD44780_PARSER_CSI_START;

	parser->state = HD44780_PARSER_CSI;
	if (c >= '@')
		return hd44780_parser_end(parser, HD44780_TOKEN_CSI);
	if (c < '0')
		return hd44780_parse_intermediate(parser, c);

	if (isdigit(c) && !sequence->intermediate)
		*parameter = min(*parameter * 10 + c - '0', HD44780_MAX_PARAMETER);
	else if (c == ';' && sequence->count < HD44780_MAX_PARAMETERS)
		sequence->count++;
	else if (c >= '<' && first)
		sequence->marker = c;
	else
		parser->skip = true;

	return HD44780_TOKEN_NONE;
}

/* Return: false if @ucs cancels the string, and keeps its usual meaning. */
static bool hd44780_parse_string(struct hd44780_parser *parser, u32 ucs, enum hd44780_token *token)
{
	struct hd44780_escape *sequence = &parser->sequence;

	*token = HD44780_TOKEN_NONE;
	if (ucs == HD44780_CAN || ucs == HD44780_SUB || ucs == '\f') {
		parser->state = HD44780_PARSER_TEXT;
		return false;
	}

	if (ucs == '\a' || ucs == HD44780_C1_ST)
		*token = hd44780_parser_end(parser, HD44780_TOKEN_OSC);
	else if (ucs == HD44780_ESC)
		parser->state = HD44780_PARSER_STRING_ESCAPE;
	else if (sequence->length < HD44780_MAX_STRING)
		sequence->string[sequence->length++] = ucs;

	return true;
}

/* Return: false if @ucs is not part of a string, and keeps its usual meaning. */
static bool hd44780_parse_in_string(struct hd44780_parser *parser, u32 ucs,
				    enum hd44780_token *token)
{
	*token = HD44780_TOKEN_NONE;

	switch (parser->state) {
	case HD44780_PARSER_OSC_START:
		/* The Linux console's ESC ] R and ESC ] P have no terminator. */
		if (ucs == 'R' || ucs == 'P') {
			parser->state = ucs == 'R' ? HD44780_PARSER_TEXT : HD44780_PARSER_PALETTE;
			return true;
		}
		parser->state = HD44780_PARSER_STRING;
		return hd44780_parse_string(parser, ucs, token);
	case HD44780_PARSER_PALETTE:
		if (ucs >= HD44780_DEL || !isxdigit(ucs)) {
			parser->state = HD44780_PARSER_TEXT;
			return false;
		}
		if (++parser->sequence.length == HD44780_PALETTE_DIGITS)
			parser->state = HD44780_PARSER_TEXT;
		return true;
	case HD44780_PARSER_STRING:
		return hd44780_parse_string(parser, ucs, token);
	case HD44780_PARSER_STRING_ESCAPE:
		if (ucs != '\\') {
			hd44780_parser_begin(parser, HD44780_PARSER_ESCAPE);
			return false;
		}
		*token = hd44780_parser_end(parser, HD44780_TOKEN_OSC);
		return true;
	default:
		return false;
	}
}

/* Return: what @ucs has completed. */
enum hd44780_token hd44780_parser_feed(struct hd44780_parser *parser, u32 ucs)
{
	enum hd44780_token token;

	if (hd44780_parse_in_string(parser, ucs, &token))
		return token;

	if (ucs == HD44780_ESC)
		return hd44780_parser_begin(parser, HD44780_PARSER_ESCAPE);
	if (ucs == HD44780_C1_CSI)
		return hd44780_parser_begin(parser, HD44780_PARSER_CSI_START);
	if (ucs == HD44780_CAN || ucs == HD44780_SUB || ucs == '\f')
		parser->state = HD44780_PARSER_TEXT;

	/* Other control characters take effect even inside a sequence, which then continues. */
	if (ucs < ' ' || (ucs >= HD44780_DEL && ucs < HD44780_C1_END))
		return HD44780_TOKEN_CONTROL;

	/* Sequences are ASCII, so any other character is text that follows a broken one. */
	if (ucs > HD44780_DEL)
		parser->state = HD44780_PARSER_TEXT;

	switch (parser->state) {
	case HD44780_PARSER_ESCAPE:
		return hd44780_parse_escape(parser, ucs);
	case HD44780_PARSER_CSI_START:
	case HD44780_PARSER_CSI:
		return hd44780_parse_csi(parser, ucs);
	default:
		return HD44780_TOKEN_TEXT;
	}
}
