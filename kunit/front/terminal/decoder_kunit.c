// SPDX-License-Identifier: GPL-2.0
/*
 * The terminal's decoder: text in each form in which people save it.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../../params.h"
#include "hd44780-gpio/front/terminal/decoder.h"

struct sample {
	const char *name;
	const char *bytes;
	size_t count;
	const char *text;
};

#define SAMPLE(name, bytes, text) { name, bytes, sizeof(bytes) - 1, text }

/* The first group is decoded the same however the bytes are cut into writes. */
static const struct sample marked[] = {
	SAMPLE("UTF-8", "aé€😀", "aé€😀"),
	SAMPLE("Windows-1252", "\x80 caf\xe9 \x93ok\x94 \xdf", "€ café “ok” ß"),
	SAMPLE("Windows-1252 like a cut character", "\xe9\x94!\xf0\x9f\x98", "é”!ðŸ˜"),
	SAMPLE("two lead bytes", "\xe9\xc3\xa9\xe9\xe9", "éééé"),
	SAMPLE("bytes that Windows-1252 lacks", "\x81\x9d", "��"),
	SAMPLE("an overlong form", "\xc0\xaf\xe0\x80\xaf", "À¯à€¯"),
	SAMPLE("a surrogate in UTF-8", "\xed\xb0\x80", "í°€"),
	SAMPLE("the last letters of Latin-1", "\xff\xff!\xfe\xe9\xfe", "ÿÿ!þéþ"),
	SAMPLE("UTF-16LE", "\xff\xfe\x16\x04\n\0\x3d\xd8\0\xde", "Ж\n😀"),
	SAMPLE("UTF-16BE", "\xfe\xff\x04\x16\0\n\xd8\x3d\xde\0", "Ж\n😀"),
	SAMPLE("UTF-16 after UTF-8", "é\xff\xfe\xab\x30", "éカ"),
	SAMPLE("UTF-16 in both orders", "\xff\xfe\x16\x04\xfe\xff\x04\x16", "ЖЖ"),
	SAMPLE("lone surrogates", "\xff\xfe\x3d\xd8x\0\0\xde", "�x�"),
	SAMPLE("half a unit of UTF-16", "\xff\xfex\0y", "x"),
};

static const struct sample unmarked[] = {
	SAMPLE("Cyrillic UTF-16LE", "\x1c\x04\x38\x04\x40\x04", "Мир"),
	SAMPLE("Polish UTF-16BE", "\x01\x41\0\xf3\0d\x01\x7a", "Łódź"),
	SAMPLE("Polish with few plain letters", "\x7c\x01\xf3\0\x42\x01\x07\x01", "żółć"),
	SAMPLE("Greek UTF-16LE", "\x93\x03\xb5\x03\xb9\x03\xb1\x03", "Γεια"),
	SAMPLE("Russian, a dash", "\x04\x20\x04\x43\x04\x41\x04\x4c\0 \x20\x13", "Русь –"),
	SAMPLE("icons and spaces", "\1 \2 \3 OK", "\1 \2 \3 OK"),
	SAMPLE("icons before letters", "\1A\1B\1C\1D", "\1A\1B\1C\1D"),
	SAMPLE("icons after letters", "a\2b\2c\2d\2", "a\2b\2c\2d\2"),
	SAMPLE("icons 0 and 1", "\0 \1 \0 \1 ", " \1  \1 "),
	SAMPLE("icon 4 and spaces", "\4 \4 \4 \4 ", "\4 \4 \4 \4 "),
	SAMPLE("icon 4 in words", "\4O\4K\4 \4A", "\4O\4K\4 \4A"),
	SAMPLE("icons of two alphabets", "\0a\0b\1C\4D", "ab\1C\4D"),
	SAMPLE("icon 0 before plain text", "\0a\0b\0c\0d\0e\0f OK", "abcdef OK"),
	SAMPLE("icon 0 between letters", "a\0b\0c\0d", "abcd"),
	SAMPLE("names that end in NUL", "a\0b\0hello\0world\0", "abhelloworld"),
	SAMPLE("glyph numbers for /dev/lcd", "\1\2\3\4\1\2", "\1\2\3\4\1\2"),
};

NAMED_PARAMS(marked);
NAMED_PARAMS(unmarked);

static char *append(char *text, const u32 *characters, unsigned int count)
{
	for (; count; count--, characters++)
		if (*characters)
			text += hd44780_utf8_encode(*characters, text);
	*text = '\0';

	return text;
}

static void expect_decoded(struct kunit *test, const struct sample *sample, bool bytewise)
{
	struct hd44780_decoder decoder = { };
	u32 out[HD44780_DECODER_MAX];
	char text[64], *end = text;
	unsigned int count;
	size_t i;

	for (i = 0; i < sample->count; i++) {
		count = hd44780_decoder_feed(&decoder, sample->bytes + i,
					     bytewise ? 1 : sample->count - i, out);
		end = append(end, out, count);
	}
	KUNIT_EXPECT_FALSE(test, hd44780_decoder_missed_utf16(&decoder));

	count = hd44780_decoder_finish(&decoder, out);
	append(end, out, count);
	KUNIT_EXPECT_STREQ(test, (char *)text, sample->text);
}

