/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_LINES_H
#define HD44780_LINES_H

#include "../chip/geometry.h"

struct gpio_desc;

/* Lines are set in this order, so data is there before E rises. */
enum hd44780_gpio_line {
	HD44780_LINE_DATA,
	HD44780_LINE_RS = HD44780_LINE_DATA + 8,
	HD44780_LINE_RW,
	HD44780_LINE_ENABLE,
	HD44780_LINES = HD44780_LINE_ENABLE + HD44780_MAX_CONTROLLERS,
};

/**
 * struct hd44780_lines - the GPIOs of a module; each mask has a bit for each line
 * @descs: %NULL where not wired
 * @same_chip: for each line, those on the same GPIO controller, itself included
 * @levels: as last set
 * @can_sleep: those that cannot be set without sleeping
 * @posted: those whose level may still be on its way when gpiolib returns
 * @output_only: those whose controller has refused to make them inputs
 * @unflushed: those that have changed, and that nobody has waited for yet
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
bool hd44780_lines_may_sleep(const struct hd44780_lines *lines);
bool hd44780_lines_on_expander(const struct hd44780_lines *lines);
bool hd44780_lines_differ(const struct hd44780_lines *lines, unsigned long mask,
			  unsigned long levels);

/*
 * Each of the following returns once its change is on the pins, unless it says
 * otherwise, or returns the GPIO controller's error.
 *
 * These sleep only if hd44780_lines_may_sleep().
 */
int hd44780_lines_set(struct hd44780_lines *lines, unsigned long mask, unsigned long levels);
int hd44780_lines_force_low(struct hd44780_lines *lines, unsigned long mask, bool may_sleep);
int hd44780_lines_resync(struct hd44780_lines *lines, unsigned long mask);

/* These need process context. */
int hd44780_lines_direction_input(struct hd44780_lines *lines, unsigned long mask);
int hd44780_lines_direction_output(struct hd44780_lines *lines, unsigned long mask,
				   unsigned long levels);
int hd44780_lines_get(struct hd44780_lines *lines, unsigned int line);

#endif
