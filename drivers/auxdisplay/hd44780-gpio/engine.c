// SPDX-License-Identifier: GPL-2.0
/*
 * The engine owns time. Each controller has a deadline, one hrtimer is set for
 * the earliest, and each expiry sends one step. No timer runs while idle.
 */
#include <linux/device.h>
#include <linux/ratelimit.h>

#include "compat.h"
#include "config.h"
#include "engine.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Lets a short write() finish before its first byte goes out. */
#define HD44780_START_NS		(20 * NSEC_PER_USEC)
/* Cells are blanked once the writer has paused this long... */
#define HD44780_HOLD_OFF_NS		(200 * NSEC_PER_USEC)
/* ...or has not paused for this long. */
#define HD44780_SETTLE_LIMIT_NS		(20 * NSEC_PER_MSEC)
/* The rest of the change waits for the blanks, but no longer than this. */
#define HD44780_HOLD_LIMIT_NS		NSEC_PER_MSEC

/* See hd44780_is_time(). */
#define HD44780_LEAD_LIMIT_NS		20000U
#define HD44780_LEAD_MARGIN_NS		200
#define HD44780_LEAD_CREEP_NS		8

#define HD44780_RETRY_FIRST_NS		(10 * NSEC_PER_MSEC)
#define HD44780_RETRY_LIMIT_NS		NSEC_PER_SEC

/* Beyond the longest time, until a high busy flag counts as stuck. */
#define HD44780_STUCK_NS		(20 * NSEC_PER_MSEC)
#define HD44780_PACE_SHIFT		16
#define HD44780_PACE_ONE		((u32)BIT(HD44780_PACE_SHIFT))

/* Roughly what a byte takes on a GPIO expander. */
#define HD44780_EXPANDER_BYTE_NS	800000

#define for_each_controller(c, engine) \
	for (c = (engine)->controllers; c < hd44780_controllers_end(engine); c++)

static struct hd44780_controller *hd44780_controllers_end(struct hd44780_engine *engine)
{
	return engine->controllers + engine->screen->geometry.controllers;
}

static bool hd44780_must_poll(const struct hd44780_engine *engine,
			      const struct hd44780_controller *c)
{
	return engine->busy_flag && c->has_step && c->step.may_poll && c->poll_at;
}

static ktime_t hd44780_due(const struct hd44780_engine *engine, const struct hd44780_controller *c)
{
	return hd44780_must_poll(engine, c) ? c->poll_at : c->ready_at;
}

static void hd44780_restart_all(struct hd44780_engine *engine, enum hd44780_restart how)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine) {
		hd44780_planner_restart(&c->plan, how);
		c->has_step = false;
		c->up_to_date = false;
	}
}

static bool hd44780_restarting(struct hd44780_engine *engine)
{
	struct hd44780_controller *c;

	for_each_controller(c, engine)
		if (c->plan.restart || c->plan.queued)
			return true;

	return false;
}

static void hd44780_plan(struct hd44780_engine *engine, struct hd44780_controller *c)
{
	const struct hd44780_image *wanted;
	unsigned long passes = c->plan.passes;

	if (c->has_step || c->up_to_date)
		return;

	wanted = hd44780_screen_image(engine->screen, c - engine->controllers);
	c->has_step = hd44780_planner_next(&c->plan, wanted, &c->step);
	c->up_to_date = !c->has_step;
	if (c->plan.passes == passes)
		return;

	if (engine->retry_ns && !hd44780_restarting(engine)) {
		engine->retry_ns = 0;
		engine->counters.recoveries++;
	}
	wake_up_all(&engine->progress);
}

