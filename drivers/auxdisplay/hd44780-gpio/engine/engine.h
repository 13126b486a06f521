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
 * struct hd44780_controller - the engine's state for one controller
 * @plan: produces its steps
 * @pacer: tracks when it is ready for the next step
 * @steps: the steps that are planned but not yet sent
 * @count: the number of @steps
 * @up_to_date: the planner had no more steps, and the screen has not changed since
 * @passes_done: the number of the planner's passes that it has fully executed
 */
struct hd44780_controller {
	struct hd44780_planner plan;
	struct hd44780_pacer pacer;
	struct hd44780_step steps[HD44780_MAX_BATCH];
	unsigned int count;
	bool up_to_date;
	u32 passes_done;
};

/* A point in the engine's work: the passes that each controller must have executed. */
struct hd44780_fence {
	u32 passes[HD44780_MAX_CONTROLLERS];
};

/* The kinds of work that the driver repeats on a timer. */
enum hd44780_periodic_kind {
	HD44780_PERIODIC_REFRESH,
	HD44780_PERIODIC_SCROLL,
	HD44780_PERIODIC_KINDS,
};

/**
 * struct hd44780_periodic - how long one kind of periodic work last used the bus
 * @began: when it last started
 * @took_ns: how long it took to reach the display
 * @fence: reached when it has
 * @in_progress: @fence is not reached yet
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
 * struct hd44780_engine - sends a screen to the controllers, with the right timing
 * @dev: the display's device, for messages
 * @transport: the bus, which only the timer callback uses, without @lock
 * @clock: the time source and the timer
 * @times: the controllers' execution times
 * @lock: protects the members below
 * @screen: what the display should show
 * @controllers: the module's controllers
 * @controller_count: 1 or 2
 * @next: the controller that the timer is armed for, or %NULL
 * @armed_for: the timer's expiry time, or 0 for at once
 * @early_ns: how long before a step is due the timer expires
 * @holdoff: delays a frame until it is probably complete
 * @periodic: the bus time of each kind of periodic work
 * @counters: the statistics in sysfs
 * @stopped: no step may be sent
 * @running: the timer is armed, or its callback is running
 * @retry_ns: the back-off after the last bus error; 0 while the bus works
 * @failing: there was an error other than %HD44780_RESEND, and no recovery since
 * @recovered: reached when the repaint after the last error is on the display
 * @log_limit: keeps a bad cable from filling the log
 * @progress: woken whenever the status of a fence may have changed
 *
 * While @running, only the timer callback uses @early_ns and the pacers and steps.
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

/* These are called with the lock held. */
void hd44780_engine_kick(struct hd44780_engine *engine);
void hd44780_engine_flush_screen(struct hd44780_engine *engine);
void hd44780_engine_reset(struct hd44780_engine *engine);
void hd44780_engine_refresh(struct hd44780_engine *engine);
void hd44780_engine_begin_periodic(struct hd44780_engine *engine, enum hd44780_periodic_kind kind);
s64 hd44780_engine_periodic_delay(struct hd44780_engine *engine, enum hd44780_periodic_kind kind,
				  unsigned int divisor);
bool hd44780_engine_restarting(struct hd44780_engine *engine);
void hd44780_engine_add_fence(struct hd44780_engine *engine, struct hd44780_fence *fence);
int hd44780_engine_fence_status(struct hd44780_engine *engine, const struct hd44780_fence *fence);

/* These are called without it, in process context. */
void hd44780_engine_start(struct hd44780_engine *engine);
void hd44780_engine_stop(struct hd44780_engine *engine);
void hd44780_engine_stop_sync(struct hd44780_engine *engine);
struct hd44780_counters hd44780_engine_counters(struct hd44780_engine *engine);

#endif
