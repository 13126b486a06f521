// SPDX-License-Identifier: GPL-2.0
/*
 * Look up how a display can show a character: with a user-defined bitmap, from its ROM, with
 * the font's bitmap, or by a fallback character.
 */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../visibility.h"
#include "charmap.h"

/* Return: the index of the user-defined bitmap for @ucs, or -ENOENT. */
static int hd44780_charmap_find(const struct hd44780_charmap *map, u32 ucs)
{
	unsigned int i;

	for (i = 0; i < map->count; i++)
		if (map->defined[i] == ucs)
			return i;

	return -ENOENT;
}

bool hd44780_charmap_defines(const struct hd44780_charmap *map, u32 ucs)
{
	return hd44780_charmap_find(map, ucs) >= 0;
}

/* The ROM or the bitmap for @ucs has changed, so update the cached results for it. */
static void hd44780_charmap_invalidate(struct hd44780_charmap *map, u32 ucs)
{
	/* Character 0 is never looked up, so it marks an empty cache entry. */
	map->cache[ucs % HD44780_GLYPH_CACHE_SIZE].ucs = 0;
	if (ucs >= 0x80)
		return;

	if (hd44780_charmap_defines(map, ucs) || hd44780_rom_remaps(map->rom, ucs))
		__set_bit(ucs, map->ascii);
	else
		__clear_bit(ucs, map->ascii);
}

void hd44780_charmap_set_rom(struct hd44780_charmap *map, enum hd44780_rom rom)
{
	u32 ucs;

	map->rom = rom;
	memset(map->cache, 0, sizeof(map->cache));
	for (ucs = 0; ucs < 0x80; ucs++)
		hd44780_charmap_invalidate(map, ucs);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_charmap_set_rom);

/**
 * hd44780_charmap_define() - give a character a user-defined bitmap
 * @map: the character map
 * @ucs: the character, which may have such a bitmap already
 * @rows: the bitmap; bits beyond the five columns are ignored
 *
 * Return: 0, -EINVAL for the space, a control character or a value beyond Unicode, or -ENOSPC
 * if %HD44780_MAX_DEFINED other characters have a bitmap.
 */
int hd44780_charmap_define(struct hd44780_charmap *map, u32 ucs,
			   const u8 rows[HD44780_GLYPH_ROWS])
{
	int index = hd44780_charmap_find(map, ucs);
	unsigned int y;

	if (ucs <= ' ' || (ucs >= 0x7f && ucs < 0xa0) || ucs > HD44780_UCS_LAST)
		return -EINVAL;
	if (index < 0 && map->count == HD44780_MAX_DEFINED)
		return -ENOSPC;
	if (index < 0)
		index = map->count++;

	map->defined[index] = ucs;
	for (y = 0; y < HD44780_GLYPH_ROWS; y++)
		map->bitmap[index].rows[y] = rows[y] & HD44780_GLYPH_FULL_ROW;
	hd44780_charmap_invalidate(map, ucs);
	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_charmap_define);

void hd44780_charmap_forget(struct hd44780_charmap *map, u32 ucs)
{
	int index = hd44780_charmap_find(map, ucs);

	if (index < 0)
		return;

	map->count--;
	map->defined[index] = map->defined[map->count];
	map->bitmap[index] = map->bitmap[map->count];
	hd44780_charmap_invalidate(map, ucs);
}

void hd44780_charmap_forget_all(struct hd44780_charmap *map)
{
	while (map->count)
		hd44780_charmap_forget(map, map->defined[0]);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_charmap_forget_all);

/*
 * Add @ucs as the next choice for @glyph. Unless the ROM has it, @entry receives the font's
 * entry for it, which may be all zero.
 *
 * Return: whether the ROM has it, so that no further choice is needed.
 */
static bool hd44780_glyph_add(struct hd44780_glyph *glyph, enum hd44780_rom rom, u32 ucs,
			      struct hd44780_font_entry *entry)
{
	int code = hd44780_rom_code(rom, ucs);

	if (code >= 0) {
		glyph->code = code;
		return true;
	}

	if (hd44780_font_find(hd44780_ucs_homoglyph(ucs), entry) &&
	    glyph->count < HD44780_GLYPH_BITMAPS)
		glyph->bitmap[glyph->count++] = entry->bitmap;
	return false;
}

/* Try the character, its other case, its fallback, and so on, until the ROM has one. */
static void hd44780_glyph_add_fallbacks(struct hd44780_glyph *glyph, enum hd44780_rom rom)
{
	struct hd44780_font_entry entry, other;
	u32 ucs;

	for (ucs = glyph->ucs; ucs; ucs = entry.fallback) {
		if (hd44780_glyph_add(glyph, rom, ucs, &entry))
			return;
		if (entry.other_case && hd44780_glyph_add(glyph, rom, entry.other_case, &other))
			return;
		glyph->loss = max_t(u8, glyph->loss, entry.loss);
	}

	glyph->code = '?';
	glyph->loss = HD44780_LOSS_ALL;
}

/* Return: the glyph for @ucs, which must not be 0. It is valid until the next call. */
const struct hd44780_glyph *hd44780_charmap_lookup(struct hd44780_charmap *map, u32 ucs)
{
	struct hd44780_glyph *glyph = &map->cache[ucs % HD44780_GLYPH_CACHE_SIZE];
	int index;

	if (glyph->ucs == ucs)
		return glyph;

	*glyph = (struct hd44780_glyph){ .ucs = ucs };
	index = hd44780_charmap_find(map, ucs);
	if (index >= 0) {
		/* The usual shape is only a rough fallback for what the user has drawn. */
		glyph->bitmap[glyph->count++] = map->bitmap[index];
		glyph->loss = HD44780_LOSS_ROUGH;
	}
	hd44780_glyph_add_fallbacks(glyph, map->rom);

	return glyph;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_charmap_lookup);
