// SPDX-License-Identifier: GPL-2.0
/*
 * The charlcd ops, with a second writer on the same open file. That writer runs at the
 * worst moment: after an op's checks, while the op waits for the display's lock.
 */
#include <kunit/test.h>

/* Linux 6.1 has no static stubs, so this is a copy of the ops that calls the fakes below. */
#define hd44780_ops				fake_ops
#define hd44780_display_lock_for_write		fake_lock_for_write
#define hd44780_display_commit_unlock		fake_commit_unlock
#define hd44780_display_clear_boot_message	fake_clear_boot_message
#define hd44780_backlight_set_from_core		fake_set_backlight
#define hd44780_backlight_wake			fake_wake

#include "hd44780-gpio/front/charlcd/ops.c"

struct fixture {
	struct charlcd lcd;
	struct hd44780_frontend frontend;
	struct hd44780_display display;
	char *esc;
	const char *second_writer;
	unsigned int wakes;
};

struct hd44780_screen *fake_lock_for_write(struct hd44780_display *display, bool keep_text)
	__acquires(&display->lock)
{
	struct fixture *f = container_of(display, struct fixture, display);

	spin_lock_bh(&display->lock);
	if (f->second_writer)
		memcpy(f->esc, f->second_writer, strlen(f->second_writer));
	return &display->screen;
}

void fake_wake(struct hd44780_display *display)
{
	container_of(display, struct fixture, display)->wakes++;
}

void fake_commit_unlock(struct hd44780_display *display) __releases(&display->lock)
{
	spin_unlock_bh(&display->lock);
}

void fake_clear_boot_message(struct hd44780_display *display) { }
void fake_set_backlight(struct hd44780_display *display, bool on, bool flash_ended) { }

/* Return: the op's result. @second_writer overwrites the start of @sequence meanwhile. */
static int redefine(struct fixture *f, const char *sequence, const char *second_writer)
{
	memset(f->esc, 0, HD44780_SEQUENCE_BYTES + 1);
	memcpy(f->esc, sequence, strlen(sequence));
	f->second_writer = second_writer;
	return fake_ops.redefine_char(&f->lcd, f->esc);
}

static void uses_the_slot_number_that_it_has_checked(struct kunit *test)
{
	struct fixture *f = test->priv;

	redefine(f, "G50102;", NULL);
	KUNIT_ASSERT_EQ(test, f->display.screen.user_slots, BIT(5));
	KUNIT_EXPECT_TRUE(test, redefine(f, "Gr5;", "G01f1f;"));
	KUNIT_EXPECT_EQ(test, f->display.screen.user_slots, 0);
}

static void uses_the_terminator_that_it_has_found(struct kunit *test)
{
	struct fixture *f = test->priv;

	redefine(f, "G10102;", NULL);
	redefine(f, "G20102;", NULL);
	redefine(f, "Gr1;", "Gr122;");
	KUNIT_EXPECT_EQ(test, f->display.screen.user_slots, BIT(2));
}

/* Two writers can overwrite the NUL that ends the core's buffer. */
static void reads_no_further_than_the_cores_buffer(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_FALSE(test, redefine(f, "Gr00000000000000000000;", NULL));
}

static void wakes_the_backlight(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_FALSE(test, redefine(f, "Gw", NULL));
	KUNIT_EXPECT_TRUE(test, redefine(f, "Gw;", NULL));
	KUNIT_EXPECT_EQ(test, f->wakes, 1);
}

/* The core runs ESC[Lk with a column that it read before the other writer's was clamped. */
static void ends_the_cores_loop_for_erase_to_end_of_line(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int calls = 0;
	int x;

	f->lcd.addr.x = (unsigned long)INT_MAX + 1;
	f->lcd.width = 16;
	for (x = f->lcd.addr.x; x < f->lcd.width && calls < 1000; x++, calls++) {
		fake_ops.print(&f->lcd, ' ');
		if (calls % 3 == 0)
			fake_ops.gotoxy(&f->lcd, INT_MAX, 0);
	}
	KUNIT_EXPECT_LE(test, calls, 3);

	fake_ops.gotoxy(&f->lcd, INT_MAX, 0);
	KUNIT_EXPECT_EQ(test, f->lcd.width, 16);
}

static int ops_init(struct kunit *test)
{
	static const struct hd44780_geometry geometry = { 16, 2, 0, 1 };
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	f->esc = kunit_kzalloc(test, HD44780_SEQUENCE_BYTES + 1, GFP_KERNEL);
	if (!f->esc)
		return -ENOMEM;

	spin_lock_init(&f->display.lock);
	spin_lock_init(&f->frontend.lock);
	f->frontend.display = &f->display;
	f->lcd.drvdata = &f->frontend;
	hd44780_screen_init(&f->display.screen, &geometry, HD44780_ROM_A00);
	test->priv = f;
	return 0;
}

static struct kunit_case ops_cases[] = {
	KUNIT_CASE(uses_the_slot_number_that_it_has_checked),
	KUNIT_CASE(uses_the_terminator_that_it_has_found),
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
