/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_LINES_H
#define HD44780_LINES_H

#include "../chip/geometry.h"

struct gpio_desc;

/* A line's bit in a mask. Lines are set in this order, so data is valid before E rises. */
enum hd44780_gpio_line {
	HD44780_LINE_DATA,
	HD44780_LINE_RS = HD44780_LINE_DATA + 8,
	HD44780_LINE_RW,
	HD44780_LINE_ENABLE,
	HD44780_LINES = HD44780_LINE_ENABLE + HD44780_MAX_CONTROLLERS,
};

/**
 * struct hd44780_lines - the GPIOs of a module; the masks have one bit for each line
 * @descs: the descriptors, %NULL where a line is not wired
 * @same_chip: for each line, the lines on the same GPIO controller, itself included
 * @levels: the levels that were last set
 * @can_sleep: the lines that cannot be set without sleeping
 * @posted: the lines whose writes may not have reached the pin when gpiolib returns
 * @output_only: the lines whose controller cannot make them inputs
 * @unflushed: the lines that have been written, and not yet flushed by a read
 */
struct hd44780_lines {
	struct gpio_desc *descs[HD44780_LINES];
	unsigned long same_chip[HD44780_LINES];
	unsigned long levels;
	unsigned long can_sleep;
	unsigned long posted;
	unsigned long output_only;
	unsigned long unflushed;
};

void hd44780_lines_init(struct hd44780_lines *lines, struct gpio_desc * const descs[HD44780_LINES]);

/*
 * The following return 0 once their change is on the pins, unless they say otherwise, or
 * the GPIO controller's error.
 *
 * These sleep only if a line is in &hd44780_lines.can_sleep, or if @may_sleep is set.
 */
int hd44780_lines_set(struct hd44780_lines *lines, unsigned long mask, unsigned long levels);
int hd44780_lines_force_low(struct hd44780_lines *lines, unsigned long mask, bool may_sleep);
int hd44780_lines_resync(struct hd44780_lines *lines, unsigned long mask);

/* These need process context. */
int hd44780_lines_direction_input(struct hd44780_lines *lines, unsigned long mask);
int hd44780_lines_direction_output(struct hd44780_lines *lines, unsigned long mask,
				   unsigned long levels);

#endif
