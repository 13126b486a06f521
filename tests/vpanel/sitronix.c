// SPDX-License-Identifier: GPL-2.0
/*
 * The ST7032 and the ST7036. The low bits of their function set choose among
 * instruction tables, which differ in what 1x and 4x to 7x mean.
 */
#include <linux/bitops.h>
#include <linux/time64.h>

#include "vpanel.h"

enum { VP_TABLE_NORMAL, VP_TABLE_SUPPLY, VP_TABLE_HEIGHT, VP_TABLE_FORBIDDEN };

/* The ST7036's segment lines are enough for 20 columns, or for 16 with three rows. */
#define VP_ST7036_COLUMNS	20
#define VP_ST7036_ROW		16

static void vp_st7032_reset(const struct vp_state *s, struct vp_controller *c)
{
	c->supply.bias = 5;
}

static void vp_st7036_reset(const struct vp_state *s, struct vp_controller *c)
{
	c->supply.bias = 5;
	c->supply.contrast = 32;
}

static bool vp_sitronix_instruction(struct vp_state *s, struct vp_controller *c, u8 byte, u64 now)
{
	bool st7036 = s->module.chip == &vp_st7036;

	switch (fls(byte)) {
	case VP_DISPLAY_CONTROL:
		s->counters[VP_FOLLOWER_WAIT] += (byte & 4) && !vp_supply_settled(&c->supply, now);
		return false;
	case VP_FUNCTION_SET:
		c->table = byte & (st7036 ? 3 : 1);
		s->counters[VP_BAD_INSTRUCTION] += c->table == VP_TABLE_FORBIDDEN;
		return false;
	case VP_SHIFT:
		/* The ST7032's frame rate and the place of double height are not modelled. */
		if (c->table == VP_TABLE_SUPPLY) {
			c->supply.bias = byte & 8 ? 4 : 5;
			c->three_lines = st7036 && (byte & 1);
		}
		return c->table != VP_TABLE_NORMAL;
	case VP_CGRAM_ADDRESS:
		if (c->table == VP_TABLE_SUPPLY)
			return vp_supply_instruction(s, c, byte, now);
		return c->table != VP_TABLE_NORMAL;
	default:
		return false;
	}
}

static bool vp_sitronix_garbled(const struct vp_state *s, const struct vp_controller *c)
{
	return c->font_5x10;
}

/* Neither chip has rows that continue others. An ST7036's third needs both N and FX. */
static int vp_sitronix_address(const struct vp_state *s, const struct vp_controller *c,
			       unsigned int x, unsigned int y)
{
	if (y >= vp_lines(c) || (s->module.chip == &vp_st7036 && x >= VP_ST7036_COLUMNS))
		return -1;
	if (vp_lines(c) < 3)
		return vp_module_address(s, c, x, y);
	if (x >= VP_ST7036_ROW)
		return -1;

	return VP_ST7036_ROW * y + (x + c->shift) % VP_ST7036_ROW;
}

static void vp_sitronix_show(struct seq_file *m, const struct vp_controller *c)
{
	seq_printf(m, "extended %u\n", c->table);
	vp_supply_show(m, &c->supply);
}

const struct vp_chip vp_st7032 = {
	.reset = vp_st7032_reset,
	.instruction = vp_sitronix_instruction,
	.is_visible = vp_supply_is_on,
	.garbled = vp_sitronix_garbled,
	.address = vp_sitronix_address,
	.show = vp_sitronix_show,
	.reset_pulse_ns = 100 * NSEC_PER_USEC,
	.reset_recovery_ns = 40 * NSEC_PER_MSEC,
};

const struct vp_chip vp_st7036 = {
	.reset = vp_st7036_reset,
	.instruction = vp_sitronix_instruction,
	.is_visible = vp_supply_is_on,
	.garbled = vp_sitronix_garbled,
	.address = vp_sitronix_address,
	.show = vp_sitronix_show,
	.reset_pulse_ns = 100 * NSEC_PER_USEC,
	.reset_recovery_ns = 40 * NSEC_PER_MSEC,
};
