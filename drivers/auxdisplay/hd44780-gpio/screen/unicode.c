// SPDX-License-Identifier: GPL-2.0
/*
 * Turn the characters on a screen into ROM codes. A character that the ROM lacks gets
 * its bitmap in a CGRAM slot or, if no slot is left, the code of a fallback.
 */
#include <linux/bitops.h>
#include <linux/limits.h>

#include "../visibility.h"
#include "unicode.h"

static const struct hd44780_glyph *hd44780_unicode_glyph(struct hd44780_screen *screen, u32 cell)
{
	return hd44780_charmap_lookup(&screen->charmap, hd44780_cell_to_ucs(cell));
}

/* Return: whether a character's bitmap is in @slot, shown or not. */
bool hd44780_unicode_uses_slot(const struct hd44780_screen *screen, unsigned int slot)
{
	return screen->slots.in_use & BIT(slot);
}

/* Return: whether @cell has a code that does not depend on the slots. If so, it is in @code. */
bool hd44780_unicode_lookup(struct hd44780_screen *screen, u32 cell, u8 *code)
{
	const struct hd44780_glyph *glyph;

	if (hd44780_cell_is_code(screen, cell)) {
		*code = cell & U8_MAX;
		/* A character must leave a slot before the user's code can show that slot. */
		return cell >= HD44780_CGRAM_CODES ||
		       !hd44780_unicode_uses_slot(screen, cell % HD44780_GLYPHS);
	}

	glyph = hd44780_unicode_glyph(screen, cell);
	*code = glyph->code;
	return !glyph->count;
}

/* Return: the best code for @cell, with the slots as they are. */
static u8 hd44780_unicode_best_code(struct hd44780_screen *screen, u32 cell)
{
	const struct hd44780_glyph *glyph;
	unsigned int i;

	if (hd44780_cell_is_code(screen, cell))
		return cell & U8_MAX;

	glyph = hd44780_unicode_glyph(screen, cell);
	for (i = 0; i < glyph->count; i++) {
		int slot = hd44780_slots_find(&screen->slots, glyph->bitmap[i]);

		if (slot >= 0)
			return slot;
	}

	return glyph->code;
}

/* Return: a bit for each slot that the user has defined, or that a cell shows by its code. */
static u8 hd44780_unicode_reserved_slots(const struct hd44780_screen *screen)
{
	u8 reserved = screen->user_slots;
	unsigned int x, y;

	for_each_cell(x, y, screen)
		if (screen->cells[y][x] < HD44780_CGRAM_CODES)
			reserved |= BIT(screen->cells[y][x] % HD44780_GLYPHS);

	return reserved;
}

/* Allocate the slots to the characters on the screen, and put new bitmaps in the images. */
static void hd44780_unicode_fill_slots(struct hd44780_screen *screen)
{
	struct hd44780_slots *slots = &screen->slots;
	unsigned int slot, i, row, x, y;
	unsigned long changed;

	hd44780_slots_begin(slots, hd44780_unicode_reserved_slots(screen));
	for_each_cell(x, y, screen) {
		u32 cell = screen->cells[y][x];
		const struct hd44780_glyph *glyph;

		if (hd44780_cell_is_code(screen, cell))
			continue;

		glyph = hd44780_unicode_glyph(screen, cell);
		if (glyph->count)
			hd44780_slots_request(slots, glyph->bitmap[0], glyph->loss,
					      cell == screen->assigned[y][x]);
	}
	changed = hd44780_slots_end(slots);

	for_each_set_bit(slot, &changed, HD44780_GLYPHS)
		for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
			for (row = 0; row < HD44780_GLYPH_ROWS; row++)
				screen->images[i].ram[slot * HD44780_GLYPH_ROWS + row] =
					slots->slot[slot].owner.bitmap.rows[row];
}

/*
 * Put a cell's code in its controller's image. If the code changes while the character is
 * @unchanged, mark the cell for engine/reorder.c. The mark stays until the character
 * changes, since nothing here knows when the controller has been updated.
 */
