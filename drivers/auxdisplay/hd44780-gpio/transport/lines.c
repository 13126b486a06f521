// SPDX-License-Identifier: GPL-2.0
/*
 * A module's GPIOs as one port: changing their levels and directions with as few
 * accesses as may be.
 */
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/log2.h>
#include <linux/ktime.h>

#include "../compat.h"
#include "lines.h"

/* A read from an I2C expander takes 18 us even at 1 MHz, and one from a register far less. */
#define HD44780_MMIO_READ_MAX_NS		15000
/* An interrupt may hold up a read, but hardly this many in a row. */
#define HD44780_MMIO_READ_TRIES	4

bool hd44780_lines_may_sleep(const struct hd44780_lines *lines)
{
	return lines->can_sleep;
}

bool hd44780_lines_on_expander(const struct hd44780_lines *lines)
{
	return !(lines->posted & BIT(HD44780_LINE_ENABLE));
}

bool hd44780_lines_differ(const struct hd44780_lines *lines, unsigned long mask,
			  unsigned long levels)
{
	return (lines->levels ^ levels) & mask;
}

/*
 * Wait until the last changes of these lines are on the pins, so that a delay can
 * count from then. A write to a GPIO register may be posted: on a Raspberry Pi 5
 * it crosses a PCIe link that dozes, and the writes that queue up behind a late
 * one arrive almost together. A read from the same controller waits for them all.
 * Its value is of no use, as not every controller can read an output.
 */
static void hd44780_lines_flush(struct hd44780_lines *lines, unsigned long mask)
{
	mask = (mask | lines->unflushed) & lines->posted;
	lines->unflushed = 0;
	while (mask) {
		unsigned int line = __fls(mask);

		if (lines->can_sleep)
			gpiod_get_raw_value_cansleep(lines->descs[line]);
		else
			gpiod_get_raw_value(lines->descs[line]);
		mask &= ~lines->same_chip[line];
	}
}

static int hd44780_lines_write(struct hd44780_lines *lines, unsigned long changed)
{
	struct gpio_desc *descs[HD44780_LINES];
	unsigned long values = 0;
	unsigned int line, n = 0;

	/* Most accesses are to E alone. This call is quicker, but reports no error. */
	if (is_power_of_2(changed) && !(changed & lines->can_sleep)) {
		gpiod_set_value(lines->descs[__ffs(changed)], !!(lines->levels & changed));
		return 0;
	}

	for_each_set_bit(line, &changed, HD44780_LINES) {
		values |= (lines->levels >> line & 1) << n;
		descs[n++] = lines->descs[line];
	}

	if (lines->can_sleep)
		return gpiod_set_array_value_cansleep(n, descs, NULL, &values);

	return gpiod_set_array_value(n, descs, NULL, &values);
}

/* Only lines that change are touched, since some expanders take a transfer for each. */
int hd44780_lines_set(struct hd44780_lines *lines, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (lines->levels ^ levels) & mask;
	int ret;

	if (!changed)
		return 0;

	lines->levels ^= changed;
	ret = hd44780_lines_write(lines, changed);
	hd44780_lines_flush(lines, changed);

	return ret;
}

/*
 * Pull the lines low one by one from the top, whatever they are thought to be.
 * An expander may have lost its directions along with its power, so those are
 * set again if the caller @may_sleep.
 */
int hd44780_lines_force_low(struct hd44780_lines *lines, unsigned long mask, bool may_sleep)
{
	int line, ret;

	for (line = HD44780_LINES - 1; line >= 0; line--) {
		if (!(mask & BIT(line)) || !lines->descs[line])
			continue;

		lines->levels &= ~BIT(line);
		if (may_sleep)
			ret = gpiod_direction_output(lines->descs[line], 0);
		else
			ret = hd44780_lines_write(lines, BIT(line));
		if (ret)
			return ret;
		hd44780_lines_flush(lines, BIT(line));
	}

	return 0;
}

/*
 * An expander that has been reset has inputs again, and its driver's cache hides
 * that: it skips each write that would change nothing. So make these low outputs
 * inputs, then high, then low. Each of those is a change, for which the driver
 * sends a whole register, with the directions or the levels of the other lines too.
 */
