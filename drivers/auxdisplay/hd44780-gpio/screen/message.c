// SPDX-License-Identifier: GPL-2.0
/*
 * Text that the driver itself puts on a screen: the banner and the farewell.
 */
#include "../text/unicode.h"
#include "message.h"
#include "screen.h"

/**
 * struct hd44780_message_cursor - where a notice goes on
 * @screen: the screen
 * @x: the next column, which may be past the end of the row
 * @y: the row, which may not exist
 * @fits: nothing has fallen off the glass so far
 */
struct hd44780_message_cursor {
	struct hd44780_screen *screen;
	unsigned int x;
	unsigned int y;
	bool fits;
};

static void hd44780_message_put(struct hd44780_message_cursor *cursor, u32 ucs)
{
	struct hd44780_screen *screen = cursor->screen;
	u32 cells[HD44780_MAX_EXPANSION];
	unsigned int count, i;

	count = hd44780_screen_cells(screen, ucs, cells);
	if (!count && cursor->x)
		hd44780_screen_add_mark(screen, cursor->x - 1, cursor->y, ucs);

	for (i = 0; i < count; i++) {
		if (cursor->x >= hd44780_screen_columns(screen) ||
		    cursor->y >= hd44780_screen_rows(screen))
			cursor->fits = false;
		hd44780_screen_put(screen, cursor->x++, cursor->y, cells[i], false);
	}
}

static void hd44780_message_newline(struct hd44780_message_cursor *cursor)
{
	cursor->x = 0;
	cursor->y++;
}

static void hd44780_message_write(struct hd44780_message_cursor *cursor, const u8 *text)
{
	struct hd44780_utf8 utf8 = { };

	for (; *text; text++) {
		unsigned int held = utf8.held;
		u32 ucs = hd44780_utf8_feed(&utf8, *text);

		/* Bytes that are not UTF-8 leave a mark, so that no letter goes missing unseen. */
		if (held && !ucs && utf8.held <= held)
			hd44780_message_put(cursor, '?');
		if (*text >= 0x80 && !ucs && !utf8.held)
			hd44780_message_put(cursor, '?');

		if (*text == '\n')
			hd44780_message_newline(cursor);
		else if (*text >= ' ' && *text < 0x80)
			hd44780_message_put(cursor, *text);
		else if (ucs)
			hd44780_message_put(cursor, ucs);
	}

	if (utf8.held)
		hd44780_message_put(cursor, '?');
}

/**
 * hd44780_message_show() - replace all that is on a screen
 * @screen: the screen
 * @lines: UTF-8, each of which begins a row, as a newline within one does
 * @count: the number of @lines
 *
 * Return: false if some of the text found no room.
 */
bool hd44780_message_show(struct hd44780_screen *screen, const char * const *lines,
			  unsigned int count)
{
	struct hd44780_message_cursor cursor = { .screen = screen, .fits = true };
	unsigned int i;

	hd44780_screen_clear(screen);
	hd44780_screen_set_control(screen, HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK, false);
	for (i = 0; i < count; i++) {
		hd44780_message_write(&cursor, (const u8 *)lines[i]);
		hd44780_message_newline(&cursor);
	}

	return cursor.fits;
}

/* Say what the charlcd core would say on unregistering. */
void hd44780_message_show_unbind(struct hd44780_screen *screen)
{
	static const char * const farewell[] = { "LCD driver unloaded." };

	hd44780_message_show(screen, farewell, ARRAY_SIZE(farewell));
}
