// SPDX-License-Identifier: GPL-2.0
/*
 * Decode bytes to characters. Text is UTF-8, and a byte that is not part of a UTF-8 character
 * is read as Windows-1252. A byte-order mark, or a start that looks like UTF-16, switches the
 * stream to UTF-16.
 *
 * A mark may also be there by accident, as in a title from an ID3 tag. So UTF-16 is verified
 * at each new write, and after a mark in the middle of the stream. If the next bytes do not
 * look like it, the stream goes back to UTF-8.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "../../visibility.h"
#include "decoder.h"

#define HD44780_REPLACEMENT	0xfffd
#define HD44780_BOM		0xfeff
#define HD44780_BOM_SWAPPED	0xfffe

/* To detect UTF-16 without a mark, sample this many bytes at each of the first few offsets. */
#define HD44780_GUESS_SAMPLE	32
#define HD44780_GUESS_STARTS	8

/* Latin, Greek and Cyrillic have high bytes up to this, which are rare in 8-bit text. */
#define HD44780_GUESS_PAGE	0x04

/* The high bytes of some Unicode blocks, and characters in them. */
#define HD44780_PAGE_LATIN_EXTENDED	0x01
#define HD44780_PAGE_CYRILLIC		0x04
#define HD44780_PAGE_PUNCTUATION	0x20
#define HD44780_CAPITAL_ER		0x0420
#define HD44780_CYRILLIC_SMALL		0x0430
#define HD44780_CYRILLIC_LAST		0x045f
#define HD44780_ELLIPSIS		0x2026

/* The tty layer splits a write into parts of this size, so the next part is not a new write. */
#define HD44780_WRITE_PART	2048

/* With single-byte writes, UTF-16 ends after this many bytes in a row that do not fit it. */
#define HD44780_PLAIN_BYTES	16

static u32 hd44780_from_windows_1252(u8 byte)
{
	static const u16 unlike_latin1[] = {
		0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd,
		0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
	};

	return byte >= 0x80 && byte < 0xa0 ? unlike_latin1[byte - 0x80] : byte;
}

/* The buffered bytes are not UTF-8 after all, so decode them as Windows-1252. */
static unsigned int hd44780_decoder_release(struct hd44780_decoder *decoder, u32 *out)
{
	unsigned int i, count = decoder->count;

	for (i = 0; i < count; i++)
		out[i] = hd44780_from_windows_1252(decoder->held[i]);
	decoder->count = 0;

	return count;
}

static bool hd44780_is_printable_ascii(u8 byte)
{
	return byte >= ' ' && byte <= '~';
}

/*
 * Old scripts put the bytes 0 to 7 between their characters, for CGRAM glyphs. Such a
 * byte and a printable one also make a UTF-16 code unit. So where a unit could be such
 * a pair, it must be a letter of the one alphabet that the rest of the sample uses.
 *
 * Return: whether @bytes read as UTF-16 text with each high byte at index @high.
 */
static bool hd44780_looks_like_utf16(const u8 *bytes, size_t count, unsigned int high)
{
	unsigned int pairs = min_t(size_t, count, HD44780_GUESS_SAMPLE) / 2;
	unsigned int i, likely = 0, other_letters = 0, latin_extended = 0, cyrillic = 0;
	u16 unit = 0, previous;

	/* A printable byte that is left over would be lost. */
	if (count % 2 && count < HD44780_GUESS_SAMPLE &&
	    hd44780_is_printable_ascii(bytes[count - 1]))
		return false;

	for (i = 0; i < pairs; i++, bytes += 2) {
		u8 page = bytes[high], low = bytes[!high];

		previous = unit;
		unit = page << 8 | low;
		likely += page <= HD44780_GUESS_PAGE && low > HD44780_GUESS_PAGE;
		if (!page || page >= 0x80 || !hd44780_is_printable_ascii(low))
			other_letters += unit >= 'A';
		else if (page == HD44780_PAGE_LATIN_EXTENDED)
			latin_extended++;
		else if (page == HD44780_PAGE_CYRILLIC && unit <= HD44780_CYRILLIC_LAST)
			cyrillic++;
		else if (page != HD44780_PAGE_PUNCTUATION || unit > HD44780_ELLIPSIS)
			return false;

		/* Byte 4 and a space make a capital Er, which follows no small letter or itself. */
		if (unit == HD44780_CAPITAL_ER &&
		    (previous == unit || (previous >= HD44780_CYRILLIC_SMALL &&
					  previous <= HD44780_CYRILLIC_LAST)))
			return false;
	}

	if (latin_extended > other_letters || (latin_extended && cyrillic))
		return false;

	return likely >= 3 && 4 * likely >= 3 * pairs;
}

