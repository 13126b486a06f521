// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for a backpack with an I2C GPIO expander.
 *
 * The expander puts each byte of an I2C message on its pins when it acknowledges it, so
 * one message carries a whole waveform. A byte on the bus lasts far longer than any of the
 * controller's setup, hold and pulse times, so those need no further delay.
 */
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/math.h>

#include "expander.h"
#include "i2c-link.h"

/* A pulse of E takes two bytes: one sets the data and raises E, and one lowers E. */
#define HD44780_STROBE_BYTES		2

/* Idle bytes cover an execution time. A longer wait ends the message, to free the bus. */
#define HD44780_MAX_PADDING		8

/* Check for a loss of power at this interval; replugging a cable takes longer. */
#define HD44780_POWER_CHECK_JIFFIES		(HZ / 10)

/* Whether the expander reads back what is written. i2c-stub, for one, does not. */
enum hd44780_readback {
	HD44780_READBACK_UNTESTED,
	HD44780_READBACK_WORKS,
	HD44780_READBACK_FAILS,
};

/**
 * struct hd44780_expander - state of the transport
 * @transport: the interface to the engine
 * @dev: the display, for log messages
 * @chip: the type of expander
 * @link: the I2C connection to it
 * @map: its wiring
 * @state_ns: the minimum time between two consecutive values on its pins
 * @backlight: the current value of the backlight pin, as a mask
 * @port: the last value appended to @states or sent
 * @states: the pin values of the message being built
 * @length: the number of bytes used in @states
 * @readback: whether reads can be used to detect a loss of power
 * @readback_logged: a failed readback test has been logged
 * @update_done: the last message completed an update of the display
 * @power_checked_at: the time in jiffies from which the next power check is counted
 */
struct hd44780_expander {
	struct hd44780_transport transport;
	struct device *dev;
	const struct hd44780_expander_chip *chip;
	struct hd44780_link *link;
	struct hd44780_pin_map map;
	u32 state_ns;
	u8 backlight;
	u8 port;
	u8 states[HD44780_MAX_MESSAGE];
	unsigned int length;
	enum hd44780_readback readback;
	bool readback_logged;
	bool update_done;
	unsigned long power_checked_at;
};

static void hd44780_expander_append(struct hd44780_expander *exp, u8 state)
{
	exp->port = state;
	exp->states[exp->length++] = state;
}

/* Drive the pins low from any state, and test readback unless it is known to work. */
static int hd44780_expander_reset_bus(struct hd44780_expander *exp)
{
	int ret;

	ret = exp->chip->init(exp->link, &exp->map, exp->backlight,
			      exp->readback != HD44780_READBACK_FAILS);
	if (ret)
		return ret;

	exp->port = exp->backlight;
	exp->power_checked_at = jiffies;
	if (exp->readback == HD44780_READBACK_WORKS)
		return 0;

	ret = exp->chip->test_readback(exp->link, &exp->map, exp->backlight);
	if (ret < 0 && ret != -EOPNOTSUPP)
		return ret;

	exp->readback = ret > 0 ? HD44780_READBACK_WORKS : HD44780_READBACK_FAILS;
	if (!ret && !exp->readback_logged) {
		exp->readback_logged = true;
		dev_info(exp->dev,
			 "does not read back what is written; only a refresh recovers from power loss\n");
	}
	return 0;
}

/*
 * After a loss of power the controller is back in 8-bit mode, and would misread all
 * that follows. It shares its supply with the expander, so check that for a reset.
 *
 * Return: 0, %HD44780_POWER_LOST or another error.
 */
static int hd44780_expander_check_power(struct hd44780_expander *exp)
{
	bool due = jiffies - exp->power_checked_at > HD44780_POWER_CHECK_JIFFIES;
	int ret;

	/*
	 * A chip with a sticky reset is also checked at the start of each update. On the
	 * others any write hides a reset, so they are only checked after an idle period.
	 */
	if (exp->chip->reset_is_sticky)
		due |= exp->update_done;
	if (due || !exp->chip->reset_is_sticky)
		exp->power_checked_at = jiffies;
	if (!due || exp->readback != HD44780_READBACK_WORKS)
		return 0;

	ret = exp->chip->was_reset(exp->link, &exp->map);
	if (ret <= 0)
		return ret;

	exp->readback = HD44780_READBACK_UNTESTED;
	return HD44780_POWER_LOST;
}

/**
 * hd44780_expander_encode() - append a step to the message
 * @exp: the transport
 * @controller: index of the enable line to pulse
 * @step: an instruction, or data
 * @wait_ns: the execution time of the previous step in this message, or 0
 *
 * Return: false if it does not fit, and must wait for the next message.
 */
