// SPDX-License-Identifier: GPL-2.0
/*
 * The engine on a fake clock and a fake transport: deadlines, two controllers,
 * batches, errors and retries, and the busy flag.
 */
#include <kunit/test.h>

#include "hd44780-gpio/engine/engine.h"

#define US		((s64)NSEC_PER_USEC)
#define MS		((s64)NSEC_PER_MSEC)
#define MAX_CALLS	600
#define MAX_RINGS	20000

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

struct rig {
	struct hd44780_engine engine;
	struct hd44780_screen screen;
	spinlock_t lock;	/* as a display's */

	struct hd44780_clock clock;
	ktime_t now, alarm;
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
	return container_of(clock, struct rig, clock)->now;
}

static void fake_arm(struct hd44780_clock *clock, ktime_t when, bool may_sleep)
{
	struct rig *r = container_of(clock, struct rig, clock);

	r->alarm = when;
	r->armed = true;
}

static void fake_sleep(struct hd44780_clock *clock, u32 ns)
{
	container_of(clock, struct rig, clock)->now += ns;
}

static void fake_cancel(struct hd44780_clock *clock, bool wait)
{
	container_of(clock, struct rig, clock)->armed = false;
}

static const struct hd44780_clock_ops fake_clock = { fake_now, fake_arm, fake_sleep, fake_cancel };

static void fake_execute(struct rig *r, unsigned int controller, const struct hd44780_step *step)
{
	u8 *address = &r->address[controller];

	if (step->kind == HD44780_STEP_DATA)
		r->ddram[controller][(*address)++ % HD44780_SET_DDRAM] = step->byte;
	else if (step->kind == HD44780_STEP_COMMAND && step->byte & HD44780_SET_DDRAM)
		*address = step->byte & ~HD44780_SET_DDRAM;
}

static int fake_send(struct hd44780_transport *transport, unsigned int controller,
		     const struct hd44780_step *steps, unsigned int count, ktime_t ready_at)
{
	struct rig *r = container_of(transport, struct rig, transport);
	unsigned int taken = min(count, r->max_taken);
	const struct hd44780_step *last = &steps[taken - 1];
	bool slow = last->kind == HD44780_STEP_COMMAND && last->byte < HD44780_ENTRY;
	unsigned int i;

	if (r->count < MAX_CALLS)
		r->calls[r->count++] = (struct call){ r->now, controller, taken, *last };
	if (r->failures) {
		r->failures--;
		return -ENXIO;
	}
	if (r->error && r->count == r->fail_at) {
		memset(r->ddram, 0, sizeof(r->ddram));
		return r->error;
	}
	for (i = 0; i < taken; i++)
		fake_execute(r, controller, &steps[i]);

	r->now += transport->lead_ns;
	r->too_early += r->now < ready_at;
	if (!hd44780_step_is_instruction(last))
		return taken;

	r->too_early += r->now < r->busy_until[controller];
	r->busy_until[controller] = r->now + (slow ? 1090 * US : 28 * US);
	if (last->kind == HD44780_STEP_DATA)
		r->last_data = last->byte;
	return taken;
}

static int fake_read(struct hd44780_transport *transport, unsigned int controller, bool from_ram)
{
	struct rig *r = container_of(transport, struct rig, transport);

	r->reads++;
	if (!from_ram && r->late_reads) {
		r->late_reads--;
		r->now += 5 * MS;
	}

	if (r->flag == FLAG_LINE_LOW || r->flag == FLAG_LINE_HIGH)
		return r->flag == FLAG_LINE_HIGH;
	if (from_ram)
		return r->last_data >> 7;
	if (r->flag != FLAG_WORKS)
		return r->flag == FLAG_ALWAYS_SET;

	return r->now < r->busy_until[controller];
}

static int fake_listen(struct hd44780_transport *transport)
{
	return 0;
}

static int fake_prepare(struct hd44780_transport *transport, const struct hd44780_step *step)
{
	return 0;
}

static const struct hd44780_error_message fake_trouble = {
	0, "a test has made the bus fail", "as it should"
};

static const struct hd44780_transport_ops fake_writer = { .send = fake_send };

static const struct hd44780_transport_ops fake_reader = {
	.send = fake_send, .prepare_read = fake_listen, .read = fake_read,
	.prepare_write = fake_prepare,
};

/* Like a real one, the alarm rings a microsecond after its time. */
static void ring(struct rig *r)
{
	r->armed = false;
	r->now = max(r->now, r->alarm) + US;
	r->clock.ring(r->clock.data);
}

