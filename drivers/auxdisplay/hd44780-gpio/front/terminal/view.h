/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TERMINAL_VIEW_H
#define HD44780_TERMINAL_VIEW_H

#include "../../screen/screen.h"
#include "grid.h"
#include "marquee.h"

/**
 * struct hd44780_view - the part of the grid that is on the screen
 * @width: the display's columns
 * @height: the display's rows
 * @marquee: the scroll positions of the long rows
 * @offsets: the column of each row that is at the left edge
 * @changes: the screen's change counter when it was last known to equal @cells
 * @cells: what the screen held after the last import or paint
 */
struct hd44780_view {
	unsigned int width;
	unsigned int height;
	struct hd44780_marquee marquee;
	unsigned int offsets[HD44780_MAX_HEIGHT];
	unsigned long changes;
	u32 cells[HD44780_MAX_HEIGHT][HD44780_MAX_WIDTH];
};

void hd44780_view_init(struct hd44780_view *view, unsigned int width, unsigned int height);
void hd44780_view_import(struct hd44780_view *view, struct hd44780_grid *grid,
			 const struct hd44780_screen *screen);
void hd44780_view_paint(struct hd44780_view *view, struct hd44780_grid *grid,
			struct hd44780_screen *screen, u64 now_ms);
void hd44780_view_set_modes(const struct hd44780_view *view, const struct hd44780_grid *grid,
			    struct hd44780_screen *screen, u8 cursor_bits);

#endif
