// SPDX-License-Identifier: GPL-2.0
/*
 * The ROMs' tables, read from code to character as datasheets print them, and
 * the font.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../utf8.h"
#include "hd44780-gpio/text/charmap.h"

/* @text has the codes from @code on; a space skips one. */
static void expect_run(struct kunit *test, enum hd44780_rom rom, int code, const char *text)
{
	u32 ucs;

	for (; (ucs = next_character(&text)); code++)
		if (ucs != ' ')
			KUNIT_EXPECT_EQ_MSG(test, hd44780_rom_code(rom, ucs), code, "U+%04X", ucs);
}

static void knows_rom_a00(struct kunit *test)
{
	expect_run(test, HD44780_ROM_A00, 0x5c, "¥");
	expect_run(test, HD44780_ROM_A00, 0x7e, "→←");
	expect_run(test, HD44780_ROM_A00, 0xa1, "。「」、・ｦｧｨｩｪｫｬｭｮｯ");
	expect_run(test, HD44780_ROM_A00, 0xdc, "ﾜﾝ゛°");
	expect_run(test, HD44780_ROM_A00, 0xe0, "αäβεμσρ √   ¢ ñö");
	expect_run(test, HD44780_ROM_A00, 0xf0, "  θ∞ΩüΣπ  千万円÷ █");
	expect_run(test, HD44780_ROM_A00, 0xe2, "ß µ");
}

static void knows_rom_a02(struct kunit *test)
{
	expect_run(test, HD44780_ROM_A02, 0x10, "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼");
	expect_run(test, HD44780_ROM_A02, 0x7f, "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭ");
	expect_run(test, HD44780_ROM_A02, 0x90, "α♪ΓπΣσ♬τ θΩδ∞♥ε∩");
	expect_run(test, HD44780_ROM_A02, 0xa0, " ¡¢£¤¥¦§ƒ©ª«ЮЯ® ");
	expect_run(test, HD44780_ROM_A02, 0xb0, "°±²³ µ¶·ω¹º»¼½¾¿À");
	expect_run(test, HD44780_ROM_A02, 0xd6, "Ö×ФÙÚÛÜÝÞßà");
	expect_run(test, HD44780_ROM_A02, 0xf6, "ö÷øùúûüýþÿ");
}

static void knows_the_cyrillic_rom(struct kunit *test)
{
	expect_run(test, HD44780_ROM_CYRILLIC, 0xa0, "БГЁЖЗИЙЛПУФЧШЪЫЭ");
	expect_run(test, HD44780_ROM_CYRILLIC, 0xb0, "ЮЯбвгёжзийклмнпт");
	expect_run(test, HD44780_ROM_CYRILLIC, 0xc0, "чшъыьэюя");
	expect_run(test, HD44780_ROM_CYRILLIC, 0xe0, "ДЦЩдфцщ");
}

static void knows_the_st7032_rom_and_its_kin(struct kunit *test)
{
	static const enum hd44780_rom roms[] = {
		HD44780_ROM_ST7032, HD44780_ROM_ST7036, HD44780_ROM_US2066_C,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(roms); i++) {
		expect_run(test, roms[i], 0x10, "™†§¶ΓΔΘΛΞΠΣ ΦΨΩα");
		expect_run(test, roms[i], 0x7e, "→←ÇüéâäàåçêëèïîìÄÅ");
		expect_run(test, roms[i], 0x90, "ÉæÆôöòûùÿÖÜñÑªº¿");
		expect_run(test, roms[i], 0xa1, "。「」、・ヲァ");
		expect_run(test, roms[i], 0xdc, "ワン゛゜áíóú¢£¥ ƒ¡ÃãÕõØø");
		expect_run(test, roms[i], 0xf0, "˙¨° ´½¼×÷  «»≠√¯");
		expect_run(test, roms[i], 0xf9,
			   roms[i] == HD44780_ROM_US2066_C ? "≥≤" : "≤≥");
		KUNIT_EXPECT_EQ(test, hd44780_rom_code(roms[i], U'█'), -ENOENT);
	}
}