static void run(struct kunit *test, struct rig *r)
{
	unsigned int rings;

	for (rings = 0; r->armed; rings++) {
		KUNIT_ASSERT_LT(test, rings, MAX_RINGS);
		ring(r);
	}
}

/* Start an ST7066U with two rows of 40, or two such chips, and let it come up. */
static void boot(struct kunit *test, struct rig *r, unsigned int controllers)
{
	struct hd44780_geometry geometry = {
		.width = 40, .height = 2 * controllers, .controllers = controllers
	};
	struct hd44780_model model = { .chip = &hd44780_chips[HD44780_CHIP_ST7066U] };

	hd44780_screen_init(&r->screen, &geometry, HD44780_ROM_RAW);
	hd44780_screen_set_control(&r->screen, HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK,
				   false);
	hd44780_engine_init(&r->engine, NULL, &model, &model.chip->times, &r->transport,
			    &r->clock, &r->screen, &r->lock);
	hd44780_engine_start(&r->engine);
	run(test, r);
	r->count = 0;
	r->reads = 0;
}

static void fill(struct rig *r, unsigned int y, unsigned int cells, char letter)
{
	unsigned int x;

	spin_lock_bh(&r->lock);
	for (x = 0; x < cells; x++)
		hd44780_screen_put(&r->screen, x, y, letter, false);
	hd44780_engine_kick(&r->engine);
	spin_unlock_bh(&r->lock);
}

static void sends_each_step_just_after_its_deadline(struct kunit *test)
{
	struct rig *r = test->priv;
	unsigned int i;

	boot(test, r, 1);
	fill(r, 0, 10, 'a');
	run(test, r);

	KUNIT_ASSERT_EQ(test, r->count, 11);
	for (i = 1; i < r->count; i++) {
		s64 min = i == 1 ? 56 * US : 62 * US;

		KUNIT_EXPECT_GE(test, r->calls[i].at - r->calls[i - 1].at, min);
		KUNIT_EXPECT_LT(test, r->calls[i].at - r->calls[i - 1].at, min + US);
	}
}

static void reaches_a_goal_only_after_the_last_execution(struct kunit *test)
{
	struct rig *r = test->priv;
	struct hd44780_goal goal;

	boot(test, r, 1);
	fill(r, 0, 3, 'a');
	hd44780_engine_set_goal(&r->engine, &goal);
	while (r->armed && hd44780_engine_goal_state(&r->engine, &goal) == -EINPROGRESS)
		ring(r);

	KUNIT_EXPECT_EQ(test, hd44780_engine_goal_state(&r->engine, &goal), 0);
	KUNIT_ASSERT_EQ(test, r->count, 4);
	KUNIT_EXPECT_GE(test, r->now, r->calls[3].at + 62 * US);
	KUNIT_EXPECT_FALSE(test, r->armed);
}

/* Steps that are planned ahead must not count, however many passes they span. */
static void reaches_a_goal_under_a_writer_that_never_pauses(struct kunit *test)
{
	struct rig *r = test->priv;
	struct hd44780_goal goal;
	unsigned int i, sent = 0;

	r->transport.batch = 8;
	boot(test, r, 1);
	fill(r, 1, 20, 'z');
	hd44780_engine_set_goal(&r->engine, &goal);
	for (i = 0; hd44780_engine_goal_state(&r->engine, &goal); i++) {
		KUNIT_ASSERT_LT(test, i, 200);
		fill(r, 0, 1, '0' + i % 10);
		ring(r);
	}

	for (i = 0; i < r->count; i++)
		sent += r->calls[i].step.byte == 'z';
	KUNIT_EXPECT_EQ(test, sent, 20);
}

static void serves_two_controllers_in_the_time_of_one(struct kunit *test)
{
	struct rig *r = test->priv;
	unsigned int i;

	boot(test, r, 2);
	fill(r, 0, 40, 'a');
	fill(r, 2, 40, 'b');
	run(test, r);

	KUNIT_ASSERT_EQ(test, r->count, 82);
	for (i = 0; i < r->count; i++)
		KUNIT_EXPECT_EQ(test, r->calls[i].controller, i % 2);
	for (i = 4; i < r->count; i++)
		KUNIT_EXPECT_GE(test, r->calls[i].at - r->calls[i - 2].at, 62 * US);
	KUNIT_EXPECT_LT(test, r->calls[81].at - r->calls[0].at, 40 * 64 * US);
}

