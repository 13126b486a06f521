// SPDX-License-Identifier: GPL-2.0
/*
 * The KS0073 and the WS0010, which have the HD44780's pins but other instructions.
 */
#include <linux/bitops.h>

#include "vpanel.h"

/* Bit 2 of the KS0073's function set is RE, which gives most instructions a second meaning. */
static bool vp_ks0073_instruction(struct vp_state *s, struct vp_controller *c, u8 byte, u64 now)
{
	if (fls(byte) == VP_FUNCTION_SET) {
		c->bus_8bit = byte & 0x10;
		c->two_lines = byte & 8;
		c->extended = byte & 4;
		if (c->extended)
			c->low_power = byte & 1;
		else
			c->reversed = byte & 1;
		return true;
	}
	if (!c->extended)
		return false;

	switch (fls(byte)) {
	case VP_HOME:
		c->powered_down = byte & 1;
		return true;
	case VP_DISPLAY_CONTROL:
		c->font_width_6 = byte & 4;
		c->four_lines = byte & 1;
		return true;
	case VP_CGRAM_ADDRESS:
		c->in_icon_ram = true;
		return true;
	case VP_ENTRY_MODE:
	case VP_SHIFT:
	case VP_DDRAM_ADDRESS:
		/* The segments' direction and smooth scrolling are not modelled. */
		return true;
	default:
		return false;
	}
}

static bool vp_ks0073_is_visible(const struct vp_state *s, const struct vp_controller *c)
{
	return !c->powered_down;
}

static void vp_ks0073_show(struct seq_file *m, const struct vp_controller *c)
{
	seq_printf(m, "extended %d\nreversed %d\nsix-dots %d\nlow-power %d\n", c->extended,
		   c->reversed, c->font_width_6, c->low_power);
}

const struct vp_chip vp_ks0073 = {
	.instruction = vp_ks0073_instruction,
	.is_visible = vp_ks0073_is_visible,
	.show = vp_ks0073_show,
};

static bool vp_ws0010_instruction(struct vp_state *s, struct vp_controller *c, u8 byte, u64 now)
{
	if (fls(byte) == VP_SHIFT && (byte & 3) == 3) {
		c->graphics = byte & 8;
		c->converter_off = !(byte & 4);
		return true;
	}
	if (fls(byte) != VP_FUNCTION_SET)
		return false;

	/* A function set cannot leave 4-bit mode, which is why Hitachi's reset fails here. */
	c->bus_8bit = c->bus_8bit && (byte & 0x10);
	c->two_lines = byte & 8;
	c->font_5x10 = byte & 4;
	c->font_table = byte & 3;
	return true;
}

static bool vp_ws0010_is_visible(const struct vp_state *s, const struct vp_controller *c)
{
	return !c->converter_off;
}

static void vp_ws0010_show(struct seq_file *m, const struct vp_controller *c)
{
	seq_printf(m, "graphics %d\nconverter %d\nfont-table %u\n", c->graphics,
		   !c->converter_off, c->font_table);
}

const struct vp_chip vp_ws0010 = {
	.instruction = vp_ws0010_instruction,
	.is_visible = vp_ws0010_is_visible,
	.show = vp_ws0010_show,
};