static void knows_the_st7066u_rom_0b(struct kunit *test)
{
	expect_run(test, HD44780_ROM_ST7066U_0B, 0x10, "±             ²³");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0x80, "ÇüéâäàåçêëèïîìÄÅ");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0x90, "ÉæÆôöòûùÿÖÜñÑ  ¿");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0xa0, "áíóú¢£¥  ¡ÃãÕõØø");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0xb1, "¨° ´½¼×÷≤≥«»≠√");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0xc7, "→←     ®©");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0xd0, "™†§¶ΓΔΘΛΞΠΣ ΦΨΩα");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0xe0, "βγδεζηθικλμνξπρσ");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0xf0, "τυχψω");
	expect_run(test, HD44780_ROM_ST7066U_0B, 0xe0, "ß       к µ");
}

static void knows_the_us2066_rom_a(struct kunit *test)
{
	expect_run(test, HD44780_ROM_US2066_A, 0x10, "▶◀⏫⏬«»↖↗↙↘▲▼↵^ █");
	expect_run(test, HD44780_ROM_US2066_A, 0x23, "#¤%");
	expect_run(test, HD44780_ROM_US2066_A, 0x3f, "?¡A");
	expect_run(test, HD44780_ROM_US2066_A, 0x5a, "ZÄÖÑÜ§¿a");
	expect_run(test, HD44780_ROM_US2066_A, 0x7a, "zäöñüà°");
	expect_run(test, HD44780_ROM_US2066_A, 0x80, "⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ");
	expect_run(test, HD44780_ROM_US2066_A, 0x90, "♪♫ ♥♦   “”  αεδ");
	expect_run(test, HD44780_ROM_US2066_A, 0xa0, "@£$¥èéùìòÇ Øø Åå");
	expect_run(test, HD44780_ROM_US2066_A, 0xb1, "¢ΦτλΩπ ΣΘΞ●ÆæßÉ");
	expect_run(test, HD44780_ROM_US2066_A, 0xc0, "ΓΛΠ _ÈÊêçğŞşİı~");
	expect_run(test, HD44780_ROM_US2066_A, 0xd5, "ƒ       ·↑→");
	expect_run(test, HD44780_ROM_US2066_A, 0xe0, "↓←ÁÍÓÚÝáíóúýÔôŮů");
	expect_run(test, HD44780_ROM_US2066_A, 0xf0, "ČĚŘŠŽčěřšž[\\]{|}");
}

static void knows_the_us2066_rom_b(struct kunit *test)
{
	expect_run(test, HD44780_ROM_US2066_B, 0x10, "▶◀⏫⏬£¿¡♪  ✓");
	expect_run(test, HD44780_ROM_US2066_B, 0x80, "АБВГДЕЖЗИЙКЛМНОП");
	expect_run(test, HD44780_ROM_US2066_B, 0x90, "РСТУФХЦЧШЩЪЫЬЭЮЯ");
	expect_run(test, HD44780_ROM_US2066_B, 0xc0, "ÀÁÂÃÄÅÆÇÈÉÊЁÌÍÎÏ");
	expect_run(test, HD44780_ROM_US2066_B, 0xdd, "ÝÞßà");
	expect_run(test, HD44780_ROM_US2066_B, 0xf6, "ö÷øùúûüýþÿ");
	KUNIT_EXPECT_EQ(test, hd44780_rom_code(HD44780_ROM_US2066_B, U'°'), -ENOENT);
}

static void has_only_ascii_in_the_ascii_rom(struct kunit *test)
{
	u32 ucs;

	for (ucs = 0x80; ucs < 0x10000; ucs++)
		KUNIT_ASSERT_LT(test, hd44780_rom_code(HD44780_ROM_ASCII, ucs), 0x7e);
}

static void maps_look_alikes(struct kunit *test)
{
	int rom;

	for (rom = HD44780_ROM_A00; rom < HD44780_ROMS; rom++) {
		const char *capitals = "АВЕКМНОРСТХЬ", *latin = "ABEKMHOPCTXb";
		const char *unlike = "аеорсух‘’–—−\u00a0„";
		const char *alike = "aeopcyx''--- \"";

		while (*alike)
			KUNIT_EXPECT_EQ(test, hd44780_rom_code(rom, next_character(&unlike)),
					next_character(&alike));
		/* ROM B has these capitals themselves. */
		while (*latin && rom != HD44780_ROM_US2066_B)
			KUNIT_EXPECT_EQ(test, hd44780_rom_code(rom, next_character(&capitals)),
					next_character(&latin));
	}
}