/* Plan ahead and set the timer for whatever comes next, or go idle. */
static void hd44780_schedule(struct hd44780_engine *engine, ktime_t now)
{
	ktime_t wake = KTIME_MAX;
	struct hd44780_controller *c;

	lockdep_assert_held(engine->lock);

	engine->next = NULL;
	if (engine->screen->unsettled && now >= engine->settle_at)
		hd44780_engine_settle(engine);

	if (engine->screen->unsettled && now < engine->hold_until) {
		wake = engine->hold_until;
	} else {
		engine->hold_until = 0;
		for_each_controller(c, engine) {
			ktime_t due;

			hd44780_plan(engine, c);
			due = hd44780_due(engine, c);
			/* Idle means that the last step has been executed, too. */
			if ((c->has_step || due > now) && due < wake) {
				wake = due;
				engine->next = c->has_step ? c : NULL;
			}
		}
	}

	if (engine->screen->unsettled && engine->settle_at < wake) {
		wake = engine->settle_at;
		engine->next = NULL;
	}

	if (wake == KTIME_MAX) {
		engine->running = false;
		wake_up_all(&engine->progress);
	} else {
		hrtimer_start(&engine->timer, engine->next ? wake - engine->lead_ns : wake,
			      HRTIMER_MODE_ABS_SOFT);
	}
}

static void hd44780_bus_failed(struct hd44780_engine *engine, int error, ktime_t now)
{
	struct hd44780_controller *c;

	if (!engine->retry_ns && __ratelimit(&engine->log_limit))
		dev_warn(engine->dev, "cannot drive the lines (%pe); retrying, check the wiring\n",
			 ERR_PTR(error));

	engine->counters.bus_errors++;
	engine->retry_ns = clamp_t(u32, 2 * engine->retry_ns, HD44780_RETRY_FIRST_NS,
				   HD44780_RETRY_LIMIT_NS);
	hd44780_restart_all(engine, HD44780_RESTART_RECOVER);
	for_each_controller(c, engine)
		c->ready_at = now + engine->retry_ns;
	wake_up_all(&engine->progress);
}

/*
 * Read the busy flag. The first read after a step is aimed at where the flag
 * is expected to drop: a miss moves the aim later, a hit slightly earlier.
 *
 * Return: 0 if the step can go out now, 1 if later, or the bus's error.
 */
static int hd44780_poll(struct hd44780_engine *engine, struct hd44780_controller *c)
{
	ktime_t now;
	int ret;

	ret = hd44780_bus_busy(engine->bus, c - engine->controllers);
	if (ret < 0)
		return ret;

	now = ktime_get();
	c->ready_at = now + max(engine->chip.half_period_ns, engine->bus->timing.cycle_ns);
	if (ret) {
		if (!c->busy_since) {
			c->busy_since = now;
			c->pace = min(c->pace + c->pace / 64, 2 * HD44780_PACE_ONE);
		}
		c->poll_at = c->ready_at + ((now - c->busy_since) >> 2);
		return 1;
	}

	if (!c->busy_since)
		c->pace = max(c->pace - c->pace / 4096, HD44780_PACE_ONE / 4);
	c->busy_since = 0;
	c->poll_at = 0;

	return hd44780_bus_prepare(engine->bus, &c->step) ?: ktime_get() < c->ready_at;
}

static void hd44780_check_stuck(struct hd44780_engine *engine, struct hd44780_controller *c)
{
	if (!c->busy_since || c->poll_at - c->busy_since < c->wait_ns + HD44780_STUCK_NS)
		return;

	dev_warn(engine->dev,
		 "hit,busy-flag: the flag stays high; using timed writes, check RW and DB7\n");
	engine->busy_flag = false;
	hd44780_restart_all(engine, HD44780_RESTART_REFRESH);
}

static void hd44780_sent(struct hd44780_engine *engine, struct hd44780_controller *c, ktime_t now)
{
	if (c->step.kind != HD44780_STEP_PARK) {
		engine->counters.bytes_sent++;
		trace_hd44780_instruction(c - engine->controllers, &c->step);
	}

	c->has_step = false;
	c->wait_ns = hd44780_wait_ns(&engine->chip, c->step.wait);
	c->ready_at = now + max(c->wait_ns, engine->bus->timing.cycle_ns);
	c->poll_at = now + max_t(u64, (u64)c->wait_ns * c->pace >> HD44780_PACE_SHIFT,
				 engine->bus->timing.cycle_ns);
	c->busy_since = 0;
}

/*
 * It takes microseconds to get from the timer's expiry to here, so the timer is
 * set ahead by a little less than the least that this has taken of late. Should
 * it be early all the same, it is set again.
 */
