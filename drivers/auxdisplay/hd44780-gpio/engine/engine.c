// SPDX-License-Identifier: GPL-2.0
/*
 * The engine owns time, and knows no bus. Each controller has a deadline, one
 * alarm is set for the earliest, and each ring hands that controller's steps to
 * the transport. No alarm is set while the glass shows what is wanted.
 */
#include <linux/device.h>
#include <linux/ratelimit.h>
#include <linux/string.h>

#include "../visibility.h"
#include "engine.h"
#include "trace.h"

/* See hd44780_timer_is_due(). */
#define HD44780_EARLY_LIMIT_NS		20000U
#define HD44780_EARLY_MARGIN_NS		200
#define HD44780_EARLY_STEP_NS		8

#define HD44780_RETRY_FIRST_NS		(10 * NSEC_PER_MSEC)
#define HD44780_RETRY_LIMIT_NS		NSEC_PER_SEC

/* A chore that was held up by a hung bus need not rest for as many times as long. */
#define HD44780_MAX_BACKOFF_NS		(10LL * NSEC_PER_SEC)

/* The pass that is under way may have missed a change. The one after it cannot. */
#define HD44780_FENCE_PASSES		2

#define for_each_periodic(work, engine) \
	for (work = (engine)->periodic; work < (engine)->periodic + HD44780_PERIODIC_KINDS; work++)

#define for_each_controller(c, engine) \
	for (c = (engine)->controllers; c < (engine)->controllers + (engine)->controller_count; c++)

static ktime_t hd44780_due(const struct hd44780_controller *c)
{
	if (!c->count)
		return c->pacer.ready_at;

	return hd44780_pacer_due(&c->pacer, c->steps);
}

static void hd44780_restart_all(struct hd44780_engine *engine, enum hd44780_restart how)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine) {
		/* A busy flag is tried at a clear, which only a reset is sure to have. */
		if (c->pacer.needs_selftest)
			hd44780_planner_queue(&c->plan, HD44780_RESTART_RESET);
		hd44780_planner_restart(&c->plan, how);
		/* Passes that were planned but not sent are dropped, so no goal may count them. */
		c->plan.passes = c->passes_done;
		c->count = 0;
		c->up_to_date = false;
	}
}

static void hd44780_fence_after(struct hd44780_engine *engine, struct hd44780_fence *fence,
				u32 passes)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine)
		fence->passes[c - engine->controllers] = c->plan.passes + passes;
}

static bool hd44780_fence_reached(struct hd44780_engine *engine, const struct hd44780_fence *fence)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine)
		if ((s32)(c->passes_done - fence->passes[c - engine->controllers]) < 0)
			return false;

	return true;
}

/* Note the time of each chore that has reached the glass, or with @all of every one. */
static void hd44780_end_periodic(struct hd44780_engine *engine, bool all)
{
	struct hd44780_periodic *work;

	for_each_periodic(work, engine) {
		if (work->in_progress && (all || hd44780_fence_reached(engine, &work->fence))) {
			work->in_progress = false;
			work->took_ns = hd44780_now(engine->clock) - work->began;
		}
	}
}

/* The controller has executed this many of its planner's passes. */
static void hd44780_complete_passes(struct hd44780_engine *engine, struct hd44780_controller *c,
				    u32 passes)
{
	if (c->passes_done == passes)
		return;

	c->passes_done = passes;
	hd44780_end_periodic(engine, false);
	if (engine->retry_ns && hd44780_fence_reached(engine, &engine->recovered)) {
		engine->retry_ns = 0;
		engine->failing = false;
		engine->counters.recoveries++;
	}
	wake_up_all(&engine->progress);
}

/* Plan as many steps as the transport can use, while the last ones are executed. */
static void hd44780_plan(struct hd44780_engine *engine, struct hd44780_controller *c)
{
	const struct hd44780_image *wanted;

	if (c->up_to_date || c->count == engine->transport->batch)
		return;

	wanted = hd44780_screen_image(engine->screen, c - engine->controllers);
	while (c->count < engine->transport->batch) {
		struct hd44780_step *step = &c->steps[c->count];

		if (!hd44780_planner_next(&c->plan, wanted, step)) {
			c->up_to_date = true;
			return;
		}
		step->wait_ns = hd44780_chip_wait_ns(&engine->times, step->wait);
		c->count++;
	}
}

/* Choose the controller that is due first. Return: when, or %KTIME_MAX if all are idle. */
static ktime_t hd44780_pick_controller(struct hd44780_engine *engine, ktime_t now)
{
	struct hd44780_controller *c;
	ktime_t wake = KTIME_MAX;

	for_each_controller(c, engine) {
		ktime_t due;

		hd44780_plan(engine, c);
		due = hd44780_due(c);

		/* A controller is idle only once its last step has been executed, too. */
		if (!c->count && due <= now) {
			hd44780_complete_passes(engine, c, c->plan.passes);
		} else if (due < wake) {
			wake = due;
			engine->next = c->count ? c : NULL;
		}
	}

	return wake;
}

