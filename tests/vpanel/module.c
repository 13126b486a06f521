// SPDX-License-Identifier: GPL-2.0
/*
 * The modules' figures, and how their glass is wired to the controllers.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "vpanel.h"

#define VP_AT_270KHZ	.rated_khz = 270, .clear = 1530000, .command = 39000, .data = 43000
#define VP_SPLC780D_BUS	.cycle = { 1000, 1000 }, .pulse = { 450, 450 }, .address_setup = 60, \
			.address_hold = 20, .data_setup = 195, .data_hold = 10, .data_delay = 360

static const struct vp_module vp_modules[] = {
	{
		.name = "df-cln0384bl", .columns = 16, .rows = 2, VP_AT_270KHZ,
		.cycle = { 500, 500 }, .pulse = { 300, 300 }, .address_setup = 100,
		.address_hold = 10, .data_setup = 60, .data_hold = 10, .data_delay = 90,
	}, {
		.name = "c404a", .columns = 40, .rows = 4, VP_AT_270KHZ,
		.cycle = { 1200, 1200 }, .pulse = { 140, 140 }, .address_setup = 100,
		.address_hold = 10, .data_setup = 40, .data_hold = 10, .data_delay = 100,
	}, {
		.name = "cf13042", .columns = 20, .rows = 4, .fold = 20,
		VP_AT_270KHZ, VP_SPLC780D_BUS,
	}, {
		/* Its times are maxima, so they go with the slowest oscillator. */
		.name = "cg9161a", .columns = 16, .rows = 1, .split = true,
		.rated_khz = 190, .clear = 4100000, .command = 100000, .data = 100000,
		.cycle = { 850, 1250 }, .pulse = { 300, 600 }, .address_setup = 60,
		.address_hold = 20, .data_setup = 105, .data_hold = 10, .data_delay = 360,
	}, {
		.name = "lcm1602a", .columns = 16, .rows = 2, VP_AT_270KHZ, VP_SPLC780D_BUS,
	}, {
		/* The field's oddities in one: an OLED's slow clear, which keeps the address. */
		.name = "clone", .columns = 16, .rows = 2, VP_SPLC780D_BUS,
		.rated_khz = 270, .clear = 6200000, .command = 39000, .data = 43000,
		.clear_keeps_address = true,
	},
};

const struct vp_module *vp_module_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vp_modules); i++)
		if (!strcmp(vp_modules[i].name, name))
			return &vp_modules[i];

	return NULL;
}

/* Return: the code that the glass shows at @x, @y, a space where it is dark. */
int vp_module_cell(const struct vp_state *s, unsigned int x, unsigned int y, bool *cursor)
{
	const struct vp_module *m = &s->module;
	const struct vp_controller *c = &s->controllers[y >= 2 && !m->fold];
	bool second_line = y & 1;
	unsigned int address;

	if (m->split) {
		second_line = x >= m->columns / 2;
		x %= m->columns / 2;
	} else if (y >= 2) {
		x += m->fold;
	}

	*cursor = false;
	if (!(s->levels & BIT(VP_VDD)) || !c->display || (second_line && !c->two_lines))
		return ' ';

	address = (x + c->shift) % (c->two_lines ? 40 : 80) + (second_line ? 0x40 : 0);
	*cursor = (c->cursor || c->blink) && !c->in_cgram && c->address == address;
	return c->ddram[address];
}
