// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for a module on GPIOs: the write and read cycles of the parallel bus, and
 * the delays between their edges. A strobe is one pulse of the enable line, E.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/processor.h>
#include <linux/timekeeping.h>

#include "gpio.h"

/* ndelay() can return up to two timer ticks early, and a Raspberry Pi's tick is 52 ns. */
#define HD44780_DELAY_MARGIN_NS		110
/* A longer delay sleeps, so the transport then needs process context. */
#define HD44780_MAX_ATOMIC_DELAY_NS		2000

/* The minimum enable pulse and cycle of a read, which are longer than those of a write. */
#define HD44780_READ_PULSE_NS		600
#define HD44780_READ_CYCLE_NS		1250

/* The limit and the step of the lead time; see hd44780_gpio_wait_ready(). */
#define HD44780_MAX_LEAD_NS		8000U
#define HD44780_LEAD_STEP_NS		40U

/* The approximate time to send a byte through a GPIO expander. */
#define HD44780_EXPANDER_BYTE_NS	800000

#define HD44780_RS			BIT(HD44780_LINE_RS)
#define HD44780_RW			BIT(HD44780_LINE_RW)
#define HD44780_ENABLES			GENMASK(HD44780_LINES - 1, HD44780_LINE_ENABLE)

/**
 * struct hd44780_gpio - a module on GPIOs
 * @transport: the interface to the engine
 * @lines: the GPIOs
 * @timing: the minimum times between edges
 * @last_hold_ns: the hold time after a write's last strobe, or 0 if the engine's wait covers it
 * @data: the mask of the data lines
 * @reading: the data lines are inputs
 */
struct hd44780_gpio {
	struct hd44780_transport transport;
	struct hd44780_lines lines;
	struct hd44780_bus_timing timing;
	u32 last_hold_ns;
	unsigned long data;
	bool reading;
};

static struct hd44780_gpio *to_hd44780_gpio(struct hd44780_transport *transport)
{
	return container_of(transport, struct hd44780_gpio, transport);
}

static void hd44780_gpio_delay(u32 ns)
{
	if (ns <= HD44780_MAX_ATOMIC_DELAY_NS)
		ndelay(ns + HD44780_DELAY_MARGIN_NS);
	else
		fsleep(DIV_ROUND_UP(ns + HD44780_DELAY_MARGIN_NS, NSEC_PER_USEC));
}

/* Set the lines in @mask, and then wait for @ns. */
static int hd44780_gpio_set_and_delay(struct hd44780_gpio *gpio, unsigned long mask,
				      unsigned long levels,
				      u32 ns)
{
	int ret;

	ret = hd44780_lines_set(&gpio->lines, mask, levels);
	if (ret)
		return ret;

	if (ns)
		hd44780_gpio_delay(ns);
	return 0;
}

/* Set RS and RW before a strobe. If they change, wait for the address setup time. */
static int hd44780_gpio_set_rs_rw(struct hd44780_gpio *gpio, unsigned long levels)
{
	if (!((gpio->lines.levels ^ levels) & (HD44780_RS | HD44780_RW)))
		return 0;

	return hd44780_gpio_set_and_delay(gpio, HD44780_RS | HD44780_RW, levels,
					  gpio->timing.setup_ns);
}

/* Data is latched on the falling edge of E, so it can be set in the write that raises E. */
static int hd44780_gpio_raise_enable(struct hd44780_gpio *gpio, unsigned int controller, u8 data,
				     u32 pulse_ns)
{
	unsigned long enable = BIT(HD44780_LINE_ENABLE + controller);
	unsigned long mask = gpio->reading ? enable : enable | gpio->data;

	return hd44780_gpio_set_and_delay(gpio, mask, enable | data, pulse_ns);
}

static int hd44780_gpio_lower_enable(struct hd44780_gpio *gpio, unsigned int controller, u32 low_ns)
{
	return hd44780_gpio_set_and_delay(gpio, BIT(HD44780_LINE_ENABLE + controller), 0, low_ns);
}

