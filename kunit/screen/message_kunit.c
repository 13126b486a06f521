// SPDX-License-Identifier: GPL-2.0
/*
 * The banner's text, as it reaches the screen.
 */
#include <kunit/test.h>
#include <linux/string.h>

#include "hd44780-gpio/screen/message.h"
#include "hd44780-gpio/screen/screen.h"

/*
 * Put @line on a screen of 6 by 2, and expect @contents, with a bar after each row.
 * Return: whether it was reported to fit.
 */
static bool shows(struct kunit *test, const char *line, const char *contents)
{
	static const struct hd44780_geometry geometry = { 6, 2, 0, 1 };
	struct hd44780_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);
	char *buf = kunit_kzalloc(test, HD44780_CONTENTS_SIZE, GFP_KERNEL);
	bool fits;

	KUNIT_ASSERT_NOT_NULL(test, screen);
	KUNIT_ASSERT_NOT_NULL(test, buf);
	hd44780_screen_init(screen, &geometry, HD44780_ROM_RAW);
	fits = hd44780_message_show(screen, &line, 1);
	hd44780_screen_contents(screen, buf);
	strreplace(buf, '\n', '|');
	KUNIT_EXPECT_STREQ(test, buf, contents);

	return fits;
}

static void accepts_a_bom_combining_marks_and_crlf(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, shows(test, "\ufeffcafe\u0301\r\n20 °C\r\n", "café  |20 °C |"));
}

static void marks_each_byte_that_is_not_utf8(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, shows(test, "Gr\374\337e\ncaf\351", "Gr??e |caf?  |"));
}

static void reports_text_that_does_not_fit(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, shows(test, "123456", "123456|      |"));
	KUNIT_EXPECT_FALSE(test, shows(test, "1234567", "123456|      |"));
	KUNIT_EXPECT_FALSE(test, shows(test, "1\n2\n3", "1     |2     |"));
}

static struct kunit_case message_cases[] = {
	KUNIT_CASE(accepts_a_bom_combining_marks_and_crlf),
	KUNIT_CASE(marks_each_byte_that_is_not_utf8),
	KUNIT_CASE(reports_text_that_does_not_fit),
	{ }
};

static struct kunit_suite message_suite = {
	.name = "hd44780-message",
	.test_cases = message_cases,
};

kunit_test_suite(message_suite);
