// SPDX-License-Identifier: GPL-2.0
/*
 * What counts as new text for the light's timer.
 */
#include <kunit/test.h>

#include "hd44780-gpio/screen/activity.h"

struct reader {
	struct hd44780_screen screen;
	struct hd44780_activity activity;
};

static void draw(struct reader *r, const char *text)
{
	unsigned int x;

	hd44780_screen_clear(&r->screen);
	for (x = 0; text[x]; x++)
		hd44780_screen_put(&r->screen, x, 1, text[x], false);
}

static void expect(struct kunit *test, u64 now_ms, enum hd44780_change change)
{
	struct reader *r = test->priv;

	KUNIT_EXPECT_EQ_MSG(test, hd44780_activity_check(&r->activity, &r->screen, now_ms), change,
			    "at %llu ms", now_ms);
}

static void a_new_character_is_news_once(struct kunit *test)
{
	draw(test->priv, "10:01");
	expect(test, 0, HD44780_CHANGE_NEW_TEXT);
	expect(test, 1, HD44780_CHANGE_NONE);
}

static void a_redraw_is_none_even_if_it_is_caught_half_way(struct kunit *test)
{
	draw(test->priv, "10");
	expect(test, 1000, HD44780_CHANGE_ERASED);
	draw(test->priv, "10:00");
	expect(test, 1200, HD44780_CHANGE_NONE);
	draw(test->priv, "");
	expect(test, 1400, HD44780_CHANGE_ERASED);
}

static void a_blank_is_news_once_it_has_lasted(struct kunit *test)
{
	draw(test->priv, "10");
	expect(test, 1000, HD44780_CHANGE_ERASED);
	expect(test, 1249, HD44780_CHANGE_ERASED);
	expect(test, 1250, HD44780_CHANGE_NEW_TEXT);
	draw(test->priv, "10:00");
	expect(test, 1251, HD44780_CHANGE_NEW_TEXT);
}

static void the_first_byte_of_a_character_is_no_news_yet(struct kunit *test)
{
	struct reader *r = test->priv;

	hd44780_screen_put(&r->screen, 0, 1, hd44780_cell_from_byte(0xc3), true);
	expect(test, 0, HD44780_CHANGE_ERASED);
}

static void a_long_row_is_news_when_its_text_changes_and_not_when_it_moves(struct kunit *test)
{
	struct reader *r = test->priv;

	r->screen.long_rows[1] = 7;
	expect(test, 0, HD44780_CHANGE_NEW_TEXT);
	draw(r, "0:00 ");
	r->screen.long_rows[1] = 7;
	expect(test, 1, HD44780_CHANGE_NONE);
	r->screen.long_rows[1] = 9;
	expect(test, 2, HD44780_CHANGE_NEW_TEXT);
	hd44780_screen_put(&r->screen, 0, 1, 'x', false);
	expect(test, 3, HD44780_CHANGE_NEW_TEXT);
}

static int news_init(struct kunit *test)
{
	static const struct hd44780_geometry geometry = { 16, 2, 0, 1 };
	struct reader *r = kunit_kzalloc(test, sizeof(*r), GFP_KERNEL);

	if (!r)
		return -ENOMEM;

	hd44780_screen_init(&r->screen, &geometry, HD44780_ROM_A00);
	draw(r, "10:00");
	hd44780_activity_snapshot(&r->activity, &r->screen);
	test->priv = r;
	return 0;
}

static struct kunit_case news_cases[] = {
	KUNIT_CASE(a_new_character_is_news_once),
	KUNIT_CASE(a_redraw_is_none_even_if_it_is_caught_half_way),
	KUNIT_CASE(a_blank_is_news_once_it_has_lasted),
	KUNIT_CASE(the_first_byte_of_a_character_is_no_news_yet),
	KUNIT_CASE(a_long_row_is_news_when_its_text_changes_and_not_when_it_moves),
	{ }
};

static struct kunit_suite news_suite = {
	.name = "hd44780-news",
	.init = news_init,
	.test_cases = news_cases,
};

kunit_test_suite(news_suite);
