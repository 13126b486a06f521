/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_PACER_H
#define HD44780_PACER_H

#include <linux/ktime.h>

#include "selftest.h"

/**
 * enum hd44780_pace - the result of checking whether a controller is ready
 * @HD44780_PACE_GO: the step can be sent now
 * @HD44780_PACE_LATER: check again at hd44780_pacer_due()
 * @HD44780_PACE_STUCK_HIGH: the busy flag never falls, and cannot be used
 * @HD44780_PACE_STUCK_LOW: it never rises, and cannot be used
 */
enum hd44780_pace {
	HD44780_PACE_GO,
	HD44780_PACE_LATER,
	HD44780_PACE_STUCK_HIGH,
	HD44780_PACE_STUCK_LOW,
};

/**
 * struct hd44780_pacer - tracks when one controller is ready for its next step
 * @channel: how to reach that controller
 * @needs_selftest: its busy flag is to be used, but has not passed the self-test yet
 * @polling: its busy flag is in use
 * @ready_at: when it is ready at the latest
 * @send_at: when to start sending a timed step, so that it arrives at @ready_at
 * @poll_at: when to read the flag; 0 once that was seen low
 * @busy_since: when the flag was first seen high after the last step, or 0
 * @wait_ns: the maximum execution time of the last step
 * @wait_scale: the measured fraction of @wait_ns that the controller needs, in 65536ths
 */
struct hd44780_pacer {
	struct hd44780_channel channel;
	bool needs_selftest;
	bool polling;
	ktime_t ready_at;
	ktime_t send_at;
	ktime_t poll_at;
	ktime_t busy_since;
	u32 wait_ns;
	u32 wait_scale;
};

void hd44780_pacer_init(struct hd44780_pacer *pacer, const struct hd44780_channel *channel);
ktime_t hd44780_pacer_due(const struct hd44780_pacer *pacer, const struct hd44780_step *step);
void hd44780_pacer_postpone(struct hd44780_pacer *pacer, ktime_t until);
void hd44780_pacer_stop_polling(struct hd44780_pacer *pacer);

/* These use the transport, and sleep if it may. */
int hd44780_pacer_poll(struct hd44780_pacer *pacer, const struct hd44780_step *step);
int hd44780_pacer_sent(struct hd44780_pacer *pacer, const struct hd44780_step *step, ktime_t now);

#endif
