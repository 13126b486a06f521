// SPDX-License-Identifier: GPL-2.0
/*
 * Plain messages to an I2C device, through whatever its adapter can do, and how
 * fast they may travel.
 */
#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/math.h>
#include <linux/property.h>
#include <linux/string.h>

#include "i2c-length.h"
#include "i2c-link.h"

/* A byte takes eight clocks and its acknowledge. */
#define HD44780_CLOCKS_PER_BYTE		9

/**
 * struct hd44780_link - the way to an I2C device
 * @client: the device
 * @functionality: what its adapter can do
 * @length: how long a message may be
 * @limit_logged: the log has been told of a limit that the adapter did not declare
 * @byte_ns: the least time that a byte takes on the wire
 * @buffer: the message, in an allocation of its own so that it is safe for DMA
 */
struct hd44780_link {
	struct i2c_client *client;
	u32 functionality;
	struct hd44780_length length;
	bool limit_logged;
	u32 byte_ns;
	u8 *buffer;
};

/*
 * Return: the way to send @length bytes, as a bit of @functionality, or 0.
 *
 * The command byte of an SMBus write is simply the first on the wire. A block
 * write proper is of no use, as it sends a count too.
 */
static u32 hd44780_link_write_func(u32 functionality, unsigned int length)
{
	if (functionality & I2C_FUNC_I2C)
		return I2C_FUNC_I2C;
	if (length == 1)
		return functionality & I2C_FUNC_SMBUS_WRITE_BYTE;
	if (length == 2 && functionality & I2C_FUNC_SMBUS_WRITE_BYTE_DATA)
		return I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
	if (length == 3 && functionality & I2C_FUNC_SMBUS_WRITE_WORD_DATA)
		return I2C_FUNC_SMBUS_WRITE_WORD_DATA;

	return functionality & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK;
}

/* Send the first @length bytes of the buffer. The bus is locked. */
static int hd44780_link_transfer(struct hd44780_link *link, unsigned int length)
{
	struct i2c_client *client = link->client;
	struct i2c_msg message = {
		.addr = client->addr,
		.flags = (client->flags & I2C_M_TEN) | I2C_M_DMA_SAFE,
		.len = length,
		.buf = link->buffer,
	};
	union i2c_smbus_data data = { };
	int protocol, ret;

	switch (hd44780_link_write_func(link->functionality, length)) {
	case I2C_FUNC_I2C:
		ret = __i2c_transfer(client->adapter, &message, 1);
		if (ret < 0)
			return ret;
		return ret == 1 ? 0 : -EIO;
	case I2C_FUNC_SMBUS_WRITE_BYTE:
		protocol = I2C_SMBUS_BYTE;
		break;
	case I2C_FUNC_SMBUS_WRITE_BYTE_DATA:
		protocol = I2C_SMBUS_BYTE_DATA;
		data.byte = link->buffer[1];
		break;
	case I2C_FUNC_SMBUS_WRITE_WORD_DATA:
		protocol = I2C_SMBUS_WORD_DATA;
		data.word = link->buffer[1] | link->buffer[2] << 8;
		break;
	default:
		protocol = I2C_SMBUS_I2C_BLOCK_DATA;
		data.block[0] = length - 1;
		memcpy(data.block + 1, link->buffer + 1, length - 1);
		break;
	}

	return __i2c_smbus_xfer(client->adapter, client->addr, client->flags, I2C_SMBUS_WRITE,
				link->buffer[0], protocol, &data);
}

/*
 * After lost arbitration, the I2C core sends a whole message again and says nothing.
 * The part that had arrived then counts twice, which garbles the glass. No flag of
 * a message prevents that, so the retries of each adapter from @adapter up through
 * the multiplexers are switched off meanwhile.
 *
 * Behind some multiplexers the parent is not locked, and another display may be doing
 * the same there. Only the one that found retries puts them back.
 */
static int hd44780_link_transfer_once(struct hd44780_link *link, struct i2c_adapter *adapter,
				      unsigned int length)
{
	struct i2c_adapter *parent = i2c_parent_is_i2c_adapter(adapter);
	int retries = xchg(&adapter->retries, 0);
	int ret;

	if (parent)
		ret = hd44780_link_transfer_once(link, parent, length);
	else
		ret = hd44780_link_transfer(link, length);

	if (retries)
		WRITE_ONCE(adapter->retries, retries);
	return ret;
}

/* An adapter's own error must not pass for one that has a meaning here. */
static int hd44780_link_map_error(int ret)
{
	return ret == HD44780_RESEND || ret == HD44780_POWER_LOST ? -EIO : ret;
}

static int hd44780_link_send(struct hd44780_link *link, unsigned int length)
{
	struct i2c_adapter *adapter = link->client->adapter;
	int ret;

	i2c_lock_bus(adapter, I2C_LOCK_SEGMENT);
	ret = hd44780_link_transfer_once(link, adapter, length);
	i2c_unlock_bus(adapter, I2C_LOCK_SEGMENT);

	if (!hd44780_length_update(&link->length, length, ret))
		return hd44780_link_map_error(ret);

	if (hd44780_length_is_limited(&link->length) && !link->limit_logged) {
		link->limit_logged = true;
		dev_info(&link->client->dev,
			 "the adapter fails long messages; sending up to %u bytes\n",
			 hd44780_link_longest(link));
	}
	return HD44780_RESEND;
}

