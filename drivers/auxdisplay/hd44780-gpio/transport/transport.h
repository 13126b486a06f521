/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the engine knows of a bus. A transport puts steps on the wire and keeps
 * the rules between edges; when a step may go is the engine's business.
 */
#ifndef HD44780_TRANSPORT_H
#define HD44780_TRANSPORT_H

#include <linux/errno.h>
#include <linux/ktime.h>

#include "../chip/instruction.h"

/* No transport takes more steps at once, as no message is longer. */
#define HD44780_MAX_BATCH	32

/*
 * In place of an error: the transport has changed its ways, as the bus was not what
 * it claimed. What was sent is in doubt, but nothing is wrong that a user could mend.
 */
#define HD44780_RESEND		(-ERESTART)

struct hd44780_transport;

/**
 * struct hd44780_error_message - what one of a transport's errors means to the user
 * @error: the error, or 0 for all others, which ends a list
 * @cause: what has happened, for the log
 * @hint: what the user should check
 */
struct hd44780_error_message {
	int error;
	const char *cause;
	const char *hint;
};

/**
 * struct hd44780_transport_ops - a bus's functions, for one caller at a time
 *
 * They are called with no lock held. If the transport has @may_sleep set they
 * are called in process context; otherwise @send must not sleep.
 *
 * After an error nothing is known of the lines, of how much arrived, or of the
 * half of a byte that a controller expects. The next step is then a
 * %HD44780_STEP_RESET_BUS, which must work from any state.
 *
 * @send: Carry out the first of @count steps for one controller. That is ready
 *	for it at @ready_at, at most &hd44780_transport.lead_ns from now, and must
 *	not get it sooner. Further steps may be taken along, if the wire itself
 *	gives each its &hd44780_step.wait_ns. Return the number taken, once the
 *	last of them has reached the controller, or an error.
 * @release: Optional, and may sleep. Pull every line low, so that the module's
 *	supply can be cut.
 * @prepare_read: Only with @read. Hand the data lines to the module ahead of a read.
 *	Return 0 or an error.
 * @read: Optional; its presence means that the busy flag is to be used. Read the
 *	busy flag, or with @from_ram a byte of RAM. Return DB7, or an error.
 * @prepare_write: Only with @read. Take the data lines back after a read, ahead of
 *	@step. Return 0 or an error.
 */
struct hd44780_transport_ops {
	int (*send)(struct hd44780_transport *transport, unsigned int controller,
		    const struct hd44780_step *steps, unsigned int count, ktime_t ready_at);
	void (*release)(struct hd44780_transport *transport);
	int (*prepare_read)(struct hd44780_transport *transport);
	int (*read)(struct hd44780_transport *transport, unsigned int controller, bool from_ram);
	int (*prepare_write)(struct hd44780_transport *transport, const struct hd44780_step *step);
};

/**
 * struct hd44780_transport - a bus, as it describes itself
 * @ops: its functions
 * @error_messages: what its errors mean
 * @batch: the most steps that it can use at once, up to %HD44780_MAX_BATCH
 * @lead_ns: how long before a controller is ready @ops->send should be called,
 *	since a step takes time to get there; @ops->send may adjust this alone
 * @gap_ns: the least time between two calls for one controller
 * @byte_ns: roughly what a byte takes on the wire, to weigh a clear against spaces
 * @bus_8bit: all eight data lines are wired
 * @has_backlight: it switches a backlight, and so takes %HD44780_STEP_BACKLIGHT
 * @may_sleep: @ops need process context
 */
struct hd44780_transport {
	const struct hd44780_transport_ops *ops;
	const struct hd44780_error_message *error_messages;
	unsigned int batch;
	u32 lead_ns;
	u32 gap_ns;
	u32 byte_ns;
	bool bus_8bit;
	bool has_backlight;
	bool may_sleep;
};

#endif
