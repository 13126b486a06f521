// SPDX-License-Identifier: GPL-2.0
/*
 * The bytes, nibbles and waits that go out, against literals from the datasheets.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "hd44780-gpio/engine/planner.h"

#define DDRAM(address)	(HD44780_RAM_DDRAM + (address))
#define CHIP(id)	(&hd44780_chips[HD44780_CHIP_##id])
#define TIMES(id)	(&CHIP(id)->times)

struct bench {
	struct hd44780_planner plan;
	struct hd44780_image wanted;
	char text[192];
};

/* Return: the first steps, as "park", "s" and a sync, "=" and data, or a command. */
static const char *steps(struct bench *b, unsigned int max)
{
	static const char * const prefix[] = {
		[HD44780_STEP_SYNC] = "s", [HD44780_STEP_COMMAND] = "", [HD44780_STEP_DATA] = "=",
		[HD44780_STEP_BACKLIGHT] = "light",
	};
	struct hd44780_step step;
	unsigned int n = 0;

	b->text[1] = '\0';
	while (max-- && hd44780_planner_next(&b->plan, &b->wanted, &step)) {
		if (step.kind == HD44780_STEP_RESET_BUS)
			n += scnprintf(b->text + n, sizeof(b->text) - n, " park");
		else
			n += scnprintf(b->text + n, sizeof(b->text) - n, " %s%02x",
				       prefix[step.kind], step.byte);
	}

	return b->text + 1;
}

static void expect_steps(struct kunit *test, struct bench *b, const char *expected)
{
	KUNIT_EXPECT_STREQ(test, steps(b, 500), expected);
}

/* A controller that is yet to be reset, and is to be blank and on. */
static struct bench *fresh_model(struct kunit *test, const struct hd44780_model *model, u8 function)
{
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	hd44780_planner_init(&b->plan, model);
	memset16(b->wanted.ram, HD44780_ANY, HD44780_CGRAM_SIZE);
	memset16(&b->wanted.ram[DDRAM(0)], ' ', HD44780_DDRAM_END);
	b->wanted.function = function;
	b->wanted.control = HD44780_CONTROL_DISPLAY;
	b->wanted.address = HD44780_ANY;
	return b;
}

static struct bench *fresh(struct kunit *test, bool bus_8bit, u8 function)
{
	struct hd44780_model model = { CHIP(ANY), bus_8bit, 10 };

	return fresh_model(test, &model, function);
}

static struct bench *ready(struct kunit *test, bool bus_8bit)
{
	struct bench *b = fresh(test, bus_8bit, HD44780_FUNCTION_2LINES);

	steps(b, 500);
	return b;
}

static void resets_by_instruction(struct kunit *test)
{
	expect_steps(test, fresh(test, true, HD44780_FUNCTION_2LINES),
		     "park s38 s38 s38 38 08 01 06 0c");
	expect_steps(test, fresh(test, true, 0), "park s30 s30 s30 30 08 01 06 0c");
	expect_steps(test, fresh(test, false, HD44780_FUNCTION_2LINES),
		     "park s38 s38 s38 s28 28 08 01 06 0c");
	expect_steps(test, fresh(test, false, 0), "park s30 s30 s30 s20 20 08 01 06 0c");
}

static void waits_and_does_not_poll_during_a_reset(struct kunit *test)
{
	static const u32 min_us[] = { 40001, 4101, 101, 56, 56, 56, 56, 2180, 56 };
	struct bench *b = fresh(test, false, 0);
	struct hd44780_step step;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(min_us); i++) {
		KUNIT_ASSERT_TRUE(test, hd44780_planner_next(&b->plan, &b->wanted, &step));
		KUNIT_EXPECT_GE(test, hd44780_chip_wait_ns(TIMES(ST7066U), step.wait),
				min_us[i] * 1000);
		KUNIT_EXPECT_EQ(test, step.may_poll, i > 5);
	}
}

static void refreshes_without_clearing_and_then_homes(struct kunit *test)
{
	struct bench *b = ready(test, false);

	hd44780_planner_queue(&b->plan, HD44780_RESTART_REFRESH);
	KUNIT_EXPECT_STREQ(test, steps(b, 9), "park s38 s38 s38 s28 28 06 80 =20");
	steps(b, 78);
	expect_steps(test, b, "=20 02 0c");
}

