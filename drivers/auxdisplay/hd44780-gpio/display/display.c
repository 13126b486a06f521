// SPDX-License-Identifier: GPL-2.0
/*
 * A display, as its front ends and its attributes use it. Each bound device has
 * one, with a screen, a lock, an engine and a transport of its own.
 */
#include <linux/device.h>

#include "../screen/message.h"
#include "parts.h"

/* Return: the screen, to look at until hd44780_display_unlock(). */
struct hd44780_screen *hd44780_display_lock(struct hd44780_display *display)
	__acquires(&display->lock)
{
	spin_lock_bh(&display->lock);
	return &display->screen;
}

void hd44780_display_unlock(struct hd44780_display *display) __releases(&display->lock)
{
	spin_unlock_bh(&display->lock);
}

/* Unlock, and have the engine show what has changed. */
void hd44780_display_commit_unlock(struct hd44780_display *display) __releases(&display->lock)
{
	if (hd44780_backlight_timeout(&display->backlight))
		hd44780_backlight_look_soon(&display->backlight);
	hd44780_engine_kick(&display->engine);
	hd44780_display_unlock(display);
}

/* Show the banner, if there is one. It, or whatever else is shown now, goes at the first write. */
void hd44780_display_show_banner(struct hd44780_display *display)
{
	const struct hd44780_config *config = &display->config;
	struct hd44780_screen *screen = hd44780_display_lock(display);
	bool fits = true;

	display->greeting = true;
	if (config->banner_lines) {
		fits = hd44780_message_show(screen, config->banner, config->banner_lines);
		hd44780_display_settle(display);
		display->banner = true;
		hd44780_backlight_switch_for_banner(&display->backlight, true);
	}
	hd44780_display_commit_unlock(display);

	if (!fits)
		dev_warn(display->dev, "hit,banner: does not fit the display; shorten it\n");
}

static void hd44780_display_end_greeting(struct hd44780_display *display)
{
	display->greeting = false;
	hd44780_screen_clear(&display->screen);
	if (display->banner) {
		display->banner = false;
		hd44780_backlight_switch_for_banner(&display->backlight, false);
	}
}

/* Clear the charlcd core's boot message if that is still shown, but no banner or other text. */
void hd44780_display_drop_boot_message(struct hd44780_display *display)
{
	hd44780_display_lock(display);
	if (display->greeting && !display->banner)
		hd44780_display_end_greeting(display);
	hd44780_display_commit_unlock(display);
}

/**
 * hd44780_display_lock_for_write() - lock the display for a writer
 * @display: the display
 * @lasting: unless another writes later, the text stays when the device unbinds
 *
 * Return: the screen, to change until hd44780_display_commit_unlock().
 */
struct hd44780_screen *hd44780_display_lock_for_write(struct hd44780_display *display, bool lasting)
	__acquires(&display->lock)
{
	struct hd44780_screen *screen = hd44780_display_lock(display);

	display->lasting = lasting;
	if (display->greeting)
		hd44780_display_end_greeting(display);

	return screen;
}

/* The writer's picture is complete, so what it left blank may go blank on the glass. */
void hd44780_display_settle(struct hd44780_display *display)
{
	hd44780_engine_flush_screen(&display->engine);
}

/* Put the controllers through their whole start-up sequence again. */
void hd44780_display_reset(struct hd44780_display *display)
{
	hd44780_engine_reset(&display->engine);
}

struct hd44780_backlight *hd44780_display_backlight(struct hd44780_display *display)
{
	return &display->backlight;
}

void hd44780_display_set_contrast(struct hd44780_display *display, u8 contrast)
{
	hd44780_screen_set_contrast(hd44780_display_lock(display), contrast);
	hd44780_output_update(&display->outputs[HD44780_OUTPUT_CONTRAST]);
	hd44780_display_commit_unlock(display);
}

const struct hd44780_config *hd44780_display_config(const struct hd44780_display *display)
{
	return &display->config;
}

struct hd44780_counters hd44780_display_counters(struct hd44780_display *display)
{
	return hd44780_engine_counters(&display->engine);
}

/* Start, assuming nothing about the module or how long it has had power. */
void hd44780_display_start(struct hd44780_display *display)
{
	unsigned int i;

	hd44780_engine_start(&display->engine);

	hd44780_display_lock(display);
	display->running = true;
	hd44780_backlight_wake(&display->backlight);
	for (i = 0; i < HD44780_OUTPUTS; i++)
		hd44780_output_update(&display->outputs[i]);
	hd44780_chores_start(display);
	hd44780_display_commit_unlock(display);
}