static void hd44780_arm(struct hd44780_engine *engine, ktime_t wake, ktime_t now)
{
	bool may_sleep = engine->next && engine->transport->may_sleep;

	if (may_sleep && wake <= now)
		engine->armed_for = 0;
	else
		engine->armed_for = engine->next ? wake - engine->early_ns : wake;

	engine->clock->ops->arm(engine->clock, engine->armed_for, may_sleep);
}

/* Set the alarm for whatever comes next, or go idle. */
static void hd44780_schedule(struct hd44780_engine *engine, ktime_t now)
{
	ktime_t flush_at = KTIME_MAX;
	ktime_t wake;

	lockdep_assert_held(engine->lock);

	if (engine->screen->needs_flush)
		flush_at = engine->holdoff.flush_at;
	if (now >= flush_at) {
		hd44780_engine_flush_screen(engine);
		flush_at = KTIME_MAX;
	}

	engine->next = NULL;
	wake = hd44780_holdoff_until(&engine->holdoff, now, flush_at != KTIME_MAX);
	if (!wake)
		wake = hd44780_pick_controller(engine, now);
	if (flush_at < wake) {
		wake = flush_at;
		engine->next = NULL;
	}

	if (wake == KTIME_MAX) {
		engine->running = false;
		hd44780_end_periodic(engine, true);
		wake_up_all(&engine->progress);
	} else {
		hd44780_arm(engine, wake, now);
	}
}

static void hd44780_log_error(struct hd44780_engine *engine, int error)
{
	const struct hd44780_error_message *message = engine->transport->error_messages;

	while (message->error && message->error != error)
		message++;

	if (__ratelimit(&engine->log_limit))
		dev_warn(engine->dev, "%s (%pe); retrying, %s\n", message->cause, ERR_PTR(error),
			 message->hint);
}

/* Nothing says how much got through, so start over, after a pause that doubles each time. */
static void hd44780_bus_failed(struct hd44780_engine *engine, int error, ktime_t now)
{
	struct hd44780_controller *c;

	if (error != HD44780_RESEND && !engine->failing) {
		engine->failing = true;
		hd44780_log_error(engine, error);
	}

	engine->counters.bus_errors++;
	hd44780_end_periodic(engine, true);
	engine->retry_ns = clamp_t(u32, 2 * engine->retry_ns, HD44780_RETRY_FIRST_NS,
				   HD44780_RETRY_LIMIT_NS);
	hd44780_restart_all(engine, HD44780_RESTART_RECOVER);
	hd44780_fence_after(engine, &engine->recovered, 1);
	for_each_controller(c, engine)
		hd44780_pacer_postpone(&c->pacer, now + engine->retry_ns);
	wake_up_all(&engine->progress);
}

/* Go on with timed writes. What the flag let through too early is repainted. */
static void hd44780_flag_failed(struct hd44780_engine *engine, const char *level)
{
	struct hd44780_controller *c;

	dev_warn(engine->dev,
		 "hit,busy-flag: the flag stays %s; using timed writes, check RW and DB7\n", level);
	for_each_controller(c, engine)
		hd44780_pacer_stop_polling(&c->pacer);
	hd44780_restart_all(engine, HD44780_RESTART_REFRESH);
}

/* The transport has taken the controller's first @taken steps. */
static void hd44780_retire(struct hd44780_engine *engine, struct hd44780_controller *c,
			   unsigned int taken)
{
	unsigned int i;

	for (i = 0; i < taken; i++) {
		if (!hd44780_step_is_instruction(&c->steps[i]))
			continue;
		engine->counters.bytes_sent++;
		trace_hd44780_instruction(c - engine->controllers, &c->steps[i]);
	}

	/* A step goes out only after those before it have been executed. */
	hd44780_complete_passes(engine, c, c->steps[taken - 1].pass);
	c->count -= taken;
	if (c->count)
		memmove(c->steps, c->steps + taken, c->count * sizeof(*c->steps));
}

/*
 * It takes microseconds to get from the alarm to here, so the alarm is set ahead
 * by a little less than the least that this has taken of late. Should it be
 * early all the same, it is set again.
 */
static bool hd44780_timer_is_due(struct hd44780_engine *engine, const struct hd44780_controller *c)
{
	ktime_t now = hd44780_now(engine->clock);

	if (engine->armed_for) {
		s64 took_ns = now - engine->armed_for - HD44780_EARLY_MARGIN_NS;
		u32 max = min(engine->early_ns + HD44780_EARLY_STEP_NS, HD44780_EARLY_LIMIT_NS);

		engine->early_ns = clamp_t(s64, took_ns, 0, max);
	}

	return now >= hd44780_due(c);
}

