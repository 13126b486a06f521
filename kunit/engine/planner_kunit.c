// SPDX-License-Identifier: GPL-2.0
/*
 * With seeded input: the planner brings a controller from any state to any other.
 */
#include <kunit/test.h>
#include <linux/bitops.h>
#include <linux/string.h>

#include "../random.h"
#include "hd44780-gpio/engine/planner.h"

#define SEEDS		300
/* A reset, then an address and a byte for all of RAM, twice over. */
#define MAX_STEPS	700

/* A controller that takes whole bytes, and garbles what no datasheet defines. */
struct chip {
	u8 ddram[128], cgram[64];
	u8 address, function, control, entry, shift;
	bool in_cgram;
};

struct fixture {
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

static void execute_data(struct kunit *test, struct chip *chip, u8 byte)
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

static void execute_command(struct fixture *f, u8 byte)
{
	struct chip *chip = &f->chip;
	unsigned int line = line_length(chip->function);

	if (byte >= 0x40) {
		chip->in_cgram = byte < 0x80;
		chip->address = byte & (chip->in_cgram ? 0x3f : 0x7f);
	} else if (byte >= 0x20) {
		if ((byte ^ chip->function) & 0x08) {
			prandom_bytes_state(&f->random, chip->ddram, sizeof(chip->ddram));
			chip->address = random_below(&f->random, 128);
			chip->shift = random_below(&f->random, 40);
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
		chip->address = byte == 0x01 ? random_below(&f->random, 128) : 0;
		chip->shift = 0;
	}
}

static bool execute_step(struct kunit *test, struct fixture *f)
{
	struct hd44780_step step;

	if (!hd44780_planner_next(&f->plan, &f->wanted, &step))
		return false;

	if (step.kind == HD44780_STEP_DATA)
		execute_data(test, &f->chip, step.byte);
	else if (step.kind != HD44780_STEP_RESET_BUS)
		execute_command(f, step.byte);
	return true;
}

static void scramble(struct fixture *f)
{
	prandom_bytes_state(&f->random, &f->chip, offsetof(struct chip, in_cgram));
	f->chip.in_cgram = random_below(&f->random, 2);
	f->chip.shift %= 40;
}

/* Change between one cell and all of them, either mostly to spaces or mostly not. */
static void change_wanted(struct fixture *f)
{
	struct hd44780_image *wanted = &f->wanted;
	struct rnd_state *random = &f->random;
	unsigned int i, one_in = 1 << random_below(random, 7), blanks = random_below(random, 3);

	for (i = 0; i < HD44780_RAM_SIZE; i++)
		if (!random_below(random, one_in))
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

static void expect_wanted_state(struct kunit *test, struct fixture *f)
{
	const struct hd44780_image *wanted = &f->wanted;
	const struct chip *chip = &f->chip;
	unsigned int i;

	for (i = 0; execute_step(test, f); i++)
		KUNIT_ASSERT_LT(test, i, MAX_STEPS);

	KUNIT_ASSERT_EQ(test, chip->function, 0x20 | f->model.bus_8bit << 4 | wanted->function);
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

static void begin(struct fixture *f, unsigned int seed)
{
	memset(f, 0, sizeof(*f));
	prandom_seed_state(&f->random, seed);
	f->model.chip = &hd44780_chips[HD44780_CHIP_ANY];
	f->model.bus_8bit = seed % 2;
	f->model.clear_cost = random_below(&f->random, 60);
	hd44780_planner_init(&f->plan, &f->model);
	scramble(f);
	change_wanted(f);
}

static void reaches_any_state_from_any_other(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int seed, i;

	for (seed = 0; seed < SEEDS; seed++) {
		begin(f, seed);
		for (i = 0; i < 4; i++) {
			expect_wanted_state(test, f);
			KUNIT_ASSERT_FALSE(test, execute_step(test, f));
			change_wanted(f);
		}
	}
}

static void reaches_a_state_that_changes_meanwhile(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int seed, i;

	for (seed = 0; seed < SEEDS; seed++) {
		begin(f, seed);
		for (i = 0; i < 300; i++) {
			if (!random_below(&f->random, 40))
				change_wanted(f);
			execute_step(test, f);
		}
		expect_wanted_state(test, f);
	}
}

static void a_refresh_recovers_from_any_state(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int seed;

	for (seed = 0; seed < SEEDS; seed++) {
		begin(f, seed);
		expect_wanted_state(test, f);
		scramble(f);
		hd44780_planner_queue(&f->plan, HD44780_RESTART_REFRESH);
		expect_wanted_state(test, f);
	}
}

static void a_cell_that_keeps_changing_starves_no_other(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int i;

	begin(f, 0);
	expect_wanted_state(test, f);
	f->wanted.ram[HD44780_RAM_DDRAM + 0x27] = f->chip.ddram[0x27] ^ 1;
	for (i = 0; i < 10; i++) {
		f->wanted.ram[HD44780_RAM_DDRAM] = f->chip.ddram[0] ^ 1;
		execute_step(test, f);
	}
	KUNIT_EXPECT_EQ(test, f->chip.ddram[0x27], f->wanted.ram[HD44780_RAM_DDRAM + 0x27]);
}

static int planner_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct fixture), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case planner_cases[] = {
	KUNIT_CASE(reaches_any_state_from_any_other),
	KUNIT_CASE(reaches_a_state_that_changes_meanwhile),
	KUNIT_CASE(a_refresh_recovers_from_any_state),
	KUNIT_CASE(a_cell_that_keeps_changing_starves_no_other),
	{ }
};

static struct kunit_suite planner_suite = {
	.name = "hd44780-planner",
	.init = planner_init,
	.test_cases = planner_cases,
};

kunit_test_suite(planner_suite);