static bool hd44780_is_time(struct hd44780_engine *engine, const struct hd44780_controller *c)
{
	ktime_t now = ktime_get();
	s64 lead_ns = now - hrtimer_get_expires(&engine->timer) - HD44780_LEAD_MARGIN_NS;

	engine->lead_ns = clamp_t(s64, lead_ns, 0, min(engine->lead_ns + HD44780_LEAD_CREEP_NS,
						       HD44780_LEAD_LIMIT_NS));
	return now >= hd44780_due(engine, c);
}

/* The timer has expired. Only one instance runs: it sets the timer last. */
static void hd44780_run(struct hd44780_engine *engine)
{
	struct hd44780_controller *c = engine->next;
	bool turn = false;
	ktime_t now;
	int ret = 1;

	if (c && hd44780_is_time(engine, c)) {
		ret = hd44780_must_poll(engine, c) ? hd44780_poll(engine, c) : 0;
		if (!ret)
			ret = hd44780_bus_write(engine->bus, c - engine->controllers, &c->step);
		turn = !ret && engine->busy_flag && c->step.may_poll;
	}
	now = ktime_get();

	/* The bus is turned round while the controller executes. */
	if (turn)
		ret = hd44780_bus_listen(engine->bus);

	spin_lock_bh(engine->lock);
	if (ret < 0)
		hd44780_bus_failed(engine, ret, now);
	else if (!ret)
		hd44780_sent(engine, c, now);
	else if (c)
		hd44780_check_stuck(engine, c);
	if (!engine->stopped)
		hd44780_schedule(engine, now);
	spin_unlock_bh(engine->lock);
}

static void hd44780_work(struct work_struct *work)
{
	hd44780_run(container_of(work, struct hd44780_engine, work));
}

static enum hrtimer_restart hd44780_timer(struct hrtimer *timer)
{
	struct hd44780_engine *engine = container_of(timer, struct hd44780_engine, timer);

	if (engine->bus->may_sleep && engine->next)
		queue_work(system_highpri_wq, &engine->work);
	else
		hd44780_run(engine);

	return HRTIMER_NORESTART;
}

/* The screen has changed. */
void hd44780_engine_kick(struct hd44780_engine *engine)
{
	struct hd44780_controller *c;
	ktime_t now;

	lockdep_assert_held(engine->lock);

	for_each_controller(c, engine)
		c->up_to_date = false;
	if (engine->stopped || (engine->running && !engine->screen->unsettled))
		return;

	now = ktime_get();
	if (engine->screen->unsettled) {
		if (!engine->settle_by)
			engine->settle_by = now + HD44780_SETTLE_LIMIT_NS;
		engine->settle_at = min(now + HD44780_HOLD_OFF_NS, engine->settle_by);
	}
	if (engine->running)
		return;

	engine->running = true;
	engine->hold_until = now + HD44780_HOLD_LIMIT_NS;
	hrtimer_start(&engine->timer,
		      engine->screen->unsettled ? engine->settle_at : now + HD44780_START_NS,
		      HRTIMER_MODE_ABS_SOFT);
}

/* The writer is done with a picture: what it left blank can go blank. */
void hd44780_engine_settle(struct hd44780_engine *engine)
{
	struct hd44780_controller *c;

	lockdep_assert_held(engine->lock);

	hd44780_screen_settle(engine->screen);
	engine->settle_by = 0;
	for_each_controller(c, engine)
		c->up_to_date = false;
}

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

/**
 * hd44780_engine_refresh() - resynchronise and repaint, without blanking
 * @engine: the engine
 * @unless_under_way: do nothing if the last repaint has not ended
 */
