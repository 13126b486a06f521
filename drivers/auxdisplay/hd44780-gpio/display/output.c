// SPDX-License-Identifier: GPL-2.0
/*
 * Apply the backlight level to a GPIO or a backlight device, and the contrast to a PWM.
 * These calls may sleep, so a work item makes them. It reads the level when it runs, so
 * the device ends up at the last one, however many writers race.
 *
 * A backpack's backlight pin and a controller's own contrast are set by the engine instead.
 */
#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/pwm.h>

#include "../compat.h"
#include "display.h"

static int hd44780_output_set_backlight(const struct hd44780_config *config, bool on)
{
	/* Unlike gpiod_set_value_cansleep(), this returns errors on every kernel version. */
	if (config->backlight_gpio)
		return gpiod_direction_output(config->backlight_gpio, on);

	return on ? backlight_enable(config->backlight_device) :
		    backlight_disable(config->backlight_device);
}

/* A lower V0 makes the pixels darker, so the duty cycle falls as the contrast rises. */
static int hd44780_output_set_contrast(struct hd44780_output *output, unsigned int contrast)
{
	struct pwm_device *pwm = output->display->config.contrast_pwm;
	struct pwm_state state;
	int ret;

	pwm_init_state(pwm, &state);
	pwm_set_relative_duty_cycle(&state, HD44780_MAX_CONTRAST - contrast, HD44780_MAX_CONTRAST);
	state.enabled = true;
	ret = hd44780_pwm_apply(pwm, &state);
	if (ret && !output->warned) {
		output->warned = true;
		dev_warn(output->display->dev, "pwms: cannot be set; check its period (%pe)\n",
			 ERR_PTR(ret));
	}

	return ret;
}

static void hd44780_output_work(struct work_struct *work)
{
	struct hd44780_output *output = container_of(work, struct hd44780_output, work.work);
	struct hd44780_display *display = output->display;
	struct hd44780_levels levels;
	u32 requested;
	int ret;

	spin_lock_bh(&display->lock);
	levels = display->screen.levels;
	requested = output->requested;
	spin_unlock_bh(&display->lock);

	if (output == &display->backlight_output)
		ret = hd44780_output_set_backlight(&display->config, levels.backlight);
	else
		ret = hd44780_output_set_contrast(output, levels.contrast);

	spin_lock_bh(&display->lock);
	WRITE_ONCE(output->error, ret);
	output->attempted = requested;
	if (ret && display->running)
		queue_delayed_work(system_long_wq, &output->work, HZ);
	spin_unlock_bh(&display->lock);

	wake_up_all(&display->engine.progress);
}

/* Have the device set to the level that the screen has now. */
void hd44780_output_update(struct hd44780_output *output)
{
	lockdep_assert_held(&output->display->lock);

	if (!output->present || !output->display->running)
		return;

	output->requested++;
	mod_delayed_work(system_long_wq, &output->work, 0);
}

/* Wait for the pending update, if there is one. Return: 0, or the device's error. */
int hd44780_output_flush(struct hd44780_output *output)
{
	flush_delayed_work(&output->work);
	return READ_ONCE(output->error);
}

/* The display is no longer running, and with @power_cut is about to lose its supply. */
void hd44780_output_stop(struct hd44780_display *display, bool power_cut)
{
	hd44780_output_flush(&display->backlight_output);
	if (power_cut && display->config.backlight_gpio)
		gpiod_set_value_cansleep(display->config.backlight_gpio, 0);

	hd44780_output_flush(&display->contrast_output);
	/* Some PWM controllers refuse to suspend while one of their outputs is enabled. */
	if (display->config.contrast_pwm)
		pwm_disable(display->config.contrast_pwm);
}

void hd44780_output_init(struct hd44780_display *display)
{
	const struct hd44780_config *config = &display->config;

	display->backlight_output.display = display;
	display->backlight_output.present = config->backlight_gpio || config->backlight_device;
	INIT_DELAYED_WORK(&display->backlight_output.work, hd44780_output_work);

	display->contrast_output.display = display;
	display->contrast_output.present = config->contrast_pwm;
	INIT_DELAYED_WORK(&display->contrast_output.work, hd44780_output_work);
}
