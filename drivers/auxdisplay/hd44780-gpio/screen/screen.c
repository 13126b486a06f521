// SPDX-License-Identifier: GPL-2.0
/*
 * What the panel should show: cells, glyphs, modes, shift and cursor, and the
 * image of each controller that follows from them. No time, GPIOs or locks.
 */
#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "screen.h"

/* Codes 8 to 15 show the same glyphs as 0 to 7. */
#define HD44780_GLYPH_CODES	(2 * HD44780_GLYPHS)

#define for_each_cell(x, y, screen) \
	for (x = 0, y = 0; y < (screen)->geometry.height; \
	     x = x + 1 < (screen)->columns ? x + 1 : 0, y += !x)

/*
 * The controller would shift the halves of a split row side by side, so such a
 * row is shifted here instead.
 *
 * Return: false if the cell has no place in DDRAM at present.
 */
static bool hd44780_screen_locate(const struct hd44780_screen *screen, unsigned int x,
				  unsigned int y, struct hd44780_position *place)
{
	const struct hd44780_geometry *geo = &screen->geometry;

	if (geo->split) {
		x = (x + HD44780_DDRAM_CELLS - screen->shift) % HD44780_DDRAM_CELLS;
		if (x >= geo->width)
			return false;
	}

	*place = hd44780_geometry_locate(geo, x, y);
	return place->address < HD44780_DDRAM_END;
}

static inline void hd44780_screen_render(struct hd44780_screen *screen, unsigned int x,
					 unsigned int y)
{
	struct hd44780_seat seat = screen->seats[y][x];
	struct hd44780_image *image = &screen->images[seat.controller];

	screen->deferred[y] &= ~BIT_ULL(x);
	if (seat.address == HD44780_NO_SEAT)
		return;

	image->ram[HD44780_RAM_DDRAM + seat.address] = screen->codes[y][x];
	__clear_bit(seat.address, image->recoded);
}

/*
 * Render a cell whose character stands still. Once its code has changed, the cell stays
 * marked for engine/reorder.c, as there is no telling here when the glass has caught up.
 */
static void hd44780_screen_recode(struct hd44780_screen *screen, unsigned int x, unsigned int y)
{
	struct hd44780_seat seat = screen->seats[y][x];
	struct hd44780_image *image = &screen->images[seat.controller];

	screen->deferred[y] &= ~BIT_ULL(x);
	if (seat.address == HD44780_NO_SEAT ||
	    image->ram[HD44780_RAM_DDRAM + seat.address] == screen->codes[y][x])
		return;

	image->ram[HD44780_RAM_DDRAM + seat.address] = screen->codes[y][x];
	__set_bit(seat.address, image->recoded);
}

/* Find each cell's seat in DDRAM, and render it there. */
static void hd44780_screen_lay_out(struct hd44780_screen *screen)
{
	struct hd44780_position place;
	unsigned int i, x, y;

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		memset16(&screen->images[i].ram[HD44780_RAM_DDRAM], ' ', HD44780_DDRAM_END);

	for_each_cell(x, y, screen) {
		struct hd44780_seat seat = { .address = HD44780_NO_SEAT };

		if (hd44780_screen_locate(screen, x, y, &place))
			seat = (struct hd44780_seat){ place.controller, place.address };
		screen->seats[y][x] = seat;
		hd44780_screen_render(screen, x, y);
	}
}

static void hd44780_slot_draw(struct hd44780_screen *screen, unsigned int slot, const u8 *rows,
			      unsigned int count)
{
	unsigned int i, row;

	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		for (row = 0; row < count; row++)
			screen->images[i].ram[slot * HD44780_GLYPH_ROWS + row] = rows[row];
}

/* Return: whether @cell is a code, which goes to the controller as it is. */
static inline bool hd44780_cell_is_code(const struct hd44780_screen *screen, u32 cell)
{
	if (cell < 0x80)
		return !hd44780_charmap_needs_lookup(&screen->charmap, cell);

	return cell & HD44780_CELL_RAW;
}

/* Return: the ways to show a cell that is not a code. */
static const struct hd44780_glyph *hd44780_cell_look(struct hd44780_screen *screen, u32 cell)
{
	return hd44780_charmap_lookup(&screen->charmap, hd44780_cell_to_ucs(cell));
}

