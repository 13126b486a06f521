/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_ENGINE_H
#define HD44780_ENGINE_H

#include <linux/ratelimit_types.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "../screen/screen.h"
#include "holdoff.h"
#include "pacer.h"
#include "planner.h"

struct device;

/**
 * struct hd44780_controller - a controller, as the engine sees it
 * @plan: its planner
 * @pacer: knows when it is ready
 * @steps: what is planned and not sent yet
 * @count: the number of @steps
 * @up_to_date: the planner had nothing more to do, and the screen is as it was
 * @passes_done: the number of the planner's passes that are wholly on the glass
 */
struct hd44780_controller {
	struct hd44780_planner plan;
	struct hd44780_pacer pacer;
	struct hd44780_step steps[HD44780_MAX_BATCH];
	unsigned int count;
	bool up_to_date;
	u32 passes_done;
};

/* A point in the engine's work, as the passes that each controller has executed by then. */
struct hd44780_fence {
	u32 passes[HD44780_MAX_CONTROLLERS];
};

/* The work that the driver starts by itself. */
enum hd44780_periodic_kind {
	HD44780_PERIODIC_REFRESH,
	HD44780_PERIODIC_SCROLL,
	HD44780_PERIODIC_KINDS,
};

/**
 * struct hd44780_periodic - how long such work last kept the bus
 * @began: when it was last started
 * @took_ns: how long that took to reach the glass
 * @fence: reached once it is there
 * @in_progress: it is not there yet
 */
struct hd44780_periodic {
	ktime_t began;
	s64 took_ns;
	struct hd44780_fence fence;
	bool in_progress;
};

struct hd44780_counters {
	u64 bytes_sent;
	u64 bus_errors;
	u64 recoveries;
	u64 refreshes;
};

/**
 * struct hd44780_engine - brings a screen to the glass, in time
 * @dev: the display, for messages
 * @transport: the bus, which only the clock's alarm uses, without @lock
 * @clock: the time, and the one alarm
 * @times: the controllers' execution times
 * @lock: protects @screen and what follows it here
 * @screen: what is wanted
 * @controllers: those of the module
 * @controller_count: 1 or 2
 * @next: the controller that the alarm is set for, or %NULL
 * @armed_for: the time that the alarm is set for, or 0 for at once
 * @early_ns: how far ahead of a step the alarm is set
 * @holdoff: says when a change is complete enough to be shown
 * @periodic: the times of the work that nobody asked for
 * @counters: for sysfs
 * @stopped: nothing may be started
 * @running: the alarm is set, or is being served
 * @retry_ns: the pause after the last bus error; 0 while the bus works
 * @failing: that error, or one since, was a trouble and no mere %HD44780_RESEND
 * @recovered: reached once the repaint after that error is on the glass
 * @log_limit: keeps a bad cable from filling the log
 * @progress: woken whenever a goal may have been reached
 *
 * While @running, @early_ns and the controllers' pacers and steps belong to the alarm.
 */
struct hd44780_engine {
	struct device *dev;
	struct hd44780_transport *transport;
	struct hd44780_clock *clock;
	struct hd44780_times times;
	spinlock_t *lock;	/* the display's */
	struct hd44780_screen *screen;
	struct hd44780_controller controllers[HD44780_MAX_CONTROLLERS];
	unsigned int controller_count;
	struct hd44780_controller *next;
	ktime_t armed_for;
	u32 early_ns;
	struct hd44780_holdoff holdoff;
	struct hd44780_periodic periodic[HD44780_PERIODIC_KINDS];
	struct hd44780_counters counters;
	bool stopped;
	bool running;
	u32 retry_ns;
	bool failing;
	struct hd44780_fence recovered;
	struct ratelimit_state log_limit;
	wait_queue_head_t progress;
};

void hd44780_engine_init(struct hd44780_engine *engine, struct device *dev,
			 const struct hd44780_model *chosen, const struct hd44780_times *times,
			 struct hd44780_transport *transport, struct hd44780_clock *clock,
			 struct hd44780_screen *screen, spinlock_t *lock); /* the display's */

/* With the lock held. */
void hd44780_engine_kick(struct hd44780_engine *engine);
void hd44780_engine_flush_screen(struct hd44780_engine *engine);
void hd44780_engine_reset(struct hd44780_engine *engine);
void hd44780_engine_refresh(struct hd44780_engine *engine);
void hd44780_engine_begin_periodic(struct hd44780_engine *engine, enum hd44780_periodic_kind kind);
s64 hd44780_engine_periodic_delay(struct hd44780_engine *engine, enum hd44780_periodic_kind kind,
				  unsigned int share);
bool hd44780_engine_restarting(struct hd44780_engine *engine);
void hd44780_engine_add_fence(struct hd44780_engine *engine, struct hd44780_fence *fence);
int hd44780_engine_fence_status(struct hd44780_engine *engine, const struct hd44780_fence *fence);

/* Without it, in process context. */
void hd44780_engine_start(struct hd44780_engine *engine);
void hd44780_engine_stop(struct hd44780_engine *engine);
void hd44780_engine_stop_sync(struct hd44780_engine *engine);
struct hd44780_counters hd44780_engine_counters(struct hd44780_engine *engine);

#endif
