// SPDX-License-Identifier: GPL-2.0
/*
 * Editing one row. Blanks at its end are not stored, so that the work depends on
 * the length of the text and not on the length that a row may have.
 */
#include <linux/jhash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "row.h"

/* Blank everything from column @length on. */
void hd44780_row_truncate(struct hd44780_row *row, unsigned int length)
{
	row->length = min(row->length, length);
	while (row->length && row->cells[row->length - 1] == ' ')
		row->length--;
}

/* @x must be less than %HD44780_ROW_CELLS. */
void hd44780_row_put(struct hd44780_row *row, unsigned int x, u32 cell)
{
	if (cell == ' ') {
		hd44780_row_erase(row, x, x + 1);
		return;
	}

	while (row->length <= x)
		row->cells[row->length++] = ' ';
	row->cells[x] = cell;
}

/* Blank the columns from @from up to, but not including, @to. */
void hd44780_row_erase(struct hd44780_row *row, unsigned int from, unsigned int to)
{
	if (to >= row->length)
		hd44780_row_truncate(row, from);
	else
		memset32(&row->cells[from], ' ', to - from);
}

/* Insert blanks before column @x. What is pushed to column @limit or beyond is lost. */
void hd44780_row_insert(struct hd44780_row *row, unsigned int x, unsigned int count,
			unsigned int limit)
{
	if (x + count >= limit) {
		hd44780_row_truncate(row, x);
		return;
	}

	hd44780_row_truncate(row, limit - count);
	if (x >= row->length)
		return;

	memmove(&row->cells[x + count], &row->cells[x], (row->length - x) * sizeof(*row->cells));
	memset32(&row->cells[x], ' ', count);
	row->length += count;
}

/* Remove cells from column @x on, and close the gap. */
void hd44780_row_delete(struct hd44780_row *row, unsigned int x, unsigned int count)
{
	if (x + count >= row->length) {
		hd44780_row_truncate(row, x);
		return;
	}

	row->length -= count;
	memmove(&row->cells[x], &row->cells[x + count], (row->length - x) * sizeof(*row->cells));
}

void hd44780_row_copy(struct hd44780_row *row, const struct hd44780_row *from)
{
	row->length = from->length;
	memcpy(row->cells, from->cells, from->length * sizeof(*row->cells));
}

/* Return: how many cells differ, in place or between a common start and end if that is fewer. */
unsigned int hd44780_row_distance(const struct hd44780_row *a, const struct hd44780_row *b)
{
	unsigned int shorter = min(a->length, b->length), longer = max(a->length, b->length);
	unsigned int x, start = 0, end = 0, in_place = longer - shorter;

	while (start < shorter && a->cells[start] == b->cells[start])
		start++;
	while (start + end < shorter &&
	       a->cells[a->length - 1 - end] == b->cells[b->length - 1 - end])
		end++;
	for (x = start; x < shorter; x++)
		in_place += a->cells[x] != b->cells[x];

	return min(in_place, longer - start - end);
}

/* Return: a hash of the row's text. */
u32 hd44780_row_hash(const struct hd44780_row *row)
{
	return jhash2(row->cells, row->length, 0);
}