static void keeps_ascii_where_the_rom_does(struct kunit *test)
{
	static const char * const lacking[HD44780_ROMS] = {
		[HD44780_ROM_A00] = "\\~",
		[HD44780_ROM_A02] = "",
		[HD44780_ROM_CYRILLIC] = "\\{|}~",
		[HD44780_ROM_ST7032] = "\\~",
		[HD44780_ROM_ST7036] = "\\~",
		[HD44780_ROM_ST7066U_0B] = "",
		[HD44780_ROM_US2066_A] = "`",
		[HD44780_ROM_US2066_B] = "",
		[HD44780_ROM_US2066_C] = "\\~",
		[HD44780_ROM_WS0010_WESTERN_1] = "\\~",
		[HD44780_ROM_ASCII] = "\\~",
	};
	int rom, i;

	for (rom = HD44780_ROM_A00; rom < HD44780_ROMS; rom++) {
		for (i = 0; i < 0x80; i++) {
			int code = hd44780_rom_code(rom, i);

			if (i && strchr(lacking[rom], i))
				KUNIT_EXPECT_EQ(test, code, -ENOENT);
			else if (!hd44780_rom_remaps(rom, i))
				KUNIT_EXPECT_EQ(test, code, i);
		}
	}
}

static void expect_looked_up(struct kunit *test, struct hd44780_charmap *rep, const char *text)
{
	char found[0x80] = { };
	unsigned int count = 0;
	u8 ascii;

	for (ascii = 1; ascii < 0x80; ascii++)
		if (hd44780_charmap_needs_lookup(rep, ascii))
			found[count++] = ascii;
	KUNIT_EXPECT_STREQ(test, found, text);
}

static void looks_up_only_the_ascii_that_is_moved_or_defined(struct kunit *test)
{
	struct hd44780_charmap *rep = kunit_kzalloc(test, sizeof(*rep), GFP_KERNEL);
	static const u8 rows[HD44780_GLYPH_ROWS] = { 1 };
	int rom;

	KUNIT_ASSERT_NOT_NULL(test, rep);
	for (rom = HD44780_ROM_A00; rom < HD44780_ROMS; rom++) {
		hd44780_charmap_set_rom(rep, rom);
		expect_looked_up(test, rep, rom == HD44780_ROM_US2066_A ? "$@[\\]^_`{|}~" : "");
	}

	hd44780_charmap_define(rep, '#', rows);
	hd44780_charmap_define(rep, '$', rows);
	hd44780_charmap_set_rom(rep, HD44780_ROM_US2066_A);
	expect_looked_up(test, rep, "#$@[\\]^_`{|}~");
	hd44780_charmap_set_rom(rep, HD44780_ROM_A00);
	expect_looked_up(test, rep, "#$");
	hd44780_charmap_set_rom(rep, HD44780_ROM_US2066_A);
	hd44780_charmap_forget_all(rep);
	expect_looked_up(test, rep, "$@[\\]^_`{|}~");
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
	static const char * const letters[] = {
		"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞß",
		"àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ",
		"ĀāĂăĄąĆćĊċČčĎďđĒēĖėĘęĚěĞğĠġĢģĦħ",
		"ĪīĮįİıĲĳĶķĹĺĻļĽľĿŀŁłŃńŅņŇňŐőŒœ",
		"ŔŕŘřŚśŞşŠšŢţŤťŪūŮůŰűŲųŴŵŶŷŸ",
		"ŹźŻżŽžȘșȚțẞ€",
	};
	u64 *drawn = kunit_kcalloc(test, 256, sizeof(*drawn), GFP_KERNEL);
	struct hd44780_font_entry glyph;
	unsigned int i, j, n = 0;
	u32 ucs;

	KUNIT_ASSERT_NOT_NULL(test, drawn);
	for (i = 0; i < ARRAY_SIZE(letters); i++) {
		const char *text = letters[i];

		for (; (ucs = next_character(&text)); n++) {
			KUNIT_EXPECT_TRUE_MSG(test, hd44780_font_find(ucs, &glyph), "U+%04X", ucs);
			drawn[n] = glyph.bitmap.all;
			KUNIT_EXPECT_EQ(test, drawn[n] & 0xe0e0e0e0e0e0e0e0ULL, 0);
			for (j = 0; j < n; j++)
				KUNIT_EXPECT_NE_MSG(test, drawn[n], drawn[j], "U+%04X", ucs);
		}
	}
}

