// SPDX-License-Identifier: GPL-2.0
/*
 * Text that the driver itself puts on a screen: the banner and the unbind message.
 */
#include "../visibility.h"
#include "message.h"
#include "unicode.h"

/**
 * struct hd44780_message_cursor - where the next character of a message goes
 * @screen: the screen
 * @x: the column, which may be past the end of the row
 * @y: the row, which may be past the last
 * @fits: every character so far was inside the screen
 */
struct hd44780_message_cursor {
	struct hd44780_screen *screen;
	unsigned int x;
	unsigned int y;
	bool fits;
};

/* hd44780_screen_put() ignores a cell outside the screen, so only record that it happened. */
static void hd44780_message_put_cell(struct hd44780_message_cursor *cursor, u32 cell)
{
	if (cursor->x >= cursor->screen->columns || cursor->y >= cursor->screen->geometry.height)
		cursor->fits = false;
	hd44780_screen_put(cursor->screen, cursor->x++, cursor->y, cell, false);
}

/* Decode one byte of UTF-8. Invalid bytes show as "?", so that no letter vanishes unnoticed. */
static void hd44780_message_decode(struct hd44780_message_cursor *cursor,
				   struct hd44780_utf8 *utf8, u8 byte)
{
	unsigned int count, i, pending_bytes = utf8->held;
	u32 ucs = hd44780_utf8_feed(utf8, byte);
	u32 cells[HD44780_MAX_EXPANSION];

	/* @byte has cut short the sequence before it. */
	if (pending_bytes && !ucs && utf8->held <= pending_bytes)
		hd44780_message_put_cell(cursor, '?');
	/* @byte neither completes nor begins a sequence. */
	if (byte >= 0x80 && !ucs && !utf8->held)
		hd44780_message_put_cell(cursor, '?');

	/* The decoder returns only multi-byte characters. */
	if (byte >= ' ' && byte < 0x80)
		ucs = byte;
	if (!ucs)
		return;

	/* A combining accent takes no cell, and changes the previous one. */
	count = hd44780_unicode_to_cells(cursor->screen, ucs, cells);
	if (!count && cursor->x)
		hd44780_unicode_combine(cursor->screen, cursor->x - 1, cursor->y, ucs);
	for (i = 0; i < count; i++)
		hd44780_message_put_cell(cursor, cells[i]);
}

/**
 * hd44780_message_show() - replace everything on a screen
 * @screen: the screen
 * @lines: UTF-8, or ROM codes in a build without Unicode; each begins a row, as does a newline
 * @count: the number of @lines
 *
 * Return: false if some of the text did not fit.
 */
bool hd44780_message_show(struct hd44780_screen *screen, const char * const *lines,
			  unsigned int count)
{
	struct hd44780_message_cursor cursor = { .screen = screen, .fits = true };
	struct hd44780_utf8 utf8 = { };
	unsigned int i;

	hd44780_screen_clear(screen);
	hd44780_screen_set_control(screen, HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK, false);
	for (i = 0; i < count; i++) {
		const u8 *text = (const u8 *)lines[i];

		/* The terminating NUL ends an incomplete character, and the row. */
		do {
			if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE))
				hd44780_message_decode(&cursor, &utf8, *text);
			else if (*text >= ' ')
				hd44780_message_put_cell(&cursor, hd44780_cell_from_byte(*text));

			if (*text == '\n' || !*text) {
				cursor.x = 0;
				cursor.y++;
			}
		} while (*text++);
	}

	return cursor.fits;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_message_show);