/* Return: the best code for @cell, with the slots as they are. */
static u8 hd44780_cell_code(struct hd44780_screen *screen, u32 cell)
{
	const struct hd44780_glyph *glyph;
	unsigned int i;

	if (hd44780_cell_is_code(screen, cell))
		return cell & U8_MAX;

	glyph = hd44780_cell_look(screen, cell);
	for (i = 0; i < glyph->count; i++) {
		int slot = hd44780_slots_find(&screen->slots, glyph->bitmap[i]);

		if (slot >= 0)
			return slot;
	}

	return glyph->code;
}

/* Return: a bit for each slot that the user defined, or that a cell shows by its code. */
static u8 hd44780_screen_barred_slots(const struct hd44780_screen *screen)
{
	u8 reserved = screen->user_slots;
	unsigned int x, y;

	for_each_cell(x, y, screen)
		if (screen->cells[y][x] < HD44780_GLYPH_CODES)
			reserved |= BIT(screen->cells[y][x] % HD44780_GLYPHS);

	return reserved;
}

/* Share out the slots among the characters on the screen, and draw those that change. */
static void hd44780_screen_fill_slots(struct hd44780_screen *screen)
{
	struct hd44780_slots *slots = &screen->slots;
	unsigned int slot, x, y;
	u8 changed;

	hd44780_slots_begin(slots, hd44780_screen_barred_slots(screen));
	for_each_cell(x, y, screen) {
		u32 cell = screen->cells[y][x];
		const struct hd44780_glyph *glyph;

		if (hd44780_cell_is_code(screen, cell))
			continue;

		glyph = hd44780_cell_look(screen, cell);
		if (glyph->count)
			hd44780_slots_request(slots, glyph->bitmap[0], glyph->loss,
					      cell == screen->assigned[y][x]);
	}
	changed = hd44780_slots_end(slots);

	for (slot = 0; slot < HD44780_GLYPHS; slot++)
		if (changed & BIT(slot))
			hd44780_slot_draw(screen, slot, hd44780_slots_rows(slots, slot),
					  HD44780_GLYPH_ROWS);
}

/* Give every cell its code, and show it. */
static void hd44780_screen_assign(struct hd44780_screen *screen)
{
	unsigned int x, y;

	hd44780_screen_fill_slots(screen);
	for_each_cell(x, y, screen) {
		u32 cell = screen->cells[y][x];

		screen->codes[y][x] = hd44780_cell_code(screen, cell);
		if (cell == screen->assigned[y][x] && cell >= HD44780_GLYPH_CODES)
			hd44780_screen_recode(screen, x, y);
		else
			hd44780_screen_render(screen, x, y);
		screen->assigned[y][x] = cell;
	}

	/* While a character waits for a slot, any change may free one. */
	screen->reassign = hd44780_slots_exhausted(&screen->slots);
}

static void hd44780_screen_assign_later(struct hd44780_screen *screen)
{
	screen->reassign = true;
	screen->needs_flush = true;
}

/* Return: whether @cell has a code that does not depend on the slots. If so, it is in @code. */
static bool hd44780_cell_has_code(struct hd44780_screen *screen, u32 cell, u8 *code)
{
	const struct hd44780_glyph *glyph;

	if (hd44780_cell_is_code(screen, cell)) {
		*code = cell & U8_MAX;
		/* The font has to leave a slot before the user's code can show it. */
		return cell >= HD44780_GLYPH_CODES ||
		       !hd44780_slots_in_use(&screen->slots, cell % HD44780_GLYPHS);
	}

	glyph = hd44780_cell_look(screen, cell);
	*code = glyph->code;
	return !glyph->count;
}

/* Return: what was put at @x, @y; a space if there is no such cell. */
u32 hd44780_screen_get(const struct hd44780_screen *screen, unsigned long x, unsigned long y)
{
	return x < screen->columns && y < screen->geometry.height ? screen->cells[y][x] : ' ';
}

/**
 * hd44780_screen_put() - write a cell, unless there is no such cell
 * @screen: the screen
 * @x: its column
 * @y: its row
 * @cell: a character, or hd44780_cell_from_byte()
 * @defer: it may be taken back soon, so keep it off the glass like a blank
 */
