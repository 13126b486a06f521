// SPDX-License-Identifier: GPL-2.0
/*
 * The devices that can make a display's light or contrast. A backpack's pin and a
 * controller's own contrast are not among them, as the engine sets those.
 */
#include <linux/backlight.h>
#include <linux/gpio/consumer.h>
#include <linux/pwm.h>

#include "../chip/instruction.h"
#include "../compat.h"
#include "output.h"

/* Unlike setting the value, this reports errors on every kernel. */
static int hd44780_back_end_set_gpio(void *gpio, unsigned int level)
{
	return gpiod_direction_output(gpio, level);
}

static void hd44780_back_end_stop_gpio(void *gpio, bool power_cut)
{
	if (power_cut)
		gpiod_set_value_cansleep(gpio, 0);
}

const struct hd44780_back_end hd44780_gpio_back_end = {
	.set = hd44780_back_end_set_gpio,
	.stop = hd44780_back_end_stop_gpio,
	.refreshes = true,
};

static int hd44780_back_end_set_backlight(void *backlight, unsigned int level)
{
	return level ? backlight_enable(backlight) : backlight_disable(backlight);
}

/* A refresh leaves this alone, since the user may have switched it in sysfs. */
const struct hd44780_back_end hd44780_backlight_back_end = {
	.set = hd44780_back_end_set_backlight,
};

/* The lower V0 is, the darker the dots are, so the duty cycle falls as the level rises. */
static int hd44780_back_end_set_pwm(void *pwm, unsigned int level)
{
	struct pwm_state state;

	pwm_init_state(pwm, &state);
	pwm_set_relative_duty_cycle(&state, HD44780_MAX_CONTRAST - level, HD44780_MAX_CONTRAST);
	state.enabled = true;
	return hd44780_pwm_apply(pwm, &state);
}

/* Some PWM controllers refuse to suspend while one of their outputs runs. */
static void hd44780_back_end_stop_pwm(void *pwm, bool power_cut)
{
	pwm_disable(pwm);
}

const struct hd44780_back_end hd44780_pwm_back_end = {
	.set = hd44780_back_end_set_pwm,
	.stop = hd44780_back_end_stop_pwm,
	.message = "pwms: cannot be set; check its period",
};