/**
 * hd44780_send_steps() - send a controller's steps, if it is ready for them
 * @engine: the engine, not locked
 * @c: the controller
 * @taken: set to the number of steps that were sent
 *
 * Return: an &enum hd44780_pace, or the transport's error.
 */
static int hd44780_send_steps(struct hd44780_engine *engine, struct hd44780_controller *c,
			      unsigned int *taken)
{
	struct hd44780_transport *transport = engine->transport;
	int ret;

	if (!hd44780_timer_is_due(engine, c))
		return HD44780_PACE_LATER;

	ret = hd44780_pacer_poll(&c->pacer, c->steps);
	if (ret != HD44780_PACE_GO)
		return ret;

	ret = transport->ops->send(transport, c - engine->controllers, c->steps, c->count,
				   c->pacer.ready_at);
	if (ret < 0)
		return ret;
	*taken = ret;

	ret = hd44780_pacer_sent(&c->pacer, &c->steps[*taken - 1], hd44780_now(engine->clock));
	if (ret)
		return ret;

	return HD44780_PACE_GO;
}

/* The alarm rings. Only one ring is served at a time, since each sets the alarm last. */
static void hd44780_timer_callback(void *data)
{
	struct hd44780_engine *engine = data;
	struct hd44780_controller *c = engine->next;
	int outcome = HD44780_PACE_LATER;
	unsigned int taken = 0;
	ktime_t now;

	if (c)
		outcome = hd44780_send_steps(engine, c, &taken);
	now = hd44780_now(engine->clock);

	spin_lock_bh(engine->lock);
	if (outcome < 0)
		hd44780_bus_failed(engine, outcome, now);
	else if (outcome == HD44780_PACE_GO)
		hd44780_retire(engine, c, taken);
	else if (outcome == HD44780_PACE_STUCK_HIGH)
		hd44780_flag_failed(engine, "high");
	else if (outcome == HD44780_PACE_STUCK_LOW)
		hd44780_flag_failed(engine, "low");

	if (!engine->stopped)
		hd44780_schedule(engine, now);
	spin_unlock_bh(engine->lock);
}

/* The screen has changed. */
void hd44780_engine_kick(struct hd44780_engine *engine)
{
	bool needs_flush = engine->screen->needs_flush;
	struct hd44780_controller *c;
	ktime_t now;

	lockdep_assert_held(engine->lock);

	for_each_controller(c, engine)
		c->up_to_date = false;
	if (engine->stopped || (engine->running && !needs_flush))
		return;

	now = hd44780_now(engine->clock);
	if (needs_flush)
		hd44780_holdoff_written(&engine->holdoff, now);
	if (engine->running)
		return;

	engine->running = true;
	hd44780_arm(engine, hd44780_holdoff_begin(&engine->holdoff, now, needs_flush), now);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_kick);

/* The writer is done with a picture, so what it left blank can go blank. */
void hd44780_engine_flush_screen(struct hd44780_engine *engine)
{
	struct hd44780_controller *c;

	lockdep_assert_held(engine->lock);

	hd44780_screen_flush(engine->screen);
	engine->holdoff.flush_deadline = 0;
	for_each_controller(c, engine)
		c->up_to_date = false;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_flush_screen);

static void hd44780_queue_all(struct hd44780_engine *engine, enum hd44780_restart how)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine)
		hd44780_planner_queue(&c->plan, how);
	hd44780_engine_kick(engine);
}

void hd44780_engine_reset(struct hd44780_engine *engine)
{
	hd44780_queue_all(engine, HD44780_RESTART_RESET);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_reset);

/* Resynchronise and repaint, without blanking. */
void hd44780_engine_refresh(struct hd44780_engine *engine)
{
	engine->counters.refreshes++;
	hd44780_queue_all(engine, HD44780_RESTART_REFRESH);
}

/* Return: whether a restart is waiting, or its repaint is yet to be planned in full. */
bool hd44780_engine_restarting(struct hd44780_engine *engine)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine)
		if (hd44780_planner_restarting(&c->plan))
			return true;

	return false;
}

/* Time how long it takes until what has just been asked for is on the glass. */
void hd44780_engine_begin_periodic(struct hd44780_engine *engine, enum hd44780_periodic_kind kind)
{
	struct hd44780_periodic *work = &engine->periodic[kind];

	work->began = hd44780_now(engine->clock);
	work->took_ns = 0;
	work->in_progress = engine->running && !engine->stopped && !engine->retry_ns;
	hd44780_fence_after(engine, &work->fence, HD44780_FENCE_PASSES);
}

