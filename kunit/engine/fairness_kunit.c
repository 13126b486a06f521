// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded: the screen, the slots and the planner against a writer that repeats
 * something at any rate. Another's text must show within a few frames, and passes
 * must end, since every wait counts them.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../random.h"
#include "hd44780-gpio/engine/planner.h"
#include "hd44780-gpio/screen/unicode.h"

#define COLUMNS		20
#define FRAME_STEPS	81
/* This is for the two passes of a wait. */
#define MAX_FRAMES	16

enum habit {
	HABIT_GLYPH,
	HABIT_GLYPHS,
	HABIT_SLOT,
	HABIT_LETTERS,
	HABIT_SHIFT,
	HABIT_LEVELS,
	HABIT_ROM,
	HABIT_REFRESH,
	HABITS,
};

struct contest {
	struct rnd_state random;
	struct hd44780_screen screen;
	struct hd44780_planner plan;
};

static void indulge(struct contest *c, enum habit habit)
{
	struct hd44780_screen *screen = &c->screen;
	u8 rows[HD44780_GLYPH_ROWS];

	prandom_bytes_state(&c->random, rows, sizeof(rows));
	switch (habit) {
	case HABIT_GLYPH:
		hd44780_unicode_define(screen, '*', rows);
		break;
	case HABIT_GLYPHS:
		hd44780_unicode_define(screen, '0' + random_below(&c->random, 10), rows);
		break;
	case HABIT_SLOT:
		hd44780_screen_define(screen, random_below(&c->random, 8), rows,
				      HD44780_GLYPH_ROWS);
		hd44780_screen_release(screen, random_below(&c->random, 256));
		break;
	case HABIT_LETTERS:
		hd44780_screen_put(screen, 11 + random_below(&c->random, 9), 0,
				   U'а' + random_below(&c->random, 32), false);
		break;
	case HABIT_SHIFT:
		hd44780_screen_shift(screen, true);
		break;
	case HABIT_LEVELS:
		screen->levels.contrast = random_below(&c->random, 64);
		screen->levels.backlight = random_below(&c->random, 2);
		break;
	case HABIT_ROM:
		hd44780_unicode_set_rom(screen, HD44780_ROM_US2066_A + random_below(&c->random, 3));
		break;
	default:
		hd44780_planner_queue(&c->plan, HD44780_RESTART_REFRESH);
		break;
	}
	hd44780_screen_flush(screen);
}

/* The writer has its @habits, one bit for each, and acts at every @period steps. */
static void hold_contest(struct kunit *test, u32 habits, unsigned int period, unsigned int chip)
{
	static const struct hd44780_geometry geometry = { COLUMNS, 2, 0, 1 };
	struct hd44780_model model = {
		&hd44780_chips[chip], .clear_cost = 40, .has_backlight = true,
	};
	const unsigned int last_cell = HD44780_RAM_DDRAM + HD44780_SECOND_LINE + COLUMNS - 1;
	struct contest *c = test->priv;
	unsigned int round, steps, i;
	struct hd44780_step step;

	hd44780_screen_init(&c->screen, &geometry, HD44780_ROM_A00);
	hd44780_planner_init(&c->plan, &model);
	for (i = 0; i < 11; i++)
		hd44780_screen_put(&c->screen, i, 0, "*0123456789"[i], false);

	for (round = 0; round < 3; round++) {
		u32 fence = c->plan.passes + 2;
		bool shown = false;

		hd44780_screen_put(&c->screen, COLUMNS - 1, 1, 'a' + round, false);
		for (steps = 0; c->plan.passes < fence; steps++) {
			KUNIT_ASSERT_LT_MSG(test, steps, MAX_FRAMES * FRAME_STEPS,
					    "habits %#x, period %u", habits, period);
			for (i = 0; i < HABITS && steps % period == 0; i++)
				if (habits & BIT(i))
					indulge(c, i);
			hd44780_planner_next(&c->plan, hd44780_screen_image(&c->screen, 0), &step);

			/* A restart that has just begun knows nothing, so look at each step. */
			if (c->plan.shown.ram[last_cell] == 'a' + round)
				shown = true;
		}
		KUNIT_ASSERT_TRUE_MSG(test, shown, "habits %#x, period %u",
				      habits, period);
	}
}

static void no_one_habit_keeps_anothers_text_off_the_glass(struct kunit *test)
{
	unsigned int habit, period;

	for (habit = 0; habit < HABITS; habit++)
		for (period = 1; period < 30; period += 1 + period / 4)
			hold_contest(test, BIT(habit), period, HD44780_CHIP_US2066);
}

static void no_mix_of_habits_does(struct kunit *test)
{
	struct contest *c = test->priv;
	unsigned int trial;

	for (trial = 0; trial < 40; trial++)
		hold_contest(test, random_below(&c->random, BIT(HABITS)),
			     1 + random_below(&c->random, 20),
			     random_below(&c->random, HD44780_CHIPS));
}

static int fairness_init(struct kunit *test)
{
	struct contest *c = kunit_kzalloc(test, sizeof(*c), GFP_KERNEL);

	if (!c)
		return -ENOMEM;

	prandom_seed_state(&c->random, 1);
	test->priv = c;
	return 0;
}

static struct kunit_case fairness_cases[] = {
	KUNIT_CASE(no_one_habit_keeps_anothers_text_off_the_glass),
	KUNIT_CASE(no_mix_of_habits_does),
	{ }
};

static struct kunit_suite fairness_suite = {
	.name = "hd44780-fairness",
	.init = fairness_init,
	.test_cases = fairness_cases,
};

kunit_test_suite(fairness_suite);