static void keeps_what_a_transport_leaves_of_a_batch(struct kunit *test)
{
	struct rig *r = test->priv;
	unsigned int i, steps = 0;

	r->transport.batch = 8;
	r->transport.lead_ns = 20 * US;
	boot(test, r, 1);
	r->max_taken = 5;
	fill(r, 0, 23, 'a');
	run(test, r);

	KUNIT_ASSERT_EQ(test, r->count, 5);
	for (i = 0; i < r->count; i++)
		steps += r->calls[i].taken;
	KUNIT_EXPECT_EQ(test, steps, 24);
	KUNIT_EXPECT_EQ(test, r->too_early, 0);
	/* The lead is part of the wait, so calls are no further apart for it. */
	KUNIT_EXPECT_GE(test, r->calls[2].at - r->calls[1].at, 62 * US);
	KUNIT_EXPECT_LT(test, r->calls[2].at - r->calls[1].at, 63 * US);
}

static void retries_after_pauses_that_double_up_to_a_second(struct kunit *test)
{
	static const unsigned int pause_ms[] = { 10, 20, 40, 80, 160, 320, 640, 1000, 1000 };
	struct rig *r = test->priv;
	unsigned int i;

	boot(test, r, 1);
	r->failures = ARRAY_SIZE(pause_ms);
	fill(r, 0, 1, 'a');
	run(test, r);

	for (i = 0; i < ARRAY_SIZE(pause_ms); i++) {
		KUNIT_EXPECT_EQ(test, ktime_to_ms(r->calls[i + 1].at - r->calls[i].at),
				pause_ms[i]);
		KUNIT_EXPECT_EQ(test, r->calls[i + 1].step.kind, HD44780_STEP_RESET_BUS);
	}
	KUNIT_EXPECT_EQ(test, hd44780_engine_counters(&r->engine).bus_errors, 9);
	KUNIT_EXPECT_EQ(test, hd44780_engine_counters(&r->engine).recoveries, 1);
}

