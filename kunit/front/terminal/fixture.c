// SPDX-License-Identifier: GPL-2.0
/*
 * What the terminal's tests share.
 */
#include <linux/string.h>

#include "fixture.h"

static unsigned int fixture_cells(void *context, u32 ucs, u32 cells[HD44780_MAX_EXPANSION])
{
	struct fixture *fixture = context;

	return hd44780_unicode_to_cells(&fixture->screen, ucs, cells);
}

static void fixture_command(void *context, const struct hd44780_command *command)
{
	struct fixture *fixture = context;

	fixture->command = *command;
	fixture->commands++;
}

static const struct hd44780_emulator_ops fixture_ops = {
	.cells = fixture_cells,
	.command = fixture_command,
};

int hd44780_fixture_alloc(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct fixture), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

void hd44780_fixture_init(struct fixture *fixture, unsigned int width, unsigned int height)
{
	struct hd44780_geometry geometry = { .width = width, .height = height, .controllers = 1 };

	hd44780_screen_init(&fixture->screen, &geometry, HD44780_ROM_A00);
	hd44780_emulator_init(&fixture->emu, width, height, &fixture_ops, fixture);
	hd44780_view_init(&fixture->view, width, height);
	fixture->commands = 0;
}

/* Write as a program does to a tty with the usual settings. */
void hd44780_fixture_write(struct fixture *fixture, const char *text)
{
	hd44780_view_import(&fixture->view, &fixture->emu.grid, &fixture->screen);
	hd44780_emulator_write(&fixture->emu, text, strlen(text), true);
}

/* Paint. Return: the rows, each without its trailing blanks, with "|" between them. */
const char *hd44780_fixture_paint(struct fixture *fixture)
{
	char *in, *out = fixture->text;
	size_t length;

	hd44780_view_paint(&fixture->view, &fixture->emu.grid, &fixture->screen,
			   fixture->now_ms);
	length = hd44780_screen_contents(&fixture->screen, fixture->text);
	for (in = fixture->text; in < fixture->text + length; in++) {
		while (*in == '\n' && out > fixture->text && out[-1] == ' ')
			out--;
		*out++ = *in == '\n' ? '|' : *in;
	}
	out[-1] = '\0';

	return fixture->text;
}