void hd44780_engine_refresh(struct hd44780_engine *engine, bool unless_under_way)
{
	spin_lock_bh(engine->lock);
	if (!unless_under_way || !hd44780_restarting(engine)) {
		engine->counters.refreshes++;
		hd44780_queue_all(engine, HD44780_RESTART_REFRESH);
	}
	spin_unlock_bh(engine->lock);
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

/* Plan no further step. This does not wait, so a hung bus cannot hold it up. */
void hd44780_engine_halt(struct hd44780_engine *engine)
{
	spin_lock_bh(engine->lock);
	engine->stopped = true;
	spin_unlock_bh(engine->lock);

	hrtimer_cancel(&engine->timer);
	wake_up_all(&engine->progress);
}

/* Halt, and wait until the bus is free for the caller. */
void hd44780_engine_stop(struct hd44780_engine *engine)
{
	hd44780_engine_halt(engine);
	cancel_work_sync(&engine->work);
}

/*
 * A writer that never pauses keeps the engine from going idle, so waiters also
 * count passes: the one under way, one that sends everything, and one that
 * covers the execution of its last step.
 */
struct hd44780_goal {
	unsigned long passes[HD44780_MAX_CONTROLLERS];
};

static void hd44780_goal_set(struct hd44780_engine *engine, struct hd44780_goal *goal)
{
	struct hd44780_controller *c;

	spin_lock_bh(engine->lock);
	if (engine->screen->unsettled)
		hd44780_engine_settle(engine);
	for_each_controller(c, engine)
		goal->passes[c - engine->controllers] = c->plan.passes + 3;
	spin_unlock_bh(engine->lock);
}

/* Return: 0 once reached, else -EINPROGRESS, -EIO on a failing bus, or -ESHUTDOWN. */
static int hd44780_goal_state(struct hd44780_engine *engine, const struct hd44780_goal *goal)
{
	struct hd44780_controller *c;
	int ret = 0;

	spin_lock_bh(engine->lock);
	for_each_controller(c, engine)
		if (engine->running &&
		    (long)(c->plan.passes - goal->passes[c - engine->controllers]) < 0)
			ret = -EINPROGRESS;
	if (engine->retry_ns)
		ret = -EIO;
	if (engine->stopped)
		ret = -ESHUTDOWN;
	spin_unlock_bh(engine->lock);

	return ret;
}

/**
 * hd44780_engine_sync() - wait until all that was written so far is shown
 * @engine: the engine
 *
 * Return: 0, -ERESTARTSYS on a signal, -EIO while the bus fails, or -ESHUTDOWN.
 */
int hd44780_engine_sync(struct hd44780_engine *engine)
{
	struct hd44780_goal goal;
	int state;

	hd44780_goal_set(engine, &goal);
	return wait_event_interruptible(engine->progress,
					(state = hd44780_goal_state(engine, &goal)) !=
					-EINPROGRESS) ?: state;
}

/**
 * hd44780_engine_drain() - as hd44780_engine_sync(), through signals and retries
 * @engine: the engine
 * @timeout: in jiffies
 *
 * Return: false if the time ran out.
 */
bool hd44780_engine_drain(struct hd44780_engine *engine, unsigned long timeout)
{
	struct hd44780_goal goal;
	int state;

	hd44780_goal_set(engine, &goal);
	return wait_event_timeout(engine->progress,
				  !(state = hd44780_goal_state(engine, &goal)) ||
				  state == -ESHUTDOWN, timeout);
}

/* The engine begins stopped, with a reset as its first job. */
void hd44780_engine_init(struct hd44780_engine *engine, struct device *dev,
			 const struct hd44780_config *config, struct hd44780_bus *bus,
			 struct hd44780_screen *screen, spinlock_t *lock)
{
	u32 byte_ns = config->chip.data_ns;
	unsigned int i;

	engine->dev = dev;
	engine->bus = bus;
	engine->chip = config->chip;
	engine->lock = lock;
	engine->screen = screen;
	engine->stopped = true;
	engine->lead_ns = HD44780_LEAD_LIMIT_NS;
	engine->busy_flag = config->busy_flag;

	if (bus->expander)
		byte_ns += HD44780_EXPANDER_BYTE_NS;
	for (i = 0; i < HD44780_MAX_CONTROLLERS; i++) {
		hd44780_planner_init(&engine->controllers[i].plan, bus->width == 8,
				     config->chip.clear_ns / byte_ns + 1);
		engine->controllers[i].pace = HD44780_PACE_ONE * 190 / 270;
	}

	ratelimit_state_init(&engine->log_limit, 600 * HZ, 3);
	ratelimit_set_flags(&engine->log_limit, RATELIMIT_MSG_ON_RELEASE);
	hd44780_hrtimer_setup(&engine->timer, hd44780_timer, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS_SOFT);
	INIT_WORK(&engine->work, hd44780_work);
	init_waitqueue_head(&engine->progress);
}
