// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C adapters and the wire. All of a panel's adapters reach the same chips.
 *
 * A message costs one sleep, as long as it would be on the wire. Its bytes are
 * then handed to the chip, each with the time of its own acknowledge.
 */
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "compat.h"
#include "vpanel.h"

#define VP_SMBUS_PIIX4	(I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | \
			 I2C_FUNC_SMBUS_WORD_DATA | I2C_FUNC_SMBUS_WRITE_BLOCK_DATA)

struct vp_adapter {
	struct i2c_adapter adapter;
	struct vpanel *panel;
	unsigned int khz;
};

static const struct {
	const char *name;
	u32 functionality;
} vp_adapter_kinds[] = {
	[VP_ADAPTER_PLAIN] = { "plain", I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL },
	[VP_ADAPTER_I801] = { "i801", VP_SMBUS_PIIX4 | I2C_FUNC_SMBUS_I2C_BLOCK },
	[VP_ADAPTER_PIIX4] = { "piix4", VP_SMBUS_PIIX4 },
	[VP_ADAPTER_BYTE_DATA] = { "byte-data", I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA },
	[VP_ADAPTER_BYTE] = { "byte", I2C_FUNC_SMBUS_BYTE },
	[VP_ADAPTER_READ_ONLY] = { "read-only", I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_READ_BYTE },
};

/* Return: the chip that acknowledges the address of @msg, or %NULL. The lock is held. */
static const struct vp_target *vp_i2c_address(struct vp_state *s, const struct i2c_msg *msg)
{
	const struct vp_target *target = s->board.target;
	struct vp_i2c_state *i2c = &s->i2c;

	if (i2c->mux_channel && msg->addr == vp_pca9548.address)
		return &vp_pca9548;
	if (s->board.unplugged || (i2c->mux_channel & ~i2c->mux_open))
		return NULL;
	if (i2c->led_address && msg->addr == i2c->led_address)
		return &vp_pca9633;
	if (!target || !target->write || msg->addr != i2c->address || vp_reset_ignores_bus(s))
		return NULL;

	s->counters[VP_I2C_READS] += !!(msg->flags & I2C_M_RD);
	if ((msg->flags & I2C_M_RD) && !target->read) {
		s->counters[VP_WRITE_ONLY]++;
		return NULL;
	}

	if (i2c->nak_in) {
		i2c->nak_in--;
	} else if (i2c->naks) {
		i2c->naks--;
		return NULL;
	}

	return target;
}

/* The outcome of a message. It is decided at the start, as the duration depends on it. */
struct vp_outcome {
	const struct vp_target *target;
	unsigned int sent;	/* the bytes that cross the wire after the address */
	unsigned int accepted;	/* those of them that the chip receives */
	int result;
};

static struct vp_outcome vp_i2c_plan(struct vp_state *s, const struct i2c_msg *msg)
{
	struct vp_outcome outcome = { vp_i2c_address(s, msg), msg->len, msg->len, 0 };
	struct vp_i2c_state *i2c = &s->i2c;

	if (i2c->hidden_limit && msg->len > i2c->hidden_limit)
		return (struct vp_outcome){ .result = -EIO };
	if (!outcome.target)
		return (struct vp_outcome){ .result = -ENXIO };
	if (msg->flags & I2C_M_RD)
		return outcome;

	/* Arbitration is lost during a byte, which the chip does not receive. */
	if (i2c->collision_in) {
		if (i2c->collision_in <= msg->len) {
			outcome.sent = i2c->collision_in;
			outcome.accepted = outcome.sent - 1;
			outcome.result = -EAGAIN;
		}
		i2c->collision_in -= outcome.sent;
		return outcome;
	}
	if (!i2c->nak_byte_in)
		return outcome;

	if (i2c->nak_byte_in <= msg->len) {
		outcome.sent = i2c->nak_byte_in;
		outcome.accepted = outcome.sent - !i2c->nak_byte_accepted;
		outcome.result = -EREMOTEIO;
	}
	i2c->nak_byte_in -= outcome.sent;
	return outcome;
}

/* Return: when the first @bytes after the address are over: a start bit, and 9 clocks a byte. */
static u64 vp_i2c_time(u64 start, unsigned int bit_ns, unsigned int bytes)
{
	return start + (u64)bit_ns * (1 + 9 * (1 + bytes));
}