void hd44780_screen_put(struct hd44780_screen *screen, unsigned long x, unsigned long y, u32 cell,
			bool defer)
{
	if (x >= screen->columns || y >= screen->geometry.height || screen->cells[y][x] == cell)
		return;

	screen->changes++;
	screen->blank = false;
	screen->cells[y][x] = cell;
	screen->long_rows[y] = 0;
	if (!hd44780_cell_has_code(screen, cell, &screen->codes[y][x])) {
		hd44780_screen_assign_later(screen);
	} else if (defer || cell == ' ') {
		screen->deferred[y] |= BIT_ULL(x);
		screen->needs_flush = true;
	} else {
		hd44780_screen_render(screen, x, y);
		screen->needs_flush |= screen->reassign;
	}
}

/* Join a character that takes no cell to the letter at @x, @y, if the two make another. */
void hd44780_screen_add_mark(struct hd44780_screen *screen, unsigned long x, unsigned long y,
			     u32 mark)
{
	u32 letter = hd44780_screen_get(screen, x, y);

	hd44780_screen_put(screen, x, y, hd44780_ucs_compose(letter, mark), false);
}

/* Define the first @count rows of a glyph. Its slot is the user's until it is released. */
void hd44780_screen_define(struct hd44780_screen *screen, unsigned int slot, const u8 *rows,
			   unsigned int count)
{
	if (!count)
		return;

	screen->user_slots |= BIT(slot);
	if (hd44780_slots_in_use(&screen->slots, slot))
		hd44780_screen_assign(screen);
	hd44780_slot_draw(screen, slot, rows, count);
}

/* Give the slots in @slot_mask back to the font, each once no cell shows its code. */
void hd44780_screen_release(struct hd44780_screen *screen, u8 slot_mask)
{
	screen->user_slots &= ~slot_mask;
	screen->needs_flush |= screen->reassign;
}

/* Give @ucs dots of the user's own. Return: as hd44780_charmap_define(). */
int hd44780_screen_define_character(struct hd44780_screen *screen, u32 ucs,
				    const u8 rows[HD44780_GLYPH_ROWS])
{
	int ret;

	ret = hd44780_charmap_define(&screen->charmap, ucs, rows);
	if (ret)
		return ret;

	hd44780_screen_assign_later(screen);
	return 0;
}

void hd44780_screen_forget_character(struct hd44780_screen *screen, u32 ucs)
{
	hd44780_charmap_forget(&screen->charmap, ucs);
	hd44780_screen_assign_later(screen);
}

void hd44780_screen_forget_characters(struct hd44780_screen *screen)
{
	hd44780_charmap_forget_all(&screen->charmap);
	hd44780_screen_assign_later(screen);
}

/**
 * hd44780_screen_cells() - find the cells that a character takes
 * @screen: the screen
 * @ucs: the character
 * @cells: filled in
 *
 * The number depends neither on the ROM nor on the slots, so columns stay in line
 * whatever happens to those. A character with the user's own dots takes one cell.
 *
 * Return: the number of cells. Pass a character with none to hd44780_screen_add_mark().
 */
