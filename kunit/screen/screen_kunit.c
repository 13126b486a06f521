// SPDX-License-Identifier: GPL-2.0
/*
 * The screen: deferred spaces, and the CGRAM slots that the user and the font share.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../random.h"
#include "../utf8.h"
#include "hd44780-gpio/screen/unicode.h"

/* Two controllers, and few enough cells for slots to come free often. */
#define WIDTH	3
#define HEIGHT	4

/* What the test has asked for, beside the screen that is to show it. */
struct fixture {
	struct hd44780_screen screen;
	struct hd44780_charmap reference;
	u32 cells[HEIGHT][WIDTH];
	u8 glyphs[HD44780_GLYPHS][HD44780_GLYPH_ROWS];
	u8 defined;
	enum hd44780_rom rom;
};

static u16 code_at(struct fixture *f, unsigned int x, unsigned int y)
{
	return hd44780_screen_image(&f->screen, y / 2)->ram[HD44780_RAM_DDRAM + y % 2 * 0x40 + x];
}

static bool slot_shows(struct fixture *f, unsigned int y, unsigned int slot, const u8 *rows)
{
	const u16 *cgram = hd44780_screen_image(&f->screen, y / 2)->ram;
	unsigned int i;

	for (i = 0; i < HD44780_GLYPH_ROWS; i++)
		if (cgram[slot * HD44780_GLYPH_ROWS + i] != rows[i])
			return false;

	return true;
}

static void clear(struct fixture *f)
{
	unsigned int y;

	for (y = 0; y < HEIGHT; y++)
		memset32(f->cells[y], ' ', WIDTH);
	hd44780_screen_clear(&f->screen);
}

static void begin(struct fixture *f)
{
	static const struct hd44780_geometry geo = { WIDTH, HEIGHT, 0, 2 };

	f->defined = 0;
	f->rom = HD44780_ROM_A00;
	hd44780_screen_init(&f->screen, &geo, f->rom);
	hd44780_charmap_set_rom(&f->reference, f->rom);
	clear(f);
}

static void random_action(struct fixture *f, struct rnd_state *random)
{
	static const u32 alphabet[] = {
		' ', ' ', 'a', 'b', 1, 15, U'°', U'Ж', U'ä', U'é', U'è', U'ê', U'à', U'ç',
		U'ñ', U'ł', U'ő', U'ž', U'€', U'ą', U'ř', U'ё', U'Đ', U'中',
		U'ж', U'д', U'Д', U'п', U'в', U'▃', U'▄', U'▎', U'▏', U'ế', U'♥',
	};
	unsigned int kind = random_below(random, 200);
	unsigned int x = random_below(random, WIDTH), y = random_below(random, HEIGHT);
	unsigned int slot = random_below(random, HD44780_GLYPHS);

	if (kind < 2) {
		prandom_bytes_state(random, f->glyphs[slot], HD44780_GLYPH_ROWS);
		f->defined |= BIT(slot);
		hd44780_screen_define(&f->screen, slot, f->glyphs[slot], HD44780_GLYPH_ROWS);
	} else if (kind < 4) {
		f->rom = HD44780_ROM_A00 + random_below(random, HD44780_ROMS - HD44780_ROM_A00);
		hd44780_unicode_set_rom(&f->screen, f->rom);
		hd44780_charmap_set_rom(&f->reference, f->rom);
	} else if (kind < 7) {
		clear(f);
	} else if (kind < 12) {
		f->defined &= ~BIT(slot);
		hd44780_screen_release(&f->screen, BIT(slot));
	} else {
		f->cells[y][x] = alphabet[random_below(random, ARRAY_SIZE(alphabet))];
		hd44780_screen_put(&f->screen, x, y, f->cells[y][x], false);
	}
}

/* Return: the index of the bitmap that the cell shows, or @glyph->count for its ROM code. */
static unsigned int choice_shown(struct kunit *test, struct fixture *f, unsigned int x,
				 unsigned int y,
				 const struct hd44780_glyph *glyph)
{
	unsigned int choice, code = code_at(f, x, y);

	for (choice = 0; choice < glyph->count; choice++)
		if (code < HD44780_GLYPHS && slot_shows(f, y, code, glyph->bitmap[choice].rows))
			return choice;

	KUNIT_ASSERT_EQ(test, code, glyph->code);
	return choice;
}

