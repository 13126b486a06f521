// SPDX-License-Identifier: GPL-2.0
/*
 * How a display can show a character: with the user's own dots, from its ROM, with
 * the font's dots, or by a stand-in.
 */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "charmap.h"

/* Return: the index of the user's dots for @ucs, or -ENOENT. */
static int hd44780_charmap_find(const struct hd44780_charmap *rep, u32 ucs)
{
	unsigned int i;

	for (i = 0; i < rep->count; i++)
		if (rep->defined[i] == ucs)
			return i;

	return -ENOENT;
}

bool hd44780_charmap_defines(const struct hd44780_charmap *rep, u32 ucs)
{
	return hd44780_charmap_find(rep, ucs) >= 0;
}

/* Bring what is remembered of @ucs up to date with the ROM and the user's dots. */
static void hd44780_charmap_review(struct hd44780_charmap *rep, u32 ucs)
{
	/* The character 0 is a code and is never looked up, so it can mark a place as empty. */
	rep->looks[ucs % HD44780_LOOKS_KEPT].ucs = 0;
	if (ucs >= 0x80)
		return;

	if (hd44780_charmap_defines(rep, ucs) || hd44780_rom_remaps(rep->rom, ucs))
		__set_bit(ucs, rep->ascii);
	else
		__clear_bit(ucs, rep->ascii);
}

void hd44780_charmap_set_rom(struct hd44780_charmap *rep, enum hd44780_rom rom)
{
	u32 ucs;

	rep->rom = rom;
	memset(rep->looks, 0, sizeof(rep->looks));
	for (ucs = 0; ucs < 0x80; ucs++)
		hd44780_charmap_review(rep, ucs);
}

/**
 * hd44780_charmap_define() - give a character dots of the user's own
 * @rep: the charmap
 * @ucs: the character, which may have such dots already
 * @rows: the dots; bits beyond the five columns are ignored
 *
 * Return: 0, -EINVAL for the space, a control or what is beyond Unicode, or -ENOSPC
 * if %HD44780_MAX_DEFINED others have dots.
 */
int hd44780_charmap_define(struct hd44780_charmap *rep, u32 ucs,
			   const u8 rows[HD44780_GLYPH_ROWS])
{
	int index = hd44780_charmap_find(rep, ucs);
	unsigned int y;

	if (ucs <= ' ' || (ucs >= 0x7f && ucs < 0xa0) || ucs > HD44780_UCS_LAST)
		return -EINVAL;
	if (index < 0 && rep->count == HD44780_MAX_DEFINED)
		return -ENOSPC;
	if (index < 0)
		index = rep->count++;

	rep->defined[index] = ucs;
	for (y = 0; y < HD44780_GLYPH_ROWS; y++)
		rep->bitmap[index].rows[y] = rows[y] & HD44780_GLYPH_FULL_ROW;
	hd44780_charmap_review(rep, ucs);
	return 0;
}

void hd44780_charmap_forget(struct hd44780_charmap *rep, u32 ucs)
{
	int index = hd44780_charmap_find(rep, ucs);

	if (index < 0)
		return;

	rep->count--;
	rep->defined[index] = rep->defined[rep->count];
	rep->bitmap[index] = rep->bitmap[rep->count];
	hd44780_charmap_review(rep, ucs);
}

void hd44780_charmap_forget_all(struct hd44780_charmap *rep)
{
	while (rep->count)
		hd44780_charmap_forget(rep, rep->defined[0]);
}

/*
 * Add @ucs as the next way to show @look. Unless the ROM has it, @glyph is set to what
 * the font knows of it, which may be nothing.
 *
 * Return: whether the ROM has it, so that no further way is needed.
 */
static bool hd44780_look_add(struct hd44780_glyph *look, enum hd44780_rom rom, u32 ucs,
			     struct hd44780_font_entry *glyph)
{
	int code = hd44780_rom_code(rom, ucs);

	if (code >= 0) {
		look->code = code;
		return true;
	}

	if (hd44780_font_find(hd44780_ucs_homoglyph(ucs), glyph) &&
	    look->count < HD44780_LOOK_PICTURES)
		look->bitmap[look->count++] = glyph->bitmap;
	return false;
}

/* Go from a character to its other case, to its stand-in, and so on, until the ROM has one. */
static void hd44780_look_follow(struct hd44780_glyph *look, enum hd44780_rom rom)
{
	struct hd44780_font_entry glyph, other;
	u32 ucs;

	for (ucs = look->ucs; ucs; ucs = glyph.fallback) {
		if (hd44780_look_add(look, rom, ucs, &glyph))
			return;
		if (glyph.other_case && hd44780_look_add(look, rom, glyph.other_case, &other))
			return;
		look->loss = max_t(u8, look->loss, glyph.loss);
	}

	look->code = '?';
	look->loss = HD44780_LOSS_ALL;
}

/* Return: the ways to show @ucs, which is not 0. They last until the next call. */
const struct hd44780_glyph *hd44780_charmap_lookup(struct hd44780_charmap *rep, u32 ucs)
{
	struct hd44780_glyph *look = &rep->looks[ucs % HD44780_LOOKS_KEPT];
	int index;

	if (look->ucs == ucs)
		return look;

	*look = (struct hd44780_glyph){ .ucs = ucs };
	index = hd44780_charmap_find(rep, ucs);
	if (index >= 0) {
		/* The usual shape can only hint at what the user drew in its place. */
		look->bitmap[look->count++] = rep->bitmap[index];
		look->loss = HD44780_LOSS_ROUGH;
	}
	hd44780_look_follow(look, rep->rom);

	return look;
}