/* E goes low first and RW next, which ends a read before the data lines are driven. */
static int hd44780_gpio_drive_low(struct hd44780_gpio *gpio)
{
	bool may_sleep = gpio->transport.may_sleep;
	int ret;

	ret = hd44780_lines_force_low(&gpio->lines, HD44780_ENABLES, may_sleep);
	if (ret)
		return ret;
	hd44780_gpio_delay(gpio->timing.hold_ns);

	ret = hd44780_lines_force_low(&gpio->lines, HD44780_RW | HD44780_RS | gpio->data,
				      may_sleep);
	if (ret)
		return ret;

	gpio->reading = false;
	return 0;
}

/* While E and RW are low the module ignores the other lines, so those may be toggled. */
static int hd44780_gpio_reset_bus(struct hd44780_gpio *gpio)
{
	int ret;

	ret = hd44780_gpio_drive_low(gpio);
	if (ret)
		return ret;

	return hd44780_lines_resync(&gpio->lines, HD44780_RS | gpio->data);
}

static void hd44780_gpio_release(struct hd44780_transport *transport)
{
	hd44780_gpio_drive_low(to_hd44780_gpio(transport));
}

/* After a read, the data lines become outputs at the levels of the step's first strobe. */
static int hd44780_gpio_prepare_write(struct hd44780_transport *transport,
				      const struct hd44780_step *step)
{
	struct hd44780_gpio *gpio = to_hd44780_gpio(transport);
	int ret;

	ret = hd44780_gpio_set_rs_rw(gpio, step->kind == HD44780_STEP_DATA ? HD44780_RS : 0);
	if (ret || !gpio->reading)
		return ret;

	gpio->reading = false;
	return hd44780_lines_direction_output(&gpio->lines, gpio->data,
					      hd44780_step_levels(step, transport->bus_8bit, 0));
}

/*
 * Spin with E high until the controller is ready. It latches a byte on the falling edge, so E
 * may rise while it is still busy. The engine calls us lead_ns early to overlap the two.
 * Raising E takes several microseconds, and varies widely, if a PCIe link has to wake up.
 * So adapt lead_ns: increase it after arriving late, and decrease it after having to spin.
 */
static void hd44780_gpio_wait_ready(struct hd44780_transport *transport, ktime_t ready_at)
{
	if (ktime_get() >= ready_at) {
		transport->lead_ns = min(transport->lead_ns + HD44780_LEAD_STEP_NS,
					 HD44780_MAX_LEAD_NS);
		return;
	}

	transport->lead_ns -= min(transport->lead_ns, HD44780_LEAD_STEP_NS);
	while (ktime_get() < ready_at)
		cpu_relax();
}

static int hd44780_gpio_write(struct hd44780_gpio *gpio, unsigned int controller,
			      const struct hd44780_step *step, ktime_t ready_at)
{
	const struct hd44780_bus_timing *t = &gpio->timing;
	bool bus_8bit = gpio->transport.bus_8bit;
	unsigned int strobes = hd44780_step_strobes(step, bus_8bit);
	unsigned int i;
	int ret;

	ret = hd44780_gpio_prepare_write(&gpio->transport, step);
	if (ret)
		return ret;

	for (i = 0; i < strobes; i++) {
		u32 low_ns = max(t->cycle_ns - t->pulse_ns, t->hold_ns);

		/* After the last strobe, the engine's wait completes the cycle. */
		if (i + 1 == strobes)
			low_ns = gpio->last_hold_ns;

		ret = hd44780_gpio_raise_enable(gpio, controller,
						hd44780_step_levels(step, bus_8bit, i),
						t->pulse_ns);
		if (ret)
			return ret;

		if (!i)
			hd44780_gpio_wait_ready(&gpio->transport, ready_at);

		ret = hd44780_gpio_lower_enable(gpio, controller, low_ns);
		if (ret)
			return ret;
	}

	return 0;
}

static int hd44780_gpio_send(struct hd44780_transport *transport, unsigned int controller,
			     const struct hd44780_step *steps, unsigned int count,
			     ktime_t ready_at)
{
	struct hd44780_gpio *gpio = to_hd44780_gpio(transport);
	int ret;

	if (steps->kind == HD44780_STEP_RESET_BUS)
		ret = hd44780_gpio_reset_bus(gpio);
	else
		ret = hd44780_gpio_write(gpio, controller, steps, ready_at);

	return ret ? ret : 1;
}

