// SPDX-License-Identifier: GPL-2.0
/*
 * Synchronise the terminal's grid with the screen, which /dev/lcd also writes to.
 *
 * The view keeps a copy of what the screen held. A cell of the screen that differs from the
 * copy was written through /dev/lcd, and is imported into the grid. A cell of the grid that
 * differs from it was written through the terminal, and is painted on the screen. So neither
 * device undoes what the other has written.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "view.h"

void hd44780_view_init(struct hd44780_view *view, unsigned int width, unsigned int height)
{
	unsigned int y;

	memset(view, 0, sizeof(*view));
	view->width = width;
	view->height = height;
	for (y = 0; y < height; y++)
		memset32(view->cells[y], ' ', width);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_view_init);

/* Replace a long row with the part of it that is visible. */
static void hd44780_view_freeze(struct hd44780_view *view, struct hd44780_row *row, unsigned int y)
{
	unsigned int x;

	hd44780_row_truncate(row, 0);
	for (x = 0; x < view->width; x++)
		hd44780_row_put(row, x, view->cells[y][x]);
}

/* Copy into @grid what /dev/lcd has written to @screen. A long row that it changed stops. */
void hd44780_view_import(struct hd44780_view *view, struct hd44780_grid *grid,
			 const struct hd44780_screen *screen)
{
	unsigned int x, y;

	if (view->changes == screen->changes)
		return;

	view->changes = screen->changes;
	for (y = 0; y < view->height; y++) {
		struct hd44780_row *row = &grid->rows[y];

		for (x = 0; x < view->width; x++) {
			u32 cell = hd44780_screen_get(screen, x, y);

			if (cell == view->cells[y][x])
				continue;
			if (row->length > view->width)
				hd44780_view_freeze(view, row, y);
			hd44780_row_put(row, x, cell);
			view->cells[y][x] = cell;
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_view_import);

/* Return: a non-zero hash of a long row's text, or 0 for any other row. */
static u32 hd44780_view_long_text(const struct hd44780_view *view, const struct hd44780_row *row)
{
	return row->length > view->width ? hd44780_row_hash(row) | 1 : 0;
}

/* Copy to @screen what has changed in @grid, or has scrolled. */
void hd44780_view_paint(struct hd44780_view *view, struct hd44780_grid *grid,
			struct hd44780_screen *screen, u64 now_ms)
{
	bool alone = view->changes == screen->changes;
	unsigned int x, y;

	hd44780_marquee_begin(&view->marquee, now_ms);
	for (y = 0; y < view->height; y++) {
		const struct hd44780_row *row = &grid->rows[y];

		view->offsets[y] = hd44780_marquee_offset(&view->marquee, row, y, view->width);
		for (x = 0; x < view->width; x++) {
			u32 cell = hd44780_row_get(row, view->offsets[y] + x);

			if (cell == view->cells[y][x])
				continue;
			hd44780_screen_put(screen, x, y, cell, false);
			view->cells[y][x] = cell;
		}

		screen->long_row_hash[y] = hd44780_view_long_text(view, row);
	}

	/* If /dev/lcd has written since the last import, the next import must still notice it. */
	if (alone)
		view->changes = screen->changes;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_view_paint);

/**
 * hd44780_view_set_modes() - set the modes that the terminal needs, and its cursor
 * @view: the view, freshly painted
 * @grid: the grid that it was painted from
 * @screen: the screen, which /dev/lcd may have shifted or put in one-line mode
 * @cursor_bits: the HD44780_CONTROL_* bits of the cursor, or 0 to hide it
 */
void hd44780_view_set_modes(const struct hd44780_view *view, const struct hd44780_grid *grid,
			    struct hd44780_screen *screen, u8 cursor_bits)
{
	struct hd44780_cursor cursor = grid->cursor;
	unsigned int x = cursor.x - min(cursor.x, view->offsets[cursor.y]);

	hd44780_screen_unshift(screen);
	if (view->height > 1)
		hd44780_screen_set_function(screen, HD44780_FUNCTION_2LINES, true);
	hd44780_screen_set_function(screen, HD44780_FUNCTION_5X10, false);

	hd44780_screen_set_cursor(screen, min(x, view->width - 1), cursor.y);
	hd44780_screen_set_control(screen, HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK, false);
	hd44780_screen_set_control(screen, cursor_bits, true);
}
