// SPDX-License-Identifier: GPL-2.0
/*
 * The order of writes that keeps wrong letters out of cells that stand still.
 *
 * A slot's new dots appear at once in every cell that shows the slot. So a standing
 * cell has to leave a slot before it is redrawn, and may enter one only afterwards.
 * Cells whose text changes are not spared: they are about to be written anyway, and
 * writing them out of order would cost an address for each.
 */
#include <linux/errno.h>

#include "reorder.h"

/* Return: the first row of the slot that the recoded cell at @index waits for, or -ENOENT. */
static int hd44780_reorder_stale_row(const struct hd44780_image *shown,
				     const struct hd44780_image *wanted, unsigned int index)
{
	unsigned int i, slot = wanted->ram[index];

	if (slot >= HD44780_GLYPHS)
		return -ENOENT;

	for (i = slot * HD44780_GLYPH_ROWS; i < (slot + 1) * HD44780_GLYPH_ROWS; i++)
		if (wanted->ram[i] != shown->ram[i] && wanted->ram[i] != HD44780_ANY)
			return i;

	return -ENOENT;
}

/* Return: a recoded cell that has yet to leave the slot with the row at @index, or -ENOENT. */
static int hd44780_reorder_stale_cell(const struct hd44780_image *shown,
				      const struct hd44780_image *wanted, unsigned int index)
{
	unsigned int address, slot = index / HD44780_GLYPH_ROWS;

	for_each_set_bit(address, wanted->recoded, HD44780_DDRAM_END) {
		unsigned int i = HD44780_RAM_DDRAM + address;

		if (shown->ram[i] == slot && wanted->ram[i] != slot &&
		    hd44780_ddram_has(shown->function, address))
			return i;
	}

	return -ENOENT;
}

/*
 * A row may wait for a cell, that cell for a row of another slot, and so on. Should cells
 * trade slots in a ring, no order can spare them all, and one goes blank for a moment.
 *
 * Return: the write at the end of the chain that begins at @index.
 */
struct hd44780_write hd44780_reorder_follow(const struct hd44780_image *shown,
					    const struct hd44780_image *wanted, unsigned int index)
{
	u8 visited = 0;

	for (;;) {
		int before;

		if (index < HD44780_RAM_DDRAM) {
			visited |= BIT(index / HD44780_GLYPH_ROWS);
			before = hd44780_reorder_stale_cell(shown, wanted, index);
		} else {
			before = hd44780_reorder_stale_row(shown, wanted, index);
			if (before >= 0 && visited & BIT(before / HD44780_GLYPH_ROWS))
				return (struct hd44780_write){ index, ' ' };
		}

		if (before < 0)
			return (struct hd44780_write){ index, wanted->ram[index] };
		index = before;
	}
}