unsigned int hd44780_screen_cells(const struct hd44780_screen *screen, u32 ucs,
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

/* Put the cells of the glass in @buf, a line for each row. Return: the number of bytes. */
size_t hd44780_screen_contents(const struct hd44780_screen *screen, char *buf)
{
	unsigned int x, y;
	char *end = buf;

	for (y = 0; y < screen->geometry.height; y++) {
		for (x = 0; x < screen->geometry.width; x++) {
			u32 cell = hd44780_screen_get(screen, x, y);

			if (cell & HD44780_CELL_RAW)
				*end++ = cell & U8_MAX;
			else
				end += hd44780_utf8_encode(hd44780_cell_to_ucs(cell), end);
		}
		*end++ = '\n';
	}

	return end - buf;
}

/* The picture is complete: share out the slots, and show the deferred cells. */
void hd44780_screen_flush(struct hd44780_screen *screen)
{
	unsigned int y;

	if (screen->reassign)
		hd44780_screen_assign(screen);
	for (y = 0; y < screen->geometry.height; y++)
		while (screen->deferred[y])
			hd44780_screen_render(screen, __ffs64(screen->deferred[y]), y);
	screen->needs_flush = false;
}

static void hd44780_screen_set_shift(struct hd44780_screen *screen, unsigned int shift)
{
	screen->shift = shift;
	if (!screen->geometry.split)
		return;

	/* A split row is shifted by writing it anew, for which each cell needs its code. */
	if (screen->reassign)
		hd44780_screen_assign(screen);
	hd44780_screen_lay_out(screen);
}

void hd44780_screen_shift(struct hd44780_screen *screen, bool right)
{
	unsigned int step = right ? HD44780_DDRAM_CELLS - 1 : 1;

	hd44780_screen_set_shift(screen, (screen->shift + step) % HD44780_DDRAM_CELLS);
}

/* Undo the shift, so that column 0 is at the left of the glass. */
void hd44780_screen_unshift(struct hd44780_screen *screen)
{
	if (screen->shift)
		hd44780_screen_set_shift(screen, 0);
}

/* Blank every cell, undo the shift and send the cursor home. */
void hd44780_screen_clear(struct hd44780_screen *screen)
{
	unsigned int y;

	hd44780_screen_unshift(screen);
	screen->cursor_x = 0;
	screen->cursor_y = 0;
	if (screen->blank)
		return;

	for (y = 0; y < screen->geometry.height; y++) {
		memset32(screen->cells[y], ' ', screen->columns);
		memset(screen->codes[y], ' ', screen->columns);
		screen->deferred[y] = GENMASK_ULL(screen->columns - 1, 0);
		screen->long_rows[y] = 0;
	}
	screen->changes++;
	screen->blank = true;
	screen->needs_flush = true;
}

/* Clear, and take the modes that the charlcd core assumes after init. Glyphs stay. */
void hd44780_screen_reset(struct hd44780_screen *screen)
{
	hd44780_screen_clear(screen);
	screen->function = screen->geometry.height > 1 ? HD44780_FUNCTION_2LINES : 0;
	screen->control = HD44780_CONTROL_DISPLAY | HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK;
}

static void hd44780_screen_use_rom(struct hd44780_screen *screen, enum hd44780_rom rom)
{
	unsigned int i;

	hd44780_charmap_set_rom(&screen->charmap, rom);
	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		screen->images[i].rom = rom;
}

/* Characters on the screen follow the new ROM. Going raw leaves them as they are. */
void hd44780_screen_set_rom(struct hd44780_screen *screen, enum hd44780_rom rom)
{
	screen->rom = rom;
	if (rom == HD44780_ROM_RAW)
		return;

	hd44780_screen_use_rom(screen, rom);
	hd44780_screen_assign_later(screen);
}

void hd44780_screen_init(struct hd44780_screen *screen, const struct hd44780_geometry *geometry,
			 enum hd44780_rom rom)
{
	unsigned int i;

	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	screen->columns = hd44780_geometry_columns(geometry);
	screen->rom = rom;
	hd44780_screen_use_rom(screen, rom == HD44780_ROM_RAW ? HD44780_ROM_A00 : rom);

	/* Glyphs that nobody defined stay as the bootloader left them. */
	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++)
		memset16(screen->images[i].ram, HD44780_ANY, HD44780_CGRAM_SIZE);
	hd44780_screen_reset(screen);
	hd44780_screen_lay_out(screen);
	screen->needs_flush = false;
}

/* Return: what @controller should hold. Only the one under the cursor shows it. */
const struct hd44780_image *hd44780_screen_image(struct hd44780_screen *screen,
						 unsigned int controller)
{
	const struct hd44780_geometry *geo = &screen->geometry;
	struct hd44780_image *image = &screen->images[controller];
	u8 control = screen->dark ? 0 : screen->control;
	struct hd44780_position place;
	unsigned int x;

	image->function = screen->function | (geo->split ? HD44780_FUNCTION_2LINES : 0);
	image->shift = geo->split ? 0 : screen->shift;
	image->levels = screen->levels;
	image->control = control & HD44780_CONTROL_DISPLAY;
	image->address = HD44780_ANY;
	if (image->control == control || screen->cursor_y >= geo->height)
		return image;

	x = min_t(unsigned long, screen->cursor_x, hd44780_geometry_buffer(geo) - 1);
	if (hd44780_screen_locate(screen, x, screen->cursor_y, &place) &&
	    place.controller == controller && hd44780_ddram_has(image->function, place.address)) {
		image->control = control;
		image->address = HD44780_RAM_DDRAM + place.address;
	}

	return image;
}
