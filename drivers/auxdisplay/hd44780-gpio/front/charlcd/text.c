// SPDX-License-Identifier: GPL-2.0
/*
 * UTF-8 and CRLF line ends on /dev/lcd, for a display whose ROM is named.
 *
 * The core counts bytes, not characters. Each byte of a possible UTF-8 sequence therefore
 * takes a cell as a ROM code, which is right if the sequence is never completed. When it
 * is, those cells are restored and the core's position is moved back.
 */
#include "printer.h"

/* Replace the cells of the @held earlier bytes with the character that they began. */
static void hd44780_text_put_character(struct hd44780_printer *printer,
				       struct hd44780_screen *screen,
				       struct hd44780_core_position *pos,
				       unsigned int held, u32 ucs)
{
	unsigned long x = printer->start, y = pos->y;
	u32 cells[HD44780_MAX_EXPANSION];
	unsigned int i, count;

	for (i = 0; i < held; i++)
		hd44780_screen_put(screen, x + i, y, printer->overwritten[i], false);

	count = hd44780_unicode_to_cells(screen, ucs, cells);
	if (!count && !printer->overflowed)
		hd44780_unicode_combine(screen, x - 1, y, ucs);

	for (i = 0; i < count; i++) {
		if (x < screen->columns)
			hd44780_screen_put(screen, x++, y, cells[i], false);
		else
			printer->overflowed = true;
	}

	pos->x = x;
}

/*
 * A byte above 0x7f may be a ROM code or a part of a character.
 *
 * Return: whether it completes a character, in which case the position is set already.
 */
bool hd44780_text_decode(struct hd44780_printer *printer, struct hd44780_screen *screen,
			 struct hd44780_core_position *pos, u8 byte)
{
	unsigned long x = pos->x, y = pos->y;
	unsigned int held = printer->utf8.held;
	u32 ucs;

	ucs = hd44780_utf8_feed(&printer->utf8, byte);
	if (ucs) {
		hd44780_text_put_character(printer, screen, pos, held, ucs);
		return true;
	}

	if (printer->utf8.held == 1)
		printer->start = x;
	if (printer->utf8.held)
		printer->overwritten[printer->utf8.held - 1] = hd44780_screen_get(screen, x, y);
	return false;
}

/*
 * After "\r", the core's spaces for a newline must not erase the text that was just
 * written, while spaces from the user must. To tell them apart, print() fails for the
 * first space and advances x itself. Only for a newline does the core advance it again.
 *
 * Return: whether this is that first space, which has then been printed.
 */
bool hd44780_text_space_after_cr(struct hd44780_printer *printer, struct hd44780_screen *screen,
				 struct hd44780_core_position *pos)
{
	unsigned long x = pos->x, y = pos->y;

	if (printer->crlf == HD44780_CRLF_RETURNED) {
		printer->crlf = HD44780_CRLF_SPACE;
		printer->first_cell = hd44780_screen_get(screen, 0, y);
		hd44780_screen_put(screen, 0, y, ' ', false);
		pos->x = 1;
		return true;
	}

	if (printer->crlf == HD44780_CRLF_SPACE && x == 2) {
		printer->crlf = HD44780_CRLF_FILLING;
		hd44780_screen_put(screen, 0, y, printer->first_cell, false);
		if (printer->cr_column == 1)
			hd44780_screen_put(screen, 1, y, ' ', false);
	} else if (printer->crlf == HD44780_CRLF_SPACE) {
		printer->crlf = HD44780_CRLF_NONE;
	}

	return false;
}