static void encodes_display_control(struct kunit *test)
{
	struct bench *b = ready(test, false);

	b->wanted.control = HD44780_CONTROL_DISPLAY | HD44780_CONTROL_CURSOR;
	expect_steps(test, b, "0e");
	b->wanted.control |= HD44780_CONTROL_BLINK;
	expect_steps(test, b, "0f");
	b->wanted.control &= ~HD44780_CONTROL_CURSOR;
	expect_steps(test, b, "0d");
	b->wanted.control = 0;
	expect_steps(test, b, "08");
}

static void encodes_function_set(struct kunit *test)
{
	struct bench *narrow = ready(test, false), *wide = ready(test, true);

	narrow->wanted.function |= HD44780_FUNCTION_5X10;
	expect_steps(test, narrow, "2c");
	wide->wanted.function = HD44780_FUNCTION_5X10;
	KUNIT_EXPECT_STREQ(test, steps(wide, 1), "34");
}

static void encodes_shifts_the_short_way_round(struct kunit *test)
{
	struct bench *b = ready(test, false);

	b->wanted.shift = 2;
	expect_steps(test, b, "18 18");
	b->wanted.shift = 39;
	expect_steps(test, b, "1c 1c 1c");
}

static void encodes_addresses_and_data(struct kunit *test)
{
	struct bench *b = ready(test, false);

	b->wanted.ram[0x3f] = 0x1f;
	b->wanted.ram[DDRAM(0x00)] = 'H';
	b->wanted.ram[DDRAM(0x01)] = 'i';
	b->wanted.ram[DDRAM(0x27)] = 0xff;
	b->wanted.ram[DDRAM(0x40)] = 0x00;
	b->wanted.address = DDRAM(0x67);
	expect_steps(test, b, "7f =1f 80 =48 =69 a7 =ff =00 e7");
	expect_steps(test, b, "");
}

static void clears_only_if_nothing_is_to_stay(struct kunit *test)
{
	struct bench *b = ready(test, false);

	memset16(&b->wanted.ram[DDRAM(0)], 'x', 16);
	steps(b, 500);
	memset16(&b->wanted.ram[DDRAM(0)], ' ', 16);
	expect_steps(test, b, "01");

	memset16(&b->wanted.ram[DDRAM(0)], 'x', 16);
	steps(b, 500);
	memset16(&b->wanted.ram[DDRAM(1)], ' ', 15);
	KUNIT_EXPECT_STREQ(test, steps(b, 2), "81 =20");
}

static void gives_a_ks0073_four_lines_of_its_own(struct kunit *test)
{
	struct hd44780_model model = { CHIP(KS0073), false, 10, .extended_lines = 4 };
	struct bench *b = fresh_model(test, &model, HD44780_FUNCTION_5X10);

	expect_steps(test, b, "park s38 s38 s38 s28 28 2c 02 09 28 08 01 06 0c");

	/* These are the end of row 0, and the starts of rows 2, 1 and 3, of a plain 20x4. */
	b->wanted.ram[DDRAM(0x13)] = 'a';
	b->wanted.ram[DDRAM(0x14)] = 'c';
	b->wanted.ram[DDRAM(0x40)] = 'b';
	b->wanted.ram[DDRAM(0x54)] = 'd';
	expect_steps(test, b, "93 =61 c0 =63 a0 =62 e0 =64");

	b->wanted.shift = 39;
	expect_steps(test, b, "1c");
}

static void resynchronises_a_ws0010_with_zeros(struct kunit *test)
{
	struct hd44780_model model = { CHIP(WS0010), false, 10, .font_table = 2 };

	expect_steps(test, fresh_model(test, &model, HD44780_FUNCTION_2LINES),
		     "park s00 s00 s00 s00 s00 s2a 2a 17 08 01 06 0c");
}