/**
 * hd44780_engine_periodic_delay() - keep a chore within its share of the bus
 * @engine: the engine
 * @kind: the chore
 * @share: it may have one part in this many of the time
 *
 * Return: 0 if it may begin again now, or else the nanoseconds after which to ask anew.
 */
s64 hd44780_engine_periodic_delay(struct hd44780_engine *engine, enum hd44780_periodic_kind kind,
				  unsigned int share)
{
	const struct hd44780_periodic *work = &engine->periodic[kind];
	s64 since_ns = hd44780_now(engine->clock) - work->began;
	s64 took_ns = work->in_progress ? since_ns : work->took_ns;
	s64 backoff_ns = min_t(s64, (share - 1) * took_ns, HD44780_MAX_BACKOFF_NS);

	return max_t(s64, took_ns + backoff_ns - since_ns, 0);
}

/* Start, assuming nothing about the controllers or how long they have had power. */
void hd44780_engine_start(struct hd44780_engine *engine)
{
	spin_lock_bh(engine->lock);
	hd44780_restart_all(engine, HD44780_RESTART_RECOVER);
	engine->stopped = false;
	engine->running = false;
	engine->next = NULL;
	hd44780_engine_kick(engine);
	spin_unlock_bh(engine->lock);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_start);

/* Plan no further step. This does not wait, so a hung bus cannot hold it up. */
void hd44780_engine_stop(struct hd44780_engine *engine)
{
	spin_lock_bh(engine->lock);
	engine->stopped = true;
	hd44780_end_periodic(engine, true);
	spin_unlock_bh(engine->lock);

	engine->clock->ops->cancel(engine->clock, false);
	wake_up_all(&engine->progress);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_stop);

/* Halt, and wait until the transport is free for the caller. */
void hd44780_engine_stop_sync(struct hd44780_engine *engine)
{
	hd44780_engine_stop(engine);
	engine->clock->ops->cancel(engine->clock, true);
}

struct hd44780_counters hd44780_engine_counters(struct hd44780_engine *engine)
{
	struct hd44780_counters counters;

	spin_lock_bh(engine->lock);
	counters = engine->counters;
	spin_unlock_bh(engine->lock);

	return counters;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_counters);

/*
 * Set a goal that is reached once all that was written so far is on the glass.
 * A writer that never pauses keeps the engine from going idle, so the goal counts passes.
 */
void hd44780_engine_add_fence(struct hd44780_engine *engine, struct hd44780_fence *fence)
{
	if (engine->screen->needs_flush)
		hd44780_engine_flush_screen(engine);
	hd44780_fence_after(engine, fence, HD44780_FENCE_PASSES);
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_add_fence);

/* Return: 0 once @fence is reached, else -EINPROGRESS, -EIO on a failing bus, or -ESHUTDOWN. */
int hd44780_engine_fence_status(struct hd44780_engine *engine, const struct hd44780_fence *fence)
{
	if (engine->stopped)
		return -ESHUTDOWN;
	if (engine->failing)
		return -EIO;
	if (engine->running && (engine->retry_ns || !hd44780_fence_reached(engine, fence)))
		return -EINPROGRESS;

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_fence_status);

/* The engine begins stopped, with a reset as its first job. */
void hd44780_engine_init(struct hd44780_engine *engine, struct device *dev,
			 const struct hd44780_model *chosen, const struct hd44780_times *times,
			 struct hd44780_transport *transport, struct hd44780_clock *clock,
			 struct hd44780_screen *screen, spinlock_t *lock)
{
	struct hd44780_model model = *chosen;
	struct hd44780_controller *c;

	memset(engine, 0, sizeof(*engine));
	engine->dev = dev;
	engine->transport = transport;
	engine->clock = clock;
	engine->times = *times;
	engine->lock = lock;
	engine->screen = screen;
	engine->controller_count = screen->geometry.controllers;
	engine->stopped = true;
	engine->early_ns = HD44780_EARLY_LIMIT_NS;

	model.bus_8bit = transport->bus_8bit;
	model.clear_cost = times->clear_ns / (times->data_ns + transport->byte_ns) + 1;
	for_each_controller(c, engine) {
		struct hd44780_channel channel = {
			.transport = transport,
			.clock = clock,
			.times = &engine->times,
			.controller = c - engine->controllers,
		};

		model.has_backlight = transport->has_backlight && !channel.controller;
		hd44780_planner_init(&c->plan, &model);
		hd44780_pacer_init(&c->pacer, &channel);
	}

	ratelimit_state_init(&engine->log_limit, 600 * HZ, 3);
	ratelimit_set_flags(&engine->log_limit, RATELIMIT_MSG_ON_RELEASE);
	init_waitqueue_head(&engine->progress);
	clock->callback = hd44780_timer_callback;
	clock->data = engine;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_engine_init);