static void repaints_both_controllers_before_it_counts_as_recovered(struct kunit *test)
{
	unsigned int i, cells[HD44780_MAX_CONTROLLERS] = { };
	struct rig *r = test->priv;
	struct hd44780_goal goal;

	boot(test, r, 2);
	r->failures = 1;
	fill(r, 0, 1, 'a');
	hd44780_engine_set_goal(&r->engine, &goal);
	while (r->armed && r->failures)
		ring(r);
	KUNIT_EXPECT_EQ(test, hd44780_engine_goal_state(&r->engine, &goal), -EIO);

	while (r->armed && hd44780_engine_goal_state(&r->engine, &goal) == -EIO)
		ring(r);
	for (i = 0; i < r->count; i++)
		cells[r->calls[i].controller] += r->calls[i].step.kind == HD44780_STEP_DATA;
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

static void describe_bus_error(const struct bus_error *error, char *desc)
{
	strscpy(desc, error->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(bus_error, bus_errors, describe_bus_error);

/* Write six cells on each controller, make one call fail, and wait as a drain does. */
static void wait_with_error(struct kunit *test, unsigned int controllers, unsigned int batch,
			    unsigned int fail_at)
{
	const struct bus_error *error = test->param_value;
	struct rig *r = test->priv;
	struct hd44780_goal goal;
	unsigned int i;

	r->error = 0;
	r->transport.batch = batch;
	r->max_taken = DIV_ROUND_UP(batch, 2);
	boot(test, r, controllers);
	/* Every round fails, so the warning would fill the log. */
	ratelimit_state_init(&r->engine.log_limit, 600 * HZ, 0);
	ratelimit_set_flags(&r->engine.log_limit, RATELIMIT_MSG_ON_RELEASE);

	r->error = error->error;
	r->fail_at = fail_at;
	for (i = 0; i < controllers; i++)
		fill(r, 2 * i, 6, 'a');
	hd44780_engine_set_goal(&r->engine, &goal);
	while (hd44780_engine_goal_state(&r->engine, &goal)) {
		KUNIT_ASSERT_TRUE(test, r->armed);
		ring(r);
	}

	for (i = 0; i < controllers; i++)
		KUNIT_ASSERT_FALSE_MSG(test, memcmp(r->ddram[i], "aaaaaa", 6),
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

static void sends_nothing_once_halted(struct kunit *test)
{
	struct rig *r = test->priv;
	struct hd44780_goal goal;

	boot(test, r, 1);
	fill(r, 0, 10, 'a');
	hd44780_engine_set_goal(&r->engine, &goal);
	hd44780_engine_halt(&r->engine);
	fill(r, 1, 10, 'b');

	KUNIT_EXPECT_FALSE(test, r->armed);
	KUNIT_EXPECT_EQ(test, hd44780_engine_goal_state(&r->engine, &goal), -ESHUTDOWN);
}

/* Return: whether text is paced by the flag after a start-up with these faults. */
static bool trusts(struct kunit *test, enum flag flag, unsigned int late_reads)
{
	struct rig *r = test->priv;

	r->transport.ops = &fake_reader;
	r->transport.may_sleep = true;
	r->flag = flag;
	r->late_reads = late_reads;
	boot(test, r, 1);
	fill(r, 0, 40, 'a');
	run(test, r);

	KUNIT_EXPECT_GE(test, r->count, 40);
	KUNIT_EXPECT_EQ(test, r->too_early, 0);
	return r->reads;
}

static void follows_a_busy_flag_that_works(struct kunit *test)
{
	struct rig *r = test->priv;

	KUNIT_EXPECT_TRUE(test, trusts(test, FLAG_WORKS, 0));
	KUNIT_EXPECT_LT(test, r->calls[40].at - r->calls[0].at, 40 * 56 * US);
}

static void times_its_writes_if_the_flag_is_stuck(struct kunit *test)
{
	KUNIT_EXPECT_FALSE(test, trusts(test, FLAG_LINE_LOW, 0));
	KUNIT_EXPECT_FALSE(test, trusts(test, FLAG_LINE_HIGH, 0));
	KUNIT_EXPECT_FALSE(test, trusts(test, FLAG_NEVER_SET, 0));
	KUNIT_EXPECT_FALSE(test, trusts(test, FLAG_ALWAYS_SET, 0));
}

static void is_not_misled_by_late_reads(struct kunit *test)
{
	KUNIT_EXPECT_TRUE(test, trusts(test, FLAG_WORKS, 3));
	KUNIT_EXPECT_FALSE(test, trusts(test, FLAG_NEVER_SET, 3));
	KUNIT_EXPECT_FALSE(test, trusts(test, FLAG_NEVER_SET, 1000));
}

static void tries_the_flag_although_the_first_reset_failed(struct kunit *test)
{
	struct rig *r = test->priv;

	r->failures = 2;
	KUNIT_EXPECT_TRUE(test, trusts(test, FLAG_WORKS, 0));
}

static int engine_init(struct kunit *test)
{
	struct rig *r = kunit_kzalloc(test, sizeof(*r), GFP_KERNEL);

	if (!r)
		return -ENOMEM;

	spin_lock_init(&r->lock);
	r->clock.ops = &fake_clock;
	r->now = NSEC_PER_SEC;
	r->max_taken = 1;
	r->transport = (struct hd44780_transport){
		.ops = &fake_writer,
		.error_messages = &fake_trouble,
		.batch = 1,
		.gap_ns = 1200,
	};
	test->priv = r;
	return 0;
}

static struct kunit_case engine_cases[] = {
	KUNIT_CASE(sends_each_step_just_after_its_deadline),
	KUNIT_CASE(reaches_a_goal_only_after_the_last_execution),
	KUNIT_CASE(reaches_a_goal_under_a_writer_that_never_pauses),
	KUNIT_CASE(serves_two_controllers_in_the_time_of_one),
	KUNIT_CASE(keeps_what_a_transport_leaves_of_a_batch),
	KUNIT_CASE(retries_after_pauses_that_double_up_to_a_second),
	KUNIT_CASE(repaints_both_controllers_before_it_counts_as_recovered),
	KUNIT_CASE_PARAM(ends_a_wait_only_when_the_text_is_shown, bus_error_gen_params),
	KUNIT_CASE(sends_nothing_once_halted),
	KUNIT_CASE(follows_a_busy_flag_that_works),
	KUNIT_CASE(times_its_writes_if_the_flag_is_stuck),
	KUNIT_CASE(is_not_misled_by_late_reads),
	KUNIT_CASE(tries_the_flag_although_the_first_reset_failed),
	{ }
};

static struct kunit_suite engine_suite = {
	.name = "hd44780-engine",
	.init = engine_init,
	.test_cases = engine_cases,
};

kunit_test_suite(engine_suite);
