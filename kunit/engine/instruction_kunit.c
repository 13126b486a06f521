// SPDX-License-Identifier: GPL-2.0
/*
 * Tests of the bytes and waits that the planner produces, against values from the datasheets.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "../chip/all-chips.h"
#include "hd44780-gpio/engine/planner.h"

#define DDRAM(address)	(HD44780_RAM_DDRAM + (address))
#define CHIP(id)	(&hd44780_chips[HD44780_CHIP_##id])

struct fixture {
	struct hd44780_planner plan;
	struct hd44780_image wanted;
	char text[192];
};

/*
 * Return: up to @max of the next steps, as words: "reset" for a bus reset, and otherwise the
 * byte in hex, after "s" for a sync, "=" for data, "bl" for the backlight, or nothing for
 * an instruction.
 */
static const char *steps(struct fixture *f, unsigned int max)
{
	static const char * const prefix[] = {
		[HD44780_STEP_SYNC] = "s", [HD44780_STEP_COMMAND] = "", [HD44780_STEP_DATA] = "=",
		[HD44780_STEP_BACKLIGHT] = "bl",
	};
	struct hd44780_step step;
	unsigned int n = 0;

	f->text[1] = '\0';
	while (max-- && hd44780_planner_next(&f->plan, &f->wanted, &step)) {
		if (step.kind == HD44780_STEP_RESET_BUS)
			n += scnprintf(f->text + n, sizeof(f->text) - n, " reset");
		else
			n += scnprintf(f->text + n, sizeof(f->text) - n, " %s%02x",
				       prefix[step.kind], step.byte);
	}

	return f->text + 1;
}

static void expect_steps(struct kunit *test, struct fixture *f, const char *expected)
{
	KUNIT_EXPECT_STREQ(test, steps(f, 500), expected);
}

static const struct hd44780_chip *chip_or_skip(struct kunit *test, unsigned int index)
{
	if (index >= FIRST_SERIAL_CHIP && !HAVE_SERIAL_CHIPS)
		kunit_skip(test, "needs CONFIG_HD44780_GPIO_I2C or CONFIG_HD44780_GPIO_SPI");

	return chip_by_index(index);
}

/* Return: a planner for an uninitialized controller, whose display is to be on and blank. */
static struct fixture *create_fixture(struct kunit *test, const struct hd44780_model *model,
				      u8 function)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, f);
	hd44780_planner_init(&f->plan, model);
	memset16(f->wanted.ram, HD44780_ANY, HD44780_CGRAM_SIZE);
	memset16(&f->wanted.ram[DDRAM(0)], ' ', HD44780_DDRAM_END);
	f->wanted.function = function;
	f->wanted.control = HD44780_CONTROL_DISPLAY;
	f->wanted.address = HD44780_ANY;
	return f;
}

/* Return: a planner that has initialized @chip, with @model's other members. */
static struct fixture *create_initialized(struct kunit *test, unsigned int chip,
					  struct hd44780_model model)
{
	struct fixture *f;

	model.chip = chip_or_skip(test, chip);
	model.clear_cost = 10;
	f = create_fixture(test, &model, HD44780_FUNCTION_2LINES);
	steps(f, 500);
	return f;
}

static struct fixture *create_hd44780(struct kunit *test, bool bus_8bit)
{
	return create_initialized(test, HD44780_CHIP_ANY,
				  (struct hd44780_model){ .bus_8bit = bus_8bit });
}

struct init_case {
	const char *name;
	unsigned int chip;
	struct hd44780_model model;
	bool one_line;
	u8 contrast;
	const char *steps;
};