static void hd44780_decoder_guess(struct hd44780_decoder *decoder, const u8 *bytes, size_t count)
{
	if (decoder->offset % 2 || decoder->count || decoder->encoding != HD44780_ENCODING_UTF8)
		return;

	if (hd44780_looks_like_utf16(bytes, count, 1))
		decoder->encoding = HD44780_ENCODING_UTF16_LE;
	else if (hd44780_looks_like_utf16(bytes, count, 0))
		decoder->encoding = HD44780_ENCODING_UTF16_BE;
}

/* Return: whether the font has characters whose high byte in UTF-16 is @byte. */
static bool hd44780_is_known_page(u8 byte)
{
	return byte <= HD44780_GUESS_PAGE || byte == 0x1e || (byte >= 0x20 && byte <= 0x28) ||
	       byte == 0x30 || byte == 0xff;
}

/* Return: whether at least two bytes, which may begin in the middle of a unit, could be UTF-16. */
static bool hd44780_could_be_utf16(const u8 *bytes, size_t count)
{
	unsigned int pairs = min_t(size_t, count, HD44780_GUESS_SAMPLE) / 2;
	unsigned int i, little = 0, big = 0;

	for (i = 0; i < pairs; i++, bytes += 2) {
		if (min(bytes[0], bytes[1]) <= HD44780_GUESS_PAGE)
			return true;
		/* A run of spaces or zeros is far likelier than one such character. */
		if (bytes[0] == bytes[1])
			continue;
		big += hd44780_is_known_page(bytes[0]);
		little += hd44780_is_known_page(bytes[1]);
	}

	return 4 * max(little, big) >= 3 * pairs;
}

/* Return: whether the new bytes do not look like UTF-16. Single bytes are counted instead. */
static bool hd44780_decoder_rejects_utf16(struct hd44780_decoder *decoder, const u8 *bytes,
					  size_t count)
{
	if (count == 1) {
		if (hd44780_is_known_page(*bytes) && *bytes != ' ')
			decoder->non_utf16_run = 0;
		else
			decoder->non_utf16_run++;
		return decoder->non_utf16_run == HD44780_PLAIN_BYTES;
	}

	if (!hd44780_could_be_utf16(bytes, count))
		return true;

	decoder->verifying = false;
	decoder->non_utf16_run = 0;
	return false;
}

/* Go back to UTF-8. A single ASCII byte that was buffered, such as a form feed, is kept. */
static unsigned int hd44780_decoder_leave_utf16(struct hd44780_decoder *decoder, u32 *out)
{
	unsigned int count = decoder->non_utf16_run && decoder->count && decoder->held[0] < 0x80;

	out[0] = decoder->held[0];
	memset(decoder, 0, sizeof(*decoder));
	return count;
}

/* Return: whether @byte completes a UTF-16 byte-order mark, which then takes effect. */
static bool hd44780_decoder_match_bom(struct hd44780_decoder *decoder, u8 byte)
{
	u16 unit = decoder->held[0] << 8 | byte;

	if (decoder->count != 1 || (unit != HD44780_BOM && unit != HD44780_BOM_SWAPPED))
		return false;

	decoder->encoding = unit == HD44780_BOM ? HD44780_ENCODING_UTF16_BE :
						  HD44780_ENCODING_UTF16_LE;
	decoder->count = 0;
	decoder->verifying = decoder->offset > sizeof(unit);
	return true;
}

static unsigned int hd44780_decode_utf8(struct hd44780_decoder *decoder, u8 byte, u32 *out)
{
	unsigned int count = 0;
	u32 ucs;

	if (byte < 0x80 && !decoder->count) {
		out[0] = byte;
		return 1;
	}
	if (hd44780_decoder_match_bom(decoder, byte))
		return 0;

	ucs = hd44780_utf8_feed(&decoder->utf8, byte);
	if (ucs >= 0x80) {
		decoder->count = 0;
		decoder->seen_utf8 = true;
		out[0] = ucs;
		return 1;
	}

	if (decoder->utf8.held <= 1)
		count = hd44780_decoder_release(decoder, out);

	/* A byte-order mark starts with 0xfe or 0xff, which UTF-8 never uses. */
	if (decoder->utf8.held || byte >= 0xfe)
		decoder->held[decoder->count++] = byte;
	else
		out[count++] = hd44780_from_windows_1252(byte);

	return count;
}