/* Return: a bit for each slot that an unchanged letter no longer asks for, after two evictions. */
static u8 given_up_slots(struct fixture *f)
{
	unsigned int i;
	u8 mask = 0;

	for (i = 0; i < HD44780_GLYPHS; i++)
		if (f->screen.slots.slot[i].evictions > 1)
			mask |= BIT(i);

	return mask;
}

static void expect_right(struct kunit *test, struct fixture *f)
{
	int worst_refused = -1, min_served = HD44780_LOSS_ALL;
	u8 users = f->defined, fonts = 0;
	unsigned int n;

	for (n = 0; n < WIDTH * HEIGHT; n++) {
		unsigned int x = n % WIDTH, y = n / WIDTH, code = code_at(f, x, y);
		const struct hd44780_glyph *glyph;
		u32 ucs = f->cells[y][x];

		if (hd44780_rom_code(f->rom, ucs) >= 0) {
			KUNIT_ASSERT_EQ(test, code, hd44780_rom_code(f->rom, ucs));
			users |= code < 0x10 ? BIT(code % HD44780_GLYPHS) : 0;
			continue;
		}

		glyph = hd44780_charmap_lookup(&f->reference, ucs);
		fonts |= code < HD44780_GLYPHS ? BIT(code) : 0;
		if (choice_shown(test, f, x, y, glyph))
			worst_refused = max_t(int, worst_refused, glyph->loss);
		else if (glyph->count)
			min_served = min_t(int, min_served, glyph->loss);
	}

	KUNIT_ASSERT_EQ(test, users & fonts, 0);
	if (worst_refused >= 0)
		KUNIT_ASSERT_EQ(test, users | fonts | given_up_slots(f), 0xff);
	if (!given_up_slots(f))
		KUNIT_ASSERT_LE(test, worst_refused, min_served);
	for (n = 0; n < HD44780_GLYPHS; n++)
		if (f->defined & BIT(n))
			KUNIT_ASSERT_TRUE(test, slot_shows(f, n % HEIGHT, n, f->glyphs[n]));
}

static void shows_each_cell_as_well_as_the_slots_allow(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct rnd_state random;
	unsigned int seed, i;

	for (seed = 0; seed < 100; seed++) {
		prandom_seed_state(&random, seed);
		begin(f);
		for (i = 0; i < 300; i++) {
			random_action(f, &random);
			if (random_below(&random, 3))
				continue;
			if (f->screen.needs_flush)
				hd44780_screen_flush(&f->screen);
			expect_right(test, f);
		}
	}
}

static void erases_only_at_a_flush(struct kunit *test)
{
	struct fixture *f = test->priv;

	begin(f);
	hd44780_screen_put(&f->screen, 0, 3, 'a', false);
	hd44780_screen_put(&f->screen, 1, 3, 'b', false);
	hd44780_screen_clear(&f->screen);
	KUNIT_EXPECT_EQ(test, code_at(f, 0, 3), 'a');
	hd44780_screen_put(&f->screen, 0, 3, 'a', false);
	hd44780_screen_flush(&f->screen);
	KUNIT_EXPECT_EQ(test, code_at(f, 0, 3), 'a');
	KUNIT_EXPECT_EQ(test, code_at(f, 1, 3), ' ');
}

/* Write @text from the first cell on, in reading order, and flush the screen. */
static void show(struct fixture *f, const char *text)
{
	unsigned int n;
	u32 ucs;

	for (n = 0; (ucs = next_character(&text)); n++)
		hd44780_screen_put(&f->screen, n % WIDTH, n / WIDTH, hd44780_cell_from_ucs(ucs),
				   false);
	hd44780_screen_flush(&f->screen);
}

/* In @codes, a digit from 0 to 7 stands for that slot. */
static void expect_codes(struct kunit *test, struct fixture *f, const char *codes)
{
	char found[WIDTH * HEIGHT + 1] = "";
	unsigned int n;

	for (n = 0; codes[n]; n++) {
		u16 code = code_at(f, n % WIDTH, n / WIDTH);

		found[n] = code < HD44780_GLYPHS ? '0' + code : code;
	}
	KUNIT_EXPECT_STREQ(test, found, codes);
}

