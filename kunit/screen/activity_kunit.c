// SPDX-License-Identifier: GPL-2.0
/*
 * What counts as new text for the backlight timeout.
 */
#include <kunit/test.h>

#include "hd44780-gpio/screen/activity.h"

struct fixture {
	struct hd44780_screen screen;
	struct hd44780_activity activity;
};

static void draw(struct fixture *f, const char *text)
{
	unsigned int x;

	hd44780_screen_clear(&f->screen);
	for (x = 0; text[x]; x++)
		hd44780_screen_put(&f->screen, x, 1, text[x], false);
}

static void expect(struct kunit *test, u64 now_ms, enum hd44780_change change)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_EQ_MSG(test, hd44780_activity_update(&f->activity, &f->screen, now_ms), change,
			    "at %llu ms", now_ms);
}

static void a_new_character_counts_once(struct kunit *test)
{
	draw(test->priv, "10:01");
	expect(test, 0, HD44780_CHANGE_NEW_TEXT);
	expect(test, 1, HD44780_CHANGE_NONE);
}

static void a_redraw_does_not_count_even_half_way(struct kunit *test)
{
	draw(test->priv, "10");
	expect(test, 1000, HD44780_CHANGE_ERASED);
	draw(test->priv, "10:00");
	expect(test, 1200, HD44780_CHANGE_NONE);
	draw(test->priv, "");
	expect(test, 1400, HD44780_CHANGE_ERASED);
}

static void erased_text_counts_after_a_delay(struct kunit *test)
{
	draw(test->priv, "10");
	expect(test, 1000, HD44780_CHANGE_ERASED);
	expect(test, 1249, HD44780_CHANGE_ERASED);
	expect(test, 1250, HD44780_CHANGE_NEW_TEXT);
	draw(test->priv, "10:00");
	expect(test, 1251, HD44780_CHANGE_NEW_TEXT);
}

static void the_first_byte_of_a_character_does_not_count(struct kunit *test)
{
	struct fixture *f = test->priv;

	hd44780_screen_put(&f->screen, 0, 1, hd44780_cell_from_byte(0xc3), true);
	expect(test, 0, HD44780_CHANGE_ERASED);
}

static void a_long_row_counts_when_its_text_changes_but_not_when_it_scrolls(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->screen.long_row_hash[1] = 7;
	expect(test, 0, HD44780_CHANGE_NEW_TEXT);
	draw(f, "0:00 ");
	f->screen.long_row_hash[1] = 7;
	expect(test, 1, HD44780_CHANGE_NONE);
	f->screen.long_row_hash[1] = 9;
	expect(test, 2, HD44780_CHANGE_NEW_TEXT);
	hd44780_screen_put(&f->screen, 0, 1, 'x', false);
	expect(test, 3, HD44780_CHANGE_NEW_TEXT);
}

static int activity_init(struct kunit *test)
{
	static const struct hd44780_geometry geometry = { 16, 2, 0, 1 };
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	hd44780_screen_init(&f->screen, &geometry, HD44780_ROM_A00);
	draw(f, "10:00");
	hd44780_activity_snapshot(&f->activity, &f->screen);
	test->priv = f;
	return 0;
}

static struct kunit_case activity_cases[] = {
	KUNIT_CASE(a_new_character_counts_once),
	KUNIT_CASE(a_redraw_does_not_count_even_half_way),
	KUNIT_CASE(erased_text_counts_after_a_delay),
	KUNIT_CASE(the_first_byte_of_a_character_does_not_count),
	KUNIT_CASE(a_long_row_counts_when_its_text_changes_but_not_when_it_scrolls),
	{ }
};

static struct kunit_suite activity_suite = {
	.name = "hd44780-activity",
	.init = activity_init,
	.test_cases = activity_cases,
};

kunit_test_suite(activity_suite);
