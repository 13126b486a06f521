/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHARLCD_PRINTER_H
#define HD44780_CHARLCD_PRINTER_H

#include "../../screen/unicode.h"

/**
 * struct hd44780_core_position - a copy of the core's position, which the printer may change
 * @x: the column, which may be outside the display
 * @y: the row, likewise
 * @width: the core's number of columns
 */
struct hd44780_core_position {
	unsigned long x;
	unsigned long y;
	int width;
};

/**
 * enum hd44780_crlf - progress through "\r\n"
 * @HD44780_CRLF_NONE: no "\r" is pending
 * @HD44780_CRLF_RETURNED: the core has moved to the start of the row
 * @HD44780_CRLF_SPACE: it has then printed a space, from the user or for a newline
 * @HD44780_CRLF_FILLING: it is erasing the row for a newline
 */
enum hd44780_crlf {
	HD44780_CRLF_NONE,
	HD44780_CRLF_RETURNED,
	HD44780_CRLF_SPACE,
	HD44780_CRLF_FILLING,
};

/**
 * struct hd44780_printer - turns the core's calls into cells; all zero at first
 * @x: the core's column after its last call
 * @y: and its row
 * @after_space: its last call printed a space
 * @space_x: the column of that space
 * @utf8: the decoder
 * @start: the column of the first byte that @utf8 holds
 * @overwritten: the cells that those bytes cover
 * @overflowed: a character did not fit in the row
 * @crlf: progress through "\r\n"
 * @cr_column: the column that the "\r" came from
 * @first_cell: the row's first cell before the "\r"
 */
struct hd44780_printer {
	unsigned long x;
	unsigned long y;
	bool after_space;
	unsigned long space_x;
	struct hd44780_utf8 utf8;
	unsigned long start;
	u32 overwritten[HD44780_UTF8_MAX - 1];
	bool overflowed;
	enum hd44780_crlf crlf;
	unsigned long cr_column;
	u32 first_cell;
};

bool hd44780_printer_print(struct hd44780_printer *printer, struct hd44780_screen *screen,
			   struct hd44780_core_position *pos, u8 byte);
void hd44780_printer_gotoxy(struct hd44780_printer *printer, struct hd44780_screen *screen,
			    struct hd44780_core_position *pos, unsigned int x);
void hd44780_printer_move(struct hd44780_printer *printer, struct hd44780_screen *screen,
			  struct hd44780_core_position *pos);

/* These are in text.c, which is built with %CONFIG_HD44780_GPIO_UNICODE. */
bool hd44780_text_decode(struct hd44780_printer *printer, struct hd44780_screen *screen,
			 struct hd44780_core_position *pos, u8 byte);
bool hd44780_text_space_after_cr(struct hd44780_printer *printer, struct hd44780_screen *screen,
				 struct hd44780_core_position *pos);

#endif