/* The driver cannot choose the bus rate, so count a violation but deliver the bytes. */
static void vp_i2c_check_rate(struct vp_state *s, const struct vp_target *target, unsigned int khz)
{
	if (target && target->low_voltage_khz && s->supply_mv < VP_HIGH_SUPPLY_MV)
		s->counters[VP_CLOCK_RATE] += khz > target->low_voltage_khz;
}

static int vp_i2c_message(struct vp_adapter *bus, struct i2c_msg *msg)
{
	struct vpanel *panel = bus->panel;
	struct vp_state *s = &panel->state;
	struct vp_outcome outcome;
	unsigned int i, khz, bit_ns;
	unsigned long flags;
	u64 start, now;

	wait_event(panel->hang_wq, !READ_ONCE(panel->hung));

	start = vp_access_begin(panel, &flags);
	khz = s->i2c.khz ? s->i2c.khz : bus->khz;
	bit_ns = NSEC_PER_MSEC / khz;
	outcome = vp_i2c_plan(s, msg);
	vp_i2c_check_rate(s, outcome.target, khz);
	s->counters[VP_MESSAGES]++;
	s->counters[VP_I2C_BYTES] += outcome.sent;
	s->counters[VP_LONGEST_MESSAGE] = max_t(u64, s->counters[VP_LONGEST_MESSAGE], msg->len);
	s->counters[VP_COST_NS] += ktime_get_ns() - start;
	raw_spin_unlock_irqrestore(&panel->lock, flags);

	/* The stop bit takes one more clock. */
	vp_link_sleep_until(vp_i2c_time(start, bit_ns, outcome.sent) + bit_ns);

	now = vp_access_begin(panel, &flags);
	/* A chip that was reset during the message has missed its address. */
	if (s->powered_at > start)
		outcome = (struct vp_outcome){ .result = -EREMOTEIO };
	for (i = 0; i < outcome.accepted; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = outcome.target->read(panel, vp_i2c_time(start, bit_ns, i));
		else
			outcome.target->write(panel, i, msg->buf[i],
					      vp_i2c_time(start, bit_ns, i + 1));
	}
	if (s->i2c.false_read_back && (msg->flags & I2C_M_RD))
		memset(msg->buf, s->i2c.false_read_back, outcome.accepted);
	if (s->i2c.errors_as_eio && outcome.result)
		outcome.result = -EIO;
	vp_access_end(panel, flags, now);

	return outcome.result;
}

static int vp_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, ret;

	for (i = 0; i < count; i++) {
		ret = vp_i2c_message(i2c_get_adapdata(adapter), &msgs[i]);
		if (ret)
			return ret;
	}

	return count;
}

static u32 vp_i2c_functionality(struct i2c_adapter *adapter)
{
	struct vp_adapter *bus = i2c_get_adapdata(adapter);

	return vp_adapter_kinds[READ_ONCE(bus->panel->state.i2c.kind)].functionality;
}

/* What an SMBus transaction needs of the adapter, and its bytes after the command. */
struct vp_smbus_layout {
	u32 function;
	u8 *bytes;
	unsigned int length;
};

/* A word is sent low byte first, which is the test kernels' byte order. */
static struct vp_smbus_layout vp_smbus_layout(int size, bool read, union i2c_smbus_data *data)
{
	switch (size) {
	case I2C_SMBUS_QUICK:
		return (struct vp_smbus_layout){ I2C_FUNC_SMBUS_QUICK };
	case I2C_SMBUS_BYTE:
		if (read)
			return (struct vp_smbus_layout){ I2C_FUNC_SMBUS_READ_BYTE, &data->byte, 1 };
		return (struct vp_smbus_layout){ I2C_FUNC_SMBUS_WRITE_BYTE };
	case I2C_SMBUS_BYTE_DATA:
		return (struct vp_smbus_layout){ I2C_FUNC_SMBUS_BYTE_DATA, &data->byte, 1 };
	case I2C_SMBUS_WORD_DATA:
		return (struct vp_smbus_layout){ I2C_FUNC_SMBUS_WORD_DATA, data->block, 2 };
	case I2C_SMBUS_BLOCK_DATA:
		/* The count goes on the wire too. */
		return (struct vp_smbus_layout){ read ? 0 : I2C_FUNC_SMBUS_WRITE_BLOCK_DATA,
					       data->block, data->block[0] + 1 };
	case I2C_SMBUS_I2C_BLOCK_DATA:
		return (struct vp_smbus_layout){ I2C_FUNC_SMBUS_I2C_BLOCK, data->block + 1,
					       data->block[0] };
	default:
		return (struct vp_smbus_layout){ 0 };
	}
}

