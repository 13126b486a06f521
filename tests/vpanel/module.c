// SPDX-License-Identifier: GPL-2.0
/*
 * The modules' datasheet values, and how their cells map to the controllers' DDRAM.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "vpanel.h"

#define VP_AT_270KHZ	.rated_khz = 270, .clear = 1530000, .command = 39000, .data = 43000
#define VP_SPLC780D_BUS	.cycle = { 1000, 1000 }, .pulse = { 450, 450 }, .address_setup = 60, \
			.address_hold = 20, .data_setup = 195, .data_hold = 10, .data_delay = 360
/* These are the times at 380 kHz, the slowest oscillator in the datasheets. */
#define VP_SITRONIX	.clear = 1080000, .command = 26300, .data = 26300
#define VP_ST7036	.chip = &vp_st7036, .target = &vp_st7036_bus, VP_SITRONIX
/*
 * No source has times for the US2066 or the SSD1803A. These are an HD44780's clocks at
 * 454 kHz, the US2066's slowest oscillator. Some libraries wait less after a clear.
 */
#define VP_SOLOMON	.target = &vp_solomon_bus, .clear = 910000, .command = 23200, .data = 25600
#define VP_US2066	.chip = &vp_us2066, .power_on_ms = 1, VP_SOLOMON
#define VP_SSD1803A	.chip = &vp_ssd1803a, .rows = 4, VP_SOLOMON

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
		.name = "cf13042", .columns = 20, .rows = 4, .row2_offset = 20,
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
		/* Two known quirks: an OLED's slow clear, and a clear that keeps the address. */
		.name = "clone", .columns = 16, .rows = 2, VP_SPLC780D_BUS,
		.rated_khz = 270, .clear = 6200000, .command = 39000, .data = 43000,
		.clear_keeps_address = true,
	}, {
		/* A DIP204. The offset only marks that one controller has all four rows. */
		.name = "ks0073", .columns = 20, .rows = 4, .row2_offset = 20, .chip = &vp_ks0073,
		VP_AT_270KHZ, VP_SPLC780D_BUS,
	}, {
		/* The datasheet gives a time only for the clear; libraries wait 50 us otherwise. */
		.name = "ws0010", .columns = 16, .rows = 2, .chip = &vp_ws0010, VP_SPLC780D_BUS,
		.clear = 6200000, .command = 40000, .data = 40000, .power_on_ms = 500,
		.fast_home = true,
	}, {
		.name = "aip31068", .columns = 16, .rows = 2, .target = &vp_aip31068_bus,
		VP_AT_270KHZ, .power_on_ms = 15,
	}, {
		.name = "st7032", .columns = 16, .rows = 2, .target = &vp_st7032_bus,
		.chip = &vp_st7032, VP_SITRONIX,
	},
	{ .name = "dogm081", .columns = 8, .rows = 1, VP_ST7036 },
	{ .name = "dogm162", .columns = 16, .rows = 2, VP_ST7036 },
	{ .name = "dogm163", .columns = 16, .rows = 3, VP_ST7036 },
	{ .name = "us2066", .columns = 20, .rows = 4, VP_US2066 },
	{ .name = "ssd1311", .columns = 16, .rows = 2, .starts_as_so1602a = true, VP_US2066 },
	{ .name = "dogm204", .columns = 20, .no_select = true, VP_SSD1803A },
	{ .name = "dogs164", .columns = 16, VP_SSD1803A },
	{ .name = "dogs104", .columns = 10, VP_SSD1803A },
};

const struct vp_module *vp_module_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vp_modules); i++)
		if (!strcmp(vp_modules[i].name, name))
			return &vp_modules[i];

	return NULL;
}

/* Multiply each bus time by @factor, and then take up to @less off it. */
void vp_module_retime(struct vp_module *m, unsigned int factor, unsigned int less)
{
	unsigned int *times[] = {
		&m->cycle[0], &m->cycle[1], &m->pulse[0], &m->pulse[1], &m->address_setup,
		&m->address_hold, &m->data_setup, &m->data_hold, &m->data_delay,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(times); i++) {
		*times[i] *= factor;
		*times[i] -= min(*times[i], less);
	}
}

/* Return: the DDRAM address that an HD44780 shows at @x, @y, or -1 where nothing drives it. */
int vp_module_address(const struct vp_state *s, const struct vp_controller *c, unsigned int x,
		      unsigned int y)
{
	const struct vp_module *m = &s->module;
	bool second_line = y & 1;

	if (c->four_lines)
		return 0x20 * y + (x + c->shift) % 20;

	if (m->split) {
		second_line = x >= m->columns / 2;
		x %= m->columns / 2;
	} else if (y >= 2) {
		/* Each row of a KS0073 has its own commons, and only four-line mode scans all. */
		if (m->chip == &vp_ks0073)
			return -1;
		x += m->row2_offset;
	}
	if (second_line && !c->two_lines)
		return -1;

	return (x + c->shift) % (c->two_lines ? 40 : 80) + (second_line ? 0x40 : 0);
}

/*
 * Return: the code that someone in front of the module sees at @x, @y. That is a
 * space where nothing is displayed, and 0xff for graphics or a garbled character.
 */
int vp_module_cell(const struct vp_state *s, unsigned int x, unsigned int y, bool *cursor)
{
	const struct vp_module *m = &s->module;
	const struct vp_chip *chip = m->chip;
	const struct vp_controller *c;
	int address;

	if (s->upside_down) {
		x = m->columns - 1 - x;
		y = m->rows - 1 - y;
	}
	c = &s->controllers[y >= 2 && vp_controllers(s) == 2];
	if (chip && chip->address)
		address = chip->address(s, c, x, y);
	else
		address = vp_module_address(s, c, x, y);

	*cursor = false;
	if (!(s->levels & BIT(VP_VDD)) || !c->display || address < 0)
		return ' ';
	if (chip && !chip->is_visible(s, c))
		return ' ';
	if (c->graphics)
		return 0xff;
	if (chip && chip->garbled && chip->garbled(s, c) && c->ddram[address] != ' ')
		return 0xff;

	*cursor = (c->cursor || c->blink) && !c->in_cgram && c->address == address;
	return c->ddram[address];
}