int hd44780_lines_resync(struct hd44780_lines *lines, unsigned long mask)
{
	unsigned int line;
	bool no_input;
	int ret;

	for_each_set_bit(line, &mask, HD44780_LINES) {
		struct gpio_desc *desc = lines->descs[line];

		if (!gpiod_cansleep(desc) || lines->output_only & BIT(line))
			continue;

		/*
		 * A shift register has no inputs, and gpiolib warns each time that it is asked
		 * for one. Unlike a bus that has a glitch, it refuses a second time too.
		 */
		no_input = gpiod_direction_input(desc) && gpiod_direction_input(desc);
		ret = gpiod_direction_output(desc, 1);
		if (ret)
			return ret;

		ret = gpiod_direction_output(desc, 0);
		if (ret)
			return ret;

		if (no_input)
			lines->output_only |= lines->same_chip[line];
	}

	return 0;
}

int hd44780_lines_direction_input(struct hd44780_lines *lines, unsigned long mask)
{
	unsigned int line;
	int ret;

	for_each_set_bit(line, &mask, HD44780_LINES) {
		ret = gpiod_direction_input(lines->descs[line]);
		if (ret)
			return ret;
	}

	hd44780_lines_flush(lines, mask);
	return 0;
}

/* No delay counts from this change, so it arrives with the next one, which saves a read. */
int hd44780_lines_direction_output(struct hd44780_lines *lines, unsigned long mask,
				   unsigned long levels)
{
	unsigned int line;
	int ret;

	lines->levels = (lines->levels & ~mask) | (levels & mask);
	for_each_set_bit(line, &mask, HD44780_LINES) {
		struct gpio_desc *desc = lines->descs[line];
		bool level = levels & BIT(line);

		/*
		 * The raw call is quicker, as it does not have pinctrl set the line's
		 * drive and bias again, but it would drive an open-drain line high.
		 */
		if (lines->can_sleep & BIT(line))
			ret = gpiod_direction_output(desc, level);
		else
			ret = gpiod_direction_output_raw(desc, level ^ !!gpiod_is_active_low(desc));
		if (ret)
			return ret;
	}

	lines->unflushed = mask;
	return 0;
}

/* Return: the level of an input, or the GPIO controller's error. */
int hd44780_lines_get(struct hd44780_lines *lines, unsigned int line)
{
	return gpiod_get_value_cansleep(lines->descs[line]);
}

/*
 * Return: whether the line's controller is a part of the machine, whose writes may
 * be posted, and not an expander, whose calls return only after their transfer.
 *
 * That it may sleep does not tell: Rockchip's says so in some kernels, for the
 * sake of its changes of direction. The time that a read takes does.
 */
static bool hd44780_lines_is_mmio(struct gpio_desc *desc)
{
	unsigned int tries;

	if (!gpiod_cansleep(desc))
		return true;

	for (tries = 0; tries < HD44780_MMIO_READ_TRIES; tries++) {
		ktime_t start = ktime_get();

		if (gpiod_get_raw_value_cansleep(desc) < 0)
			return false;
		if (ktime_get() - start < HD44780_MMIO_READ_MAX_NS)
			return true;
	}

	return false;
}

static void hd44780_lines_add(struct hd44780_lines *lines, unsigned int line,
			      struct gpio_desc *desc)
{
	unsigned int other;

	lines->descs[line] = desc;
	for (other = 0; other <= line; other++) {
		if (!lines->descs[other] ||
		    !hd44780_same_gpio_controller(desc, lines->descs[other]))
			continue;
		lines->same_chip[line] |= BIT(other);
		lines->same_chip[other] |= BIT(line);
	}

	/*
	 * gpiolib makes an open-drain line by changing its direction, and that takes a
	 * mutex in pinctrl even on controllers that claim not to sleep.
	 */
	if (gpiod_cansleep(desc) || hd44780_is_single_ended(desc))
		lines->can_sleep |= BIT(line);

	/* The first line of each controller answers for the rest. */
	if (lines->same_chip[line] == BIT(line) ? hd44780_lines_is_mmio(desc) :
	    lines->same_chip[line] & lines->posted)
		lines->posted |= BIT(line);
}

/* @descs are low outputs, or %NULL where a line is not wired. This may sleep. */
void hd44780_lines_init(struct hd44780_lines *lines, struct gpio_desc * const descs[HD44780_LINES])
{
	unsigned int line;

	for (line = 0; line < HD44780_LINES; line++)
		if (descs[line])
			hd44780_lines_add(lines, line, descs[line]);
}
