// SPDX-License-Identifier: GPL-2.0
/*
 * The controllers' native I2C interface. A message starts with a control byte, which
 * says what the bytes after it are.
 */
#include "vpanel.h"

/* One byte follows and then another control byte, instead of the rest of the message. */
#define VP_CONTROL_CO	BIT(7)
#define VP_CONTROL_RS		BIT(6)

static void vp_control_byte_power(struct vpanel *panel, u64 now)
{
	vp_power_cycle(&panel->state, now);
}

static void vp_control_byte_write(struct vpanel *panel, unsigned int index, u8 byte, u64 now)
{
	struct vp_state *s = &panel->state;
	struct vp_i2c_state *i2c = &s->i2c;

	if (!index || i2c->control_next) {
		i2c->control = byte;
		i2c->control_next = false;
		return;
	}

	i2c->control_next = i2c->control & VP_CONTROL_CO;
	vp_controller_write(s, &s->controllers[0], i2c->control & VP_CONTROL_RS, byte, now);
}

/* Only the busy flag and the address can be read here, and not the RAM. */
static u8 vp_control_byte_read(struct vpanel *panel, u64 now)
{
	const struct vp_controller *c = &panel->state.controllers[0];

	return (now < c->busy_until) << 7 | c->address;
}

const struct vp_target vp_aip31068_bus = {
	.address = 0x3e,
	.power = vp_control_byte_power,
	.write = vp_control_byte_write,
};

const struct vp_target vp_st7032_bus = {
	.address = 0x3e,
	.power = vp_control_byte_power,
	.write = vp_control_byte_write,
	.serial = &vp_rs_serial,
};

const struct vp_target vp_st7036_bus = {
	.address = 0x3c,
	.low_voltage_khz = 300,
	.power = vp_control_byte_power,
	.write = vp_control_byte_write,
	.serial = &vp_rs_serial,
};

const struct vp_target vp_solomon_bus = {
	.address = 0x3c,
	.power = vp_control_byte_power,
	.write = vp_control_byte_write,
	.read = vp_control_byte_read,
	.serial = &vp_framed_serial,
};
