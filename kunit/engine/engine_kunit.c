// SPDX-License-Identifier: GPL-2.0
/*
 * The engine on a fake clock and a fake transport: deadlines, two controllers,
 * batches, errors and retries, and the busy flag.
 */
#include <kunit/test.h>
#include <linux/ratelimit.h>

#include "../params.h"
#include "hd44780-gpio/engine/engine.h"

#define US		((s64)NSEC_PER_USEC)
#define MS		((s64)NSEC_PER_MSEC)
#define MAX_CALLS	600
#define MAX_EXPIRIES	20000

/* A call of the transport's send(), and the last step that it took. */
struct call {
	ktime_t at;
	unsigned int controller;
	unsigned int taken;
	struct hd44780_step step;
};

enum flag {
	FLAG_WORKS,
	FLAG_LINE_LOW,
	FLAG_LINE_HIGH,
	FLAG_NEVER_SET,
	FLAG_ALWAYS_SET,
};

struct fixture {
	struct hd44780_engine engine;
	struct hd44780_screen screen;
	spinlock_t lock;	/* as a display's */

	struct hd44780_clock clock;
	ktime_t now, expires;
	bool armed;

	struct hd44780_transport transport;
	struct call calls[MAX_CALLS];
	unsigned int count, max_taken, failures, reads, late_reads;

	/* Call number @fail_at of send() returns @error, and leaves @ddram unknown. */
	unsigned int fail_at;
	int error;
	u8 ddram[HD44780_MAX_CONTROLLERS][HD44780_SET_DDRAM];
	u8 address[HD44780_MAX_CONTROLLERS];

	/* A controller that takes half of the longest times. */
	enum flag flag;
	ktime_t busy_until[HD44780_MAX_CONTROLLERS];
	unsigned int too_early;
	u8 last_data;
};

static ktime_t fake_now(struct hd44780_clock *clock)
{
	return container_of(clock, struct fixture, clock)->now;
}

static void fake_arm(struct hd44780_clock *clock, ktime_t when, bool may_sleep)
{
	struct fixture *f = container_of(clock, struct fixture, clock);

	f->expires = when;
	f->armed = true;
}

static void fake_sleep(struct hd44780_clock *clock, u32 ns)
{
	container_of(clock, struct fixture, clock)->now += ns;
}

static void fake_cancel(struct hd44780_clock *clock, bool wait)
{
	container_of(clock, struct fixture, clock)->armed = false;
}

static const struct hd44780_clock_ops fake_clock = { fake_now, fake_arm, fake_sleep, fake_cancel };

static void fake_execute(struct fixture *f, unsigned int controller,
			 const struct hd44780_step *step)
{
	u8 *address = &f->address[controller];

	if (step->kind == HD44780_STEP_DATA)
		f->ddram[controller][(*address)++ % HD44780_SET_DDRAM] = step->byte;
	else if (step->kind == HD44780_STEP_COMMAND && step->byte & HD44780_SET_DDRAM)
		*address = step->byte & ~HD44780_SET_DDRAM;
}

static int fake_send(struct hd44780_transport *transport, unsigned int controller,
		     const struct hd44780_step *steps, unsigned int count, ktime_t ready_at)
{
	struct fixture *f = container_of(transport, struct fixture, transport);
	unsigned int taken = min(count, f->max_taken);
	const struct hd44780_step *last = &steps[taken - 1];
	bool slow = last->kind == HD44780_STEP_COMMAND && last->byte < HD44780_ENTRY;
	unsigned int i;

	if (f->count < MAX_CALLS)
		f->calls[f->count++] = (struct call){ f->now, controller, taken, *last };
	if (f->failures) {
		f->failures--;
		return -ENXIO;
	}
	if (f->error && f->count == f->fail_at) {
		memset(f->ddram, 0, sizeof(f->ddram));
		return f->error;
	}
	for (i = 0; i < taken; i++)
		fake_execute(f, controller, &steps[i]);

	f->now += transport->lead_ns;
	f->too_early += f->now < ready_at;
	if (!hd44780_step_is_instruction(last))
		return taken;

	f->too_early += f->now < f->busy_until[controller];
	f->busy_until[controller] = f->now + (slow ? 1090 * US : 28 * US);
	if (last->kind == HD44780_STEP_DATA)
		f->last_data = last->byte;
	return taken;
}

