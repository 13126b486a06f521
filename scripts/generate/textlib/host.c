// SPDX-License-Identifier: GPL-2.0
/*
 * The functions that ../textlib.py calls, so that it need not know the driver's structs.
 */
#include "screen/unicode.h"
#include "text/font.h"

static struct hd44780_screen screen;

static enum hd44780_rom rom_named(const char *name)
{
	for (unsigned int rom = 0; rom < HD44780_ROMS; rom++)
		if (!strcmp(name, hd44780_rom_names[rom]))
			return rom;

	abort();
}

int host_rom_code(const char *rom, u32 ucs)
{
	return hd44780_rom_code(rom_named(rom), ucs);
}

int host_draw(u32 ucs, u8 *rows)
{
	struct hd44780_font_entry glyph;

	if (!hd44780_font_find(hd44780_ucs_homoglyph(ucs), &glyph))
		return false;

	memcpy(rows, glyph.bitmap.rows, HD44780_GLYPH_ROWS);
	return true;
}

/* Start on an empty screen, where the user has taken all but @slots of the slots. */
void host_begin(const char *rom, unsigned int columns, unsigned int rows, unsigned int slots)
{
	static const u8 no_bitmap[HD44780_GLYPH_ROWS];
	struct hd44780_geometry geometry = { .width = columns, .height = rows, .controllers = 1 };

	hd44780_screen_init(&screen, &geometry, rom_named(rom));
	for (unsigned int slot = slots; slot < HD44780_GLYPHS; slot++)
		hd44780_screen_define(&screen, slot, no_bitmap, HD44780_GLYPH_ROWS);
}

/* Return: how many cells @text takes, on the display or beyond it. */
unsigned int host_write(unsigned int y, const u32 *text)
{
	u32 cells[HD44780_MAX_EXPANSION];
	unsigned int x = 0;

	for (; *text; text++) {
		unsigned int count = hd44780_unicode_to_cells(&screen, *text, cells);

		if (!count)
			hd44780_unicode_combine(&screen, x - 1, y, *text);
		for (unsigned int i = 0; i < count; i++)
			hd44780_screen_put(&screen, x++, y, cells[i], false);
	}

	return x;
}

void host_read(u8 *codes, u8 *cgram)
{
	const struct hd44780_geometry *geo = &screen.geometry;
	const struct hd44780_image *image;

	hd44780_screen_flush(&screen);
	image = hd44780_screen_image(&screen, 0);
	for (unsigned int i = 0; i < HD44780_CGRAM_SIZE; i++)
		cgram[i] = image->ram[i];
	for (unsigned int i = 0; i < geo->width * geo->height; i++) {
		struct hd44780_position place;

		place = hd44780_geometry_locate(geo, i % geo->width, i / geo->width);
		codes[i] = image->ram[HD44780_RAM_DDRAM + place.address];
	}
}
