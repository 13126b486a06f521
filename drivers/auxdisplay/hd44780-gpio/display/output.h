/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_OUTPUT_H
#define HD44780_OUTPUT_H

#include <linux/workqueue.h>

struct hd44780_display;

/**
 * struct hd44780_back_end - a kind of device that makes the light or the contrast
 * @set: Give @device a level. It may sleep. Return 0 or an error.
 * @stop: Optional, and may sleep. The display stops, and with @power_cut loses its supply.
 * @message: what the log says if @set fails, or %NULL to say nothing
 * @refreshes: a refresh of the display sets the level again
 */
struct hd44780_back_end {
	int (*set)(void *device, unsigned int level);
	void (*stop)(void *device, bool power_cut);
	const char *message;
	bool refreshes;
};

extern const struct hd44780_back_end hd44780_gpio_back_end;
extern const struct hd44780_back_end hd44780_backlight_back_end;
extern const struct hd44780_back_end hd44780_pwm_back_end;

/**
 * struct hd44780_output - makes a device follow one of the screen's levels
 * @display: whose lock protects all that changes here
 * @back_end: the kind of @device
 * @device: the device, or %NULL if the display has none for this level
 * @wanted: the level, in the display's screen
 * @work: sets it
 * @asked: counts the calls for that
 * @tried: what @asked was when the last attempt began
 * @error: of that attempt
 * @logged: the log has had the back end's trouble
 */
struct hd44780_output {
	struct hd44780_display *display;
	const struct hd44780_back_end *back_end;
	void *device;
	const u16 *wanted;
	struct delayed_work work;
	u32 asked;
	u32 tried;
	int error;
	bool logged;
};

void hd44780_output_init(struct hd44780_output *output, struct hd44780_display *display,
			 const u16 *wanted, const struct hd44780_back_end *back_end, void *device);

/* With the display's lock held. */
void hd44780_output_update(struct hd44780_output *output);
void hd44780_output_refresh(struct hd44780_output *output);
u32 hd44780_output_goal(const struct hd44780_output *output);
int hd44780_output_goal_state(const struct hd44780_output *output, u32 fence);

/* Without it. These sleep, and the last is for a display that has halted. */
int hd44780_output_flush(struct hd44780_output *output);
void hd44780_output_stop(struct hd44780_output *output, bool power_cut);

#endif