static void gives_slots_first_to_characters_with_no_fallback(struct kunit *test)
{
	struct fixture *f = test->priv;

	begin(f);
	show(f, "áàâãåéèê€");
	expect_codes(test, f, "7654321e0");

	/* The result is the same if the letters were shown before the symbol was written. */
	begin(f);
	show(f, "áàâãåéèê");
	show(f, "áàâãåéèê€");
	expect_codes(test, f, "7654321e0");
}

static void shares_the_slot_of_a_fallback(struct kunit *test)
{
	struct fixture *f = test->priv;

	begin(f);
	show(f, "€£₽₴₸₹₺дД");
	expect_codes(test, f, "765432100");

	begin(f);
	show(f, "€£₽₴₸₹₺êế");
	expect_codes(test, f, "765432100");
}

static void keeps_the_slots_over_a_clear(struct kunit *test)
{
	static const char text[] = "ыëжéдèлêю€ф";
	struct fixture *f = test->priv;

	begin(f);
	show(f, " ëжéдèлê");
	show(f, text);
	expect_codes(test, f, "076e4e2e531");

	clear(f);
	show(f, text);
	expect_codes(test, f, "076e4e2e531");

	clear(f);
	hd44780_screen_flush(&f->screen);
	show(f, text);
	expect_codes(test, f, "076e4e2e531");
}

static void draws_the_users_bitmap_for_any_character(struct kunit *test)
{
	static const u8 rows[HD44780_GLYPH_ROWS] = { 1, 2, 3, 4, 5, 6, 7, 8 };
	struct hd44780_screen *screen = &((struct fixture *)test->priv)->screen;
	u32 cells[HD44780_MAX_EXPANSION];
	struct fixture *f = test->priv;

	begin(f);
	show(f, "中Aé😀");
	expect_codes(test, f, "?A7?");
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, U'中', rows), 0);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, 'A', rows), 0);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, U'😀', rows), 0);
	show(f, "中Aé😀A");
	expect_codes(test, f, "66766");
	KUNIT_EXPECT_TRUE(test, slot_shows(f, 0, 6, rows));

	hd44780_unicode_forget(screen, 'A');
	hd44780_screen_flush(screen);
	expect_codes(test, f, "6A76A");
	hd44780_unicode_forget_all(screen);
	hd44780_screen_flush(screen);
	expect_codes(test, f, "?A7?A");

	KUNIT_EXPECT_EQ(test, hd44780_unicode_to_cells(screen, U'ﬁ', cells), 2);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, U'ﬁ', rows), 0);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_to_cells(screen, U'ﬁ', cells), 1);
}

static void limits_the_users_characters(struct kunit *test)
{
	static const u8 rows[HD44780_GLYPH_ROWS] = { 0x1f };
	struct hd44780_screen *screen = &((struct fixture *)test->priv)->screen;
	u32 ucs;

	begin(test->priv);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, ' ', rows), -EINVAL);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, 0x110000, rows), -EINVAL);
	for (ucs = 0xe000; ucs < 0xe000 + 64; ucs++)
		KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, ucs, rows), 0);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, ucs, rows), -ENOSPC);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, 0xe005, rows), 0);
	hd44780_unicode_forget(screen, 0xe005);
	KUNIT_EXPECT_EQ(test, hd44780_unicode_define(screen, ucs, rows), 0);
}

static int screen_test_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct fixture), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case screen_cases[] = {
	KUNIT_CASE(shows_each_cell_as_well_as_the_slots_allow),
	KUNIT_CASE(erases_only_at_a_flush),
	KUNIT_CASE(gives_slots_first_to_characters_with_no_fallback),
	KUNIT_CASE(shares_the_slot_of_a_fallback),
	KUNIT_CASE(keeps_the_slots_over_a_clear),
	KUNIT_CASE(draws_the_users_bitmap_for_any_character),
	KUNIT_CASE(limits_the_users_characters),
	{ }
};

static struct kunit_suite screen_suite = {
	.name = "hd44780-screen",
	.init = screen_test_init,
	.test_cases = screen_cases,
};

kunit_test_suite(screen_suite);
