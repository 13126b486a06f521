// SPDX-License-Identifier: GPL-2.0
/*
 * The ROMs' tables, read from code to character as datasheets print them, and
 * the font.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "hd44780-gpio/charset.h"

static const u32 letters[] =
	U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ"
	U"ĀāĂăĄąĆćĊċČčĎďĐđĒēĖėĘęĚěĞğĠġĢģĦħĪīĮįİıĲĳĶķĹĺĻļĽľĿŀŁłŃńŅņŇňŐőŒœ"
	U"ŔŕŘřŚśŞşŠšŢţŤťŪūŮůŰűŲųŴŵŶŷŸŹźŻżŽžȘșȚțẞ€";

/* @text has the codes from @code on; a space skips one. */
static void expect_run(struct kunit *test, enum hd44780_rom rom, int code, const u32 *text)
{
	for (; *text; text++, code++)
		if (*text != ' ')
			KUNIT_EXPECT_EQ_MSG(test, hd44780_rom_code(rom, *text), code, "U+%04X", *text);
}

static void knows_rom_a00(struct kunit *test)
{
	expect_run(test, HD44780_ROM_A00, 0x5c, U"¥");
	expect_run(test, HD44780_ROM_A00, 0x7e, U"→←");
	expect_run(test, HD44780_ROM_A00, 0xa1, U"。「」、・ｦｧｨｩｪｫｬｭｮｯｰｱ");
	expect_run(test, HD44780_ROM_A00, 0xdc, U"ﾜﾝ゛°αäβεμσρ √   ¢ ñö  θ∞ΩüΣπ  千万円÷ █");
	expect_run(test, HD44780_ROM_A00, 0xe2, U"ß µ");
}

static void knows_rom_a02(struct kunit *test)
{
	expect_run(test, HD44780_ROM_A02, 0x10, U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼");
	expect_run(test, HD44780_ROM_A02, 0x7f, U"⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ θΩδ∞♥ε∩");
	expect_run(test, HD44780_ROM_A02, 0xa1, U"¡¢£¤¥¦§ƒ©ª«ЮЯ® °±²³ µ¶·ω¹º»¼½¾¿À");
	expect_run(test, HD44780_ROM_A02, 0xd6, U"Ö×ФÙÚÛÜÝÞßà");
	expect_run(test, HD44780_ROM_A02, 0xf6, U"ö÷øùúûüýþÿ");
}

static void knows_the_cyrillic_rom(struct kunit *test)
{
	expect_run(test, HD44780_ROM_CYRILLIC, 0xa0, U"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя");
	expect_run(test, HD44780_ROM_CYRILLIC, 0xe0, U"ДЦЩдфцщ");
}

static void maps_look_alikes_and_keeps_ascii(struct kunit *test)
{
	static const u32 unlike[] = U"АВЕКМНОРСТХЬаеорсух‘’–—−\u00a0\u202f„";
	static const char alike[] = "ABEKMHOPCTXbaeopcyx''---  \"";
	unsigned int rom, i;

	for (rom = HD44780_ROM_A00; rom < HD44780_ROMS; rom++) {
		for (i = 0; unlike[i]; i++)
			KUNIT_EXPECT_EQ(test, hd44780_rom_code(rom, unlike[i]), alike[i]);
		for (i = 0; i < 0x80; i++)
			KUNIT_EXPECT_EQ(test, hd44780_rom_code(rom, i), i);
	}
}

static void gives_no_character_a_glyph_code(struct kunit *test)
{
	unsigned int rom;
	u32 ucs;

	for (rom = HD44780_ROM_A00; rom < HD44780_ROMS; rom++) {
		for (ucs = 0x80; ucs < 0x10100; ucs++) {
			int code = hd44780_rom_code(rom, ucs);

			KUNIT_ASSERT_TRUE(test, code == -ENOENT || (code >= 0x10 && code <= 0xff));
		}
	}
}

static void draws_each_european_letter_differently(struct kunit *test)
{
	u64 *drawn = kunit_kcalloc(test, ARRAY_SIZE(letters), sizeof(*drawn), GFP_KERNEL);
	unsigned int i, j;

	KUNIT_ASSERT_NOT_NULL(test, drawn);
	for (i = 0; letters[i]; i++) {
		u32 ucs = hd44780_ucs_twin(letters[i]);

		KUNIT_EXPECT_TRUE_MSG(test, hd44780_font_draw(ucs, (u8 *)&drawn[i]), "U+%04X", ucs);
		KUNIT_EXPECT_EQ(test, drawn[i] & 0xe0e0e0e0e0e0e0e0ULL, 0);
		for (j = 0; j < i; j++)
			KUNIT_EXPECT_TRUE_MSG(test,
					      drawn[i] != drawn[j] || ucs == hd44780_ucs_twin(letters[j]),
					      "U+%04X looks like U+%04X", ucs, letters[j]);
	}
}

static void stands_in_with_the_plain_letter(struct kunit *test)
{
	static const u32 lacking[] = U"éŐłøșĐё€中";
	static const char plain[] = "eOlosDe??";
	unsigned int i;

	for (i = 0; lacking[i]; i++)
		KUNIT_EXPECT_EQ(test, hd44780_rom_stand_in(HD44780_ROM_A00, lacking[i]), plain[i]);
	KUNIT_EXPECT_EQ(test, hd44780_rom_stand_in(HD44780_ROM_A02, U'ж'), 0x82);
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE(knows_rom_a00),
	KUNIT_CASE(knows_rom_a02),
	KUNIT_CASE(knows_the_cyrillic_rom),
	KUNIT_CASE(maps_look_alikes_and_keeps_ascii),
	KUNIT_CASE(gives_no_character_a_glyph_code),
	KUNIT_CASE(draws_each_european_letter_differently),
	KUNIT_CASE(stands_in_with_the_plain_letter),
	{ }
};

static struct kunit_suite charset_suite = {
	.name = "hd44780-charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);
