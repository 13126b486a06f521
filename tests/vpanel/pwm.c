// SPDX-License-Identifier: GPL-2.0
/*
 * A PWM output in front of the module's LED, for pwm-backlight.
 */
#include "compat.h"
#include "vpanel.h"

static int vp_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			const struct pwm_state *state)
{
	struct vpanel *panel = dev_get_drvdata(vp_pwmchip_parent(chip));

	WRITE_ONCE(panel->state.duty_percent,
		   state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0);
	return 0;
}

static const struct pwm_ops vp_pwm_ops = {
	.apply = vp_pwm_apply,
};

int vp_pwm_add(struct device *dev, struct vpanel *panel)
{
	struct pwm_chip *chip = vp_pwmchip_alloc(dev);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &vp_pwm_ops;
	return devm_pwmchip_add(dev, chip);
}