/* Each sequence ends with display off, clear, entry mode and display on. */
static const struct init_case init_cases[] = {
	{
		"HD44780, 8 bits, 2 lines", HD44780_CHIP_ANY, { .bus_8bit = true },
		.steps = "reset s38 s38 s38 38 08 01 06 0c",
	}, {
		"HD44780, 8 bits, 1 line", HD44780_CHIP_ANY, { .bus_8bit = true }, .one_line = true,
		.steps = "reset s30 s30 s30 30 08 01 06 0c",
	}, {
		"HD44780, 4 bits, 2 lines", HD44780_CHIP_ANY,
		.steps = "reset s38 s38 s38 s28 28 08 01 06 0c",
	}, {
		"HD44780, 4 bits, 1 line", HD44780_CHIP_ANY, .one_line = true,
		.steps = "reset s30 s30 s30 s20 20 08 01 06 0c",
	}, {
		"KS0073, 4 lines", HD44780_CHIP_KS0073, { .extended_lines = 4 }, .one_line = true,
		.steps = "reset s38 s38 s38 s28 28 2c 02 09 28 08 01 06 0c",
	}, {
		"WS0010, Russian font table", HD44780_CHIP_WS0010, { .font_table = 2 },
		.steps = "reset s00 s00 s00 s00 s00 s2a 2a 17 08 01 06 0c",
	}, {
		"AiP31068", SERIAL_CHIP(AIP31068),
		.steps = "reset 28 08 01 06 0c",
	}, {
		"ST7032 in an AQM0802", SERIAL_CHIP(ST7032), { .follower = 4, .low_supply = true },
		.contrast = 35,
		.steps = "reset 38 39 14 73 56 6c 38 08 01 06 0c",
	}, {
		"ST7036 in a DOGM163 at 5 V", SERIAL_CHIP(ST7036),
		{ .extended_lines = 3, .follower = 4 }, .contrast = 12,
		.steps = "reset 38 39 1d 7c 50 6c 38 08 01 06 0c",
	}, {
		"US2066, 4 lines", SERIAL_CHIP(US2066), { .extended_lines = 4, .low_supply = true },
		.contrast = 31,
		.steps =
			"reset 00 2a 78 28 2a 71 =00 09 06 80 72 =00 79 d5 70 da 10 dc 00 81 7f d9 f1 db 40 23 00 78 28 08 01 06 0c",
	}, {
		"SSD1803A, upside down", SERIAL_CHIP(SSD1803A),
		{ .extended_lines = 4, .follower = 6, .low_supply = true, .upside_down = true },
		.contrast = 50,
		.steps = "reset 38 3a 02 09 05 1e 80 72 =00 39 1b 72 57 6e 38 08 01 06 0c",
	},
};

