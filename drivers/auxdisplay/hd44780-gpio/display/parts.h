/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts of a display. Only the files of this folder include this.
 */
#ifndef HD44780_DISPLAY_PARTS_H
#define HD44780_DISPLAY_PARTS_H

#include <linux/spinlock.h>
#include <linux/workqueue.h>

#include "../engine/engine.h"
#include "config.h"
#include "display.h"
#include "backlight.h"
#include "output.h"

enum hd44780_output_kind {
	HD44780_OUTPUT_BACKLIGHT,
	HD44780_OUTPUT_CONTRAST,
	HD44780_OUTPUTS,
};

/**
 * struct hd44780_waiter - one wait
 * @display: the display
 * @expected: the goal of its engine
 * @outputs: those of its outputs
 */
struct hd44780_waiter {
	struct hd44780_display *display;
	struct hd44780_fence expected;
	u32 outputs[HD44780_OUTPUTS];
};

/**
 * struct hd44780_display - one module, from its screen to its bus
 * @dev: the device
 * @config: from its node
 * @transport: its bus
 * @lock: protects what follows it here
 * @screen: what it should show
 * @engine: brings that to the glass
 * @backlight: decides whether the screen's light is on
 * @outputs: bring the screen's levels to other devices, where those make them
 * @running: it has been started and not halted, so work may be queued
 * @waits_ended: the device is about to unbind, so nobody may wait for the glass
 * @greeting: @screen has the banner, or the core's boot message, and no user's text yet
 * @banner: it is the banner
 * @lasting: the last writer wants its text to stay when the device unbinds
 * @refresh_ms: the interval between repaints, or 0 for none
 * @scrolled: a long row has moved since the last of those
 * @refresh: makes them
 * @draining: the wait for the last text has begun
 * @drain: that wait
 * @drain_deadline: its limit, in jiffies
 */
struct hd44780_display {
	struct device *dev;
	struct hd44780_config config;
	struct hd44780_transport *transport;
	spinlock_t lock;	/* taken with bottom halves off */
	struct hd44780_screen screen;
	struct hd44780_engine engine;
	struct hd44780_backlight backlight;
	struct hd44780_output outputs[HD44780_OUTPUTS];
	bool running;
	bool waits_ended;
	bool greeting;
	bool banner;
	bool lasting;
	u32 refresh_ms;
	bool scrolled;
	struct delayed_work refresh;
	bool draining;
	struct hd44780_waiter drain;
	unsigned long drain_deadline;
};

void hd44780_chores_init(struct hd44780_display *display);
void hd44780_chores_start(struct hd44780_display *display);
void hd44780_chores_stop(struct hd44780_display *display);
void hd44780_wait_drain(struct hd44780_display *display);

#endif
