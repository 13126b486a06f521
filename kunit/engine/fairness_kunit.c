// SPDX-License-Identifier: GPL-2.0
/*
 * The screen, the slots and the planner, with seeded input from a writer that repeats an
 * action at any rate. Another writer's text must show within a few frames, and passes must
 * end, since every wait counts them.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../chip/all-chips.h"
#include "../random.h"
#include "hd44780-gpio/engine/planner.h"
#include "hd44780-gpio/screen/unicode.h"

#define COLUMNS		20
#define FRAME_STEPS	81
/* This is for the two passes of a wait. */
#define MAX_FRAMES	16

enum action {
	ACTION_GLYPH,
	ACTION_GLYPHS,
	ACTION_SLOT,
	ACTION_LETTERS,
	ACTION_SHIFT,
	ACTION_LEVELS,
	ACTION_ROM,
	ACTION_REFRESH,
	ACTIONS,
};

struct fixture {
	struct rnd_state random;
	struct hd44780_screen screen;
	struct hd44780_planner plan;
};

static void perform(struct fixture *f, enum action action)
{
	struct hd44780_screen *screen = &f->screen;
	u8 rows[HD44780_GLYPH_ROWS];

	prandom_bytes_state(&f->random, rows, sizeof(rows));
	switch (action) {
	case ACTION_GLYPH:
		hd44780_unicode_define(screen, '*', rows);
		break;
	case ACTION_GLYPHS:
		hd44780_unicode_define(screen, '0' + random_below(&f->random, 10), rows);
		break;
	case ACTION_SLOT:
		hd44780_screen_define(screen, random_below(&f->random, 8), rows,
				      HD44780_GLYPH_ROWS);
		hd44780_screen_release(screen, random_below(&f->random, 256));
		break;
	case ACTION_LETTERS:
		hd44780_screen_put(screen, 11 + random_below(&f->random, 9), 0,
				   U'а' + random_below(&f->random, 32), false);
		break;
	case ACTION_SHIFT:
		hd44780_screen_shift(screen, true);
		break;
	case ACTION_LEVELS:
		screen->levels.contrast = random_below(&f->random, 64);
		screen->levels.backlight = random_below(&f->random, 2);
		break;
	case ACTION_ROM:
		hd44780_unicode_set_rom(screen, HD44780_ROM_US2066_A + random_below(&f->random, 3));
		break;
	default:
		hd44780_planner_queue(&f->plan, HD44780_RESTART_REFRESH);
		break;
	}
	hd44780_screen_flush(screen);
}

/* The writer performs @actions, one bit for each, once in every @period steps. */
static void run_with_busy_writer(struct kunit *test, u32 actions, unsigned int period,
				 unsigned int chip)
{
	static const struct hd44780_geometry geometry = { COLUMNS, 2, 0, 1 };
	struct hd44780_model model = {
		chip_by_index(chip), .clear_cost = 40, .has_backlight = true,
	};
	const unsigned int last_cell = HD44780_RAM_DDRAM + HD44780_SECOND_LINE + COLUMNS - 1;
	struct fixture *f = test->priv;
	unsigned int round, steps, i;
	struct hd44780_step step;

	hd44780_screen_init(&f->screen, &geometry, HD44780_ROM_A00);
	hd44780_planner_init(&f->plan, &model);
	for (i = 0; i < 11; i++)
		hd44780_screen_put(&f->screen, i, 0, "*0123456789"[i], false);

	for (round = 0; round < 3; round++) {
		u32 fence = f->plan.passes + 2;
		bool shown = false;

		hd44780_screen_put(&f->screen, COLUMNS - 1, 1, 'a' + round, false);
		for (steps = 0; f->plan.passes < fence; steps++) {
			KUNIT_ASSERT_LT_MSG(test, steps, MAX_FRAMES * FRAME_STEPS,
					    "actions %#x, period %u", actions, period);
			for (i = 0; i < ACTIONS && steps % period == 0; i++)
				if (actions & BIT(i))
					perform(f, i);
			hd44780_planner_next(&f->plan, hd44780_screen_image(&f->screen, 0), &step);

			/* A restart that has just begun knows nothing, so look at each step. */
			if (f->plan.shown.ram[last_cell] == 'a' + round)
				shown = true;
		}
		KUNIT_ASSERT_TRUE_MSG(test, shown, "actions %#x, period %u",
				      actions, period);
	}
}

static void no_repeated_action_starves_other_text(struct kunit *test)
{
	unsigned int action, period;

	for (action = 0; action < ACTIONS; action++)
		for (period = 1; period < 30; period += 1 + period / 4)
			run_with_busy_writer(test, BIT(action), period, SERIAL_CHIP(US2066));
}

static void no_mix_of_actions_starves_other_text(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int round;

	for (round = 0; round < 40; round++)
		run_with_busy_writer(test, random_below(&f->random, BIT(ACTIONS)),
				     1 + random_below(&f->random, 20),
				     random_below(&f->random, ALL_CHIPS));
}

static int fairness_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	prandom_seed_state(&f->random, 1);
	test->priv = f;
	return 0;
}

static struct kunit_case fairness_cases[] = {
	KUNIT_CASE(no_repeated_action_starves_other_text),
	KUNIT_CASE(no_mix_of_actions_starves_other_text),
	{ }
};

static struct kunit_suite fairness_suite = {
	.name = "hd44780-fairness",
	.init = fairness_init,
	.test_cases = fairness_cases,
};

kunit_test_suite(fairness_suite);
