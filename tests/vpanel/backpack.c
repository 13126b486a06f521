// SPDX-License-Identifier: GPL-2.0
/*
 * A 100 kHz I2C adapter, with a PCF8574 backpack at 0x27 in front of the module.
 */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/of.h>

#include "vpanel.h"

#define VP_BACKPACK_ADDRESS	0x27
/* Start, address, one byte and stop are 20 bit times. */
#define VP_TRANSFER_US		200

struct vp_backpack_map {
	const char *name;
	u8 pin[8];
	bool led_low;
};

static const struct vp_backpack_map vp_backpack_maps[] = {
	{ "ywrobot", { VP_RS, VP_RW, VP_E1, VP_LED, 4, 5, 6, 7 }, false },
	{ "lcm1602", { VP_RS, VP_RW, VP_E1, VP_LED, 4, 5, 6, 7 }, true },
	{ "mjkdz", { 4, 5, 6, 7, VP_E1, VP_RW, VP_RS, VP_LED }, true },
};

/* Return: the pins that the backpack reaches. A high output is only a weak pull-up. */
static unsigned long vp_backpack_outputs(const struct vpanel *panel, unsigned long *driven,
					 unsigned long *levels)
{
	unsigned long mask = 0;
	unsigned int i;

	*levels = 0;
	for (i = 0; i < 8; i++) {
		mask |= BIT(panel->backpack->pin[i]);
		if (panel->latch & BIT(i))
			*levels |= BIT(panel->backpack->pin[i]);
	}
	*driven = mask & ~(*levels & VP_DB);
	if (panel->backpack->led_low)
		*levels ^= BIT(VP_LED);

	return mask;
}

/* The expander and the module come up together, with every output high. */
void vp_backpack_power(struct vpanel *panel)
{
	struct vp_state *s = &panel->state;
	unsigned long mask, levels;

	panel->latch = 0xff;
	mask = vp_backpack_outputs(panel, &s->driven, &levels);
	s->levels = (s->levels & ~mask) | levels | VP_DB;
	vp_power_cycle(s, ktime_get_ns());
}

int vp_backpack_fit(struct vpanel *panel, const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(vp_backpack_maps); i++) {
		if (!strcmp(name, vp_backpack_maps[i].name)) {
			panel->backpack = &vp_backpack_maps[i];
			vp_backpack_power(panel);
			return 0;
		}
	}

	return -EINVAL;
}

static u8 vp_backpack_read(struct vpanel *panel, u64 now)
{
	unsigned long wires = vp_pins_read(panel, VP_DB, now) | ~VP_DB;
	u8 byte = panel->latch;
	unsigned int i;

	for (i = 0; i < 8; i++)
		if (!(wires & BIT(panel->backpack->pin[i])))
			byte &= ~BIT(i);

	return byte;
}

static bool vp_backpack_answers(struct vpanel *panel, u16 address)
{
	if (!panel->backpack || panel->unplugged || address != VP_BACKPACK_ADDRESS)
		return false;

	if (panel->nak_in) {
		panel->nak_in--;
	} else if (panel->naks) {
		panel->naks--;
		return false;
	}

	return true;
}

static int vp_backpack_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct vpanel *panel = i2c_get_adapdata(adapter);
	unsigned long flags, mask, driven, levels;
	int ret = count;
	u64 now;

	if (count != 1 || msgs->len != 1)
		return -EOPNOTSUPP;

	usleep_range(VP_TRANSFER_US - 1, VP_TRANSFER_US);
	now = vp_access_begin(panel, &flags);
	if (!vp_backpack_answers(panel, msgs->addr)) {
		ret = -ENXIO;
	} else if (msgs->flags & I2C_M_RD) {
		msgs->buf[0] = vp_backpack_read(panel, now);
	} else {
		panel->latch = msgs->buf[0];
		mask = vp_backpack_outputs(panel, &driven, &levels);
		vp_pins_drive(panel, mask, driven, levels, now);
	}
	vp_access_end(panel, flags, now);

	return ret;
}

static u32 vp_backpack_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_BYTE;
}

static const struct i2c_algorithm vp_backpack_algorithm = {
	.master_xfer = vp_backpack_transfer,
	.functionality = vp_backpack_functionality,
};

int vp_backpack_add(struct device *dev, struct vpanel *panel)
{
	struct i2c_adapter *adapter = devm_kzalloc(dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;

	strscpy(adapter->name, "vpanel", sizeof(adapter->name));
	adapter->owner = THIS_MODULE;
	adapter->algo = &vp_backpack_algorithm;
	adapter->dev.parent = dev;
	adapter->dev.of_node = of_get_child_by_name(dev->of_node, "i2c");
	/* The parent keeps it alive. */
	of_node_put(adapter->dev.of_node);
	i2c_set_adapdata(adapter, panel);

	return devm_i2c_add_adapter(dev, adapter);
}
