// SPDX-License-Identifier: GPL-2.0
/*
 * Setting the levels and directions of a module's GPIOs by bit mask, with as few calls to
 * gpiolib as possible, and the workarounds for GPIO controllers that this needs.
 */
#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/log2.h>
#include <linux/ktime.h>

#include "../compat.h"
#include "lines.h"

/* Reading an I2C expander takes 18 us even at 1 MHz; reading an MMIO register takes far less. */
#define HD44780_MMIO_READ_MAX_NS		15000
/* An interrupt may delay one read, but is unlikely to delay this many in a row. */
#define HD44780_MMIO_READ_TRIES	4

/*
 * Flush posted writes to the lines in @mask, so that a delay counts from when their levels
 * are on the pins. On a Raspberry Pi 5, a write crosses a PCIe link that may first have to
 * leave a low-power state, and the writes queued behind it then arrive almost together. One
 * read from each controller waits for them all. Its value is ignored, as not every
 * controller can read an output. A flush call in gpiolib would replace this.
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

	/* Most writes change only E. This call is faster than the array one, but has no errors. */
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

/* Only lines that change are written, since some expanders need a bus transfer for each. */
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
 * Drive the lines low one by one, starting with E, regardless of the cached levels. An
 * expander that lost power has also lost its directions, so those are set again if the
 * caller @may_sleep.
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
 * Make the driver of a GPIO expander rewrite its registers. After a reset the expander's pins
 * are inputs again, but its driver does not know, and skips each write that matches its
 * register cache. So switch these low outputs to input, then high, then low. For each of
 * those changes the driver writes a whole register, which restores the other lines too.
 * A gpiolib call that syncs a controller's register cache would replace this.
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
		 * A shift register has no inputs, and gpiolib warns at each attempt, so remember
		 * it. Try twice, to tell it from a transient bus error.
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

/* No delay counts from this change, so it is flushed with the next one, which saves a read. */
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
		 * The raw call is faster, as it does not make pinctrl set the line's
		 * drive mode and bias again, but it would drive an open-drain line high.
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

/*
 * Return: whether the line's controller is memory-mapped, so that its writes may be posted,
 * rather than an expander, whose calls return only after their bus transfer.
 *
 * gpiod_cansleep() does not tell: in some kernels Rockchip's controller claims to sleep,
 * because its direction changes do. So time a read. A gpiolib flag for controllers with
 * posted writes would replace this.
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
	 * gpiolib emulates an open-drain line by changing its direction, which takes a mutex
	 * in pinctrl even where gpiod_cansleep() is false.
	 */
	if (gpiod_cansleep(desc) || hd44780_is_single_ended(desc))
		lines->can_sleep |= BIT(line);

	/* Only the first line of each controller is timed; the others take its result. */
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
