// SPDX-License-Identifier: GPL-2.0
/*
 * The terminal's view: long rows, and a screen that /dev/lcd writes to as well.
 */
#include <linux/string.h>

#include "fixture.h"

/* Return: a terminal of 4 columns and 2 rows whose long rows move. */
static struct fixture *with_long_rows(struct kunit *test)
{
	struct fixture *fixture = test->priv;

	hd44780_fixture_init(fixture, 4, 2);
	hd44780_grid_set_long_rows(&fixture->emu.grid, true);
	return fixture;
}

static const char *after_writing(struct fixture *fixture, const char *text)
{
	hd44780_fixture_write(fixture, text);
	return hd44780_fixture_paint(fixture);
}

static const char *after_steps(struct fixture *fixture, unsigned int steps)
{
	while (steps--)
		hd44780_marquee_step(&fixture->view.marquee);
	return after_writing(fixture, "");
}

static bool is_moving(struct fixture *fixture)
{
	return hd44780_marquee_is_moving(&fixture->view.marquee);
}

static void scrolls_a_long_row_with_a_pause_at_each_end(struct kunit *test)
{
	struct fixture *fixture = with_long_rows(test);

	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "abcdefg\nstay      "), "abcd|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 4), "abcd|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 1), "bcde|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 1), "cdef|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 1), "defg|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 4), "defg|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 1), "abcd|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 4), "abcd|stay");
	KUNIT_EXPECT_TRUE(test, is_moving(fixture));
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\e[Hfits\e[K"), "fits|stay");
	KUNIT_EXPECT_FALSE(test, is_moving(fixture));
}

static void restarts_a_long_row_only_for_new_text(struct kunit *test)
{
	struct fixture *fixture = with_long_rows(test);

	after_writing(fixture, "abcdefg");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 6), "cdef|");
	fixture->now_ms += 10 * HD44780_MARQUEE_MEMORY_MS;
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\rabcdefg"), "cdef|");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\f"), "|");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\nabcde"), "|abcd");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "fg\n"), "|cdef");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "ABCDEFG\n"), "cdef|ABCD");

	after_writing(fixture, "\f");
	fixture->now_ms += HD44780_MARQUEE_MEMORY_MS + 1;
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "abcdefg"), "abcd|");
}

static void scrolls_on_when_a_few_cells_change(struct kunit *test)
{
	struct fixture *fixture = with_long_rows(test);

	after_writing(fixture, "abcdefghijklmnopqrst 9:59");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 6), "cdef|");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\rabcdefghijklmnopqrst 10:00"), "cdef|");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\rabCdefghijklmnopqrst 10:01"), "Cdef|");
	after_writing(fixture, "\f");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "+abCdefghijklmnopqrst 10:01"), "bCde|");

	/* Other text starts again, and so does similar text in another row. */
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\f\n+abCdefghijklmnopqrst 10:02"),
			   "|+abC");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\fanother title altogether!"), "anot|");
}

static void keeps_256_cells_of_a_row(struct kunit *test)
{
	struct fixture *fixture = with_long_rows(test);

	KUNIT_EXPECT_STREQ(test, after_writing(fixture, ".\e[252bendo\xcc\x81...\nnext"),
			   "....|next");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, HD44780_MARQUEE_PAUSE + 252), ".end|next");
	after_writing(fixture, "\e[H\e[3@");
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, HD44780_MARQUEE_PAUSE + 252), "....|next");
	after_writing(fixture, "\e[3P");

	hd44780_grid_set_long_rows(&fixture->emu.grid, false);
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 1), "....|next");
	KUNIT_EXPECT_FALSE(test, is_moving(fixture));
}

static void keeps_a_row_moving_among_many_others(struct kunit *test)
{
	struct fixture *fixture = test->priv;
	char text[48];
	int i;

	hd44780_fixture_init(fixture, 4, 4);
	hd44780_grid_set_long_rows(&fixture->emu.grid, true);
	after_writing(fixture, "\n\n\nabcdefg");
	after_steps(fixture, 6);
	for (i = 0; i < 20; i++) {
		snprintf(text, sizeof(text), "\e[Hone %d\ntwo %d\nsix %d", i, i, i);
		KUNIT_EXPECT_STREQ(test, after_writing(fixture, text), "one|two|six|cdef");
	}
}

static void shares_the_screen_with_dev_lcd(struct kunit *test)
{
	struct fixture *fixture = with_long_rows(test);

	after_writing(fixture, "a\nb");
	hd44780_screen_put(&fixture->screen, 3, 1, 'X', false);
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\nc"), "b  X|c");

	/* This comes between the start of a write and its end. */
	hd44780_fixture_write(fixture, "d");
	hd44780_screen_put(&fixture->screen, 3, 1, 'Y', false);
	KUNIT_EXPECT_STREQ(test, hd44780_fixture_paint(fixture), "b  X|cd Y");
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\nabcdefg"), "cd Y|abcd");

	after_steps(fixture, 6);
	hd44780_screen_put(&fixture->screen, 0, 1, 'Z', false);
	KUNIT_EXPECT_STREQ(test, after_steps(fixture, 1), "cd Y|Zdef");
	KUNIT_EXPECT_FALSE(test, is_moving(fixture));

	hd44780_screen_clear(&fixture->screen);
	KUNIT_EXPECT_STREQ(test, after_writing(fixture, "\rZ"), "|Z");
}

static struct kunit_case view_cases[] = {
	KUNIT_CASE(scrolls_a_long_row_with_a_pause_at_each_end),
	KUNIT_CASE(restarts_a_long_row_only_for_new_text),
	KUNIT_CASE(scrolls_on_when_a_few_cells_change),
	KUNIT_CASE(keeps_256_cells_of_a_row),
	KUNIT_CASE(keeps_a_row_moving_among_many_others),
	KUNIT_CASE(shares_the_screen_with_dev_lcd),
	{ }
};

static struct kunit_suite view_suite = {
	.name = "hd44780-terminal-view",
	.init = hd44780_fixture_alloc,
	.test_cases = view_cases,
};

kunit_test_suite(view_suite);
