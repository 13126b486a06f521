// SPDX-License-Identifier: GPL-2.0
/*
 * The search for the limit of an I2C adapter that declares none.
 */
#include <kunit/test.h>

#include "hd44780-gpio/transport/i2c-length.h"

/* Send the longest messages that are allowed. Return: how many of them failed. */
static unsigned int send(struct hd44780_length *length, unsigned int limit, unsigned int count)
{
	unsigned int failures = 0;

	while (count--) {
		unsigned int bytes = hd44780_length_now(length);

		hd44780_length_update(length, bytes, bytes > limit ? -EIO : 0);
		failures += bytes > limit;
	}

	return failures;
}

static void finds_over_half_of_any_limit_in_a_few_tries(struct kunit *test)
{
	struct hd44780_length length;
	unsigned int limit;

	for (limit = 1; limit < 32; limit++) {
		hd44780_length_init(&length, 1, 32);
		KUNIT_EXPECT_LE(test, send(&length, limit, 20), 7);
		KUNIT_EXPECT_TRUE(test, hd44780_length_is_limited(&length));
		KUNIT_EXPECT_LE(test, hd44780_length_now(&length), limit);
		KUNIT_EXPECT_GT(test, 2 * hd44780_length_now(&length), limit);
	}
}

static void goes_no_lower_than_the_transport_can(struct kunit *test)
{
	struct hd44780_length length;
	unsigned int i;

	hd44780_length_init(&length, 2, 32);
	for (i = 0; i < 20; i++) {
		send(&length, 1, 1);
		KUNIT_EXPECT_GE(test, hd44780_length_now(&length), 2);
	}
}

static void takes_no_absence_for_a_limit_whenever_it_ends(struct kunit *test)
{
	struct hd44780_length length;
	unsigned int absent;

	for (absent = 1; absent < 20; absent++) {
		hd44780_length_init(&length, 1, 32);
		send(&length, 0, absent);
		send(&length, 32, 3);
		KUNIT_EXPECT_EQ(test, hd44780_length_now(&length), 32);
		KUNIT_EXPECT_FALSE(test, hd44780_length_is_limited(&length));
	}
}

static void never_doubts_a_length_that_has_worked(struct kunit *test)
{
	struct hd44780_length length;

	hd44780_length_init(&length, 1, 32);
	send(&length, 32, 1);
	KUNIT_EXPECT_FALSE(test, hd44780_length_update(&length, 32, -EIO));
	KUNIT_EXPECT_EQ(test, hd44780_length_now(&length), 32);
}

static struct kunit_case length_cases[] = {
	KUNIT_CASE(finds_over_half_of_any_limit_in_a_few_tries),
	KUNIT_CASE(goes_no_lower_than_the_transport_can),
	KUNIT_CASE(takes_no_absence_for_a_limit_whenever_it_ends),
	KUNIT_CASE(never_doubts_a_length_that_has_worked),
	{ }
};

static struct kunit_suite length_suite = {
	.name = "hd44780-i2c-length",
	.test_cases = length_cases,
};

kunit_test_suite(length_suite);
