// SPDX-License-Identifier: GPL-2.0
/*
 * The engine decides when each step is sent, for any bus. Each controller has a deadline, and
 * one timer is armed for the earliest. Its callback passes that controller's steps to the
 * transport. The timer is not armed while the display is up to date.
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

/* Cap the back-off, so that one slow refresh on a hung bus does not delay the next for minutes. */
#define HD44780_MAX_BACKOFF_NS		(10LL * NSEC_PER_SEC)

/* The current pass may have missed a change, so a fence waits for the next one too. */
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
		/* The busy flag is tested at a clear, and only a reset is sure to have one. */
		if (c->pacer.needs_selftest)
			hd44780_planner_queue(&c->plan, HD44780_RESTART_RESET);
		hd44780_planner_restart(&c->plan, how);
		/* Steps that were planned but not sent are dropped, so take back their passes. */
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

/* Record the duration of the periodic work that has completed, or with @all of any. */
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

/* The controller has executed all steps of the planner's first @passes passes. */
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

/* Plan as many steps as the transport can take, while the controller executes earlier ones. */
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

/* Set engine->next to the controller that is due first. Return: when, or %KTIME_MAX. */
static ktime_t hd44780_pick_controller(struct hd44780_engine *engine, ktime_t now)
{
	struct hd44780_controller *c;
	ktime_t wake = KTIME_MAX;

	for_each_controller(c, engine) {
		ktime_t due;

		hd44780_plan(engine, c);
		due = hd44780_due(c);

		/* A controller is idle only once it has executed its last step. */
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

/* Arm the timer for the next step or flush, or go idle. */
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

/* It is unknown how much arrived, so initialise again, with an exponential back-off. */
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

/* Fall back to timed writes, and repaint, since steps may have been sent too early. */
static void hd44780_flag_failed(struct hd44780_engine *engine, const char *level)
{
	struct hd44780_controller *c;

	dev_warn(engine->dev,
		 "hit,busy-flag: the flag stays %s; using timed writes, check RW and DB7\n", level);
	for_each_controller(c, engine)
		hd44780_pacer_stop_polling(&c->pacer);
	hd44780_restart_all(engine, HD44780_RESTART_REFRESH);
}

/* Remove the controller's first @taken steps, which the transport has sent. */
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

	/* The last step was sent only after those before it had been executed. */
	hd44780_complete_passes(engine, c, c->steps[taken - 1].pass);
	c->count -= taken;
	if (c->count)
		memmove(c->steps, c->steps + taken, c->count * sizeof(*c->steps));
}

/*
 * The timer's latency is several microseconds, so it is armed early by slightly less than the
 * recent minimum latency. Update that estimate.
 *
 * Return: whether the step is due. If not, the timer is armed again.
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

/* Only one instance of this runs at a time, since it arms the timer as its last action. */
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

/* The screen has changed; start the timer if it is not running. */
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

/* The writer's frame is complete, so its deferred cells may be sent. */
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

/* Resynchronise the nibble phase and send everything again, without a clear. */
void hd44780_engine_refresh(struct hd44780_engine *engine)
{
	engine->counters.refreshes++;
	hd44780_queue_all(engine, HD44780_RESTART_REFRESH);
}

/* Return: whether a restart is queued, or its repaint is not yet fully planned. */
bool hd44780_engine_restarting(struct hd44780_engine *engine)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine)
		if (hd44780_planner_restarting(&c->plan))
			return true;

	return false;
}

/* Start measuring how long the work that was just requested takes to reach the display. */
void hd44780_engine_begin_periodic(struct hd44780_engine *engine, enum hd44780_periodic_kind kind)
{
	struct hd44780_periodic *work = &engine->periodic[kind];

	work->began = hd44780_now(engine->clock);
	work->took_ns = 0;
	work->in_progress = engine->running && !engine->stopped && !engine->retry_ns;
	hd44780_fence_after(engine, &work->fence, HD44780_FENCE_PASSES);
}

/**
 * hd44780_engine_periodic_delay() - limit the bus time that periodic work takes
 * @engine: the engine
 * @kind: the kind of work
 * @divisor: it may use the bus for 1 / @divisor of the time
 *
 * Return: 0 if it may run again now, or else the nanoseconds after which to ask again.
 */
s64 hd44780_engine_periodic_delay(struct hd44780_engine *engine, enum hd44780_periodic_kind kind,
				  unsigned int divisor)
{
	const struct hd44780_periodic *work = &engine->periodic[kind];
	s64 since_ns = hd44780_now(engine->clock) - work->began;
	s64 took_ns = work->in_progress ? since_ns : work->took_ns;
	s64 backoff_ns = min_t(s64, (divisor - 1) * took_ns, HD44780_MAX_BACKOFF_NS);

	return max_t(s64, took_ns + backoff_ns - since_ns, 0);
}

/* Start, with no assumption about the controllers' state or how long they have had power. */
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

/* Send no further step. This does not wait for a transfer, so a hung bus cannot block it. */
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

/* Stop, and wait for a transfer in progress, so that the caller may use the transport. */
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
 * Set a fence that is reached once everything written so far is on the display. It counts the
 * planner's passes, since a writer that never pauses keeps the engine from going idle.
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

/* The engine is initially stopped, with a reset queued. */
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
