// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <string.h>

#include "encode.h"
#include "glyphs.h"

/* The start and the end of the kernel driver's own sequences, which other terminals skip. */
#define OSC	"\033]44780;"
#define ST	"\033\\"

static char *encode_utf8(char *out, char16_t c)
{
	if (c < 0x80) {
		*out++ = c;
		return out;
	}

	if (c < 0x800) {
		*out++ = 0xc0 | c >> 6;
	} else {
		*out++ = 0xe0 | c >> 12;
		*out++ = 0x80 | (c >> 6 & 0x3f);
	}
	*out++ = 0x80 | (c & 0x3f);
	return out;
}

/* Return: a mask with bit n set if glyph n is in @frame. */
static unsigned int glyphs_in(const struct frame *frame)
{
	unsigned int mask = 0;

	for (int i = 0; frame && i < frame->columns * frame->rows; i++)
		mask |= 1U << glyph_number(frame->cells[i]);

	return mask;
}

static char *encode_glyphs(char *out, unsigned int mask)
{
	for (unsigned int n = 1; n < GLYPHS; n++) {
		if (!(mask >> n & 1))
			continue;

		out = encode_utf8(stpcpy(out, OSC "glyph="), GLYPH_BASE + n);
		*out++ = ':';
		for (int row = 0; row < CELL_HEIGHT; row++)
			out += sprintf(out, "%02x", glyphs[n].bitmap[row]);
		out = stpcpy(out, ST);
	}

	return out;
}

static int clip(int size, int limit)
{
	return limit && limit < size ? limit : size;
}

static char *encode_row(char *out, const struct frame *frame, int y, const struct screen *screen)
{
	const char16_t *cells = &frame->cells[(y - 1) * frame->columns];
	int length = clip(frame->columns, screen->columns);

	while (length && cells[length - 1] == ' ')
		length--;

	out += sprintf(out, "\033[%dH\033[K", y);
	for (int i = 0; i < length; i++) {
		unsigned int n = glyph_number(cells[i]);

		out = encode_utf8(out, n && !screen->custom_glyphs ? glyphs[n].fallback : cells[i]);
	}

	return out;
}

static char *encode_cursor(char *out, const struct frame *frame)
{
	if (frame->cursor == LCDD_CURSOR_OFF)
		return stpcpy(out, "\033[?25l");

	return out + sprintf(out, "\033[%d;%dH\033[%d q\033[?25h", frame->cursor_y, frame->cursor_x,
			     frame->cursor == LCDD_CURSOR_UNDERLINE ? 4 : 1);
}

/**
 * encode_frame() - make the bytes that show a frame
 * @buffer: room for ENCODE_MAX_BYTES
 * @frame: the frame
 * @previous: the frame that was sent last, or NULL if the terminal's state is unknown
 * @screen: what the terminal can show
 *
 * All rows are sent, which repairs what another program has written; the kernel sends
 * only the changed cells on to the display. The backlight and the contrast are sent
 * only when they change, so that other programs can set them.
 *
 * Return: the number of bytes.
 */
size_t encode_frame(char *buffer, const struct frame *frame, const struct frame *previous,
		    const struct screen *screen)
{
	char *out = buffer;

	if (!previous || frame->backlight != previous->backlight)
		out += sprintf(out, OSC "backlight=%s" ST, frame->backlight ? "on" : "off");
	if (frame->contrast != (previous ? previous->contrast : CONTRAST_UNSET))
		out += sprintf(out, OSC "contrast=%d" ST, frame->contrast);
	if (screen->custom_glyphs)
		out = encode_glyphs(out, glyphs_in(frame) & ~glyphs_in(previous));
	if (!previous)
		out = stpcpy(out, OSC "display=on" ST "\033[2J");

	for (int y = 1; y <= clip(frame->rows, screen->rows); y++)
		out = encode_row(out, frame, y, screen);

	return encode_cursor(out, frame) - buffer;
}
