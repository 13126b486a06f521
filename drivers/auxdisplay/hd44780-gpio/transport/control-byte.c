// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for controllers that have I2C of their own, such as the AiP31068
 * and the ST7032. A control byte says whether instructions or data follow.
 *
 * These chips neither stretch the clock nor refuse a byte while they are busy,
 * and some hang when they are read. Only time keeps a byte from being lost.
 */
#include <linux/device.h>
#include <linux/i2c.h>

#include "control-byte.h"
#include "i2c-link.h"

/* One byte follows, and then another control byte. Without this, all the rest follows. */
#define HD44780_CONTROL_BYTE_PAIR	BIT(7)
#define HD44780_CONTROL_BYTE_DATA	BIT(6)

/* A pair is a control byte and the byte that it announces. */
#define HD44780_PAIR_BYTES		2

struct hd44780_control_byte {
	struct hd44780_transport transport;
	struct hd44780_link *link;
};

/**
 * struct hd44780_message - a message that is being put together
 * @bytes: its bytes
 * @length: the number of @bytes
 * @control: the index of its last control byte
 */
struct hd44780_message {
	u8 bytes[HD44780_MAX_MESSAGE];
	unsigned int length;
	unsigned int control;
};

/*
 * Add a step. Data follows data directly where a byte's time is enough for the
 * chip, and then no control byte can come again. Anything else is a pair, which
 * takes twice as long.
 *
 * Return: false if the step must wait for the next message.
 */
static bool hd44780_message_add(struct hd44780_message *message, const struct hd44780_link *link,
				const struct hd44780_step *step, const struct hd44780_step *before)
{
	unsigned int room = hd44780_link_longest(link) - message->length;
	bool streaming = message->length > message->control + HD44780_PAIR_BYTES;
	bool data = step->kind == HD44780_STEP_DATA;
	u32 byte_ns = hd44780_link_byte_ns(link);

	if (!hd44780_step_is_instruction(step) || !room)
		return false;

	if (before && data && before->kind == HD44780_STEP_DATA && before->wait_ns <= byte_ns) {
		message->bytes[message->length++] = step->byte;
		return true;
	}

	if (streaming || room < HD44780_PAIR_BYTES)
		return false;
	if (before && before->wait_ns > HD44780_PAIR_BYTES * byte_ns)
		return false;

	if (before)
		message->bytes[message->control] |= HD44780_CONTROL_BYTE_PAIR;
	message->control = message->length;
	message->bytes[message->length++] = data ? HD44780_CONTROL_BYTE_DATA : 0;
	message->bytes[message->length++] = step->byte;
	return true;
}

static int hd44780_control_byte_send(struct hd44780_transport *transport, unsigned int controller,
				     const struct hd44780_step *steps, unsigned int count,
				     ktime_t ready_at)
{
	struct hd44780_control_byte *chip = container_of(transport, typeof(*chip), transport);
	struct hd44780_message message = { };
	unsigned int taken;
	int ret;

	/* Each message begins afresh, so there is no state to park. */
	if (steps->kind == HD44780_STEP_RESET_BUS)
		return 1;

	for (taken = 0; taken < count; taken++)
		if (!hd44780_message_add(&message, chip->link, &steps[taken],
					 taken ? &steps[taken - 1] : NULL))
			break;

	ret = hd44780_link_write(chip->link, message.bytes, message.length);
	if (ret)
		return ret;

	return taken;
}

static const struct hd44780_transport_ops hd44780_control_byte_ops = {
	.send = hd44780_control_byte_send,
};

/* Return: the transport, or an error that has been logged. Nothing is sent yet. */
struct hd44780_transport *devm_hd44780_control_byte_create(struct i2c_client *client)
{
	struct hd44780_transport *transport;
	struct hd44780_control_byte *chip;

	chip = devm_kzalloc(&client->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->link = devm_hd44780_link_create(client, HD44780_PAIR_BYTES, HD44780_MAX_MESSAGE);
	if (IS_ERR(chip->link))
		return ERR_CAST(chip->link);

	transport = &chip->transport;
	hd44780_link_describe(chip->link, transport);
	transport->ops = &hd44780_control_byte_ops;
	transport->batch = hd44780_link_longest(chip->link) - 1;
	transport->byte_ns = hd44780_link_byte_ns(chip->link);
	/* The address and a pair pass before the chip has anything to execute. */
	transport->lead_ns = (1 + HD44780_PAIR_BYTES) * transport->byte_ns;

	return transport;
}
