// SPDX-License-Identifier: GPL-2.0
/*
 * The address of every cell in every geometry.
 */
#include <kunit/test.h>
#include <linux/bitmap.h>

#include "hd44780-gpio/chip/geometry.h"

/* The controller above, the address below. */
static unsigned int locate(const struct hd44780_geometry *geo, unsigned int x, unsigned int y)
{
	struct hd44780_position position = hd44780_geometry_locate(geo, x, y);

	return position.controller << 8 | position.address;
}

static void rows_start_where_the_datasheets_say(struct kunit *test)
{
	static const struct {
		struct hd44780_geometry geo;
		unsigned int starts[HD44780_MAX_HEIGHT];
	} modules[] = {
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
	unsigned int i, x, y;

	for (i = 0; i < ARRAY_SIZE(modules); i++) {
		const struct hd44780_geometry *geo = &modules[i].geo;

		KUNIT_EXPECT_NULL(test, hd44780_geometry_check(geo));
		KUNIT_EXPECT_EQ(test, hd44780_geometry_columns(geo), geo->width);
		for (y = 0; y < geo->height; y++)
			for (x = 0; x < geo->width; x++)
				KUNIT_ASSERT_EQ_MSG(test, locate(geo, x, y),
						    modules[i].starts[y] + x,
						    "%ux%u", geo->width, geo->height);
	}
}

static void a_split_row_continues_on_the_second_line(struct kunit *test)
{
	static const struct hd44780_geometry geo = { 16, 1, 0, 1, true };
	unsigned int x;

	for (x = 0; x < 8; x++) {
		KUNIT_EXPECT_EQ(test, locate(&geo, x, 0), 0x00 + x);
		KUNIT_EXPECT_EQ(test, locate(&geo, 8 + x, 0), 0x40 + x);
	}
}

static bool cells_have_addresses_of_their_own(const struct hd44780_geometry *geo)
{
	DECLARE_BITMAP(taken, 0x200) = { };
	unsigned int x, y;

	for (y = 0; y < geo->height; y++) {
		for (x = 0; x < hd44780_geometry_columns(geo); x++) {
			unsigned int at = locate(geo, x, y), address = at & 0xff;
			bool exists = geo->height > 1 || geo->split ?
				      address <= 0x27 || (address >= 0x40 && address <= 0x67) :
				      address <= 0x4f;

			if (!exists || at >> 8 >= geo->controllers || __test_and_set_bit(at, taken))
				return false;
		}
	}

	return true;
}

static void all_that_is_accepted_fits_ddram(struct kunit *test)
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
		KUNIT_ASSERT_TRUE_MSG(test, cells_have_addresses_of_their_own(&geo), "n = %u", n);
	}
	KUNIT_EXPECT_GT(test, accepted, 10000);
}

static struct kunit_case geometry_cases[] = {
	KUNIT_CASE(rows_start_where_the_datasheets_say),
	KUNIT_CASE(a_split_row_continues_on_the_second_line),
	KUNIT_CASE(all_that_is_accepted_fits_ddram),
	{ }
};

static struct kunit_suite geometry_suite = {
	.name = "hd44780-geometry",
	.test_cases = geometry_cases,
};

kunit_test_suite(geometry_suite);
