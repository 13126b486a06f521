// SPDX-License-Identifier: GPL-2.0
/*
 * The charlcd ops against a second writer on the same open file. That one gets its
 * turn at the worst moment: after an op's checks, while the op waits for the lock.
 */
#include <kunit/test.h>

/* This copy of the ops gets a port of the test's own. */
#define hd44780_ops		rig_ops
#define hd44780_port_begin	rig_begin
#define hd44780_port_end	rig_end
#define hd44780_port_first_open	rig_first_open
#define hd44780_port_printer	rig_printer
#define hd44780_port_reset	rig_reset
#define hd44780_port_set_backlight	rig_set_backlight
#define hd44780_port_settle	rig_settle
#define hd44780_port_wake	rig_wake

#include "hd44780-gpio/front/charlcd/ops.c"

struct hd44780_port {
	struct charlcd lcd;
	struct hd44780_screen screen;
	struct hd44780_printer printer;
	char *esc;
	const char *others;
	unsigned int wakes;
};

struct hd44780_screen *rig_begin(struct hd44780_port *port)
{
	if (port->others)
		memcpy(port->esc, port->others, strlen(port->others));
	return &port->screen;
}

struct hd44780_printer *rig_printer(struct hd44780_port *port)
{
	return &port->printer;
}

void rig_wake(struct hd44780_port *port)
{
	port->wakes++;
}

bool rig_first_open(struct hd44780_port *port)
{
	return false;
}

void rig_end(struct hd44780_port *port) { }
void rig_reset(struct hd44780_port *port) { }
void rig_settle(struct hd44780_port *port) { }
void rig_set_backlight(struct hd44780_port *port, bool on) { }

/* Return: the op's answer. The other writer puts @others over the start of @sequence. */
static int redefine(struct hd44780_port *port, const char *sequence, const char *others)
{
	memset(port->esc, 0, HD44780_SEQUENCE_BYTES + 1);
	memcpy(port->esc, sequence, strlen(sequence));
	port->others = others;
	return rig_ops.redefine_char(&port->lcd, port->esc);
}

static void keeps_to_the_slot_that_it_has_checked(struct kunit *test)
{
	struct hd44780_port *port = test->priv;

	redefine(port, "G50102;", NULL);
	KUNIT_ASSERT_EQ(test, port->screen.user_slots, BIT(5));
	KUNIT_EXPECT_TRUE(test, redefine(port, "Gr5;", "G01f1f;"));
	KUNIT_EXPECT_EQ(test, port->screen.user_slots, 0);
}

static void keeps_to_the_end_that_it_has_found(struct kunit *test)
{
	struct hd44780_port *port = test->priv;

	redefine(port, "G10102;", NULL);
	redefine(port, "G20102;", NULL);
	redefine(port, "Gr1;", "Gr122;");
	KUNIT_EXPECT_EQ(test, port->screen.user_slots, BIT(2));
}

/* Two writers can overwrite the NUL that ends the core's buffer. */
static void reads_no_further_than_the_cores_buffer(struct kunit *test)
{
	struct hd44780_port *port = test->priv;

	KUNIT_EXPECT_FALSE(test, redefine(port, "Gr00000000000000000000;", NULL));
}

static void wakes_the_backlight(struct kunit *test)
{
	struct hd44780_port *port = test->priv;

	KUNIT_EXPECT_FALSE(test, redefine(port, "Gw", NULL));
	KUNIT_EXPECT_TRUE(test, redefine(port, "Gw;", NULL));
	KUNIT_EXPECT_EQ(test, port->wakes, 1);
}

/* The core runs ESC[Lk with a column that it read before the other writer's was clamped. */
static void ends_the_cores_loop_for_erase_to_end_of_line(struct kunit *test)
{
	struct hd44780_port *port = test->priv;
	unsigned int calls = 0;
	int x;

	port->lcd.addr.x = (unsigned long)INT_MAX + 1;
	port->lcd.width = 16;
	for (x = port->lcd.addr.x; x < port->lcd.width && calls < 1000; x++, calls++) {
		rig_ops.print(&port->lcd, ' ');
		if (calls % 3 == 0)
			rig_ops.gotoxy(&port->lcd, INT_MAX, 0);
	}
	KUNIT_EXPECT_LE(test, calls, 3);

	rig_ops.gotoxy(&port->lcd, INT_MAX, 0);
	KUNIT_EXPECT_EQ(test, port->lcd.width, 16);
}

static int ops_init(struct kunit *test)
{
	static const struct hd44780_geometry geometry = { 16, 2, 0, 1 };
	struct hd44780_port *port = kunit_kzalloc(test, sizeof(*port), GFP_KERNEL);

	if (!port)
		return -ENOMEM;

	port->esc = kunit_kzalloc(test, HD44780_SEQUENCE_BYTES + 1, GFP_KERNEL);
	if (!port->esc)
		return -ENOMEM;

	port->lcd.drvdata = port;
	hd44780_screen_init(&port->screen, &geometry, HD44780_ROM_A00);
	test->priv = port;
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
