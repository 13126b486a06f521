// SPDX-License-Identifier: GPL-2.0
/*
 * Text that the driver itself puts on a screen: the banner and the farewell.
 */
#include "../text/unicode.h"
#include "notices.h"
#include "screen.h"

/**
 * struct hd44780_pen - where a notice goes on
 * @screen: the screen
 * @x: the next column, which may be past the end of the row
 * @y: the row, which may not exist
 * @fits: nothing has fallen off the glass so far
 */
struct hd44780_pen {
	struct hd44780_screen *screen;
	unsigned int x;
	unsigned int y;
	bool fits;
};

static void hd44780_pen_put(struct hd44780_pen *pen, u32 ucs)
{
	struct hd44780_screen *screen = pen->screen;
	u32 cells[HD44780_MAX_EXPANSION];
	unsigned int count, i;

	count = hd44780_screen_cells(screen, ucs, cells);
	if (!count && pen->x)
		hd44780_screen_add_mark(screen, pen->x - 1, pen->y, ucs);

	for (i = 0; i < count; i++) {
		if (pen->x >= hd44780_screen_columns(screen) ||
		    pen->y >= hd44780_screen_rows(screen))
			pen->fits = false;
		hd44780_screen_put(screen, pen->x++, pen->y, cells[i], false);
	}
}

static void hd44780_pen_newline(struct hd44780_pen *pen)
{
	pen->x = 0;
	pen->y++;
}

static void hd44780_pen_write(struct hd44780_pen *pen, const u8 *text)
{
	struct hd44780_utf8 utf8 = { };

	for (; *text; text++) {
		unsigned int held = utf8.held;
		u32 ucs = hd44780_utf8_feed(&utf8, *text);

		/* Bytes that are not UTF-8 leave a mark, so that no letter goes missing unseen. */
		if (held && !ucs && utf8.held <= held)
			hd44780_pen_put(pen, '?');
		if (*text >= 0x80 && !ucs && !utf8.held)
			hd44780_pen_put(pen, '?');

		if (*text == '\n')
			hd44780_pen_newline(pen);
		else if (*text >= ' ' && *text < 0x80)
			hd44780_pen_put(pen, *text);
		else if (ucs)
			hd44780_pen_put(pen, ucs);
	}

	if (utf8.held)
		hd44780_pen_put(pen, '?');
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
	struct hd44780_pen pen = { .screen = screen, .fits = true };
	unsigned int i;

	hd44780_screen_clear(screen);
	hd44780_screen_set_control(screen, HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK, false);
	for (i = 0; i < count; i++) {
		hd44780_pen_write(&pen, (const u8 *)lines[i]);
		hd44780_pen_newline(&pen);
	}

	return pen.fits;
}

/* Say what the charlcd core would say on unregistering. */
void hd44780_message_show_unbind(struct hd44780_screen *screen)
{
	static const char * const farewell[] = { "LCD driver unloaded." };

	hd44780_message_show(screen, farewell, ARRAY_SIZE(farewell));
}
