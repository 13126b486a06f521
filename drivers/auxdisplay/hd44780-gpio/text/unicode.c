// SPDX-License-Identifier: GPL-2.0
/*
 * UTF-8, and lookups in the tables of Unicode character properties.
 */
#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/limits.h>

#include "../visibility.h"
#include "tables.h"
#include "unicode.h"

/*
 * Return: the first entry for @ucs, or %NULL. Unlike bsearch(), this finds the first
 * of several, and needs no call for each comparison.
 */
const void *hd44780_table_find(const struct hd44780_table *table, u32 ucs)
{
	unsigned int low = 0, high = table->count;
	const void *found = NULL;

	while (low < high) {
		unsigned int middle = (low + high) / 2;
		const u16 *key = table->entries + middle * table->size;

		if (*key == ucs)
			found = key;
		if (*key < ucs)
			low = middle + 1;
		else
			high = middle;
	}

	return found;
}

static int hd44780_range_compare(const void *key, const void *entry)
{
	const struct hd44780_range *range = entry;
	u32 ucs = *(const u32 *)key;

	if (ucs < range->first)
		return -1;

	return ucs - range->first >= range->length;
}

static const struct hd44780_range *hd44780_range_find(const struct hd44780_table *table, u32 ucs)
{
	return bsearch(&ucs, table->entries, table->count, table->size, hd44780_range_compare);
}

/* Return: the character whose glyph is used for @ucs, as they look alike in 5x8; or @ucs. */
u32 hd44780_ucs_homoglyph(u32 ucs)
{
	const struct hd44780_range *range;
	const struct hd44780_homoglyph *entry;

	if (ucs <= U16_MAX) {
		entry = hd44780_table_find(&hd44780_homoglyphs, ucs);
		return entry ? entry->homoglyph : ucs;
	}

	range = hd44780_range_find(&hd44780_high_homoglyphs, ucs);
	return range ? range->homoglyph + ucs - range->first : ucs;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_ucs_homoglyph);

/* Return: @letter combined with @mark, or @letter if the tables have no such character. */
u32 hd44780_ucs_compose(u32 letter, u32 mark)
{
	const struct hd44780_composition *first = hd44780_compositions.entries;
	const struct hd44780_composition *end = first + hd44780_compositions.count;
	const struct hd44780_composition *entry;

	entry = hd44780_table_find(&hd44780_compositions, letter);
	for (; entry && entry < end && entry->letter == letter; entry++)
		if (entry->mark == mark)
			return entry->composed;

	return letter;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_ucs_compose);

/**
 * hd44780_ucs_expand() - decompose a character that takes several cells
 * @ucs: any character
 * @parts: receives the parts; just @ucs, unless it is a ligature, a voiced kana or the like
 *
 * Return: the number of parts.
 */
unsigned int hd44780_ucs_expand(u32 ucs, u32 parts[HD44780_MAX_EXPANSION])
{
	const struct hd44780_expansion *entry = hd44780_table_find(&hd44780_expansions, ucs);
	unsigned int count;

	if (!entry) {
		parts[0] = ucs;
		return 1;
	}

	for (count = 0; count < HD44780_MAX_EXPANSION && entry->parts[count]; count++)
		parts[count] = entry->parts[count];

	return count;
}

/* Return: whether @ucs is a combining mark. The kana's voicing marks are not: they take a cell. */
bool hd44780_ucs_is_mark(u32 ucs)
{
	return hd44780_range_find(&hd44780_marks, ucs);
}

/* Return: whether @ucs has no shape, like a soft hyphen, a joiner or a byte-order mark. */
bool hd44780_ucs_is_invisible(u32 ucs)
{
	return hd44780_range_find(&hd44780_invisibles, ucs);
}

/* The second byte rules out overlong forms, surrogates and all past U+10FFFF. */
static bool hd44780_utf8_continues(const struct hd44780_utf8 *utf8, u8 byte)
{
	u8 first = utf8->held == 1 ? utf8->lead : 0;
	u8 min = 0x80, max = 0xbf;

	if (first == 0xe0)
		min = 0xa0;
	else if (first == 0xed)
		max = 0x9f;
	else if (first == 0xf0)
		min = 0x90;
	else if (first == 0xf4)
		max = 0x8f;

	return utf8->held && byte >= min && byte <= max;
}

static unsigned int hd44780_utf8_length(u8 lead)
{
	return lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
}

/**
 * hd44780_utf8_feed() - decode UTF-8 a byte at a time
 * @utf8: the decoder, initially all zero
 * @byte: the next byte
 *
 * A byte that cannot continue a sequence ends it, and may begin another. The kernel's
 * utf8_to_utf32() needs a whole sequence at once.
 *
 * Return: the character that @byte completes, or 0. In that case @utf8->held is the length of
 * the incomplete sequence that ends with @byte.
 */
u32 hd44780_utf8_feed(struct hd44780_utf8 *utf8, u8 byte)
{
	if (!hd44780_utf8_continues(utf8, byte)) {
		utf8->held = byte >= 0xc2 && byte <= 0xf4;
		utf8->lead = byte;
		utf8->ucs = byte & 0x7f >> hd44780_utf8_length(byte);
		return 0;
	}

	utf8->ucs = utf8->ucs << 6 | (byte & 0x3f);
	if (++utf8->held < hd44780_utf8_length(utf8->lead))
		return 0;

	utf8->held = 0;
	return utf8->ucs;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_utf8_feed);

/* Return: how many bytes were put in @out, which has room for four. */
unsigned int hd44780_utf8_encode(u32 ucs, char *out)
{
	unsigned int i, length = ucs < 0x80 ? 1 : ucs < 0x800 ? 2 : ucs < 0x10000 ? 3 : 4;

	for (i = length - 1; i; i--, ucs >>= 6)
		out[i] = 0x80 | (ucs & 0x3f);
	out[0] = length == 1 ? ucs : (0xf00 >> length & 0xff) | ucs;

	return length;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_utf8_encode);