static void hd44780_unicode_render(struct hd44780_screen *screen, unsigned int x, unsigned int y,
				   bool unchanged)
{
	struct hd44780_image *image = &screen->images[screen->positions[y][x].controller];
	unsigned int address = screen->positions[y][x].address;

	screen->deferred[y] &= ~BIT_ULL(x);
	if (address == HD44780_NO_ADDRESS)
		return;

	if (!unchanged)
		__clear_bit(address, image->recoded);
	else if (image->ram[HD44780_RAM_DDRAM + address] != screen->codes[y][x])
		__set_bit(address, image->recoded);
	image->ram[HD44780_RAM_DDRAM + address] = screen->codes[y][x];
}

/* Assign the slots, give every cell its code, and put all of them in the images. */
void hd44780_unicode_assign(struct hd44780_screen *screen)
{
	unsigned int x, y;

	hd44780_unicode_fill_slots(screen);
	for_each_cell(x, y, screen) {
		u32 cell = screen->cells[y][x];

		screen->codes[y][x] = hd44780_unicode_best_code(screen, cell);
		hd44780_unicode_render(screen, x, y, cell == screen->assigned[y][x] &&
				       cell >= HD44780_CGRAM_CODES);
		screen->assigned[y][x] = cell;
	}

	/* While a character has no slot, or a last-choice one, any change may free a better one. */
	screen->needs_assign = screen->slots.exhausted ||
			       screen->slots.in_use & screen->slots.last_choice;
}

static void hd44780_unicode_assign_later(struct hd44780_screen *screen)
{
	screen->needs_assign = true;
	screen->needs_flush = true;
}

/**
 * hd44780_unicode_to_cells() - find the cells that a character takes
 * @screen: the screen
 * @ucs: the character
 * @cells: receives the cells
 *
 * The number depends neither on the ROM nor on the slots, so columns stay aligned when
 * those change. A character with a user-defined bitmap takes one cell.
 *
 * Return: the number of cells. Pass a character with none to hd44780_unicode_combine().
 */
unsigned int hd44780_unicode_to_cells(const struct hd44780_screen *screen, u32 ucs,
				      u32 cells[HD44780_MAX_EXPANSION])
{
	if (ucs < 0x80 || hd44780_charmap_defines(&screen->charmap, ucs)) {
		cells[0] = hd44780_cell_from_ucs(ucs);
		return 1;
	}

	if (hd44780_ucs_is_mark(ucs) || hd44780_ucs_is_invisible(ucs))
		return 0;

	return hd44780_ucs_expand(ucs, cells);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_unicode_to_cells);

/* Return: the cell for a raw byte below 0x80, flagged if this ROM has that character elsewhere. */
u32 hd44780_unicode_raw_cell(const struct hd44780_screen *screen, u8 ascii)
{
	return hd44780_rom_remaps(screen->charmap.rom, ascii) ? HD44780_CELL_RAW | ascii : ascii;
}

/* Give @ucs a user-defined bitmap. Return: as hd44780_charmap_define(). */
int hd44780_unicode_define(struct hd44780_screen *screen, u32 ucs,
			   const u8 rows[HD44780_GLYPH_ROWS])
{
	int ret;

	ret = hd44780_charmap_define(&screen->charmap, ucs, rows);
	if (ret)
		return ret;

	hd44780_unicode_assign_later(screen);
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_unicode_define);

void hd44780_unicode_forget(struct hd44780_screen *screen, u32 ucs)
{
	hd44780_charmap_forget(&screen->charmap, ucs);
	hd44780_unicode_assign_later(screen);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_unicode_forget);

void hd44780_unicode_forget_all(struct hd44780_screen *screen)
{
	hd44780_charmap_forget_all(&screen->charmap);
	hd44780_unicode_assign_later(screen);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_unicode_forget_all);

/* The characters on the screen are encoded again for the new ROM, unless that is raw. */
void hd44780_unicode_set_rom(struct hd44780_screen *screen, enum hd44780_rom rom)
{
	unsigned int i;

	screen->rom = rom;
	if (rom == HD44780_ROM_RAW)
		return;

	hd44780_charmap_set_rom(&screen->charmap, rom);
	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		screen->images[i].rom = rom;
	hd44780_unicode_assign_later(screen);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_unicode_set_rom);

/* Use only the first @count slots, and of those the first @preferred before the rest. */
void hd44780_unicode_limit_slots(struct hd44780_screen *screen, unsigned int count,
				 unsigned int preferred)
{
	screen->slots.missing = U8_MAX << count & U8_MAX;
	screen->slots.last_choice = U8_MAX << preferred & U8_MAX;
}
