// SPDX-License-Identifier: GPL-2.0
/*
 * Our declaration of the charlcd core, against the kernel's. The ops' types
 * need no test: ops.c compiles against each of the two.
 */
#include <kunit/test.h>

#include <charlcd.h>

#define charlcd			our_charlcd
#define charlcd_ops		our_charlcd_ops
#define charlcd_onoff		our_onoff
#define charlcd_shift_dir	our_shift_dir
#define charlcd_fontsize	our_fontsize
#define charlcd_lines		our_lines
#define charlcd_alloc		our_alloc
#define charlcd_register	our_register
#define charlcd_backlight	our_backlight
#define charlcd_unregister	our_unregister
#define charlcd_free		our_free
#define CHARLCD_OFF		OUR_OFF
#define CHARLCD_ON		OUR_ON
#define CHARLCD_SHIFT_LEFT	OUR_SHIFT_LEFT
#define CHARLCD_SHIFT_RIGHT	OUR_SHIFT_RIGHT
#define CHARLCD_FONTSIZE_SMALL	OUR_FONTSIZE_SMALL
#define CHARLCD_FONTSIZE_LARGE	OUR_FONTSIZE_LARGE
#define CHARLCD_LINES_1		OUR_LINES_1
#define CHARLCD_LINES_2		OUR_LINES_2

#include "hd44780-gpio/front/charlcd/abi.h"

#undef charlcd
#undef charlcd_ops
#undef CHARLCD_OFF
#undef CHARLCD_ON
#undef CHARLCD_SHIFT_LEFT
#undef CHARLCD_SHIFT_RIGHT
#undef CHARLCD_FONTSIZE_SMALL
#undef CHARLCD_FONTSIZE_LARGE
#undef CHARLCD_LINES_1
#undef CHARLCD_LINES_2

#define EXPECT_SAME(what, type, member) \
	KUNIT_EXPECT_EQ(test, what(struct our_##type, member), what(struct type, member))
#define EXPECT_MEMBER(...) do {				\
	EXPECT_SAME(offsetof, __VA_ARGS__);		\
	EXPECT_SAME(sizeof_field, __VA_ARGS__);		\
} while (0)
#define EXPECT_VALUE(name) KUNIT_EXPECT_EQ(test, (int)OUR_##name, (int)CHARLCD_##name)

static void the_display_has_the_same_layout(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, sizeof(struct our_charlcd), sizeof(struct charlcd));
	EXPECT_MEMBER(charlcd, ops);
	EXPECT_MEMBER(charlcd, char_conv);
	EXPECT_MEMBER(charlcd, height);
	EXPECT_MEMBER(charlcd, width);
	EXPECT_MEMBER(charlcd, addr.x);
	EXPECT_MEMBER(charlcd, addr.y);
	EXPECT_MEMBER(charlcd, drvdata);
}

static void the_ops_have_the_same_order(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, sizeof(struct our_charlcd_ops), sizeof(struct charlcd_ops));
	EXPECT_MEMBER(charlcd_ops, backlight);
	EXPECT_MEMBER(charlcd_ops, print);
	EXPECT_MEMBER(charlcd_ops, gotoxy);
	EXPECT_MEMBER(charlcd_ops, home);
	EXPECT_MEMBER(charlcd_ops, clear_display);
	EXPECT_MEMBER(charlcd_ops, init_display);
	EXPECT_MEMBER(charlcd_ops, shift_cursor);
	EXPECT_MEMBER(charlcd_ops, shift_display);
	EXPECT_MEMBER(charlcd_ops, display);
	EXPECT_MEMBER(charlcd_ops, cursor);
	EXPECT_MEMBER(charlcd_ops, blink);
	EXPECT_MEMBER(charlcd_ops, fontsize);
	EXPECT_MEMBER(charlcd_ops, lines);
	EXPECT_MEMBER(charlcd_ops, redefine_char);
}

static void the_constants_have_the_same_values(struct kunit *test)
{
	EXPECT_VALUE(OFF);
	EXPECT_VALUE(ON);
	EXPECT_VALUE(SHIFT_LEFT);
	EXPECT_VALUE(SHIFT_RIGHT);
	EXPECT_VALUE(FONTSIZE_SMALL);
	EXPECT_VALUE(FONTSIZE_LARGE);
	EXPECT_VALUE(LINES_1);
	EXPECT_VALUE(LINES_2);
}

static struct kunit_case abi_cases[] = {
	KUNIT_CASE(the_display_has_the_same_layout),
	KUNIT_CASE(the_ops_have_the_same_order),
	KUNIT_CASE(the_constants_have_the_same_values),
	{ }
};

static struct kunit_suite abi_suite = { .name = "hd44780-abi", .test_cases = abi_cases };

kunit_test_suite(abi_suite);
