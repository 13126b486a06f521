/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_DISPLAY_CONFIG_H
#define HD44780_DISPLAY_CONFIG_H

#include "../chip/geometry.h"
#include "../chip/model.h"

struct backlight_device;
struct gpio_desc;
struct pwm_device;

/* The longest interval between refreshes, and the light's longest timeout, is a day. */
#define HD44780_MAX_INTERVAL_MS		86400000

/**
 * struct hd44780_config - what the firmware says of a display on any bus, checked
 * @geometry: how its cells are wired
 * @model: its controller, and the choices that it leaves
 * @times: that controller's times, or those that the node gives in their place
 * @rom: how text is read at first
 * @refresh_ms: the first interval between repaints, or 0 for none
 * @backlight_timeout_ms: at first, the time without news after which the light goes out, or 0
 * @label: the user's name for the display, or an empty string
 * @banner: the lines to show until the first write
 * @banner_lines: the number of those, perhaps 0
 * @contrast: the first contrast
 * @has_contrast: that can be set, by the controller or by @contrast_pwm
 * @dark_at_power_off: blank the display when the machine stops
 * @backlight_gpio: switches the backlight, or is %NULL
 * @backlight_device: does so instead, or is %NULL
 * @contrast_pwm: drives V0 through a filter, or is %NULL
 */
struct hd44780_config {
	struct hd44780_geometry geometry;
	struct hd44780_model model;
	struct hd44780_times times;
	enum hd44780_rom rom;
	u32 refresh_ms;
	u32 backlight_timeout_ms;
	const char *label;
	const char *banner[HD44780_MAX_HEIGHT];
	unsigned int banner_lines;
	u32 contrast;
	bool has_contrast;
	bool dark_at_power_off;
	struct gpio_desc *backlight_gpio;
	struct backlight_device *backlight_device;
	struct pwm_device *contrast_pwm;
};

#endif