static int fake_read(struct hd44780_transport *transport, unsigned int controller, bool from_ram)
{
	struct fixture *f = container_of(transport, struct fixture, transport);

	f->reads++;
	if (!from_ram && f->late_reads) {
		f->late_reads--;
		f->now += 5 * MS;
	}

	if (f->flag == FLAG_LINE_LOW || f->flag == FLAG_LINE_HIGH)
		return f->flag == FLAG_LINE_HIGH;
	if (from_ram)
		return f->last_data >> 7;
	if (f->flag != FLAG_WORKS)
		return f->flag == FLAG_ALWAYS_SET;

	return f->now < f->busy_until[controller];
}

static int fake_prepare_read(struct hd44780_transport *transport)
{
	return 0;
}

static int fake_prepare_write(struct hd44780_transport *transport, const struct hd44780_step *step)
{
	return 0;
}

static const struct hd44780_error_message fake_message = {
	0, "a test has made the bus fail", "as it should"
};

static const struct hd44780_transport_ops fake_writer = { .send = fake_send };

static const struct hd44780_transport_ops fake_reader = {
	.send = fake_send, .prepare_read = fake_prepare_read, .read = fake_read,
	.prepare_write = fake_prepare_write,
};

/* Like a real one, the timer has a latency of a microsecond. */
static void expire_timer(struct fixture *f)
{
	f->armed = false;
	f->now = max(f->now, f->expires) + US;
	f->clock.callback(f->clock.data);
}

static void run(struct kunit *test, struct fixture *f)
{
	unsigned int expiries;

	for (expiries = 0; f->armed; expiries++) {
		KUNIT_ASSERT_LT(test, expiries, MAX_EXPIRIES);
		expire_timer(f);
	}
}

/* Start an ST7066U with two rows of 40, or two such chips, and let it come up. */
static void boot(struct kunit *test, struct fixture *f, unsigned int controllers)
{
	struct hd44780_geometry geometry = {
		.width = 40, .height = 2 * controllers, .controllers = controllers
	};
	struct hd44780_model model = { .chip = &hd44780_chips[HD44780_CHIP_ST7066U] };

	hd44780_screen_init(&f->screen, &geometry, HD44780_ROM_RAW);
	hd44780_screen_set_control(&f->screen, HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK,
				   false);
	hd44780_engine_init(&f->engine, NULL, &model, &model.chip->times, &f->transport,
			    &f->clock, &f->screen, &f->lock);
	hd44780_engine_start(&f->engine);
	run(test, f);
	f->count = 0;
	f->reads = 0;
}

static void fill(struct fixture *f, unsigned int y, unsigned int cells, char letter)
{
	unsigned int x;

	spin_lock_bh(&f->lock);
	for (x = 0; x < cells; x++)
		hd44780_screen_put(&f->screen, x, y, letter, false);
	hd44780_engine_kick(&f->engine);
	spin_unlock_bh(&f->lock);
}

static void add_fence(struct fixture *f, struct hd44780_fence *fence)
{
	spin_lock_bh(&f->lock);
	hd44780_engine_add_fence(&f->engine, fence);
	spin_unlock_bh(&f->lock);
}

static void sends_each_step_just_after_its_deadline(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int i;

	boot(test, f, 1);
	fill(f, 0, 10, 'a');
	run(test, f);

	KUNIT_ASSERT_EQ(test, f->count, 11);
	for (i = 1; i < f->count; i++) {
		s64 min = i == 1 ? 56 * US : 62 * US;

		KUNIT_EXPECT_GE(test, f->calls[i].at - f->calls[i - 1].at, min);
		KUNIT_EXPECT_LT(test, f->calls[i].at - f->calls[i - 1].at, min + US);
	}
}

