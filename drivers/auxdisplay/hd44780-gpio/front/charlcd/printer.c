// SPDX-License-Identifier: GPL-2.0
/*
 * Turn the charlcd core's calls into cells.
 *
 * The core keeps the cursor position, and calls print() in three ways:
 *  - for a byte of text, if x < width. It advances x unless print() fails, and at the
 *    end of the row then calls gotoxy(width - 1);
 *  - for a newline, with spaces up to the width, advancing x in any case;
 *  - for ESC[Lk, with spaces up to the width, never advancing x.
 */
#include <linux/limits.h>
#include <linux/minmax.h>

#include "../../visibility.h"
#include "printer.h"

static __always_inline bool hd44780_printer_is_utf8(const struct hd44780_screen *screen)
{
	return IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) && screen->rom != HD44780_ROM_RAW;
}

/*
 * At the end of a row, give the core one more column. It would otherwise drop the
 * remaining bytes of the last character, and any combining accent after it.
 */
static void hd44780_printer_set_width(const struct hd44780_screen *screen,
				      struct hd44780_core_position *pos)
{
	pos->width = screen->geometry.width;
	if (hd44780_printer_is_utf8(screen) && pos->x == screen->geometry.width)
		pos->width++;
}

/* The cursor moves other than by printing, which ends an incomplete character or CRLF. */
void hd44780_printer_move(struct hd44780_printer *printer, struct hd44780_screen *screen,
			  struct hd44780_core_position *pos)
{
	*printer = (struct hd44780_printer){ .x = pos->x, .y = pos->y };
	hd44780_screen_set_cursor(screen, pos->x, pos->y);
	hd44780_printer_set_width(screen, pos);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_printer_move);

/* The core has set its position to @pos. @x differs from that only at the end of a row. */
void hd44780_printer_gotoxy(struct hd44780_printer *printer, struct hd44780_screen *screen,
			    struct hd44780_core_position *pos, unsigned int x)
{
	unsigned long cr_column = printer->crlf == HD44780_CRLF_RETURNED ? printer->cr_column :
									   printer->x;
	bool newline, returned;

	if (x + 1 == pos->x) {
		printer->after_space = false;
		hd44780_screen_set_cursor(screen, x, pos->y);
		hd44780_printer_set_width(screen, pos);
		return;
	}

	/* ESC[Lk copies the position to ints and back, which must not wrap it onto the panel. */
	pos->x = min_t(unsigned long, pos->x, INT_MAX);
	pos->y = min_t(unsigned long, pos->y, INT_MAX);

	/* On a single row, a newline too goes to the start of the same row. */
	newline = printer->after_space && printer->space_x + 1 >= screen->geometry.width;
	returned = !newline && !pos->x && pos->y == printer->y;

	hd44780_printer_move(printer, screen, pos);
	if (returned && cr_column && hd44780_printer_is_utf8(screen) &&
	    screen->columns > 2) {
		printer->crlf = HD44780_CRLF_RETURNED;
		printer->cr_column = cr_column;
	}
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_printer_gotoxy);

/*
 * Workaround: the core's loop for ESC[Lk counts an int up to lcd->width, from -2^31 if a
 * second writer moves the position at the wrong moment, and no signal ends it. So erase
 * the rest of the row at once, and end the loop with a width that no column is below; the
 * next op restores it. An unsigned counter in the core would make this unnecessary.
 */
static void hd44780_printer_erase_line(struct hd44780_screen *screen,
				       struct hd44780_core_position *pos, unsigned long x,
				       unsigned long y)
{
	for (; x < screen->columns; x++)
		hd44780_screen_put(screen, x, y, ' ', false);
	pos->width = INT_MIN;
}

/* Return: whether the core should advance. */
static bool hd44780_printer_space(struct hd44780_printer *printer, struct hd44780_screen *screen,
				  struct hd44780_core_position *pos)
{
	unsigned long x = pos->x, y = pos->y;

	if (hd44780_printer_is_utf8(screen) && printer->crlf != HD44780_CRLF_NONE &&
	    hd44780_text_space_after_cr(printer, screen, pos))
		return false;

	/* Only ESC[Lk prints twice in one column. */
	if (printer->after_space && x == printer->space_x)
		hd44780_printer_erase_line(screen, pos, x, y);
	else if (printer->crlf != HD44780_CRLF_FILLING || x >= printer->cr_column)
		hd44780_screen_put(screen, x, y, ' ', false);
	printer->after_space = true;
	printer->space_x = x;

	return x < screen->columns;
}

static u32 hd44780_printer_byte_cell(const struct hd44780_screen *screen, u8 byte)
{
	u32 cell = hd44780_cell_from_byte(byte);

	if (IS_ENABLED(CONFIG_HD44780_GPIO_UNICODE) && screen->rom == HD44780_ROM_RAW &&
	    !hd44780_cell_is_code(screen, cell))
		return hd44780_unicode_raw_cell(screen, byte);

	return cell;
}

/* Return: whether the core should advance. */
bool hd44780_printer_print(struct hd44780_printer *printer, struct hd44780_screen *screen,
			   struct hd44780_core_position *pos, u8 byte)
{
	unsigned long x = pos->x, y = pos->y;
	bool advance = x < screen->columns;
	bool completed = false;

	pos->width = screen->geometry.width;
	if (byte >= 0x80 && hd44780_printer_is_utf8(screen))
		completed = hd44780_text_decode(printer, screen, pos, byte);
	else
		printer->utf8.held = 0;
	if (!advance && !completed && !printer->utf8.held)
		printer->overflowed = true;

	if (byte == ' ') {
		advance = hd44780_printer_space(printer, screen, pos);
	} else {
		printer->after_space = false;
		printer->crlf = HD44780_CRLF_NONE;
		if (completed)
			advance = false;
		else
			hd44780_screen_put(screen, x, y, hd44780_printer_byte_cell(screen, byte),
					   printer->utf8.held);
	}

	printer->x = pos->x + advance;
	printer->y = y;
	hd44780_screen_set_cursor(screen, printer->x, y);
	return advance;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_printer_print);
