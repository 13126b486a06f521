// SPDX-License-Identifier: GPL-2.0
/*
 * The charlcd ops against a second writer on the same open file. That one gets its
 * turn at the worst moment: after an op's checks, while the op waits for the lock.
 */
#include <kunit/test.h>

/* This copy of the ops gets a port of the test's own. */
#define hd44780_ops		fixture_ops
#define hd44780_frontend_begin	fixture_begin
#define hd44780_frontend_end	fixture_end
#define hd44780_frontend_first_open	fixture_first_open
#define hd44780_frontend_printer	fixture_printer
#define hd44780_frontend_reset	fixture_reset
#define hd44780_frontend_set_backlight	fixture_set_backlight
#define hd44780_frontend_settle	fixture_settle
#define hd44780_frontend_wake	fixture_wake

#include "hd44780-gpio/front/charlcd/ops.c"

struct hd44780_frontend {
	struct charlcd lcd;
	struct hd44780_screen screen;
	struct hd44780_printer printer;
	char *esc;
	const char *others;
	unsigned int wakes;
};

struct hd44780_screen *fixture_begin(struct hd44780_frontend *frontend)
{
	if (frontend->others)
		memcpy(frontend->esc, frontend->others, strlen(frontend->others));
	return &frontend->screen;
}

struct hd44780_printer *fixture_printer(struct hd44780_frontend *frontend)
{
	return &frontend->printer;
}

void fixture_wake(struct hd44780_frontend *frontend)
{
	frontend->wakes++;
}

bool fixture_first_open(struct hd44780_frontend *frontend)
{
	return false;
}

void fixture_end(struct hd44780_frontend *frontend) { }
void fixture_reset(struct hd44780_frontend *frontend) { }
void fixture_settle(struct hd44780_frontend *frontend) { }
void fixture_set_backlight(struct hd44780_frontend *frontend, bool on) { }

/* Return: the op's answer. The other writer puts @others over the start of @sequence. */
static int redefine(struct hd44780_frontend *frontend, const char *sequence, const char *others)
{
	memset(frontend->esc, 0, HD44780_SEQUENCE_BYTES + 1);
	memcpy(frontend->esc, sequence, strlen(sequence));
	frontend->others = others;
	return fixture_ops.redefine_char(&frontend->lcd, frontend->esc);
}

static void keeps_to_the_slot_that_it_has_checked(struct kunit *test)
{
	struct hd44780_frontend *frontend = test->priv;

	redefine(frontend, "G50102;", NULL);
	KUNIT_ASSERT_EQ(test, frontend->screen.user_slots, BIT(5));
	KUNIT_EXPECT_TRUE(test, redefine(frontend, "Gr5;", "G01f1f;"));
	KUNIT_EXPECT_EQ(test, frontend->screen.user_slots, 0);
}

static void keeps_to_the_end_that_it_has_found(struct kunit *test)
{
	struct hd44780_frontend *frontend = test->priv;

	redefine(frontend, "G10102;", NULL);
	redefine(frontend, "G20102;", NULL);
	redefine(frontend, "Gr1;", "Gr122;");
	KUNIT_EXPECT_EQ(test, frontend->screen.user_slots, BIT(2));
}

/* Two writers can overwrite the NUL that ends the core's buffer. */
static void reads_no_further_than_the_cores_buffer(struct kunit *test)
{
	struct hd44780_frontend *frontend = test->priv;

	KUNIT_EXPECT_FALSE(test, redefine(frontend, "Gr00000000000000000000;", NULL));
}

static void wakes_the_backlight(struct kunit *test)
{
	struct hd44780_frontend *frontend = test->priv;

	KUNIT_EXPECT_FALSE(test, redefine(frontend, "Gw", NULL));
	KUNIT_EXPECT_TRUE(test, redefine(frontend, "Gw;", NULL));
	KUNIT_EXPECT_EQ(test, frontend->wakes, 1);
}

/* The core runs ESC[Lk with a column that it read before the other writer's was clamped. */
static void ends_the_cores_loop_for_erase_to_end_of_line(struct kunit *test)
{
	struct hd44780_frontend *frontend = test->priv;
	unsigned int calls = 0;
	int x;

	frontend->lcd.addr.x = (unsigned long)INT_MAX + 1;
	frontend->lcd.width = 16;
	for (x = frontend->lcd.addr.x; x < frontend->lcd.width && calls < 1000; x++, calls++) {
		fixture_ops.print(&frontend->lcd, ' ');
		if (calls % 3 == 0)
			fixture_ops.gotoxy(&frontend->lcd, INT_MAX, 0);
	}
	KUNIT_EXPECT_LE(test, calls, 3);

	fixture_ops.gotoxy(&frontend->lcd, INT_MAX, 0);
	KUNIT_EXPECT_EQ(test, frontend->lcd.width, 16);
}

static int ops_init(struct kunit *test)
{
	static const struct hd44780_geometry geometry = { 16, 2, 0, 1 };
	struct hd44780_frontend *frontend = kunit_kzalloc(test, sizeof(*frontend), GFP_KERNEL);

	if (!frontend)
		return -ENOMEM;

	frontend->esc = kunit_kzalloc(test, HD44780_SEQUENCE_BYTES + 1, GFP_KERNEL);
	if (!frontend->esc)
		return -ENOMEM;

	frontend->lcd.drvdata = frontend;
	hd44780_screen_init(&frontend->screen, &geometry, HD44780_ROM_A00);
	test->priv = frontend;
	return 0;
}

static struct kunit_case ops_cases[] = {
	KUNIT_CASE(keeps_to_the_slot_that_it_has_checked),
	KUNIT_CASE(keeps_to_the_end_that_it_has_found),
	KUNIT_CASE(reads_no_further_than_the_cores_buffer),
	KUNIT_CASE(wakes_the_backlight),
	KUNIT_CASE(ends_the_cores_loop_for_erase_to_end_of_line),
	{ }
};

static struct kunit_suite ops_suite = {
	.name = "hd44780-charlcd-ops",
	.init = ops_init,
	.test_cases = ops_cases,
};

kunit_test_suite(ops_suite);
