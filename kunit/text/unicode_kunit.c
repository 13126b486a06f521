// SPDX-License-Identifier: GPL-2.0
/*
 * The UTF-8 decoder, and composing. The compiler's own encodings are the reference.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../params.h"
#include "../random.h"
#include "hd44780-gpio/text/unicode.h"

/* Return: the last character that @bytes complete, or 0. */
static u32 decode(const char *bytes)
{
	struct hd44780_utf8 utf8 = { };
	u32 last = 0;

	while (*bytes)
		last = hd44780_utf8_feed(&utf8, *bytes++) ?: last;

	return last;
}

/* The limits of each length, then invalid sequences, which give 0. */
static const struct sequence {
	const char *bytes;
	u32 ucs;
} sequences[] = {
	{ "\xc2\x80", 0x80 }, { "°", 0xb0 }, { "\u07ff", 0x7ff }, { "\u0800", 0x800 },
	{ "\ud7ff", 0xd7ff }, { "\ue000", 0xe000 }, { "\U00010000", 0x10000 },
	{ "\U0010ffff", 0x10ffff },
	{ "\x80" }, { "\xdf" }, { "\xdfX" }, { "\xe2\x82" }, { "\xc0\x80" }, { "\xc1\xbf" },
	{ "\xe0\x9f\xbf" }, { "\xed\xa0\x80" }, { "\xf0\x8f\xbf\xbf" }, { "\xf4\x90\x80\x80" },
	{ "\xf5\x80\x80\x80" }, { "\xff\xbf" },
};

NAMED_PARAMS(sequences);

static void decodes_only_valid_sequences(struct kunit *test)
{
	const struct sequence *sequence = test->param_value;

	KUNIT_EXPECT_EQ(test, decode(sequence->bytes), sequence->ucs);
}

static void finds_any_character_after_any_noise(struct kunit *test)
{
	struct rnd_state random;
	unsigned int round, n;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 20000; round++) {
		u32 ucs = 0x80 + random_below(&random,
					      (0x110000 - 0x80) >> random_below(&random, 12));
		char bytes[3 + HD44780_UTF8_MAX + 1] = "";

		if (ucs >= 0xd800 && ucs <= 0xdfff)
			continue;
		for (n = 0; n < round % 4; n++)
			bytes[n] = 0x80 + random_below(&random, 0x80);
		hd44780_utf8_encode(ucs, bytes + n);
		KUNIT_ASSERT_EQ(test, decode(bytes), ucs);
	}
}

static void accepts_only_the_shortest_form(struct kunit *test)
{
	struct hd44780_utf8 utf8 = { };
	char last[HD44780_UTF8_MAX] = "";
	struct rnd_state random;
	unsigned int i, found = 0;

	prandom_seed_state(&random, 2);
	for (i = 0; i < 100000; i++) {
		unsigned int length = utf8.held + 1;
		char shortest[HD44780_UTF8_MAX];
		u32 ucs;

		memmove(last, last + 1, sizeof(last) - 1);
		last[sizeof(last) - 1] = 0x70 + random_below(&random, 0x90);
		ucs = hd44780_utf8_feed(&utf8, last[sizeof(last) - 1]);
		if (!ucs)
			continue;

		found++;
		KUNIT_ASSERT_EQ(test, hd44780_utf8_encode(ucs, shortest), length);
		KUNIT_ASSERT_EQ(test, memcmp(shortest, last + sizeof(last) - length, length), 0);
	}
	KUNIT_EXPECT_GT(test, found, 5000);
}

static void composes_letters_with_marks(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, hd44780_ucs_compose('e', 0x0301), U'é');
	KUNIT_EXPECT_EQ(test, hd44780_ucs_compose('Z', 0x030c), U'Ž');
	KUNIT_EXPECT_EQ(test, hd44780_ucs_compose(U'и', 0x0306), U'й');
	KUNIT_EXPECT_EQ(test, hd44780_ucs_compose('q', 0x0301), 'q');
	/* Vietnamese keyboards send the two marks in either order. */
	KUNIT_EXPECT_EQ(test, hd44780_ucs_compose(U'ẹ', 0x0302), U'ệ');
	KUNIT_EXPECT_EQ(test, hd44780_ucs_compose(U'ê', 0x0323), U'ệ');
}

static struct kunit_case unicode_cases[] = {
	KUNIT_CASE_PARAM(decodes_only_valid_sequences, sequences_gen_params),
	KUNIT_CASE(finds_any_character_after_any_noise),
	KUNIT_CASE(accepts_only_the_shortest_form),
	KUNIT_CASE(composes_letters_with_marks),
	{ }
};

static struct kunit_suite unicode_suite = {
	.name = "hd44780-unicode",
	.test_cases = unicode_cases,
};

kunit_test_suite(unicode_suite);