static void decodes_text_whole_or_a_byte_at_a_time(struct kunit *test)
{
	expect_decoded(test, test->param_value, false);
	expect_decoded(test, test->param_value, true);
}

static void detects_utf16_without_a_mark(struct kunit *test)
{
	expect_decoded(test, test->param_value, false);
}

static void feed(struct hd44780_decoder *decoder, const u8 *bytes, size_t count)
{
	u32 out[HD44780_DECODER_MAX];

	for (; count; bytes++, count--)
		hd44780_decoder_feed(decoder, bytes, count, out);
}

static void notices_utf16_that_it_has_missed(struct kunit *test)
{
	struct hd44780_decoder decoder = { };

	feed(&decoder, "\xab\x30\xbf\x30\xab\x30\n\0", 8);
	KUNIT_EXPECT_TRUE(test, hd44780_decoder_missed_utf16(&decoder));
}

static void finds_a_lead_byte_ambiguous_until_it_has_seen_utf8(struct kunit *test)
{
	struct hd44780_decoder decoder = { };

	feed(&decoder, "caf\xc3", 4);
	KUNIT_EXPECT_TRUE(test, hd44780_decoder_is_ambiguous(&decoder));
	feed(&decoder, "\xa9\xc3", 2);
	KUNIT_EXPECT_FALSE(test, hd44780_decoder_is_ambiguous(&decoder));
}

/* Return: the text of several writes, separated by "|". */
static const char *decode_writes(struct kunit *test, const char *bytes, size_t count)
{
	char *text = kunit_kzalloc(test, 256, GFP_KERNEL), *end = text;
	struct hd44780_decoder decoder = { };
	u32 out[HD44780_DECODER_MAX];
	size_t i, left;

	KUNIT_ASSERT_NOT_NULL(test, text);
	for (i = 0; i < count; i++) {
		left = ((char *)memchr(bytes + i, '|', count - i) ?: bytes + count) - (bytes + i);
		if (left)
			end = append(end, out,
				     hd44780_decoder_feed(&decoder, bytes + i, left, out));
		else
			hd44780_decoder_begin_write(&decoder);
	}

	return text;
}

static const struct sample writes[] = {
	SAMPLE("a stray mark", "Title:|ok\xff\xfe|\fHello", "Title:ok\fHello"),
	SAMPLE("the other order", "Title:|ok\xfe\xff|\fHello", "Title:ok\fHello"),
	SAMPLE("within a write", "ok \xff\xfeHello", "ok Hello"),
	SAMPLE("at the start", "\xff\xfe|Hello", "Hello"),
	SAMPLE("a cut title", "\xff\xfeO\0K\0!|Grüße", "OKGrüße"),
	SAMPLE("a short write first", "x\xff\xfe|\f|Hello", "x\fHello"),
	SAMPLE("padded text", "x\xff\xfe|\f      21 C", "x\f      21 C"),
	SAMPLE("real, in lines", "\xff\xfex\0\n|\0y\0\n|\0", "x\ny\n"),
	SAMPLE("real, with no NUL", "\xff\xfe|\xab\x30\xbf\x30|\xac\x20", "カタ€"),
	SAMPLE("real, in bytes", "\xff|\xfe|\x16|\x04|x|\0", "Жx"),
};

NAMED_PARAMS(writes);

static void leaves_utf16_when_the_bytes_do_not_fit_it(struct kunit *test)
{
	const struct sample *sample = test->param_value;

	KUNIT_EXPECT_STREQ(test, decode_writes(test, sample->bytes, sample->count), sample->text);
}

static void leaves_utf16_even_if_each_write_is_one_byte(struct kunit *test)
{
	static const char bytes[] = "\xff\xfe|a|b|c|d|e|f|g|h|i|j|k|l|m|n|H|e|l|l|o";

	KUNIT_EXPECT_NOT_NULL(test, strstr(decode_writes(test, bytes, sizeof(bytes) - 1), "Hello"));
}

static struct kunit_case decoder_cases[] = {
	KUNIT_CASE_PARAM(decodes_text_whole_or_a_byte_at_a_time, marked_gen_params),
	KUNIT_CASE_PARAM(detects_utf16_without_a_mark, unmarked_gen_params),
	KUNIT_CASE(notices_utf16_that_it_has_missed),
	KUNIT_CASE(finds_a_lead_byte_ambiguous_until_it_has_seen_utf8),
	KUNIT_CASE_PARAM(leaves_utf16_when_the_bytes_do_not_fit_it, writes_gen_params),
	KUNIT_CASE(leaves_utf16_even_if_each_write_is_one_byte),
	{ }
};

static struct kunit_suite decoder_suite = {
	.name = "hd44780-terminal-decoder",
	.test_cases = decoder_cases,
};

kunit_test_suite(decoder_suite);