/* Show what is left to show, and start no more work. A hung bus cannot hold this up for long. */
void hd44780_display_halt(struct hd44780_display *display)
{
	hd44780_wait_drain(display);

	hd44780_display_lock(display);
	display->running = false;
	hd44780_display_unlock(display);

	hd44780_chores_stop(display);
	hd44780_backlight_stop(&display->backlight);
	hd44780_engine_stop(&display->engine);
}

/* Halt, and leave the bus alone with its lines low, so that the supply can be cut. */
void hd44780_display_stop(struct hd44780_display *display, bool power_cut)
{
	unsigned int i;

	hd44780_display_halt(display);
	hd44780_engine_stop_sync(&display->engine);
	for (i = 0; i < HD44780_OUTPUTS; i++)
		hd44780_output_stop(&display->outputs[i], power_cut);
	if (display->transport->ops->release)
		display->transport->ops->release(display->transport);
}

/* The device unbinds, and no front end writes any more. Say so, unless the text is to stay. */
void hd44780_display_show_unbind_message(struct hd44780_display *display)
{
	if (display->lasting)
		return;

	hd44780_message_show_unbind(hd44780_display_lock_for_write(display, false));
	hd44780_backlight_switch(&display->backlight, false);
	hd44780_display_commit_unlock(display);
}

/* The machine is about to stop, or to @restart. */
void hd44780_display_shut_down(struct hd44780_display *display, bool restart)
{
	struct hd44780_screen *screen;

	if (display->config.dark_at_power_off && !restart) {
		screen = hd44780_display_lock_for_write(display, true);
		hd44780_screen_clear(screen);
		hd44780_screen_set_control(screen, U8_MAX, false);
		hd44780_backlight_switch(&display->backlight, false);
		hd44780_display_commit_unlock(display);
	}
}

static void hd44780_display_init_outputs(struct hd44780_display *display)
{
	const struct hd44780_levels *levels = hd44780_screen_levels(&display->screen);
	struct hd44780_output *backlight = &display->outputs[HD44780_OUTPUT_BACKLIGHT];
	const struct hd44780_config *config = &display->config;

	if (config->backlight_gpio)
		hd44780_output_init(backlight, display, &levels->backlight, &hd44780_gpio_back_end,
				    config->backlight_gpio);
	else
		hd44780_output_init(backlight, display, &levels->backlight,
				    &hd44780_backlight_back_end,
				    config->backlight_device);

	hd44780_output_init(&display->outputs[HD44780_OUTPUT_CONTRAST], display, &levels->contrast,
			    &hd44780_pwm_back_end, config->contrast_pwm);
}

/**
 * devm_hd44780_display_create() - make a display, with an empty screen
 * @dev: its device
 * @config: what its node says, which is copied
 * @transport: its bus, which must last as long as the display
 *
 * Once started, it must be stopped again before @dev unbinds.
 *
 * Return: the display, or %NULL for lack of memory.
 */
struct hd44780_display *devm_hd44780_display_create(struct device *dev,
						    const struct hd44780_config *config,
						    struct hd44780_transport *transport)
{
	struct hd44780_display *display;
	struct hd44780_clock *clock;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return NULL;

	clock = devm_hd44780_clock_create(dev);
	if (!clock)
		return NULL;

	display->dev = dev;
	display->config = *config;
	display->transport = transport;
	spin_lock_init(&display->lock);

	/* A chip with only one ROM shows characters by that, even if /dev/lcd is to be raw. */
	hd44780_screen_init(&display->screen, &config->geometry, config->model.chip->rom);
	hd44780_screen_set_rom(&display->screen, config->rom);
	hd44780_screen_set_contrast(&display->screen, config->contrast);
	/* The cursor is hidden, unless the charlcd core goes on to say otherwise. */
	hd44780_screen_set_control(&display->screen,
				   HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK, false);

	hd44780_engine_init(&display->engine, dev, &config->model, &config->times, transport, clock,
			    &display->screen, &display->lock);
	hd44780_backlight_init(&display->backlight, display);
	hd44780_display_init_outputs(display);
	hd44780_chores_init(display);

	return display;
}
