// SPDX-License-Identifier: GPL-2.0
/*
 * Tests of the lookup of characters in the ROMs and the font, and of their fallbacks.
 */
#include <kunit/test.h>
#include <linux/ctype.h>
#include <linux/string.h>

#include "../utf8.h"
#include "hd44780-gpio/text/charmap.h"

struct chart_row {
	enum hd44780_rom rom;
	u8 code;
	const char *text;
};

/*
 * Samples from the datasheets' character charts. The characters of @text have consecutive
 * codes from @code on, and a space skips a code.
 */
static const struct chart_row chart_rows[] = {
	{ HD44780_ROM_A00, 0xa1, "。「」、・ｦｧｨｩｪｫｬｭｮｯ" },
	{ HD44780_ROM_A00, 0xe0, "αäβεμσρ √   ¢ ñö" },
	{ HD44780_ROM_A00, 0xe2, "ß µ" },
	{ HD44780_ROM_A02, 0x7f, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭ" },
	{ HD44780_ROM_A02, 0xb0, "°±²³ µ¶·ω¹º»¼½¾¿À" },
	{ HD44780_ROM_CYRILLIC, 0xa0, "БГЁЖЗИЙЛПУФЧШЪЫЭ" },
	{ HD44780_ROM_ST7032, 0xf0, "˙¨° ´½¼×÷≤≥«»≠√¯" },
	{ HD44780_ROM_ST7036, 0x7e, "→←ÇüéâäàåçêëèïîìÄÅ" },
	{ HD44780_ROM_ST7066U_0B, 0xe0, "βγδεζηθικλμνξπρσ" },
	{ HD44780_ROM_US2066_A, 0x5a, "ZÄÖÑÜ§¿a" },
	{ HD44780_ROM_US2066_A, 0xf0, "ČĚŘŠŽčěřšž[\\]{|}" },
	{ HD44780_ROM_US2066_B, 0x80, "АБВГДЕЖЗИЙКЛМНОП" },
	/* This ROM is the ST7032's with two characters swapped. */
	{ HD44780_ROM_US2066_C, 0xf0, "˙¨° ´½¼×÷≥≤«»≠√¯" },
	{ HD44780_ROM_WS0010_WESTERN_1, 0x90, "ÊÈÉËêèéëÁÄ âàáä" },
};

static void chart_row_desc(const struct chart_row *row, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s from %#x", hd44780_rom_name(row->rom), row->code);
}

KUNIT_ARRAY_PARAM(chart, chart_rows, chart_row_desc);

static void finds_rom_codes(struct kunit *test)
{
	const struct chart_row *row = test->param_value;
	const char *text = row->text;
	int code = row->code;
	u32 ucs;

	for (; (ucs = next_character(&text)); code++)
		if (ucs != ' ')
			KUNIT_EXPECT_EQ_MSG(test, hd44780_rom_code(row->rom, ucs), code,
					    "U+%04X", ucs);
}

/* The part of hd44780_rom_names after raw, which is first. */
#define NAMED_ROMS	(*(const char * const (*)[HD44780_ROMS - 1])(hd44780_rom_names + 1))

static void rom_desc(const char * const *name, char *desc)
{
	strscpy(desc, *name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(rom, NAMED_ROMS, rom_desc);

static enum hd44780_rom rom_param(struct kunit *test)
{
	return (const char * const *)test->param_value - hd44780_rom_names;
}

static void has_only_ascii_in_the_ascii_rom(struct kunit *test)
{
	u32 ucs;

	for (ucs = 0x80; ucs < 0x10000; ucs++)
		KUNIT_ASSERT_LT(test, hd44780_rom_code(HD44780_ROM_ASCII, ucs), 0x7e);
}

static void maps_homoglyphs(struct kunit *test)
{
	const char *capitals = "АВЕКМНОРСТХЬ", *latin = "ABEKMHOPCTXb";
	const char *others = "аеорсух‘’–—−\u00a0„";
	const char *ascii = "aeopcyx''--- \"";
	enum hd44780_rom rom = rom_param(test);

	for (; *ascii; ascii++)
		KUNIT_EXPECT_EQ(test, hd44780_rom_code(rom, next_character(&others)), *ascii);
	/* ROM B has these Cyrillic capitals at codes of their own. */
	for (; *latin && rom != HD44780_ROM_US2066_B; latin++)
		KUNIT_EXPECT_EQ(test, hd44780_rom_code(rom, next_character(&capitals)), *latin);
}

/* An ASCII character is at its own code, or is missing, or is marked as remapped. */
static void keeps_ascii_codes(struct kunit *test)
{
	enum hd44780_rom rom = rom_param(test);
	int ascii, code;

	for (ascii = 0; ascii < 0x80; ascii++) {
		code = hd44780_rom_code(rom, ascii);
		if (isalnum(ascii) || (code != -ENOENT && !hd44780_rom_remaps(rom, ascii)))
			KUNIT_EXPECT_EQ(test, code, ascii);
	}
}

/* The code 0x5c is the yen sign in many ROMs, so it must not be used for a backslash too. */
static void gives_ascii_codes_one_character(struct kunit *test)
{
	const char *text = "¥→←¡§ÄÖÑÜäöñüà";
	enum hd44780_rom rom = rom_param(test);
	u32 ucs;

	while ((ucs = next_character(&text))) {
		int code = hd44780_rom_code(rom, ucs);

		if (code >= ' ' && code < 0x7f)
			KUNIT_EXPECT_NE_MSG(test, hd44780_rom_code(rom, code), code, "U+%04X", ucs);
	}
}

static void expect_looked_up(struct kunit *test, struct hd44780_charmap *charmap, const char *text)
{
	char found[0x80] = { };
	unsigned int count = 0;
	u8 ascii;

	for (ascii = 1; ascii < 0x80; ascii++)
		if (hd44780_charmap_needs_lookup(charmap, ascii))
			found[count++] = ascii;
	KUNIT_EXPECT_STREQ(test, found, text);
}

static void looks_up_only_remapped_or_redefined_ascii(struct kunit *test)
{
	struct hd44780_charmap *charmap = kunit_kzalloc(test, sizeof(*charmap), GFP_KERNEL);
	static const u8 rows[HD44780_GLYPH_ROWS] = { 1 };
	int rom;

	KUNIT_ASSERT_NOT_NULL(test, charmap);
	for (rom = HD44780_ROM_A00; rom < HD44780_ROMS; rom++) {
		hd44780_charmap_set_rom(charmap, rom);
		expect_looked_up(test, charmap, rom == HD44780_ROM_US2066_A ? "$@[\\]^_`{|}~" : "");
	}

	hd44780_charmap_define(charmap, '#', rows);
	hd44780_charmap_define(charmap, '$', rows);
	hd44780_charmap_set_rom(charmap, HD44780_ROM_US2066_A);
	expect_looked_up(test, charmap, "#$@[\\]^_`{|}~");
	hd44780_charmap_set_rom(charmap, HD44780_ROM_A00);
	expect_looked_up(test, charmap, "#$");
	hd44780_charmap_set_rom(charmap, HD44780_ROM_US2066_A);
	hd44780_charmap_forget_all(charmap);
	expect_looked_up(test, charmap, "$@[\\]^_`{|}~");
}

/* Codes below 0x10 select CGRAM. */
static void returns_no_cgram_code(struct kunit *test)
{
	enum hd44780_rom rom = rom_param(test);
	u32 ucs;

	for (ucs = 0x80; ucs < 0x10100; ucs++) {
		int code = hd44780_rom_code(rom, ucs);

		KUNIT_ASSERT_TRUE(test, code == -ENOENT || (code >= 0x10 && code <= 0xff));
	}
}

static void draws_each_european_letter_differently(struct kunit *test)
{
	static const char * const letters[] = {
		"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞß",
		"àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ",
		"ĀāĂăĄąĆćĊċČčĎďđĒēĖėĘęĚěĞğĠġĢģĦħ",
		"ĪīĮįİıĲĳĶķĹĺĻļĽľĿŀŁłŃńŅņŇňŐőŒœ",
		"ŔŕŘřŚśŞşŠšŢţŤťŪūŮůŰűŲųŴŵŶŷŸ",
		"ŹźŻżŽžȘșȚțẞ€",
	};
	u64 *bitmaps = kunit_kcalloc(test, 256, sizeof(*bitmaps), GFP_KERNEL);
	struct hd44780_font_entry glyph;
	unsigned int i, j, n = 0;
	u32 ucs;

	KUNIT_ASSERT_NOT_NULL(test, bitmaps);
	for (i = 0; i < ARRAY_SIZE(letters); i++) {
		const char *text = letters[i];

		for (; (ucs = next_character(&text)); n++) {
			KUNIT_EXPECT_TRUE_MSG(test, hd44780_font_find(ucs, &glyph), "U+%04X", ucs);
			bitmaps[n] = glyph.bitmap.all;
			KUNIT_EXPECT_EQ(test, bitmaps[n] & 0xe0e0e0e0e0e0e0e0ULL, 0);
			for (j = 0; j < n; j++)
				KUNIT_EXPECT_NE_MSG(test, bitmaps[n], bitmaps[j], "U+%04X", ucs);
		}
	}
}

struct fallback_case {
	enum hd44780_rom rom;
	const char *text;
	const char *fallbacks;
};

/* When no CGRAM slot is free, each character of @text shows as the same one of @fallbacks. */
static const struct fallback_case fallback_cases[] = {
	/* The letter with fewer accents, or a similar symbol. */
	{ HD44780_ROM_A00, "éŐłøșĐё€中", "eOlosDe??" },
	{ HD44780_ROM_A00, "ệữάώ²", "euαΩ2" },
	{ HD44780_ROM_A02, "ệốẵ", "êôa" },
	{ HD44780_ROM_US2066_A, "｢｣▁│╲`", "[]_|\\'" },
	/* The letter's other case is preferred to a transliteration. */
	{ HD44780_ROM_A02, "жйяпδ", "ЖЙЯПδ" },
	{ HD44780_ROM_A00, "вкмнтУз", "BKMHTy3" },
	{ HD44780_ROM_A00, "бгдийлпчшщЩλη", "6rduuln4wwWln" },
};

static void fallback_case_desc(const struct fallback_case *param, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s on %s", param->text,
		 hd44780_rom_name(param->rom));
}

KUNIT_ARRAY_PARAM(fallback, fallback_cases, fallback_case_desc);

static void chooses_fallbacks(struct kunit *test)
{
	struct hd44780_charmap *charmap = kunit_kzalloc(test, sizeof(*charmap), GFP_KERNEL);
	const struct fallback_case *param = test->param_value;
	const char *text = param->text, *fallbacks = param->fallbacks;
	u32 ucs;

	KUNIT_ASSERT_NOT_NULL(test, charmap);
	hd44780_charmap_set_rom(charmap, param->rom);
	while ((ucs = next_character(&text))) {
		int code = hd44780_rom_code(param->rom, next_character(&fallbacks));

		KUNIT_EXPECT_EQ_MSG(test, hd44780_charmap_lookup(charmap, ucs)->code, code,
				    "U+%04X", ucs);
	}
}

struct bitmap_case {
	u32 ucs;
	const char *rows;
};

/* Block elements, box drawing and Braille are computed, not stored in the font. */
static const struct bitmap_case bitmap_cases[] = {
	{ U'▁', "000000000000001f" },
	{ U'▅', "0000001f1f1f1f1f" },
	{ U'█', "1f1f1f1f1f1f1f1f" },
	{ U'▏', "1010101010101010" },
	{ U'▍', "1818181818181818" },
	{ U'▉', "1e1e1e1e1e1e1e1e" },
	{ U'▀', "1f1f1f1f00000000" },
	{ U'▚', "1c1c1c1c03030303" },
	{ U'▒', "150a150a150a150a" },
	{ U'┌', "0000000704040404" },
	{ U'┴', "0404041f00000000" },
	{ U'┓', "00001e1e1e0e0e0e" },
	{ U'╔', "00000f080b0a0a0a" },
	{ U'╟', "0a0a0a0b0a0a0a0a" },
	{ U'⠁', "1800000000000000" },
	{ U'⢄', "0000000018000300" },
	{ U'⣿', "1b001b001b001b00" },
};

static void bitmap_case_desc(const struct bitmap_case *param, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "U+%04X", param->ucs);
}

KUNIT_ARRAY_PARAM(bitmap, bitmap_cases, bitmap_case_desc);

static void computes_bitmap(struct kunit *test)
{
	const struct bitmap_case *param = test->param_value;
	struct hd44780_font_entry glyph;
	char rows[17];

	KUNIT_ASSERT_TRUE(test, hd44780_font_find(param->ucs, &glyph));
	snprintf(rows, sizeof(rows), "%8phN", glyph.bitmap.rows);
	KUNIT_EXPECT_STREQ(test, rows, param->rows);
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE_PARAM(finds_rom_codes, chart_gen_params),
	KUNIT_CASE(has_only_ascii_in_the_ascii_rom),
	KUNIT_CASE_PARAM(maps_homoglyphs, rom_gen_params),
	KUNIT_CASE_PARAM(keeps_ascii_codes, rom_gen_params),
	KUNIT_CASE_PARAM(gives_ascii_codes_one_character, rom_gen_params),
	KUNIT_CASE(looks_up_only_remapped_or_redefined_ascii),
	KUNIT_CASE_PARAM(returns_no_cgram_code, rom_gen_params),
	KUNIT_CASE(draws_each_european_letter_differently),
	KUNIT_CASE_PARAM(chooses_fallbacks, fallback_gen_params),
	KUNIT_CASE_PARAM(computes_bitmap, bitmap_gen_params),
	{ }
};

static struct kunit_suite charset_suite = {
	.name = "hd44780-charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);
