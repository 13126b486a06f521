/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TERMINAL_ROW_H
#define HD44780_TERMINAL_ROW_H

#include <linux/types.h>

/*
 * The maximum length of a row that scrolls.
 */
#define HD44780_ROW_CELLS	256

/**
 * struct hd44780_row - a row of the terminal, which may be longer than the display
 * @length: the number of cells up to the last one that is not blank
 * @cells: the cells, in the screen's format; those from @length on are undefined
 */
struct hd44780_row {
	unsigned int length;
	u32 cells[HD44780_ROW_CELLS];
};

static inline u32 hd44780_row_get(const struct hd44780_row *row, unsigned int x)
{
	return x < row->length ? row->cells[x] : ' ';
}

void hd44780_row_put(struct hd44780_row *row, unsigned int x, u32 cell);
void hd44780_row_erase(struct hd44780_row *row, unsigned int from, unsigned int to);
void hd44780_row_truncate(struct hd44780_row *row, unsigned int length);
void hd44780_row_insert(struct hd44780_row *row, unsigned int x, unsigned int count,
			unsigned int limit);
void hd44780_row_delete(struct hd44780_row *row, unsigned int x, unsigned int count);
void hd44780_row_copy(struct hd44780_row *row, const struct hd44780_row *from);
unsigned int hd44780_row_distance(const struct hd44780_row *a, const struct hd44780_row *b);
u32 hd44780_row_hash(const struct hd44780_row *row);

#endif