/* The data lines are inputs from before RW rises until after it falls. */
static int hd44780_gpio_begin_read(struct hd44780_gpio *gpio, bool from_ram)
{
	int ret;

	if (!gpio->reading) {
		gpio->reading = true;
		ret = hd44780_lines_direction_input(&gpio->lines, gpio->data);
		if (ret)
			return ret;
	}

	return hd44780_gpio_set_rs_rw(gpio, from_ram ? HD44780_RW | HD44780_RS : HD44780_RW);
}

static int hd44780_gpio_prepare_read(struct hd44780_transport *transport)
{
	return hd44780_gpio_begin_read(to_hd44780_gpio(transport), false);
}

static int hd44780_gpio_read(struct hd44780_transport *transport, unsigned int controller,
			     bool from_ram)
{
	struct hd44780_gpio *gpio = to_hd44780_gpio(transport);
	u32 pulse_ns = max_t(u32, gpio->timing.pulse_ns, HD44780_READ_PULSE_NS);
	u32 low_ns = max_t(u32, gpio->timing.cycle_ns, HD44780_READ_CYCLE_NS) - pulse_ns;
	int db7, ret;

	ret = hd44780_gpio_begin_read(gpio, from_ram);
	if (ret)
		return ret;

	ret = hd44780_gpio_raise_enable(gpio, controller, 0, pulse_ns);
	if (ret)
		return ret;

	db7 = gpiod_get_value_cansleep(gpio->lines.descs[__fls(gpio->data)]);
	if (db7 < 0)
		return db7;

	/* The low nibble is not needed, but must be clocked out. */
	if (!transport->bus_8bit) {
		ret = hd44780_gpio_lower_enable(gpio, controller,
						max(low_ns, gpio->timing.hold_ns));
		if (ret)
			return ret;

		ret = hd44780_gpio_raise_enable(gpio, controller, 0, pulse_ns);
		if (ret)
			return ret;
	}

	ret = hd44780_gpio_lower_enable(gpio, controller, gpio->timing.hold_ns);
	if (ret)
		return ret;

	return db7;
}

static const struct hd44780_error_message hd44780_gpio_error_message = {
	0, "cannot drive the lines", "check the wiring"
};

static const struct hd44780_transport_ops hd44780_gpio_write_only_ops = {
	.send = hd44780_gpio_send,
	.release = hd44780_gpio_release,
};

static const struct hd44780_transport_ops hd44780_gpio_read_write_ops = {
	.send = hd44780_gpio_send,
	.release = hd44780_gpio_release,
	.prepare_read = hd44780_gpio_prepare_read,
	.read = hd44780_gpio_read,
	.prepare_write = hd44780_gpio_prepare_write,
};

/* Return: the transport, or an ERR_PTR(). */
struct hd44780_transport *devm_hd44780_gpio_create(struct device *dev,
						   const struct hd44780_wiring *wiring)
{
	const struct hd44780_bus_timing *t = &wiring->timing;
	struct hd44780_transport *transport;
	struct hd44780_gpio *gpio;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return ERR_PTR(-ENOMEM);

	hd44780_lines_init(&gpio->lines, wiring->descs);
	gpio->timing = *t;
	gpio->data = GENMASK(wiring->width - 1, 0);
	/* Only a read, or a write to the other controller, can directly follow a write. */
	if (wiring->busy_flag || wiring->enables > 1)
		gpio->last_hold_ns = t->hold_ns;

	transport = &gpio->transport;
	transport->ops = wiring->busy_flag ? &hd44780_gpio_read_write_ops :
					     &hd44780_gpio_write_only_ops;
	transport->error_messages = &hd44780_gpio_error_message;
	transport->batch = 1;
	transport->gap_ns = max(t->cycle_ns, t->hold_ns);
	transport->bus_8bit = wiring->width == 8;
	/* Only the lines of an expander are not posted. */
	if (!(gpio->lines.posted & BIT(HD44780_LINE_ENABLE)))
		transport->byte_ns = HD44780_EXPANDER_BYTE_NS;

	/* Reading changes the lines' directions, which may sleep on any controller. */
	transport->may_sleep = gpio->lines.can_sleep || wiring->busy_flag ||
			       max3(t->cycle_ns, t->setup_ns,
				    t->hold_ns) > HD44780_MAX_ATOMIC_DELAY_NS;

	return transport;
}