static void starts_the_controllers_that_have_i2c(struct kunit *test)
{
	struct hd44780_model aip31068 = { CHIP(AIP31068), false, 10 };
	struct hd44780_model st7032 = { CHIP(ST7032), .follower = 4, .low_supply = true };
	struct bench *b = fresh_model(test, &st7032, HD44780_FUNCTION_2LINES);

	b->wanted.levels.contrast = 35;
	expect_steps(test, b, "park 38 39 14 73 56 6c 38 08 01 06 0c");

	/* On this chip, the bit for the large font would double the height. */
	b->wanted.function |= HD44780_FUNCTION_5X10;
	expect_steps(test, b, "");

	expect_steps(test, fresh_model(test, &aip31068, HD44780_FUNCTION_2LINES),
		     "park 28 08 01 06 0c");
}

static void starts_an_st7036_and_keeps_to_its_three_rows(struct kunit *test)
{
	struct hd44780_model model = { CHIP(ST7036), .extended_lines = 3, .follower = 4 };
	struct bench *b = fresh_model(test, &model, HD44780_FUNCTION_2LINES);

	/* These are EA's values for a DOGM163 at 5 V. */
	b->wanted.levels.contrast = 12;
	expect_steps(test, b, "park 38 39 1d 7c 50 6c 38 08 01 06 0c");

	b->wanted.ram[DDRAM(0x0f)] = 'a';
	b->wanted.ram[DDRAM(0x10)] = 'b';
	b->wanted.ram[DDRAM(0x20)] = 'x';
	b->wanted.ram[DDRAM(0x40)] = 'c';
	b->wanted.ram[DDRAM(0x50)] = 'x';
	expect_steps(test, b, "8f =61 a0 =62 90 =63");

	/* One cell to the right is 79 to the left, round a line of 16 as well. */
	b->wanted.shift = 79;
	expect_steps(test, b, "1c");
}

static void starts_a_us2066_from_any_table_and_resets_it_for_another_rom(struct kunit *test)
{
	struct hd44780_model model = { CHIP(US2066), .extended_lines = 4, .low_supply = true };
	struct bench *b = fresh_model(test, &model, HD44780_FUNCTION_2LINES);

	b->wanted.levels.contrast = 31;
	b->wanted.rom = HD44780_ROM_US2066_A;
	expect_steps(test, b,
		     "park 00 2a 78 28 2a 71 =00 09 06 80 72 =00 79 d5 70 da 10 dc 00 81 7f d9 f1 db 40 23 00 78 28 08 01 06 0c");

	b->wanted.levels.contrast = 63;
	expect_steps(test, b, "2a 79 81 ff 78 28");

	b->wanted.rom = HD44780_ROM_US2066_B;
	KUNIT_EXPECT_NOT_NULL(test, strstr(steps(b, 500), "72 =04"));
	KUNIT_EXPECT_NOT_NULL(test, strstr(b->text, "08 01 06 0c"));
}

static void moves_the_cells_of_an_ssd1803a_that_is_upside_down(struct kunit *test)
{
	struct hd44780_model model = {
		CHIP(SSD1803A), .extended_lines = 4, .offset = 4, .follower = 6, .low_supply = true,
		.upside_down = true,
	};
	struct bench *b = fresh_model(test, &model, HD44780_FUNCTION_2LINES);

	b->wanted.levels.contrast = 50;
	b->wanted.rom = HD44780_ROM_US2066_A;
	expect_steps(test, b, "park 38 3a 02 09 05 1e 80 72 =00 39 1b 72 57 6e 38 08 01 06 0c");

	memset16(&b->wanted.ram[DDRAM(0x4f)], 'a', 2);
	b->wanted.ram[DDRAM(0)] = 'b';
	expect_steps(test, b, "84 =62 b3 =61 a0 =61");
}

static void keeps_the_halves_of_a_contrast_together(struct kunit *test)
{
	struct hd44780_model model = { CHIP(ST7032), false, 10 };
	struct bench *b = fresh_model(test, &model, HD44780_FUNCTION_2LINES);

	steps(b, 500);
	b->wanted.levels.contrast = 0x1f;
	KUNIT_EXPECT_STREQ(test, steps(b, 2), "39 7f");
	b->wanted.levels.contrast = 0x20;
	expect_steps(test, b, "51 38 39 70 52 38");
}

