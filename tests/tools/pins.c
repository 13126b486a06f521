// SPDX-License-Identifier: GPL-2.0
#include "pins.h"

#define PINS	14

static struct gpiod_chip *chip;
static struct gpiod_line_bulk held, data;
static unsigned int first;

struct gpiod_chip *open_port(const char *label)
{
	struct gpiod_chip *port = gpiod_chip_open_by_label(label);

	if (!port)
		err(1, "port %s", label);
	return port;
}

static void select_lines(struct gpiod_line_bulk *bulk, unsigned int from, unsigned int to)
{
	gpiod_line_bulk_init(bulk);
	while (from < to)
		gpiod_line_bulk_add(bulk, gpiod_chip_get_line(chip, from++));
}

static void spread(unsigned int levels, int values[PINS])
{
	for (unsigned int i = first; i < PINS; i++)
		values[i - first] = (levels ^ VDD) >> i & 1;
}

/* Lines that change in one access must have been requested together. */
static void request_outputs(unsigned int from)
{
	int values[PINS];

	first = from;
	select_lines(&held, first, PINS);
	spread(0, values);
	if (gpiod_line_request_bulk_output(&held, "pins", values))
		err(1, "requesting the pins");
}

void pins_take(void)
{
	chip = open_port("fast");
	request_outputs(0);
}

void pins_release(void)
{
	gpiod_chip_close(chip);
}

void pins_set(unsigned int levels)
{
	int values[PINS];

	spread(levels, values);
	if (gpiod_line_set_value_bulk(&held, values))
		err(1, "setting the pins");
}

void pins_turn(bool reading)
{
	pins_set(0);
	gpiod_line_release_bulk(&held);
	if (!reading) {
		gpiod_line_release_bulk(&data);
		request_outputs(0);
		return;
	}

	request_outputs(8);
	select_lines(&data, 0, 8);
	if (gpiod_line_request_bulk_input(&data, "pins"))
		err(1, "requesting the data lines");
	pins_set(RW);
}

unsigned int pins_get(void)
{
	unsigned int byte = 0;
	int values[8];

	if (gpiod_line_get_value_bulk(&data, values))
		err(1, "reading the pins");
	for (int i = 0; i < 8; i++)
		byte |= values[i] << i;
	return byte;
}

void spin(long long ns)
{
	for (long long end = now() + ns; now() < end;)
		;
}

unsigned int strobe(unsigned int enable, unsigned int levels)
{
	unsigned int byte;

	pins_set(levels);
	spin(200);
	pins_set(levels | enable);
	spin(700);
	byte = first ? pins_get() : levels & 0xff;
	pins_set(levels);
	spin(700);
	return byte;
}
