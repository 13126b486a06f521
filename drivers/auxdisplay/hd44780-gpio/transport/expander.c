// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for a backpack with an I2C expander. Each byte of a message reaches
 * the pins as it is acknowledged, so a message is a waveform, and a byte's time is
 * far longer than any that the module asks for between two edges.
 */
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/jiffies.h>
#include <linux/math.h>

#include "expander.h"

/* A strobe is a byte that raises E, along with the data, and one that lowers it. */
#define HD44780_STROBE_BYTES		2

/* A longer wait ends the message instead, so that others can use the bus meanwhile. */
#define HD44780_MAX_PADDING		8

/* Nobody pulls a cable and puts it back in less. */
#define HD44780_REPLUG_JIFFIES		(HZ / 10)

/* Whether the expander reads back what is written. A stub on a bus does not. */
enum hd44780_trust {
	HD44780_TRUST_UNTESTED,
	HD44780_TRUST_EARNED,
	HD44780_TRUST_LOST,
};

/**
 * struct hd44780_expander - a module behind an expander
 * @transport: what the engine sees
 * @dev: the display, for messages
 * @chip: which expander it is
 * @link: the way to it
 * @map: how it is wired
 * @state_ns: the least time from one state of the pins to the next
 * @backlight: the level of the backlight's pin, as a bit of the port
 * @port: the last state in @states, or the last that was sent
 * @states: the waveform that is being put together
 * @length: the number of @states
 * @trust: in what is read from it
 * @distrust_logged: the log has been told that there is none
 * @rested: the last message ended a change of the glass
 * @sure_at: when the expander was last known, or taken, to have kept its power, in jiffies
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
	enum hd44780_trust trust;
	bool distrust_logged;
	bool rested;
	unsigned long sure_at;
};

static void hd44780_expander_append(struct hd44780_expander *exp, u8 state)
{
	exp->port = state;
	exp->states[exp->length++] = state;
}

/* Bring the pins low from any state, and find out whether reading is of any use. */
static int hd44780_expander_park(struct hd44780_expander *exp)
{
	int ret;

	ret = exp->chip->park(exp->link, &exp->map, exp->backlight,
			      exp->trust != HD44780_TRUST_LOST);
	if (ret)
		return ret;

	exp->port = exp->backlight;
	exp->sure_at = jiffies;
	if (exp->trust == HD44780_TRUST_EARNED)
		return 0;

	ret = exp->chip->reads_back(exp->link, &exp->map, exp->backlight);
	if (ret < 0 && ret != -EOPNOTSUPP)
		return ret;

	exp->trust = ret > 0 ? HD44780_TRUST_EARNED : HD44780_TRUST_LOST;
	if (!ret && !exp->distrust_logged) {
		exp->distrust_logged = true;
		dev_info(exp->dev,
			 "does not read back what is written; only a refresh heals a loss of power\n");
	}
	return 0;
}

/* A module that has lost its power would take the next text for noise. */
static int hd44780_expander_check_power(struct hd44780_expander *exp)
{
	bool due = jiffies - exp->sure_at > HD44780_REPLUG_JIFFIES;
	int ret;

	/* Where a write wipes out the signs of a reset, looking for them after one is no use. */
	if (exp->chip->remembers_reset)
		due |= exp->rested;
	if (due || !exp->chip->remembers_reset)
		exp->sure_at = jiffies;
	if (!due || exp->trust != HD44780_TRUST_EARNED)
		return 0;

	ret = exp->chip->was_reset(exp->link, &exp->map);
	if (ret <= 0)
		return ret;

	exp->trust = HD44780_TRUST_UNTESTED;
	return HD44780_POWER_LOST;
}

/**
 * hd44780_expander_encode() - add a step to the waveform
 * @exp: the backpack
 * @controller: whose enable line to strobe
 * @step: an instruction, or data
 * @wait_ns: how long the step before it in the waveform takes, or 0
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

	/* A wait runs until E next falls, so the first strobe's own bytes count towards it. */
	if (needed > HD44780_STROBE_BYTES)
		padding = needed - HD44780_STROBE_BYTES;
	/* RS must be steady before E rises, which takes a byte of its own. */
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

/* Return: how many of the steps went into the waveform, which is at least one. */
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

	/* The next change will begin with an address, and shows sooner if RS is low by then. */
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
	unsigned int taken = 1;
	int ret;

	if (steps->kind == HD44780_STEP_RESET_BUS)
		return hd44780_expander_park(exp) ?: 1;

	ret = hd44780_expander_check_power(exp);
	if (ret)
		return ret;

	exp->length = 0;
	if (steps->kind == HD44780_STEP_BACKLIGHT) {
		hd44780_expander_set_backlight(exp, steps->byte);
		hd44780_expander_append(exp, (exp->port & ~exp->map.backlight) | exp->backlight);
	} else {
		taken = hd44780_expander_encode_all(exp, controller, steps, count);
	}

	/* Cutting the waveform into shorter messages only makes its states last longer. */
	ret = hd44780_link_stream(exp->link, exp->chip->port, exp->states, exp->length);
	if (ret)
		return ret;

	exp->rested = taken == count && count < transport->batch;
	return taken;
}

static const struct hd44780_transport_ops hd44780_expander_ops = {
	.send = hd44780_expander_send,
};

/**
 * devm_hd44780_expander_create() - make a transport, without sending anything yet
 * @client: the expander
 * @chip: which it is
 * @map: how it is wired, which is copied
 * @single: it takes only one state of its pins in a message
 *
 * Return: the transport, or an error that has been logged.
 */
struct hd44780_transport *devm_hd44780_expander_create(struct i2c_client *client,
						       const struct hd44780_expander_chip *chip,
						       const struct hd44780_pin_map *map,
						       bool single)
{
	unsigned int header = chip->port != HD44780_NO_REGISTER;
	struct hd44780_transport *transport;
	struct hd44780_expander *exp;
	u32 byte_ns;

	exp = devm_kzalloc(&client->dev, sizeof(*exp), GFP_KERNEL);
	if (!exp)
		return ERR_PTR(-ENOMEM);

	exp->link = devm_hd44780_link_create(client, header + 1,
					     header + (single ? 1 : HD44780_MAX_MESSAGE));
	if (IS_ERR(exp->link))
		return ERR_CAST(exp->link);

	exp->dev = &client->dev;
	exp->chip = chip;
	exp->map = *map;
	hd44780_expander_set_backlight(exp, false);

	/* With one state a message, each comes with the address and the register. */
	byte_ns = hd44780_link_byte_ns(exp->link);
	exp->state_ns = byte_ns;
	if (hd44780_link_longest(exp->link) == header + 1)
		exp->state_ns += (1 + header) * byte_ns;

	transport = &exp->transport;
	hd44780_link_describe(exp->link, transport);
	transport->ops = &hd44780_expander_ops;
	transport->batch = HD44780_MAX_MESSAGE / (2 * HD44780_STROBE_BYTES);
	transport->byte_ns = 2 * HD44780_STROBE_BYTES * exp->state_ns;
	transport->has_backlight = map->backlight;
	/* The address, the register and a strobe pass before E first falls. */
	transport->lead_ns = (1 + header + HD44780_STROBE_BYTES) * byte_ns;

	return transport;
}