static void switches_a_backlight_only_when_it_changes(struct kunit *test)
{
	struct hd44780_model model = { CHIP(ANY), true, 10, .has_backlight = true };
	struct bench *b = fresh_model(test, &model, 0);

	expect_steps(test, b, "park s30 s30 s30 30 08 01 06 light00 0c");
	b->wanted.levels.backlight = true;
	expect_steps(test, b, "light01");
	expect_steps(test, b, "");
}

static void sends_the_high_nibble_first(struct kunit *test)
{
	struct hd44780_step step = { .kind = HD44780_STEP_DATA, .byte = 0x4e };

	KUNIT_EXPECT_EQ(test, hd44780_step_strobes(&step, false), 2);
	KUNIT_EXPECT_EQ(test, hd44780_step_levels(&step, false, 0), 0x4);
	KUNIT_EXPECT_EQ(test, hd44780_step_levels(&step, false, 1), 0xe);
	KUNIT_EXPECT_EQ(test, hd44780_step_strobes(&step, true), 1);
	KUNIT_EXPECT_EQ(test, hd44780_step_levels(&step, true, 0), 0x4e);

	step = (struct hd44780_step){ .kind = HD44780_STEP_SYNC, .byte = 0x38 };
	KUNIT_EXPECT_EQ(test, hd44780_step_strobes(&step, false), 1);
	KUNIT_EXPECT_EQ(test, hd44780_step_levels(&step, false, 0), 0x3);
}

static void allows_for_the_slowest_oscillator(struct kunit *test)
{
	static const struct {
		const struct hd44780_times *chip;
		enum hd44780_wait wait;
		u32 min_ns;
	} times[] = {
		{ TIMES(ST7066U), HD44780_WAIT_COMMAND, 39000 * 270 / 190 },
		{ TIMES(ST7066U), HD44780_WAIT_DATA, 43000 * 270 / 190 },
		{ TIMES(ST7066U), HD44780_WAIT_CLEAR, 1530000 * 270 / 190 },
		{ TIMES(SPLC782A), HD44780_WAIT_COMMAND, 100000 },
		{ TIMES(SPLC782A), HD44780_WAIT_DATA, 100000 },
		{ TIMES(SPLC782A), HD44780_WAIT_CLEAR, 4100000 },
		{ TIMES(ANY), HD44780_WAIT_COMMAND, 100000 },
		{ TIMES(ANY), HD44780_WAIT_DATA, 100000 },
		{ TIMES(ANY), HD44780_WAIT_CLEAR, 6200000 },
		{ TIMES(ANY), HD44780_WAIT_SYNC_FIRST, 6200000 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(times); i++)
		KUNIT_EXPECT_GE_MSG(test, hd44780_chip_wait_ns(times[i].chip, times[i].wait),
				    times[i].min_ns, "entry %u", i);
}

static struct kunit_case instruction_cases[] = {
	KUNIT_CASE(resets_by_instruction),
	KUNIT_CASE(waits_and_does_not_poll_during_a_reset),
	KUNIT_CASE(refreshes_without_clearing_and_then_homes),
	KUNIT_CASE(encodes_display_control),
	KUNIT_CASE(encodes_function_set),
	KUNIT_CASE(encodes_shifts_the_short_way_round),
	KUNIT_CASE(encodes_addresses_and_data),
	KUNIT_CASE(clears_only_if_nothing_is_to_stay),
	KUNIT_CASE(gives_a_ks0073_four_lines_of_its_own),
	KUNIT_CASE(resynchronises_a_ws0010_with_zeros),
	KUNIT_CASE(starts_the_controllers_that_have_i2c),
	KUNIT_CASE(starts_an_st7036_and_keeps_to_its_three_rows),
	KUNIT_CASE(starts_a_us2066_from_any_table_and_resets_it_for_another_rom),
	KUNIT_CASE(moves_the_cells_of_an_ssd1803a_that_is_upside_down),
	KUNIT_CASE(keeps_the_halves_of_a_contrast_together),
	KUNIT_CASE(switches_a_backlight_only_when_it_changes),
	KUNIT_CASE(sends_the_high_nibble_first),
	KUNIT_CASE(allows_for_the_slowest_oscillator),
	{ }
};

static struct kunit_suite instruction_suite = {
	.name = "hd44780-instruction",
	.test_cases = instruction_cases,
};

kunit_test_suite(instruction_suite);
