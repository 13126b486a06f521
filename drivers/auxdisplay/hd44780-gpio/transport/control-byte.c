// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for controllers with a native I2C interface, such as the AiP31068 and the
 * ST7032. A control byte says whether an instruction or data follows.
 *
 * These chips neither stretch the clock nor NAK a byte while they are busy, and some hang
 * when they are read. A byte that comes too early is lost, so all writes are timed.
 */
#include <linux/device.h>
#include <linux/i2c.h>

#include "control-byte.h"
#include "i2c-link.h"

/* Co set: one byte follows, then another control byte. Co clear: only payload follows. */
#define HD44780_CONTROL_BYTE_CO		BIT(7)
/* RS set: the payload is data. RS clear: it is an instruction. */
#define HD44780_CONTROL_BYTE_RS		BIT(6)

/* A pair is a control byte and one byte of payload. */
#define HD44780_PAIR_BYTES		2

struct hd44780_control_byte {
	struct hd44780_transport transport;
	struct hd44780_link *link;
};

/**
 * struct hd44780_message - an I2C message being built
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
 * Append @step, which follows @prev in this message or is the first if that is NULL.
 *
 * If the chip executes a data write within one byte's time on the bus, data bytes are
 * streamed without control bytes. Co is then clear, so no instruction can follow in the
 * same message. All else is sent in pairs, which give the chip twice as long.
 *
 * Return: false if the step must wait for the next message.
 */
static bool hd44780_message_add(struct hd44780_message *message, const struct hd44780_link *link,
				const struct hd44780_step *step, const struct hd44780_step *prev)
{
	unsigned int space = hd44780_link_max_length(link) - message->length;
	bool streaming = message->length > message->control + HD44780_PAIR_BYTES;
	bool data = step->kind == HD44780_STEP_DATA;
	u32 byte_ns = hd44780_link_byte_ns(link);

	if (!hd44780_step_is_instruction(step) || !space)
		return false;

	if (prev && data && prev->kind == HD44780_STEP_DATA && prev->wait_ns <= byte_ns) {
		message->bytes[message->length++] = step->byte;
		return true;
	}

	if (streaming || space < HD44780_PAIR_BYTES)
		return false;
	if (prev && prev->wait_ns > HD44780_PAIR_BYTES * byte_ns)
		return false;

	if (prev)
		message->bytes[message->control] |= HD44780_CONTROL_BYTE_CO;
	message->control = message->length;
	message->bytes[message->length++] = data ? HD44780_CONTROL_BYTE_RS : 0;
	message->bytes[message->length++] = step->byte;
	return true;
}

static int hd44780_control_byte_send(struct hd44780_transport *transport, unsigned int controller,
				     const struct hd44780_step *steps, unsigned int count,
				     ktime_t ready_at)
{
	struct hd44780_control_byte *chip = container_of(transport, typeof(*chip), transport);
	struct hd44780_message message = { };
	unsigned int encoded;
	int ret;

	/* Each message starts with a control byte, so the bus has no state to reset. */
	if (steps->kind == HD44780_STEP_RESET_BUS)
		return 1;

	for (encoded = 0; encoded < count; encoded++)
		if (!hd44780_message_add(&message, chip->link, &steps[encoded],
					 encoded ? &steps[encoded - 1] : NULL))
			break;

	ret = hd44780_link_write(chip->link, message.bytes, message.length);
	if (ret)
		return ret;

	return encoded;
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
	transport->batch = hd44780_link_max_length(chip->link) - 1;
	transport->byte_ns = hd44780_link_byte_ns(chip->link);
	/* The address and one pair are sent before the chip starts to execute. */
	transport->lead_ns = (1 + HD44780_PAIR_BYTES) * transport->byte_ns;

	return transport;
}
