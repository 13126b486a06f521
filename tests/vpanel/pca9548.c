// SPDX-License-Identifier: GPL-2.0
/*
 * The PCA9548, an I2C switch. Its one register has an enable bit for each channel.
 */
#include "vpanel.h"

static void vp_pca9548_power(struct vpanel *panel, u64 now)
{
	panel->state.i2c.mux_open = 0;
}

static void vp_pca9548_write(struct vpanel *panel, unsigned int index, u8 byte, u64 now)
{
	panel->state.i2c.mux_open = byte;
}

static u8 vp_pca9548_read(struct vpanel *panel, u64 now)
{
	return panel->state.i2c.mux_open;
}

const struct vp_target vp_pca9548 = {
	.address = 0x70,
	.power = vp_pca9548_power,
	.write = vp_pca9548_write,
	.read = vp_pca9548_read,
};