static bool hd44780_expander_encode(struct hd44780_expander *exp, unsigned int controller,
				    const struct hd44780_step *step, u32 wait_ns)
{
	u8 rs = step->kind == HD44780_STEP_DATA ? exp->map.rs : 0;
	unsigned int strobes = hd44780_step_strobes(step, false);
	unsigned int needed = DIV_ROUND_UP(wait_ns, exp->state_ns);
	unsigned int i, padding = 0;

	/* The controller latches on the falling edge of E, so the pulse counts as waiting. */
	if (needed > HD44780_STROBE_BYTES)
		padding = needed - HD44780_STROBE_BYTES;
	/* RS must be stable before E rises, so a change of RS needs an extra byte. */
	if (!padding && (exp->port & exp->map.rs) != rs)
		padding = 1;
	if (padding > HD44780_MAX_PADDING ||
	    exp->length + padding + strobes * HD44780_STROBE_BYTES > HD44780_MAX_MESSAGE)
		return false;

	for (i = 0; i < padding; i++)
		hd44780_expander_append(exp, (exp->port & ~exp->map.rs) | rs);

	for (i = 0; i < strobes; i++) {
		u8 data = hd44780_pin_map_data(&exp->map, hd44780_step_levels(step, false, i));

		hd44780_expander_append(exp,
					exp->backlight | rs | data | exp->map.enable[controller]);
		hd44780_expander_append(exp, exp->backlight | rs | data);
	}

	return true;
}

/* Return: the number of steps that fit in the message, which is at least one. */
static unsigned int hd44780_expander_encode_all(struct hd44780_expander *exp,
						unsigned int controller,
						const struct hd44780_step *steps,
						unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (!hd44780_step_is_instruction(&steps[i]))
			return i;
		if (!hd44780_expander_encode(exp, controller, &steps[i],
					     i ? steps[i - 1].wait_ns : 0))
			return i;
	}

	/* The next update starts with an instruction; lowering RS now saves it a byte. */
	if (count < exp->transport.batch && exp->port & exp->map.rs &&
	    exp->length < HD44780_MAX_MESSAGE)
		hd44780_expander_append(exp, exp->port & ~exp->map.rs);

	return count;
}

static void hd44780_expander_set_backlight(struct hd44780_expander *exp, bool on)
{
	exp->backlight = on != exp->map.backlight_active_low ? exp->map.backlight : 0;
}

static int hd44780_expander_send(struct hd44780_transport *transport, unsigned int controller,
				 const struct hd44780_step *steps, unsigned int count,
				 ktime_t ready_at)
{
	struct hd44780_expander *exp = container_of(transport, struct hd44780_expander, transport);
	unsigned int encoded = 1;
	int ret;

	if (steps->kind == HD44780_STEP_RESET_BUS)
		return hd44780_expander_reset_bus(exp) ?: 1;

	ret = hd44780_expander_check_power(exp);
	if (ret)
		return ret;

	exp->length = 0;
	if (steps->kind == HD44780_STEP_BACKLIGHT) {
		hd44780_expander_set_backlight(exp, steps->byte);
		hd44780_expander_append(exp, (exp->port & ~exp->map.backlight) | exp->backlight);
	} else {
		encoded = hd44780_expander_encode_all(exp, controller, steps, count);
	}

	/* The link may split the message, which only holds some pin values for longer. */
	ret = hd44780_link_stream(exp->link, exp->chip->port, exp->states, exp->length);
	if (ret)
		return ret;

	exp->update_done = encoded == count && count < transport->batch;
	return encoded;
}

static const struct hd44780_transport_ops hd44780_expander_ops = {
	.send = hd44780_expander_send,
};

/**
 * devm_hd44780_expander_create() - create the transport; nothing is sent yet
 * @client: the expander
 * @chip: its type
 * @map: its wiring, which is copied
 * @single_byte: it accepts only one data byte per message
 *
 * Return: the transport, or an error that has been logged.
 */
struct hd44780_transport *devm_hd44780_expander_create(struct i2c_client *client,
						       const struct hd44780_expander_chip *chip,
						       const struct hd44780_pin_map *map,
						       bool single_byte)
{
	unsigned int header = chip->port != HD44780_NO_REGISTER;
	struct hd44780_transport *transport;
	struct hd44780_expander *exp;
	u32 byte_ns;

	exp = devm_kzalloc(&client->dev, sizeof(*exp), GFP_KERNEL);
	if (!exp)
		return ERR_PTR(-ENOMEM);

	exp->link = devm_hd44780_link_create(client, header + 1,
					     header + (single_byte ? 1 : HD44780_MAX_MESSAGE));
	if (IS_ERR(exp->link))
		return ERR_CAST(exp->link);

	exp->dev = &client->dev;
	exp->chip = chip;
	exp->map = *map;
	hd44780_expander_set_backlight(exp, false);

	/* With one data byte per message, each also costs the address and the register. */
	byte_ns = hd44780_link_byte_ns(exp->link);
	exp->state_ns = byte_ns;
	if (hd44780_link_max_length(exp->link) == header + 1)
		exp->state_ns += (1 + header) * byte_ns;

	transport = &exp->transport;
	hd44780_link_describe(exp->link, transport);
	transport->ops = &hd44780_expander_ops;
	transport->batch = HD44780_MAX_MESSAGE / (2 * HD44780_STROBE_BYTES);
	transport->byte_ns = 2 * HD44780_STROBE_BYTES * exp->state_ns;
	transport->has_backlight = map->backlight;
	/* The address, the register and one pulse are sent before E first falls. */
	transport->lead_ns = (1 + header + HD44780_STROBE_BYTES) * byte_ns;

	return transport;
}
