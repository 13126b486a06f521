// SPDX-License-Identifier: GPL-2.0
/*
 * The screen and the planner with seeded input, checked after each step. An unchanged cell
 * never shows a wrong glyph, however the slots change.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../random.h"
#include "hd44780-gpio/engine/planner.h"
#include "hd44780-gpio/screen/screen.h"

#define CELLS	14

struct fixture {
	struct rnd_state random;
	struct hd44780_screen screen;
	struct hd44780_charmap reference;
	struct hd44780_planner plan;
	/* A bit for each cell that was not written since the display was last up to date. */
	u32 unchanged;
	unsigned int blanked;
};

/* A slot may be partly rewritten from one of the cell's bitmaps to another. */
static bool shows_own_glyph(struct fixture *f, unsigned int x)
{
	const u16 *ram = f->plan.shown.ram;
	unsigned int code = ram[HD44780_RAM_DDRAM + x];
	const struct hd44780_glyph *glyph;
	unsigned int y, choice;

	glyph = hd44780_charmap_lookup(&f->reference, hd44780_screen_get(&f->screen, x, 0));
	if (code >= HD44780_GLYPHS)
		return code == glyph->code || code == ' ';

	for (y = 0; y < HD44780_GLYPH_ROWS; y++) {
		for (choice = 0; choice < glyph->count; choice++)
			if (glyph->bitmap[choice].rows[y] == ram[code * HD44780_GLYPH_ROWS + y])
				break;
		if (choice == glyph->count)
			return false;
	}

	return true;
}

static void execute_steps(struct kunit *test, struct fixture *f, unsigned int steps)
{
	struct hd44780_step step;
	unsigned int x;

	while (steps--) {
		if (!hd44780_planner_next(&f->plan, hd44780_screen_image(&f->screen, 0), &step)) {
			f->unchanged = BIT(CELLS) - 1;
			return;
		}
		if (step.kind == HD44780_STEP_DATA && step.byte == ' ')
			f->blanked++;
		for (x = 0; x < CELLS; x++)
			if (f->unchanged & BIT(x))
				KUNIT_ASSERT_TRUE_MSG(test, shows_own_glyph(f, x), "cell %u", x);
	}
}

static void change(struct fixture *f)
{
	static const u32 alphabet[] = {
		'a', U'é', U'è', U'ê', U'ế', U'à', U'ç', U'€', U'£',
		U'♥', U'д', U'Д', U'п', U'П', U'ж', U'в', U'ы', U'▃', U'▄', U'⠙',
	};
	static const u8 rows[HD44780_GLYPH_ROWS] = { 21, 21, 21, 21, 21, 21, 21, 21 };
	unsigned int kind = random_below(&f->random, 20), slot = random_below(&f->random, 3);
	unsigned int x = random_below(&f->random, CELLS);

	if (kind == 0) {
		hd44780_screen_define(&f->screen, slot, rows, HD44780_GLYPH_ROWS);
	} else if (kind < 3) {
		hd44780_screen_release(&f->screen, BIT(slot));
	} else {
		hd44780_screen_put(&f->screen, x, 0,
				   alphabet[random_below(&f->random, ARRAY_SIZE(alphabet))], false);
		f->unchanged &= ~BIT(x);
	}
}

static void never_shows_a_wrong_glyph_in_an_unchanged_cell(struct kunit *test)
{
	static const struct hd44780_geometry geo = { CELLS, 1, 0, 1 };
	struct hd44780_model model = { .chip = &hd44780_chips[HD44780_CHIP_ANY], .clear_cost = 40 };
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);
	unsigned int round, i;

	KUNIT_ASSERT_NOT_NULL(test, f);
	prandom_seed_state(&f->random, 1);
	hd44780_screen_init(&f->screen, &geo, HD44780_ROM_A00);
	hd44780_charmap_set_rom(&f->reference, HD44780_ROM_A00);
	hd44780_planner_init(&f->plan, &model);

	/* Most changes come while the previous frame is still being sent. */
	for (round = 0; round < 4000; round++) {
		for (i = random_below(&f->random, 3); i < 3; i++)
			change(f);
		hd44780_screen_flush(&f->screen);
		execute_steps(test, f, round % 4 ? random_below(&f->random, 16) : 200);
		if (round % 4 == 0)
			KUNIT_ASSERT_EQ(test, f->unchanged, (u32)BIT(CELLS) - 1);
	}

	/* The text has no spaces, so a cell was blanked only to break a cycle of slots. */
	KUNIT_EXPECT_LT(test, f->blanked, 20);
}

static struct kunit_case reorder_cases[] = {
	KUNIT_CASE(never_shows_a_wrong_glyph_in_an_unchanged_cell),
	{ }
};

static struct kunit_suite reorder_suite = {
	.name = "hd44780-reorder",
	.test_cases = reorder_cases,
};

kunit_test_suite(reorder_suite);