static unsigned int hd44780_decode_utf16(struct hd44780_decoder *decoder, u8 byte, u32 *out)
{
	u16 first = decoder->surrogate, unit;
	unsigned int count = 0;

	if (hd44780_decoder_match_bom(decoder, byte))
		return 0;
	if (!decoder->count) {
		decoder->held[decoder->count++] = byte;
		return 0;
	}

	if (decoder->encoding == HD44780_ENCODING_UTF16_LE)
		unit = byte << 8 | decoder->held[0];
	else
		unit = decoder->held[0] << 8 | byte;
	decoder->count = 0;
	decoder->surrogate = 0;

	if (unit >= 0xdc00 && unit < 0xe000) {
		out[0] = HD44780_REPLACEMENT;
		if (first)
			out[0] = 0x10000 + ((first - 0xd800) << 10) + (unit - 0xdc00);
		return 1;
	}

	if (first)
		out[count++] = HD44780_REPLACEMENT;
	if (unit >= 0xd800 && unit < 0xdc00)
		decoder->surrogate = unit;
	else
		out[count++] = unit;

	return count;
}

/**
 * hd44780_decoder_feed() - decode one byte
 * @decoder: the decoder
 * @bytes: the byte, and those that will follow it as far as they are known
 * @count: their number, at least 1; only the first is consumed
 * @out: receives the characters that are now complete
 *
 * Return: the number of characters.
 */
unsigned int hd44780_decoder_feed(struct hd44780_decoder *decoder, const u8 *bytes, size_t count,
				  u32 out[HD44780_DECODER_MAX])
{
	u8 byte = bytes[0], previous = decoder->previous;
	unsigned int kept = 0;
	bool first;

	if (decoder->encoding != HD44780_ENCODING_UTF8 && decoder->verifying &&
	    hd44780_decoder_rejects_utf16(decoder, bytes, count))
		kept = hd44780_decoder_leave_utf16(decoder, out);

	first = !decoder->offset;
	if (decoder->offset < HD44780_GUESS_STARTS) {
		hd44780_decoder_guess(decoder, bytes, count);
		decoder->offset++;
	}
	if (decoder->encoding != HD44780_ENCODING_UTF8) {
		decoder->in_write = min(decoder->in_write + 1, HD44780_WRITE_PART);
		return kept + hd44780_decode_utf16(decoder, byte, out + kept);
	}

	if (!first && ((previous == '\n' && !byte) || (!previous && byte == '\n')))
		decoder->seen_utf16_newline = true;
	decoder->previous = byte;

	return kept + hd44780_decode_utf8(decoder, byte, out + kept);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_decoder_feed);

/* The same writer begins another write. */
void hd44780_decoder_begin_write(struct hd44780_decoder *decoder)
{
	/* The mark at the start of a file was read before the stream was UTF-16. */
	decoder->verifying = decoder->encoding != HD44780_ENCODING_UTF8 &&
			    decoder->in_write + sizeof(u16) < HD44780_WRITE_PART;
	decoder->in_write = 0;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_decoder_begin_write);

/* The stream has ended, and the next byte starts another. Return: the characters in @out. */
unsigned int hd44780_decoder_finish(struct hd44780_decoder *decoder, u32 out[HD44780_DECODER_MAX])
{
	unsigned int count = 0;

	if (decoder->encoding == HD44780_ENCODING_UTF8)
		count = hd44780_decoder_release(decoder, out);
	memset(decoder, 0, sizeof(*decoder));

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_decoder_finish);

/* Return: whether the buffered bytes could as well be complete Windows-1252 characters. */
bool hd44780_decoder_is_ambiguous(const struct hd44780_decoder *decoder)
{
	return decoder->count && decoder->encoding == HD44780_ENCODING_UTF8 && !decoder->seen_utf8;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_decoder_is_ambiguous);

/* Return: whether the stream seems to be UTF-16 that was not recognised at its start. */
bool hd44780_decoder_missed_utf16(const struct hd44780_decoder *decoder)
{
	return decoder->seen_utf16_newline && decoder->encoding == HD44780_ENCODING_UTF8 &&
	       decoder->offset == HD44780_GUESS_STARTS;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_decoder_missed_utf16);