static void reaches_a_fence_only_after_the_last_execution(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct hd44780_fence fence;

	boot(test, f, 1);
	fill(f, 0, 3, 'a');
	add_fence(f, &fence);
	while (f->armed && hd44780_engine_fence_status(&f->engine, &fence) == -EINPROGRESS)
		expire_timer(f);

	KUNIT_EXPECT_EQ(test, hd44780_engine_fence_status(&f->engine, &fence), 0);
	KUNIT_ASSERT_EQ(test, f->count, 4);
	KUNIT_EXPECT_GE(test, f->now, f->calls[3].at + 62 * US);
	KUNIT_EXPECT_FALSE(test, f->armed);
}

/* Steps that are planned ahead must not count, however many passes they span. */
static void reaches_a_fence_under_a_writer_that_never_pauses(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct hd44780_fence fence;
	unsigned int i, sent = 0;

	f->transport.batch = 8;
	boot(test, f, 1);
	fill(f, 1, 20, 'z');
	add_fence(f, &fence);
	for (i = 0; hd44780_engine_fence_status(&f->engine, &fence); i++) {
		KUNIT_ASSERT_LT(test, i, 200);
		fill(f, 0, 1, '0' + i % 10);
		expire_timer(f);
	}

	for (i = 0; i < f->count; i++)
		sent += f->calls[i].step.byte == 'z';
	KUNIT_EXPECT_EQ(test, sent, 20);
}

static void serves_two_controllers_in_the_time_of_one(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int i;

	boot(test, f, 2);
	fill(f, 0, 40, 'a');
	fill(f, 2, 40, 'b');
	run(test, f);

	KUNIT_ASSERT_EQ(test, f->count, 82);
	for (i = 0; i < f->count; i++)
		KUNIT_EXPECT_EQ(test, f->calls[i].controller, i % 2);
	for (i = 4; i < f->count; i++)
		KUNIT_EXPECT_GE(test, f->calls[i].at - f->calls[i - 2].at, 62 * US);
	KUNIT_EXPECT_LT(test, f->calls[81].at - f->calls[0].at, 40 * 64 * US);
}

static void keeps_what_a_transport_leaves_of_a_batch(struct kunit *test)
{
	struct fixture *f = test->priv;
	unsigned int i, steps = 0;

	f->transport.batch = 8;
	f->transport.lead_ns = 20 * US;
	boot(test, f, 1);
	f->max_taken = 5;
	fill(f, 0, 23, 'a');
	run(test, f);

	KUNIT_ASSERT_EQ(test, f->count, 5);
	for (i = 0; i < f->count; i++)
		steps += f->calls[i].taken;
	KUNIT_EXPECT_EQ(test, steps, 24);
	KUNIT_EXPECT_EQ(test, f->too_early, 0);
	/* The lead is part of the wait, so calls are no further apart for it. */
	KUNIT_EXPECT_GE(test, f->calls[2].at - f->calls[1].at, 62 * US);
	KUNIT_EXPECT_LT(test, f->calls[2].at - f->calls[1].at, 63 * US);
}

static void retries_after_pauses_that_double_up_to_a_second(struct kunit *test)
{
	static const unsigned int pause_ms[] = { 10, 20, 40, 80, 160, 320, 640, 1000, 1000 };
	struct fixture *f = test->priv;
	unsigned int i;

	boot(test, f, 1);
	f->failures = ARRAY_SIZE(pause_ms);
	fill(f, 0, 1, 'a');
	run(test, f);

	for (i = 0; i < ARRAY_SIZE(pause_ms); i++) {
		KUNIT_EXPECT_EQ(test, ktime_to_ms(f->calls[i + 1].at - f->calls[i].at),
				pause_ms[i]);
		KUNIT_EXPECT_EQ(test, f->calls[i + 1].step.kind, HD44780_STEP_RESET_BUS);
	}
	KUNIT_EXPECT_EQ(test, hd44780_engine_counters(&f->engine).bus_errors, 9);
	KUNIT_EXPECT_EQ(test, hd44780_engine_counters(&f->engine).recoveries, 1);
}

