/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TEST_TERMINAL_FIXTURE_H
#define HD44780_TEST_TERMINAL_FIXTURE_H

#include <kunit/test.h>

#include "hd44780-gpio/front/terminal/emulator.h"
#include "hd44780-gpio/front/terminal/view.h"

/* A terminal on a real screen, with no display, lock or clock. */
struct fixture {
	struct hd44780_emulator emu;
	struct hd44780_view view;
	struct hd44780_screen screen;
	struct hd44780_command command;
	unsigned int commands;
	u64 now_ms;
	char text[HD44780_CONTENTS_SIZE + 1];
};

int hd44780_fixture_alloc(struct kunit *test);
void hd44780_fixture_init(struct fixture *fixture, unsigned int width, unsigned int height);
void hd44780_fixture_write(struct fixture *fixture, const char *text);
const char *hd44780_fixture_paint(struct fixture *fixture);

#endif