static void init_case_desc(const struct init_case *param, char *desc)
{
	strscpy(desc, param->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(init, init_cases, init_case_desc);

static void init_sequence(struct kunit *test)
{
	const struct init_case *param = test->param_value;
	struct hd44780_model model = param->model;
	struct fixture *f;

	model.chip = chip_or_skip(test, param->chip);
	model.clear_cost = 10;
	f = create_fixture(test, &model, param->one_line ? 0 : HD44780_FUNCTION_2LINES);
	f->wanted.levels.contrast = param->contrast;
	f->wanted.rom = model.chip->rom;
	expect_steps(test, f, param->steps);
}

static void init_waits_without_polling(struct kunit *test)
{
	static const u32 min_us[] = { 40001, 4101, 101, 56, 56, 56, 56, 2180, 56 };
	struct hd44780_model model = { .chip = CHIP(ST7066U), .clear_cost = 10 };
	struct fixture *f = create_fixture(test, &model, 0);
	struct hd44780_step step;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(min_us); i++) {
		KUNIT_ASSERT_TRUE(test, hd44780_planner_next(&f->plan, &f->wanted, &step));
		KUNIT_EXPECT_GE(test, hd44780_chip_wait_ns(&model.chip->times, step.wait),
				min_us[i] * 1000);
		KUNIT_EXPECT_EQ(test, step.may_poll, i > 5);
	}
}

static void refreshes_without_clearing_and_then_homes(struct kunit *test)
{
	struct fixture *f = create_hd44780(test, false);

	hd44780_planner_queue(&f->plan, HD44780_RESTART_REFRESH);
	KUNIT_EXPECT_STREQ(test, steps(f, 9), "reset s38 s38 s38 s28 28 06 80 =20");
	steps(f, 78);
	expect_steps(test, f, "=20 02 0c");
}

static void encodes_display_control(struct kunit *test)
{
	struct fixture *f = create_hd44780(test, false);

	f->wanted.control = HD44780_CONTROL_DISPLAY | HD44780_CONTROL_CURSOR;
	expect_steps(test, f, "0e");
	f->wanted.control |= HD44780_CONTROL_BLINK;
	expect_steps(test, f, "0f");
	f->wanted.control &= ~HD44780_CONTROL_CURSOR;
	expect_steps(test, f, "0d");
	f->wanted.control = 0;
	expect_steps(test, f, "08");
}

static void encodes_function_set(struct kunit *test)
{
	struct fixture *bus4 = create_hd44780(test, false), *bus8 = create_hd44780(test, true);

	bus4->wanted.function |= HD44780_FUNCTION_5X10;
	expect_steps(test, bus4, "2c");
	bus8->wanted.function = HD44780_FUNCTION_5X10;
	KUNIT_EXPECT_STREQ(test, steps(bus8, 1), "34");
}

static void shifts_in_the_shorter_direction(struct kunit *test)
{
	struct fixture *f = create_hd44780(test, false);

	f->wanted.shift = 2;
	expect_steps(test, f, "18 18");
	f->wanted.shift = 39;
	expect_steps(test, f, "1c 1c 1c");
}

static void encodes_addresses_and_data(struct kunit *test)
{
	struct fixture *f = create_hd44780(test, false);

	f->wanted.ram[0x3f] = 0x1f;
	f->wanted.ram[DDRAM(0x00)] = 'H';
	f->wanted.ram[DDRAM(0x01)] = 'i';
	f->wanted.ram[DDRAM(0x27)] = 0xff;
	f->wanted.ram[DDRAM(0x40)] = 0x00;
	f->wanted.address = DDRAM(0x67);
	expect_steps(test, f, "7f =1f 80 =48 =69 a7 =ff =00 e7");
	expect_steps(test, f, "");
}

static void clears_only_if_all_cells_become_blank(struct kunit *test)
{
	struct fixture *f = create_hd44780(test, false);

	memset16(&f->wanted.ram[DDRAM(0)], 'x', 16);
	steps(f, 500);
	memset16(&f->wanted.ram[DDRAM(0)], ' ', 16);
	expect_steps(test, f, "01");

	memset16(&f->wanted.ram[DDRAM(0)], 'x', 16);
	steps(f, 500);
	memset16(&f->wanted.ram[DDRAM(1)], ' ', 15);
	KUNIT_EXPECT_STREQ(test, steps(f, 2), "81 =20");
}

static void ks0073_row_addresses(struct kunit *test)
{
	struct hd44780_model model = { .extended_lines = 4 };
	struct fixture *f = create_initialized(test, HD44780_CHIP_KS0073, model);

	/* On an HD44780 with 20x4, these are the end of row 0 and the starts of rows 2, 1, 3. */
	f->wanted.ram[DDRAM(0x13)] = 'a';
	f->wanted.ram[DDRAM(0x14)] = 'c';
	f->wanted.ram[DDRAM(0x40)] = 'b';
	f->wanted.ram[DDRAM(0x54)] = 'd';
	expect_steps(test, f, "93 =61 c0 =63 a0 =62 e0 =64");

	f->wanted.shift = 39;
	expect_steps(test, f, "1c");

	/* The bit for the 5x10 font is RE on this chip. */
	f->wanted.function = HD44780_FUNCTION_5X10;
	expect_steps(test, f, "");
}

static void st7032_ignores_5x10_font(struct kunit *test)
{
	struct fixture *f = create_initialized(test, SERIAL_CHIP(ST7032),
					       (struct hd44780_model){ });

	/* On this chip that bit would double the height. */
	f->wanted.function |= HD44780_FUNCTION_5X10;
	expect_steps(test, f, "");
}

static void st7036_row_addresses(struct kunit *test)
{
	struct hd44780_model model = { .extended_lines = 3 };
	struct fixture *f = create_initialized(test, SERIAL_CHIP(ST7036), model);

	/* The cells with an "x" do not exist on this chip. */
	f->wanted.ram[DDRAM(0x0f)] = 'a';
	f->wanted.ram[DDRAM(0x10)] = 'b';
	f->wanted.ram[DDRAM(0x20)] = 'x';
	f->wanted.ram[DDRAM(0x40)] = 'c';
	f->wanted.ram[DDRAM(0x50)] = 'x';
	expect_steps(test, f, "8f =61 a0 =62 90 =63");

	/* A shift of 79 to the left is one to the right, also in lines of 16. */
	f->wanted.shift = 79;
	expect_steps(test, f, "1c");
}

static void us2066_contrast_and_rom_change(struct kunit *test)
{
	struct fixture *f = create_initialized(test, SERIAL_CHIP(US2066),
					       (struct hd44780_model){ });

	f->wanted.levels.contrast = 63;
	expect_steps(test, f, "2a 79 81 ff 78 28");

	f->wanted.rom = HD44780_ROM_US2066_B;
	KUNIT_EXPECT_NOT_NULL(test, strstr(steps(f, 500), "72 =04"));
	KUNIT_EXPECT_NOT_NULL(test, strstr(f->text, "08 01 06 0c"));
}

static void upside_down_offsets_addresses(struct kunit *test)
{
	struct hd44780_model model = { .extended_lines = 4, .offset = 4, .upside_down = true };
	struct fixture *f = create_initialized(test, SERIAL_CHIP(SSD1803A), model);

	memset16(&f->wanted.ram[DDRAM(0x4f)], 'a', 2);
	f->wanted.ram[DDRAM(0)] = 'b';
	expect_steps(test, f, "84 =62 b3 =61 a0 =61");
}

/* The contrast changes between the two instructions that set it; both must send one value. */
static void contrast_update_is_consistent(struct kunit *test)
{
	struct fixture *f = create_initialized(test, SERIAL_CHIP(ST7032),
					       (struct hd44780_model){ });

	f->wanted.levels.contrast = 0x1f;
	KUNIT_EXPECT_STREQ(test, steps(f, 2), "39 7f");
	f->wanted.levels.contrast = 0x20;
	expect_steps(test, f, "51 38 39 70 52 38");
}

static void switches_a_backlight_only_when_it_changes(struct kunit *test)
{
	struct hd44780_model model = { CHIP(ANY), true, 10, .has_backlight = true };
	struct fixture *f = create_fixture(test, &model, 0);

	expect_steps(test, f, "reset s30 s30 s30 30 08 01 06 bl00 0c");
	f->wanted.levels.backlight = true;
	expect_steps(test, f, "bl01");
	expect_steps(test, f, "");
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

/* The ST7066U's datasheet gives its times at 270 kHz, and allows 190 kHz. */
static void times_cover_slowest_oscillator(struct kunit *test)
{
	const struct hd44780_times *times = &CHIP(ST7066U)->times;

	KUNIT_EXPECT_GE(test, hd44780_chip_wait_ns(times, HD44780_WAIT_COMMAND), 39000 * 270 / 190);
	KUNIT_EXPECT_GE(test, hd44780_chip_wait_ns(times, HD44780_WAIT_DATA), 43000 * 270 / 190);
	KUNIT_EXPECT_GE(test, hd44780_chip_wait_ns(times, HD44780_WAIT_CLEAR), 1530000 * 270 / 190);
}

static void chip_desc(const struct hd44780_chip *chip, char *desc)
{
	strscpy(desc, chip->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(chip, hd44780_chips, chip_desc);

/* "hit,hd44780" promises to work with any clone. */
static void generic_times_cover_chip(struct kunit *test)
{
	const struct hd44780_times *generic = &CHIP(ANY)->times;
	const struct hd44780_chip *chip = test->param_value;

	KUNIT_EXPECT_GE(test, generic->command_ns, chip->times.command_ns);
	KUNIT_EXPECT_GE(test, generic->data_ns, chip->times.data_ns);
	KUNIT_EXPECT_GE(test, generic->clear_ns, chip->times.clear_ns);
	KUNIT_EXPECT_GE(test, hd44780_chip_wait_ns(generic, HD44780_WAIT_SYNC_FIRST),
			chip->times.clear_ns);
}

static struct kunit_case instruction_cases[] = {
	KUNIT_CASE_PARAM(init_sequence, init_gen_params),
	KUNIT_CASE(init_waits_without_polling),
	KUNIT_CASE(refreshes_without_clearing_and_then_homes),
	KUNIT_CASE(encodes_display_control),
	KUNIT_CASE(encodes_function_set),
	KUNIT_CASE(shifts_in_the_shorter_direction),
	KUNIT_CASE(encodes_addresses_and_data),
	KUNIT_CASE(clears_only_if_all_cells_become_blank),
	KUNIT_CASE(ks0073_row_addresses),
	KUNIT_CASE(st7032_ignores_5x10_font),
	KUNIT_CASE(st7036_row_addresses),
	KUNIT_CASE(us2066_contrast_and_rom_change),
	KUNIT_CASE(upside_down_offsets_addresses),
	KUNIT_CASE(contrast_update_is_consistent),
	KUNIT_CASE(switches_a_backlight_only_when_it_changes),
	KUNIT_CASE(sends_the_high_nibble_first),
	KUNIT_CASE(times_cover_slowest_oscillator),
	KUNIT_CASE_PARAM(generic_times_cover_chip, chip_gen_params),
	{ }
};

static struct kunit_suite instruction_suite = {
	.name = "hd44780-instruction",
	.test_cases = instruction_cases,
};

kunit_test_suite(instruction_suite);