/* Send one message of up to hd44780_link_longest() bytes. Return: 0, or an error. */
int hd44780_link_write(struct hd44780_link *link, const u8 *bytes, unsigned int length)
{
	memcpy(link->buffer, bytes, length);
	return hd44780_link_send(link, length);
}

/**
 * hd44780_link_stream() - send bytes in as many messages as they need
 * @link: the link
 * @reg: the register with which each message begins, or %HD44780_NO_REGISTER
 * @bytes: the bytes
 * @count: their number
 *
 * Return: 0, or an error.
 */
int hd44780_link_stream(struct hd44780_link *link, int reg, const u8 *bytes, unsigned int count)
{
	unsigned int header = reg != HD44780_NO_REGISTER;
	int ret;

	while (count) {
		unsigned int part = min(count, hd44780_link_longest(link) - header);

		link->buffer[0] = reg;
		memcpy(link->buffer + header, bytes, part);
		ret = hd44780_link_send(link, header + part);
		if (ret)
			return ret;

		bytes += part;
		count -= part;
	}

	return 0;
}

/* Return: a byte from @reg, -EOPNOTSUPP if the adapter cannot read one, or its error. */
int hd44780_link_read(struct hd44780_link *link, int reg)
{
	bool no_register = reg == HD44780_NO_REGISTER;
	u32 smbus = no_register ? I2C_FUNC_SMBUS_READ_BYTE : I2C_FUNC_SMBUS_READ_BYTE_DATA;

	if (!(link->functionality & (I2C_FUNC_I2C | smbus)))
		return -EOPNOTSUPP;

	return hd44780_link_map_error(no_register ? i2c_smbus_read_byte(link->client) :
				      i2c_smbus_read_byte_data(link->client, reg));
}

/* Return: the most bytes for the next message. That can change with each one that is sent. */
unsigned int hd44780_link_longest(const struct hd44780_link *link)
{
	return hd44780_length_now(&link->length);
}

u32 hd44780_link_byte_ns(const struct hd44780_link *link)
{
	return link->byte_ns;
}

/* Fill in what every transport on I2C has in common. */
void hd44780_link_describe(const struct hd44780_link *link, struct hd44780_transport *transport)
{
	static const struct hd44780_error_message error_messages[] = {
		{ HD44780_POWER_LOST, "the backpack has lost its power", "check its supply" },
		{ -EAGAIN, "another master took the I2C bus", "check that it belongs there" },
		{ 0, "does not answer on I2C", "check the address and the wiring" },
	};

	transport->error_messages = error_messages;
	transport->may_sleep = true;
}

/*
 * An adapter does not know its own rate, but its firmware node may state it. USB
 * bridges have no node, and some always run at 400 kHz. Timing a transfer gives
 * no safe figure, as a Raspberry Pi's bus speeds up with its core clock.
 *
 * i2c_root_adapter() would do the walk, but would tie this module to i2c-mux.
 */
static u32 hd44780_adapter_rate(struct i2c_adapter *adapter)
{
	u32 rate;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	if (device_property_read_u32(&adapter->dev, "clock-frequency", &rate) || !rate)
		return I2C_MAX_FAST_MODE_FREQ;

	return rate;
}

/* Return: the greatest length up to which the adapter can send every message that is needed. */
static unsigned int hd44780_adapter_max_length(struct i2c_adapter *adapter, unsigned int min_length,
					       unsigned int max_length)
{
	u32 functionality = i2c_get_functionality(adapter);
	unsigned int length = min_length;

	if (adapter->quirks && adapter->quirks->max_write_len)
		max_length = min_t(unsigned int, max_length, adapter->quirks->max_write_len);
	while (length <= max_length && hd44780_link_write_func(functionality, length))
		length++;

	return length - 1;
}

/**
 * devm_hd44780_link_create() - find out how to reach a device
 * @client: the device
 * @min_length: the shortest message that will be sent
 * @max_length: the longest that the device takes, up to %HD44780_MAX_MESSAGE and a register
 *
 * Return: the link, or an error that has been logged.
 */
struct hd44780_link *devm_hd44780_link_create(struct i2c_client *client, unsigned int min_length,
					      unsigned int max_length)
{
	struct i2c_adapter *adapter = client->adapter;
	struct device *dev = &client->dev;
	struct hd44780_link *link;
	u32 clock_ns;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return ERR_PTR(-ENOMEM);

	link->buffer = devm_kmalloc(dev, max_length, GFP_KERNEL);
	if (!link->buffer)
		return ERR_PTR(-ENOMEM);

	max_length = hd44780_adapter_max_length(adapter, min_length, max_length);
	if (max_length < min_length) {
		dev_err(dev, "the adapter cannot write a message of %u byte%s; use another bus\n",
			min_length, min_length == 1 ? "" : "s");
		return ERR_PTR(-ENODEV);
	}

	/* The limits keep an absurd rate from making a byte's time zero, or overflowing it. */
	clock_ns = NSEC_PER_SEC / clamp_t(u32, hd44780_adapter_rate(adapter), 1000,
					  I2C_MAX_ULTRA_FAST_MODE_FREQ);
	link->byte_ns = HD44780_CLOCKS_PER_BYTE * clock_ns;
	link->functionality = i2c_get_functionality(adapter);
	link->client = client;
	hd44780_length_init(&link->length, min_length, max_length);

	return link;
}
