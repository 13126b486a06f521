// SPDX-License-Identifier: GPL-2.0
/*
 * Order the writes so that a cell whose character is unchanged never shows a wrong glyph.
 *
 * A new bitmap in a CGRAM slot appears at once in every cell that shows the slot. So such a
 * cell must leave a slot before the slot is rewritten, and may enter one only afterwards.
 * Cells whose text changes are not protected: they are about to be written anyway, and each
 * write out of order costs an address command.
 */
#include <linux/errno.h>

#include "reorder.h"

/* Return: the first outdated row of the slot that the cell at @index needs, or -ENOENT. */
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

/* Return: a recoded cell that must still leave the slot of the row at @index, or -ENOENT. */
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
 * A CGRAM row may depend on a cell, that cell on a row of another slot, and so on. If the
 * dependencies form a cycle, one cell is blanked for a moment to break it.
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
