// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded: from any state, the planner leads a controller to any other.
 */
#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/string.h>

#include "../random.h"
#include "hd44780-gpio/engine/planner.h"

#define TRIALS		300
/* A reset, then an address and a byte for all of RAM, twice over. */
#define MAX_STEPS	700

/* A controller that takes whole bytes, and garbles what no datasheet defines. */
struct chip {
	u8 ddram[128], cgram[64];
	u8 address, function, control, entry, shift;
	bool in_cgram;
};

struct trial {
	struct rnd_state random;
	struct chip chip;
	struct hd44780_model model;
	struct hd44780_planner plan;
	struct hd44780_image wanted;
};

static unsigned int line_length(u8 function)
{
	return function & 0x08 ? 40 : 80;
}

static bool exists(u8 function, unsigned int address)
{
	return function & 0x08 ? (address & 0x3f) < 40 : address < 80;
}

static void take_data(struct kunit *test, struct chip *chip, u8 byte)
{
	KUNIT_ASSERT_EQ(test, chip->entry, 0x06);
	if (chip->in_cgram) {
		KUNIT_ASSERT_LT(test, chip->address, 64);
		chip->cgram[chip->address++] = byte;
		return;
	}

	KUNIT_ASSERT_TRUE(test, chip->address < 128 && exists(chip->function, chip->address));
	chip->ddram[chip->address++] = byte;
	if (chip->function & 0x08 && chip->address == 0x28)
		chip->address = 0x40;
}

static void take_command(struct trial *t, u8 byte)
{
	struct chip *chip = &t->chip;
	unsigned int line = line_length(chip->function);

	if (byte >= 0x40) {
		chip->in_cgram = byte < 0x80;
		chip->address = byte & (chip->in_cgram ? 0x3f : 0x7f);
	} else if (byte >= 0x20) {
		if ((byte ^ chip->function) & 0x08) {
			prandom_bytes_state(&t->random, chip->ddram, sizeof(chip->ddram));
			chip->address = random_below(&t->random, 128);
			chip->shift = random_below(&t->random, 40);
		}
		chip->function = byte;
	} else if (byte >= 0x18) {
		chip->shift = (chip->shift + (byte & 0x04 ? line - 1 : 1)) % line;
	} else if (byte >= 0x08) {
		chip->control = byte;
	} else if (byte >= 0x04) {
		chip->entry = byte;
	} else {
		if (byte == 0x01)
			memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->in_cgram = false;
		chip->address = byte == 0x01 ? random_below(&t->random, 128) : 0;
		chip->shift = 0;
	}
}

static bool take_step(struct kunit *test, struct trial *t)
{
	struct hd44780_step step;

	if (!hd44780_planner_next(&t->plan, &t->wanted, &step))
		return false;

	if (step.kind == HD44780_STEP_DATA)
		take_data(test, &t->chip, step.byte);
	else if (step.kind != HD44780_STEP_RESET_BUS)
		take_command(t, step.byte);
	return true;
}

static void scramble(struct trial *t)
{
	prandom_bytes_state(&t->random, &t->chip, offsetof(struct chip, in_cgram));
	t->chip.in_cgram = random_below(&t->random, 2);
	t->chip.shift %= 40;
}

/* From a single cell to all of them, mostly to blank or mostly to anything else. */
static void wish(struct trial *t)
{
	struct hd44780_image *wanted = &t->wanted;
	struct rnd_state *random = &t->random;
	unsigned int i, rarity = 1 << random_below(random, 7), blanks = random_below(random, 3);

	for (i = 0; i < HD44780_RAM_SIZE; i++)
		if (!random_below(random, rarity))
			wanted->ram[i] = random_below(random,
						      2) < blanks ? ' ' : random_below(random, 256);
	if (!random_below(random, 4))
		wanted->function = random_below(random, 4) << 2;
	wanted->control = random_below(random, 8);
	wanted->shift = random_below(random, 2) ? random_below(random,
							       line_length(wanted->function)) : 0;
	i = random_below(random, HD44780_DDRAM_END);
	wanted->address = exists(wanted->function, i) ? HD44780_RAM_DDRAM + i : HD44780_ANY;
}

