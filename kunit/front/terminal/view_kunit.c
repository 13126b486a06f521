// SPDX-License-Identifier: GPL-2.0
/*
 * The terminal's view: long rows, and a screen that /dev/lcd writes to as well.
 */
#include <linux/string.h>

#include "rig.h"

/* Return: a terminal of 4 columns and 2 rows whose long rows move. */
static struct rig *with_long_rows(struct kunit *test)
{
	struct rig *rig = test->priv;

	hd44780_rig_init(rig, 4, 2);
	hd44780_grid_set_long_rows(hd44780_emulator_grid(&rig->emu), true);
	return rig;
}

static const char *after_writing(struct rig *rig, const char *text)
{
	hd44780_rig_write(rig, text);
	return hd44780_rig_glass(rig);
}

static const char *after_steps(struct rig *rig, unsigned int steps)
{
	while (steps--)
		hd44780_marquee_step(hd44780_view_marquee(&rig->view));
	return after_writing(rig, "");
}

static bool is_moving(struct rig *rig)
{
	return hd44780_marquee_is_moving(hd44780_view_marquee(&rig->view));
}

static void moves_a_long_row_with_a_rest_at_each_end(struct kunit *test)
{
	struct rig *rig = with_long_rows(test);

	KUNIT_EXPECT_STREQ(test, after_writing(rig, "abcdefg\nstay      "), "abcd|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 4), "abcd|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 1), "bcde|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 1), "cdef|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 1), "defg|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 4), "defg|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 1), "abcd|stay");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 4), "abcd|stay");
	KUNIT_EXPECT_TRUE(test, is_moving(rig));
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\e[Hfits\e[K"), "fits|stay");
	KUNIT_EXPECT_FALSE(test, is_moving(rig));
}

static void restarts_a_long_row_only_for_new_text(struct kunit *test)
{
	struct rig *rig = with_long_rows(test);

	after_writing(rig, "abcdefg");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 6), "cdef|");
	rig->now_ms += 10 * HD44780_MARQUEE_MEMORY_MS;
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\rabcdefg"), "cdef|");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\f"), "|");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\nabcde"), "|abcd");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "fg\n"), "|cdef");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "ABCDEFG\n"), "cdef|ABCD");

	after_writing(rig, "\f");
	rig->now_ms += HD44780_MARQUEE_MEMORY_MS + 1;
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "abcdefg"), "abcd|");
}

static void scrolls_on_when_a_few_cells_change(struct kunit *test)
{
	struct rig *rig = with_long_rows(test);

	after_writing(rig, "abcdefghijklmnopqrst 9:59");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 6), "cdef|");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\rabcdefghijklmnopqrst 10:00"), "cdef|");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\rabCdefghijklmnopqrst 10:01"), "Cdef|");
	after_writing(rig, "\f");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "+abCdefghijklmnopqrst 10:01"), "bCde|");

	/* Other text starts again, and so does similar text in another row. */
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\f\n+abCdefghijklmnopqrst 10:02"), "|+abC");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\fanother title altogether!"), "anot|");
}

static void keeps_256_cells_of_a_row(struct kunit *test)
{
	struct rig *rig = with_long_rows(test);

	KUNIT_EXPECT_STREQ(test, after_writing(rig, ".\e[252bendo\xcc\x81...\nnext"), "....|next");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, HD44780_MARQUEE_REST + 252), ".end|next");
	after_writing(rig, "\e[H\e[3@");
	KUNIT_EXPECT_STREQ(test, after_steps(rig, HD44780_MARQUEE_REST + 252), "....|next");
	after_writing(rig, "\e[3P");

	hd44780_grid_set_long_rows(hd44780_emulator_grid(&rig->emu), false);
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 1), "....|next");
	KUNIT_EXPECT_FALSE(test, is_moving(rig));
}

static void keeps_a_row_moving_among_many_others(struct kunit *test)
{
	struct rig *rig = test->priv;
	char text[48];
	int i;

	hd44780_rig_init(rig, 4, 4);
	hd44780_grid_set_long_rows(hd44780_emulator_grid(&rig->emu), true);
	after_writing(rig, "\n\n\nabcdefg");
	after_steps(rig, 6);
	for (i = 0; i < 20; i++) {
		snprintf(text, sizeof(text), "\e[Hone %d\ntwo %d\nsix %d", i, i, i);
		KUNIT_EXPECT_STREQ(test, after_writing(rig, text), "one|two|six|cdef");
	}
}

static void shares_the_screen_with_dev_lcd(struct kunit *test)
{
	struct rig *rig = with_long_rows(test);

	after_writing(rig, "a\nb");
	hd44780_screen_put(&rig->screen, 3, 1, 'X', false);
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\nc"), "b  X|c");

	/* This comes between the start of a write and its end. */
	hd44780_rig_write(rig, "d");
	hd44780_screen_put(&rig->screen, 3, 1, 'Y', false);
	KUNIT_EXPECT_STREQ(test, hd44780_rig_glass(rig), "b  X|cd Y");
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\nabcdefg"), "cd Y|abcd");

	after_steps(rig, 6);
	hd44780_screen_put(&rig->screen, 0, 1, 'Z', false);
	KUNIT_EXPECT_STREQ(test, after_steps(rig, 1), "cd Y|Zdef");
	KUNIT_EXPECT_FALSE(test, is_moving(rig));

	hd44780_screen_clear(&rig->screen);
	KUNIT_EXPECT_STREQ(test, after_writing(rig, "\rZ"), "|Z");
}

static struct kunit_case view_cases[] = {
	KUNIT_CASE(moves_a_long_row_with_a_rest_at_each_end),
	KUNIT_CASE(restarts_a_long_row_only_for_new_text),
	KUNIT_CASE(scrolls_on_when_a_few_cells_change),
	KUNIT_CASE(keeps_256_cells_of_a_row),
	KUNIT_CASE(keeps_a_row_moving_among_many_others),
	KUNIT_CASE(shares_the_screen_with_dev_lcd),
	{ }
};

static struct kunit_suite view_suite = {
	.name = "hd44780-terminal-view",
	.init = hd44780_rig_alloc,
	.test_cases = view_cases,
};

kunit_test_suite(view_suite);
