// SPDX-License-Identifier: GPL-2.0
/*
 * The allocator for the CGRAM slots. Each letter here is a bitmap: a small one has a near
 * fallback, and a capital has none.
 */
#include <kunit/test.h>
#include <linux/ctype.h>
#include <linux/string.h>

#include "hd44780-gpio/text/slots.h"

struct fixture {
	struct hd44780_slots slots;
	char last[16];
	u8 reserved;
};

static union hd44780_bitmap bitmap_of(char letter)
{
	return (union hd44780_bitmap){ .all = letter };
}

/* Run a round for @text. Each letter gets the slot under it in @expected, or none for "-". */
static u8 expect_round(struct kunit *test, const char *text, const char *expected)
{
	struct fixture *f = test->priv;
	char found[sizeof(f->last)] = "";
	unsigned int i;
	u8 changed;

	hd44780_slots_begin(&f->slots, f->reserved);
	for (i = 0; text[i]; i++)
		hd44780_slots_request(&f->slots, bitmap_of(text[i]),
				      isupper(text[i]) ? HD44780_LOSS_ALL : HD44780_LOSS_NEAR,
				      text[i] == f->last[i]);
	changed = hd44780_slots_end(&f->slots);

	for (i = 0; text[i]; i++) {
		int slot = hd44780_slots_find(&f->slots, bitmap_of(text[i]));

		found[i] = slot < 0 ? '-' : '0' + slot;
	}
	KUNIT_EXPECT_STREQ_MSG(test, found, expected, "for %s", text);
	KUNIT_EXPECT_EQ(test, f->slots.exhausted, !!strchr(expected, '-'));

	strscpy_pad(f->last, text, sizeof(f->last));
	return changed;
}

static void gives_the_same_bitmap_one_slot(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, expect_round(test, "abacb", "76756"), 0xe0);
}

static void prefers_the_greater_loss_and_then_reading_order(struct kunit *test)
{
	expect_round(test, "abcdefghiJK", "765432---10");
}

static void prefers_a_resident_bitmap_among_equals(struct kunit *test)
{
	expect_round(test, "aabcdefgh", "776543210");
	KUNIT_EXPECT_EQ(test, expect_round(test, "zabcdefgh", "-76543210"), 0);
	KUNIT_EXPECT_EQ(test, expect_round(test, "zabcdefgg", "076543211"), BIT(0));
}

static void reuses_the_least_recently_used_slot(struct kunit *test)
{
	expect_round(test, "abcdefgh", "76543210");
	expect_round(test, "abcefgh", "7653210");
	expect_round(test, "", "");
	KUNIT_EXPECT_EQ(test, expect_round(test, "x", "4"), BIT(4));
	KUNIT_EXPECT_EQ(test, expect_round(test, "hgfecba", "0123567"), 0);
}

static void keeps_out_of_reserved_slots(struct kunit *test)
{
	struct fixture *f = test->priv;

	expect_round(test, "ab", "76");
	f->reserved = 0xbe;
	KUNIT_EXPECT_EQ(test, expect_round(test, "abc", "06-"), BIT(7) | BIT(0));
	KUNIT_EXPECT_EQ(test, f->slots.slot[7].owner.bitmap.rows[0], 0);
	f->reserved = 0xff;
	expect_round(test, "abC", "---");
	f->reserved = 0;
	expect_round(test, "abC", "765");
}

static void lets_no_blinking_symbol_make_a_letter_flicker(struct kunit *test)
{
	unsigned int i;

	expect_round(test, "abcdefgh", "76543210");
	expect_round(test, "abcdefghX", "7654321-0");
	expect_round(test, "abcdefgh", "76543210");
	for (i = 0; i < 5; i++) {
		expect_round(test, i % 2 ? "abcdefghX" : "abcdefghY", "7654321-0");
		KUNIT_EXPECT_EQ(test, expect_round(test, "abcdefgh", "7654321-"), 0);
	}

	/* Once the letter has been off the screen, it starts afresh. */
	expect_round(test, "", "");
	expect_round(test, "abcdefgh", "76543210");
}

static void never_uses_a_slot_that_the_module_lacks(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->slots.missing = 0xc0;
	expect_round(test, "abcdefgH", "54321--0");
}

static void uses_last_choice_slots_only_while_the_others_are_not_enough(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->slots.last_choice = 0xc0;
	expect_round(test, "abcdef", "543210");
	expect_round(test, "uvwxyz", "543210");
	expect_round(test, "uvwxyzab", "54321076");
	KUNIT_EXPECT_EQ(test, expect_round(test, "uvwxyab", "5432176"), 0);
	expect_round(test, "uvwab", "54302");
}

static int slots_test_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct fixture), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case slots_cases[] = {
	KUNIT_CASE(gives_the_same_bitmap_one_slot),
	KUNIT_CASE(prefers_the_greater_loss_and_then_reading_order),
	KUNIT_CASE(prefers_a_resident_bitmap_among_equals),
	KUNIT_CASE(reuses_the_least_recently_used_slot),
	KUNIT_CASE(keeps_out_of_reserved_slots),
	KUNIT_CASE(lets_no_blinking_symbol_make_a_letter_flicker),
	KUNIT_CASE(never_uses_a_slot_that_the_module_lacks),
	KUNIT_CASE(uses_last_choice_slots_only_while_the_others_are_not_enough),
	{ }
};

static struct kunit_suite slots_suite = {
	.name = "hd44780-slots",
	.init = slots_test_init,
	.test_cases = slots_cases,
};

kunit_test_suite(slots_suite);