static void repaints_both_controllers_before_it_counts_as_recovered(struct kunit *test)
{
	unsigned int i, cells[HD44780_MAX_CONTROLLERS] = { };
	struct fixture *f = test->priv;
	struct hd44780_fence fence;

	boot(test, f, 2);
	f->failures = 1;
	fill(f, 0, 1, 'a');
	add_fence(f, &fence);
	while (f->armed && f->failures)
		expire_timer(f);
	KUNIT_EXPECT_EQ(test, hd44780_engine_fence_status(&f->engine, &fence), -EIO);

	while (f->armed && hd44780_engine_fence_status(&f->engine, &fence) == -EIO)
		expire_timer(f);
	for (i = 0; i < f->count; i++)
		cells[f->calls[i].controller] += f->calls[i].step.kind == HD44780_STEP_DATA;
	KUNIT_EXPECT_EQ(test, cells[0], 80);
	KUNIT_EXPECT_EQ(test, cells[1], 80);
}

static const struct bus_error {
	const char *name;
	int error;
} bus_errors[] = {
	{ "no acknowledge", -ENXIO },
	{ "lost arbitration", -EAGAIN },
	{ "timeout", -ETIMEDOUT },
	{ "power lost", -ECONNRESET },
	{ "unspecified", -EIO },
	{ "transport asks to resend", HD44780_RESEND },
};

NAMED_PARAMS(bus_errors);

/* Write six cells on each controller, make one call fail, and wait as a drain does. */
static void wait_with_error(struct kunit *test, unsigned int controllers, unsigned int batch,
			    unsigned int fail_at)
{
	const struct bus_error *error = test->param_value;
	struct fixture *f = test->priv;
	struct hd44780_fence fence;
	unsigned int i;

	f->error = 0;
	f->transport.batch = batch;
	f->max_taken = DIV_ROUND_UP(batch, 2);
	boot(test, f, controllers);
	/* Every round fails, so the warning would fill the log. */
	ratelimit_state_init(&f->engine.log_limit, 600 * HZ, 0);
	ratelimit_set_flags(&f->engine.log_limit, RATELIMIT_MSG_ON_RELEASE);

	f->error = error->error;
	f->fail_at = fail_at;
	for (i = 0; i < controllers; i++)
		fill(f, 2 * i, 6, 'a');
	add_fence(f, &fence);
	while (hd44780_engine_fence_status(&f->engine, &fence)) {
		KUNIT_ASSERT_TRUE(test, f->armed);
		expire_timer(f);
	}

	for (i = 0; i < controllers; i++)
		KUNIT_ASSERT_FALSE_MSG(test, memcmp(f->ddram[i], "aaaaaa", 6),
				       "%u controllers, batches of %u, error in call %u",
				       controllers, batch, fail_at);
}

static void ends_a_wait_only_when_the_text_is_shown(struct kunit *test)
{
	unsigned int controllers, batch, fail_at;

	for (controllers = 1; controllers <= HD44780_MAX_CONTROLLERS; controllers++)
		for (batch = 1; batch <= HD44780_MAX_BATCH; batch *= 2)
			for (fail_at = 1; fail_at <= 1 + 14 * controllers / batch; fail_at++)
				wait_with_error(test, controllers, batch, fail_at);
}

static void sends_nothing_once_stopped(struct kunit *test)
{
	struct fixture *f = test->priv;
	struct hd44780_fence fence;

	boot(test, f, 1);
	fill(f, 0, 10, 'a');
	add_fence(f, &fence);
	hd44780_engine_stop(&f->engine);
	fill(f, 1, 10, 'b');

	KUNIT_EXPECT_FALSE(test, f->armed);
	KUNIT_EXPECT_EQ(test, hd44780_engine_fence_status(&f->engine, &fence), -ESHUTDOWN);
}