static int vp_smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			     char direction, u8 command, int size, union i2c_smbus_data *data)
{
	bool read = direction == I2C_SMBUS_READ;
	struct vp_smbus_layout layout = vp_smbus_layout(size, read, data);
	struct vp_adapter *bus = i2c_get_adapdata(adapter);
	u8 out[I2C_SMBUS_BLOCK_MAX + 2] = { command };
	struct i2c_msg msg = { .addr = address, .buf = out, .len = size != I2C_SMBUS_QUICK };
	int ret;

	if (!(vp_i2c_functionality(adapter) & layout.function) || layout.length >= sizeof(out))
		return -EOPNOTSUPP;

	if (!read) {
		if (layout.length)
			memcpy(out + 1, layout.bytes, layout.length);
		msg.len += layout.length;
		return vp_i2c_message(bus, &msg);
	}

	if (size != I2C_SMBUS_QUICK && size != I2C_SMBUS_BYTE) {
		ret = vp_i2c_message(bus, &msg);
		if (ret)
			return ret;
	}

	msg.flags = I2C_M_RD;
	msg.buf = layout.bytes;
	msg.len = layout.length;
	return vp_i2c_message(bus, &msg);
}

static const struct i2c_algorithm vp_i2c_algorithm = {
	.VP_I2C_XFER = vp_i2c_transfer,
	.functionality = vp_i2c_functionality,
};

static const struct i2c_algorithm vp_smbus_algorithm = {
	.smbus_xfer = vp_smbus_transfer,
	.functionality = vp_i2c_functionality,
};

int vp_i2c_set_kind(struct vpanel *panel, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vp_adapter_kinds); i++) {
		if (!strcmp(name, vp_adapter_kinds[i].name)) {
			WRITE_ONCE(panel->state.i2c.kind, i);
			return 0;
		}
	}

	return -EINVAL;
}

/* Apply the settings to the adapters. A real adapter never changes while it has clients. */
void vp_i2c_update_adapters(struct vpanel *panel)
{
	const struct vp_i2c_state *i2c = &panel->state.i2c;
	bool plain = i2c->kind == VP_ADAPTER_PLAIN;
	unsigned int i;

	panel->quirks.max_write_len = i2c->max_write;
	for (i = 0; i < VP_MAX_ADAPTERS && panel->adapters[i]; i++) {
		panel->adapters[i]->algo = plain ? &vp_i2c_algorithm : &vp_smbus_algorithm;
		panel->adapters[i]->quirks = i2c->max_write ? &panel->quirks : NULL;
	}
}

/* An adapter that states no rate runs at 400 kHz, as an MCP2221 does. @node may be %NULL. */
int vp_i2c_add(struct device *dev, struct vpanel *panel, struct fwnode_handle *node)
{
	u32 hz = I2C_MAX_FAST_MODE_FREQ;
	struct vp_adapter *bus;
	unsigned int slot = 0;

	while (panel->adapters[slot])
		if (++slot == VP_MAX_ADAPTERS)
			return -ENOSPC;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	fwnode_property_read_u32(node, "clock-frequency", &hz);
	bus->khz = hz / 1000;
	bus->panel = panel;
	snprintf(bus->adapter.name, sizeof(bus->adapter.name), "%s %s", dev_name(dev),
		 node ? fwnode_get_name(node) : "unrated");
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &vp_i2c_algorithm;
	/* DesignWare and i801 have the core send a message again after lost arbitration. */
	bus->adapter.retries = 3;
	bus->adapter.dev.parent = dev;
	device_set_node(&bus->adapter.dev, node);
	i2c_set_adapdata(&bus->adapter, bus);
	panel->adapters[slot] = &bus->adapter;

	return devm_i2c_add_adapter(dev, &bus->adapter);
}