/* Each character of @lacking has the character under it in @plain as its last resort. */
static void expect_stand_ins(struct kunit *test, enum hd44780_rom rom, const char *lacking,
			     const char *plain)
{
	struct hd44780_charmap *rep = kunit_kzalloc(test, sizeof(*rep), GFP_KERNEL);
	u32 ucs;

	KUNIT_ASSERT_NOT_NULL(test, rep);
	hd44780_charmap_set_rom(rep, rom);
	while ((ucs = next_character(&lacking))) {
		int code = hd44780_rom_code(rom, next_character(&plain));

		KUNIT_EXPECT_EQ_MSG(test, hd44780_charmap_lookup(rep, ucs)->code, code,
				    "U+%04X", ucs);
	}
}

static void stands_in_with_the_plain_letter(struct kunit *test)
{
	expect_stand_ins(test, HD44780_ROM_A00, "éŐłøșĐё€中", "eOlosDe??");
	expect_stand_ins(test, HD44780_ROM_A00, "ệữάώ²", "euαΩ2");
	expect_stand_ins(test, HD44780_ROM_A02, "ệốẵ", "êôa");
	expect_stand_ins(test, HD44780_ROM_US2066_A, "｢｣▁│╲`", "[]_|\\'");
}

static void stands_in_with_the_other_case_before_a_transliteration(struct kunit *test)
{
	expect_stand_ins(test, HD44780_ROM_A02, "жйяпδ", "ЖЙЯПδ");
	expect_stand_ins(test, HD44780_ROM_A00, "вкмнтУз", "BKMHTy3");
	expect_stand_ins(test, HD44780_ROM_A00, "бгдийлпчшщЩλη", "6rduuln4wwWln");
}

static void expect_bitmap(struct kunit *test, u32 ucs, const char *hex)
{
	struct hd44780_font_entry glyph;
	char found[17];

	KUNIT_ASSERT_TRUE_MSG(test, hd44780_font_find(ucs, &glyph), "U+%04X", ucs);
	snprintf(found, sizeof(found), "%8phN", glyph.bitmap.rows);
	KUNIT_EXPECT_STREQ_MSG(test, found, hex, "U+%04X", ucs);
}

static void computes_blocks_lines_and_braille(struct kunit *test)
{
	expect_bitmap(test, U'▁', "000000000000001f");
	expect_bitmap(test, U'▅', "0000001f1f1f1f1f");
	expect_bitmap(test, U'█', "1f1f1f1f1f1f1f1f");
	expect_bitmap(test, U'▏', "1010101010101010");
	expect_bitmap(test, U'▍', "1818181818181818");
	expect_bitmap(test, U'▉', "1e1e1e1e1e1e1e1e");
	expect_bitmap(test, U'▀', "1f1f1f1f00000000");
	expect_bitmap(test, U'▚', "1c1c1c1c03030303");
	expect_bitmap(test, U'▒', "150a150a150a150a");
	expect_bitmap(test, U'┌', "0000000704040404");
	expect_bitmap(test, U'┴', "0404041f00000000");
	expect_bitmap(test, U'┓', "00001e1e1e0e0e0e");
	expect_bitmap(test, U'╔', "00000f080b0a0a0a");
	expect_bitmap(test, U'╟', "0a0a0a0b0a0a0a0a");
	expect_bitmap(test, U'⠁', "1800000000000000");
	expect_bitmap(test, U'⢄', "0000000018000300");
	expect_bitmap(test, U'⣿', "1b001b001b001b00");
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE(knows_rom_a00),
	KUNIT_CASE(knows_rom_a02),
	KUNIT_CASE(knows_the_cyrillic_rom),
	KUNIT_CASE(knows_the_st7032_rom_and_its_kin),
	KUNIT_CASE(knows_the_st7066u_rom_0b),
	KUNIT_CASE(knows_the_us2066_rom_a),
	KUNIT_CASE(knows_the_us2066_rom_b),
	KUNIT_CASE(has_only_ascii_in_the_ascii_rom),
	KUNIT_CASE(maps_look_alikes),
	KUNIT_CASE(keeps_ascii_where_the_rom_does),
	KUNIT_CASE(looks_up_only_the_ascii_that_is_moved_or_defined),
	KUNIT_CASE(gives_no_character_a_glyph_code),
	KUNIT_CASE(draws_each_european_letter_differently),
	KUNIT_CASE(stands_in_with_the_plain_letter),
	KUNIT_CASE(stands_in_with_the_other_case_before_a_transliteration),
	KUNIT_CASE(computes_blocks_lines_and_braille),
	{ }
};

static struct kunit_suite charset_suite = {
	.name = "hd44780-charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);