/* Return: whether text is paced by the flag after a start-up with these faults. */
static bool uses_flag(struct kunit *test, enum flag flag, unsigned int late_reads)
{
	struct fixture *f = test->priv;

	f->transport.ops = &fake_reader;
	f->transport.may_sleep = true;
	f->flag = flag;
	f->late_reads = late_reads;
	boot(test, f, 1);
	fill(f, 0, 40, 'a');
	run(test, f);

	KUNIT_EXPECT_GE(test, f->count, 40);
	KUNIT_EXPECT_EQ(test, f->too_early, 0);
	return f->reads;
}

static void follows_a_busy_flag_that_works(struct kunit *test)
{
	struct fixture *f = test->priv;

	KUNIT_EXPECT_TRUE(test, uses_flag(test, FLAG_WORKS, 0));
	KUNIT_EXPECT_LT(test, f->calls[40].at - f->calls[0].at, 40 * 56 * US);
}

static void times_its_writes_if_the_flag_is_stuck(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, uses_flag(test, FLAG_LINE_LOW, 0));
	KUNIT_EXPECT_FALSE(test, uses_flag(test, FLAG_LINE_HIGH, 0));
	KUNIT_EXPECT_FALSE(test, uses_flag(test, FLAG_NEVER_SET, 0));
	KUNIT_EXPECT_FALSE(test, uses_flag(test, FLAG_ALWAYS_SET, 0));
}

static void is_not_misled_by_late_reads(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, uses_flag(test, FLAG_WORKS, 3));
	KUNIT_EXPECT_FALSE(test, uses_flag(test, FLAG_NEVER_SET, 3));
	KUNIT_EXPECT_FALSE(test, uses_flag(test, FLAG_NEVER_SET, 1000));
}

static void tests_the_flag_although_the_first_reset_failed(struct kunit *test)
{
	struct fixture *f = test->priv;

	f->failures = 2;
	KUNIT_EXPECT_TRUE(test, uses_flag(test, FLAG_WORKS, 0));
}

static int engine_init(struct kunit *test)
{
	struct fixture *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;

	spin_lock_init(&f->lock);
	f->clock.ops = &fake_clock;
	f->now = NSEC_PER_SEC;
	f->max_taken = 1;
	f->transport = (struct hd44780_transport){
		.ops = &fake_writer,
		.error_messages = &fake_message,
		.batch = 1,
		.gap_ns = 1200,
	};
	test->priv = f;
	return 0;
}

static struct kunit_case engine_cases[] = {
	KUNIT_CASE(sends_each_step_just_after_its_deadline),
	KUNIT_CASE(reaches_a_fence_only_after_the_last_execution),
	KUNIT_CASE(reaches_a_fence_under_a_writer_that_never_pauses),
	KUNIT_CASE(serves_two_controllers_in_the_time_of_one),
	KUNIT_CASE(keeps_what_a_transport_leaves_of_a_batch),
	KUNIT_CASE(retries_after_pauses_that_double_up_to_a_second),
	KUNIT_CASE(repaints_both_controllers_before_it_counts_as_recovered),
	KUNIT_CASE_PARAM(ends_a_wait_only_when_the_text_is_shown, bus_errors_gen_params),
	KUNIT_CASE(sends_nothing_once_stopped),
	KUNIT_CASE(follows_a_busy_flag_that_works),
	KUNIT_CASE(times_its_writes_if_the_flag_is_stuck),
	KUNIT_CASE(is_not_misled_by_late_reads),
	KUNIT_CASE(tests_the_flag_although_the_first_reset_failed),
	{ }
};

static struct kunit_suite engine_suite = {
	.name = "hd44780-engine",
	.init = engine_init,
	.test_cases = engine_cases,
};

kunit_test_suite(engine_suite);