static void expect_arrival(struct kunit *test, struct trial *t)
{
	const struct hd44780_image *wanted = &t->wanted;
	const struct chip *chip = &t->chip;
	unsigned int i;

	for (i = 0; take_step(test, t); i++)
		KUNIT_ASSERT_LT(test, i, MAX_STEPS);

	KUNIT_ASSERT_EQ(test, chip->function, 0x20 | t->model.bus_8bit << 4 | wanted->function);
	KUNIT_ASSERT_EQ(test, chip->control, 0x08 | wanted->control);
	KUNIT_ASSERT_EQ(test, chip->shift, wanted->shift);
	if (wanted->address != HD44780_ANY) {
		KUNIT_ASSERT_FALSE(test, chip->in_cgram);
		KUNIT_ASSERT_EQ(test, HD44780_RAM_DDRAM + chip->address, wanted->address);
	}
	for (i = 0; i < HD44780_CGRAM_SIZE; i++)
		KUNIT_ASSERT_EQ(test, chip->cgram[i], wanted->ram[i]);
	for (i = 0; i < HD44780_DDRAM_END; i++)
		if (exists(chip->function, i))
			KUNIT_ASSERT_EQ(test, chip->ddram[i], wanted->ram[HD44780_RAM_DDRAM + i]);
}

static void begin(struct trial *t, unsigned int seed)
{
	memset(t, 0, sizeof(*t));
	prandom_seed_state(&t->random, seed);
	t->model.chip = &hd44780_chips[HD44780_CHIP_ANY];
	t->model.bus_8bit = seed % 2;
	t->model.clear_cost = random_below(&t->random, 60);
	hd44780_planner_init(&t->plan, &t->model);
	scramble(t);
	wish(t);
}

static void reaches_any_state_from_any_other(struct kunit *test)
{
	struct trial *t = test->priv;
	unsigned int seed, i;

	for (seed = 0; seed < TRIALS; seed++) {
		begin(t, seed);
		for (i = 0; i < 4; i++) {
			expect_arrival(test, t);
			KUNIT_ASSERT_FALSE(test, take_step(test, t));
			wish(t);
		}
	}
}

static void arrives_when_the_wish_changes_on_the_way(struct kunit *test)
{
	struct trial *t = test->priv;
	unsigned int seed, i;

	for (seed = 0; seed < TRIALS; seed++) {
		begin(t, seed);
		for (i = 0; i < 300; i++) {
			if (!random_below(&t->random, 40))
				wish(t);
			take_step(test, t);
		}
		expect_arrival(test, t);
	}
}

static void a_refresh_heals_any_state(struct kunit *test)
{
	struct trial *t = test->priv;
	unsigned int seed;

	for (seed = 0; seed < TRIALS; seed++) {
		begin(t, seed);
		expect_arrival(test, t);
		scramble(t);
		hd44780_planner_queue(&t->plan, HD44780_RESTART_REFRESH);
		expect_arrival(test, t);
	}
}

static void a_restless_cell_starves_no_other(struct kunit *test)
{
	struct trial *t = test->priv;
	unsigned int i;

	begin(t, 0);
	expect_arrival(test, t);
	t->wanted.ram[HD44780_RAM_DDRAM + 0x27] = t->chip.ddram[0x27] ^ 1;
	for (i = 0; i < 10; i++) {
		t->wanted.ram[HD44780_RAM_DDRAM] = t->chip.ddram[0] ^ 1;
		take_step(test, t);
	}
	KUNIT_EXPECT_EQ(test, t->chip.ddram[0x27], t->wanted.ram[HD44780_RAM_DDRAM + 0x27]);
}

static int planner_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct trial), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case planner_cases[] = {
	KUNIT_CASE(reaches_any_state_from_any_other),
	KUNIT_CASE(arrives_when_the_wish_changes_on_the_way),
	KUNIT_CASE(a_refresh_heals_any_state),
	KUNIT_CASE(a_restless_cell_starves_no_other),
	{ }
};

static struct kunit_suite planner_suite = {
	.name = "hd44780-planner",
	.init = planner_init,
	.test_cases = planner_cases,
};

kunit_test_suite(planner_suite);
