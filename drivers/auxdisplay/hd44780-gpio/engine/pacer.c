// SPDX-License-Identifier: GPL-2.0
/*
 * Track when a controller is ready for its next step: after the maximum execution time of the
 * last one or, if the busy flag is used, as soon as that is low.
 */
#include <linux/kernel.h>

#include "pacer.h"

/* A flag that is still high this long after the maximum execution time is stuck. */
#define HD44780_STUCK_NS		(20 * NSEC_PER_MSEC)

#define HD44780_SCALE_SHIFT		16
#define HD44780_SCALE_ONE		((u32)BIT(HD44780_SCALE_SHIFT))

static bool hd44780_pacer_must_poll(const struct hd44780_pacer *pacer,
				    const struct hd44780_step *step)
{
	return pacer->polling && step->may_poll && pacer->poll_at;
}

/* Return: when to call hd44780_pacer_poll() for @step. */
ktime_t hd44780_pacer_due(const struct hd44780_pacer *pacer, const struct hd44780_step *step)
{
	return hd44780_pacer_must_poll(pacer, step) ? pacer->poll_at : pacer->send_at;
}

/*
 * The first read after a step is timed for when the flag is expected to fall. If it is still
 * high, raise that estimate, and read again at growing intervals.
 */
static enum hd44780_pace hd44780_pacer_still_busy(struct hd44780_pacer *pacer, ktime_t now)
{
	if (!pacer->busy_since) {
		pacer->busy_since = now;
		pacer->wait_scale = min(pacer->wait_scale + pacer->wait_scale / 64,
					2 * HD44780_SCALE_ONE);
	}

	pacer->poll_at = pacer->ready_at + ((now - pacer->busy_since) >> 2);
	if (pacer->poll_at - pacer->busy_since >= pacer->wait_ns + HD44780_STUCK_NS)
		return HD44780_PACE_STUCK_HIGH;

	return HD44780_PACE_LATER;
}

/* If the first read found the flag low, lower the estimate slightly. */
static void hd44780_pacer_now_ready(struct hd44780_pacer *pacer)
{
	if (!pacer->busy_since)
		pacer->wait_scale = max(pacer->wait_scale - pacer->wait_scale / 4096,
					HD44780_SCALE_ONE / 4);
	pacer->busy_since = 0;
	pacer->poll_at = 0;
}

/* If the result is unknown, writes stay timed and the test is repeated at the next clear. */
static int hd44780_pacer_selftest(struct hd44780_pacer *pacer, const struct hd44780_step *clear)
{
	int result;

	result = hd44780_selftest_busy_flag(&pacer->channel, clear->display_off);
	if (result < 0)
		return result;
	if (result == HD44780_FLAG_LOW)
		return HD44780_PACE_STUCK_LOW;
	if (result == HD44780_FLAG_HIGH)
		return HD44780_PACE_STUCK_HIGH;

	pacer->polling = result == HD44780_FLAG_WORKS;
	pacer->needs_selftest = !pacer->polling;
	return HD44780_PACE_GO;
}

/**
 * hd44780_pacer_poll() - check whether a step that is due can be sent
 * @pacer: the pacer
 * @step: the step
 *
 * Return: an &enum hd44780_pace, or the transport's error.
 */
int hd44780_pacer_poll(struct hd44780_pacer *pacer, const struct hd44780_step *step)
{
	struct hd44780_transport *transport = pacer->channel.transport;
	ktime_t now;
	int ret;

	if (pacer->needs_selftest && step->kind == HD44780_STEP_COMMAND &&
	    step->byte == HD44780_CLEAR)
		return hd44780_pacer_selftest(pacer, step);
	if (!hd44780_pacer_must_poll(pacer, step))
		return HD44780_PACE_GO;

	ret = transport->ops->read(transport, pacer->channel.controller, false);
	if (ret < 0)
		return ret;

	now = hd44780_now(pacer->channel.clock);
	hd44780_pacer_postpone(pacer,
			       now + max(pacer->channel.times->half_period_ns, transport->gap_ns));
	if (ret)
		return hd44780_pacer_still_busy(pacer, now);

	hd44780_pacer_now_ready(pacer);

	/* Switching the lines to outputs usually outlasts the half period, which saves a timer. */
	ret = transport->ops->prepare_write(transport, step);
	if (ret)
		return ret;

	if (hd44780_now(pacer->channel.clock) < pacer->ready_at)
		return HD44780_PACE_LATER;

	return HD44780_PACE_GO;
}

/**
 * hd44780_pacer_sent() - start waiting for a step to be executed
 * @pacer: the pacer
 * @step: the last step that the transport took
 * @now: a time by which it had reached the controller
 *
 * Return: 0, or the transport's error.
 */
int hd44780_pacer_sent(struct hd44780_pacer *pacer, const struct hd44780_step *step, ktime_t now)
{
	struct hd44780_transport *transport = pacer->channel.transport;
	u64 expected_ns = (u64)step->wait_ns * pacer->wait_scale >> HD44780_SCALE_SHIFT;

	pacer->wait_ns = step->wait_ns;
	if (pacer->needs_selftest && hd44780_step_is_instruction(step))
		pacer->wait_ns *= HD44780_SELFTEST_WAIT_FACTOR;
	pacer->ready_at = now + pacer->wait_ns;
	pacer->send_at = max(pacer->ready_at - transport->lead_ns, now + transport->gap_ns);
	pacer->poll_at = now + max_t(u64, expected_ns, transport->gap_ns);
	pacer->busy_since = 0;

	if (!pacer->polling || !step->may_poll)
		return 0;

	/* Switch the lines to inputs now, while the controller is busy anyway. */
	return transport->ops->prepare_read(transport);
}

/* Send nothing before @until. This does not delay a read of the flag. */
void hd44780_pacer_postpone(struct hd44780_pacer *pacer, ktime_t until)
{
	pacer->ready_at = until;
	pacer->send_at = until;
}

void hd44780_pacer_stop_polling(struct hd44780_pacer *pacer)
{
	pacer->needs_selftest = false;
	pacer->polling = false;
}

void hd44780_pacer_init(struct hd44780_pacer *pacer, const struct hd44780_channel *channel)
{
	*pacer = (struct hd44780_pacer){
		.channel = *channel,
		.needs_selftest = !!channel->transport->ops->read,
		/* The times are for an oscillator at 190 kHz, and a typical one runs at 270. */
		.wait_scale = HD44780_SCALE_ONE * 190 / 270,
	};
}
