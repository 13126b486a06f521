// SPDX-License-Identifier: GPL-2.0
/*
 * Tests of the mapping from character cells to controllers and DDRAM addresses.
 */
#include <kunit/test.h>
#include <linux/bitmap.h>

#include "hd44780-gpio/chip/geometry.h"

/* Return: the controller's index in bit 8, and the DDRAM address in the low byte. */
static unsigned int locate(const struct hd44780_geometry *geo, unsigned int x, unsigned int y)
{
	struct hd44780_position position = hd44780_geometry_locate(geo, x, y);

	return position.controller << 8 | position.address;
}

struct row_starts {
	struct hd44780_geometry geo;
	unsigned int starts[HD44780_MAX_HEIGHT];
};

/* The addresses are from the modules' datasheets. */
static const struct row_starts row_starts[] = {
	{ { 8, 1, 0, 1 }, { 0x00 } },
	{ { 16, 1, 0, 1 }, { 0x00 } },
	{ { 40, 1, 0, 1 }, { 0x00 } },
	{ { 8, 2, 0, 1 }, { 0x00, 0x40 } },
	{ { 16, 2, 0, 1 }, { 0x00, 0x40 } },
	{ { 40, 2, 0, 1 }, { 0x00, 0x40 } },
	{ { 16, 4, 0, 1 }, { 0x00, 0x40, 0x10, 0x50 } },
	{ { 16, 4, 20, 1 }, { 0x00, 0x40, 0x14, 0x54 } },
	{ { 20, 4, 0, 1 }, { 0x00, 0x40, 0x14, 0x54 } },
	{ { 40, 4, 0, 2 }, { 0x00, 0x40, 0x100, 0x140 } },
};

static void row_starts_desc(const struct row_starts *param, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%ux%u, buffer width %u", param->geo.width,
		 param->geo.height, param->geo.buffer_width);
}

KUNIT_ARRAY_PARAM(row_starts, row_starts, row_starts_desc);

static void row_addresses(struct kunit *test)
{
	const struct row_starts *param = test->param_value;
	const struct hd44780_geometry *geo = &param->geo;
	unsigned int x, y;

	KUNIT_EXPECT_NULL(test, hd44780_geometry_check(geo));
	KUNIT_EXPECT_EQ(test, hd44780_geometry_columns(geo), geo->width);
	for (y = 0; y < geo->height; y++)
		for (x = 0; x < geo->width; x++)
			KUNIT_ASSERT_EQ(test, locate(geo, x, y), param->starts[y] + x);
}

static void split_row_continues_on_second_line(struct kunit *test)
{
	static const struct hd44780_geometry geo = { 16, 1, 0, 1, true };
	unsigned int x;

	for (x = 0; x < 8; x++) {
		KUNIT_EXPECT_EQ(test, locate(&geo, x, 0), 0x00 + x);
		KUNIT_EXPECT_EQ(test, locate(&geo, 8 + x, 0), 0x40 + x);
	}
}

static bool addresses_are_valid_and_unique(const struct hd44780_geometry *geo)
{
	DECLARE_BITMAP(used, 0x200) = { };
	unsigned int x, y;

	for (y = 0; y < geo->height; y++) {
		for (x = 0; x < hd44780_geometry_columns(geo); x++) {
			unsigned int at = locate(geo, x, y), address = at & 0xff;
			bool exists = geo->height > 1 || geo->split ?
				      address <= 0x27 || (address >= 0x40 && address <= 0x67) :
				      address <= 0x4f;

			if (!exists || at >> 8 >= geo->controllers || __test_and_set_bit(at, used))
				return false;
		}
	}

	return true;
}

static void accepted_geometries_fit_ddram(struct kunit *test)
{
	unsigned int n, accepted = 0;

	for (n = 0; n < 64 * 4 * 2 * 2 * 65; n++) {
		struct hd44780_geometry geo = {
			.width = n % 64 + 1,
			.height = n / 64 % 4 + 1,
			.controllers = n / 256 % 2 + 1,
			.split = n / 512 % 2,
			.buffer_width = n / 1024,
		};

		if (hd44780_geometry_check(&geo))
			continue;
		accepted++;
		KUNIT_ASSERT_TRUE_MSG(test, addresses_are_valid_and_unique(&geo), "n = %u", n);
	}
	KUNIT_EXPECT_GT(test, accepted, 10000);
}

static struct kunit_case geometry_cases[] = {
	KUNIT_CASE_PARAM(row_addresses, row_starts_gen_params),
	KUNIT_CASE(split_row_continues_on_second_line),
	KUNIT_CASE(accepted_geometries_fit_ddram),
	{ }
};

static struct kunit_suite geometry_suite = {
	.name = "hd44780-geometry",
	.test_cases = geometry_cases,
};

kunit_test_suite(geometry_suite);
