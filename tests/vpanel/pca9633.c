// SPDX-License-Identifier: GPL-2.0
/*
 * The PCA9633 that drives a Grove module's backlight: blue on output 0, green on 1, red on 2.
 * Blinking is not modelled.
 */
#include <linux/string.h>

#include "vpanel.h"

enum { VP_MODE1, VP_MODE2, VP_PWM0, VP_GRPPWM = 6, VP_LEDOUT = 8 };
enum { VP_LED_OFF, VP_LED_ON, VP_LED_DIMMED, VP_LED_GROUP };

#define VP_MODE1_SLEEP		BIT(4)
#define VP_MODE2_INVRT		BIT(4)
#define VP_POINTER_REGISTER	GENMASK(3, 0)
#define VP_POINTER_INCREMENT	BIT(7)

static u8 vp_pca9633_output(const u8 *regs, unsigned int output)
{
	/* Dimming needs the oscillator, which stops in sleep. */
	u8 duty = regs[VP_MODE1] & VP_MODE1_SLEEP ? 0 : regs[VP_PWM0 + output];

	switch (regs[VP_LEDOUT] >> (2 * output) & 3) {
	case VP_LED_ON:
		return 255;
	case VP_LED_DIMMED:
		return duty;
	case VP_LED_GROUP:
		return duty * regs[VP_GRPPWM] / 255;
	default:
		return 0;
	}
}

static void vp_pca9633_update(struct vp_state *s)
{
	u8 invert = s->i2c.pca[VP_MODE2] & VP_MODE2_INVRT ? 255 : 0;
	unsigned int i;

	for (i = 0; i < 3; i++)
		s->colour[i] = vp_pca9633_output(s->i2c.pca, 2 - i) ^ invert;

	s->levels &= ~BIT(VP_LED);
	if (s->colour[0] || s->colour[1] || s->colour[2])
		s->levels |= BIT(VP_LED);
}

/* Return: the register at the pointer, which then advances if auto-increment is on. */
static u8 *vp_pca9633_next(struct vp_i2c_state *i2c)
{
	unsigned int reg = (i2c->pca_pointer & VP_POINTER_REGISTER) % ARRAY_SIZE(i2c->pca);

	if (i2c->pca_pointer & VP_POINTER_INCREMENT)
		i2c->pca_pointer = VP_POINTER_INCREMENT | (reg + 1);

	return &i2c->pca[reg];
}

static void vp_pca9633_power(struct vpanel *panel, u64 now)
{
	static const u8 defaults[] = { 0x11, 0x05, 0, 0, 0, 0, 0xff, 0, 0, 0xe2, 0xe4, 0xe8, 0xe0 };

	memcpy(panel->state.i2c.pca, defaults, sizeof(defaults));
	vp_pca9633_update(&panel->state);
}

static void vp_pca9633_write(struct vpanel *panel, unsigned int index, u8 byte, u64 now)
{
	if (!index) {
		panel->state.i2c.pca_pointer = byte;
		return;
	}

	*vp_pca9633_next(&panel->state.i2c) = byte;
	vp_pca9633_update(&panel->state);
}

static u8 vp_pca9633_read(struct vpanel *panel, u64 now)
{
	return *vp_pca9633_next(&panel->state.i2c);
}

const struct vp_target vp_pca9633 = {
	.power = vp_pca9633_power,
	.write = vp_pca9633_write,
	.read = vp_pca9633_read,
};
