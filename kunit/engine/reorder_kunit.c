// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded: the screen and the planner together, watched after each step. A cell that
 * stands still never shows a wrong letter, however the slots change around it.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../random.h"
#include "hd44780-gpio/engine/planner.h"
#include "hd44780-gpio/screen/screen.h"

#define CELLS	14

struct watch {
	struct rnd_state random;
	struct hd44780_screen screen;
	struct hd44780_charmap reference;
	struct hd44780_planner plan;
	/* A bit for each cell that has not been written since the glass was last complete. */
	u32 unchanged;
	unsigned int blanked;
};

/* A slot may be on its way from one of the cell's pictures to another. */
static bool shows_a_way(struct watch *w, unsigned int x)
{
	const u16 *ram = w->plan.shown.ram;
	unsigned int code = ram[HD44780_RAM_DDRAM + x];
	const struct hd44780_glyph *glyph;
	unsigned int y, way;

	glyph = hd44780_charmap_lookup(&w->reference, hd44780_screen_get(&w->screen, x, 0));
	if (code >= HD44780_GLYPHS)
		return code == glyph->code || code == ' ';

	for (y = 0; y < HD44780_GLYPH_ROWS; y++) {
		for (way = 0; way < glyph->count; way++)
			if (glyph->bitmap[way].rows[y] == ram[code * HD44780_GLYPH_ROWS + y])
				break;
		if (way == glyph->count)
			return false;
	}

	return true;
}

static void take_steps(struct kunit *test, struct watch *w, unsigned int steps)
{
	struct hd44780_step step;
	unsigned int x;

	while (steps--) {
		if (!hd44780_planner_next(&w->plan, hd44780_screen_image(&w->screen, 0), &step)) {
			w->unchanged = BIT(CELLS) - 1;
			return;
		}
		if (step.kind == HD44780_STEP_DATA && step.byte == ' ')
			w->blanked++;
		for (x = 0; x < CELLS; x++)
			if (w->unchanged & BIT(x))
				KUNIT_ASSERT_TRUE_MSG(test, shows_a_way(w, x), "cell %u", x);
	}
}

static void change(struct watch *w)
{
	static const u32 alphabet[] = {
		'a', U'é', U'è', U'ê', U'ế', U'à', U'ç', U'€', U'£',
		U'♥', U'д', U'Д', U'п', U'П', U'ж', U'в', U'ы', U'▃', U'▄', U'⠙',
	};
	static const u8 rows[HD44780_GLYPH_ROWS] = { 21, 21, 21, 21, 21, 21, 21, 21 };
	unsigned int kind = random_below(&w->random, 20), slot = random_below(&w->random, 3);
	unsigned int x = random_below(&w->random, CELLS);

	if (kind == 0) {
		hd44780_screen_define(&w->screen, slot, rows, HD44780_GLYPH_ROWS);
	} else if (kind < 3) {
		hd44780_screen_release(&w->screen, BIT(slot));
	} else {
		hd44780_screen_put(&w->screen, x, 0,
				   alphabet[random_below(&w->random, ARRAY_SIZE(alphabet))], false);
		w->unchanged &= ~BIT(x);
	}
}

static void flashes_no_wrong_letter_in_a_standing_cell(struct kunit *test)
{
	static const struct hd44780_geometry geo = { CELLS, 1, 0, 1 };
	struct hd44780_model model = { .chip = &hd44780_chips[HD44780_CHIP_ANY], .clear_cost = 40 };
	struct watch *w = kunit_kzalloc(test, sizeof(*w), GFP_KERNEL);
	unsigned int round, i;

	KUNIT_ASSERT_NOT_NULL(test, w);
	prandom_seed_state(&w->random, 1);
	hd44780_screen_init(&w->screen, &geo, HD44780_ROM_A00);
	hd44780_charmap_set_rom(&w->reference, HD44780_ROM_A00);
	hd44780_planner_init(&w->plan, &model);

	/* Most changes come while the glass is still on its way to the last picture. */
	for (round = 0; round < 4000; round++) {
		for (i = random_below(&w->random, 3); i < 3; i++)
			change(w);
		hd44780_screen_flush(&w->screen);
		take_steps(test, w, round % 4 ? random_below(&w->random, 16) : 200);
		if (round % 4 == 0)
			KUNIT_ASSERT_EQ(test, w->unchanged, (u32)BIT(CELLS) - 1);
	}

	/* The text has no spaces, so only cells that trade slots in a ring went blank. */
	KUNIT_EXPECT_LT(test, w->blanked, 20);
}

static struct kunit_case transit_cases[] = {
	KUNIT_CASE(flashes_no_wrong_letter_in_a_standing_cell),
	{ }
};

static struct kunit_suite transit_suite = {
	.name = "hd44780-transit",
	.test_cases = transit_cases,
};

kunit_test_suite(transit_suite);
