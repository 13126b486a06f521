/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface between the engine and a bus. A transport sends steps and meets the bus's
 * own timing, such as pulse widths. The engine decides when each step may be sent.
 */
#ifndef HD44780_TRANSPORT_H
#define HD44780_TRANSPORT_H

#include <linux/errno.h>
#include <linux/ktime.h>

#include "../chip/instruction.h"

/* The most steps that the engine passes to one call of &hd44780_transport_ops.send. */
#define HD44780_MAX_BATCH	32

/*
 * Returned by &hd44780_transport_ops.send when the transport has found that the bus does not
 * behave as declared, and has switched to shorter messages. As after an error, it is unknown
 * what arrived, but there is nothing to report to the user.
 */
#define HD44780_RESEND		(-ERESTART)

struct hd44780_transport;

/**
 * struct hd44780_error_message - the log message for one of a transport's errors
 * @error: a negative errno, or 0 for all others, which ends the array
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
 * After an error it is unknown what levels the lines have, how much arrived, and which
 * nibble a controller on a 4-bit bus expects. The next step is then a
 * %HD44780_STEP_RESET_BUS, which must work from any state.
 *
 * @send: Send the first of @count steps to one controller. The controller is ready
 *	for it at @ready_at, at most &hd44780_transport.lead_ns from now, and must
 *	not get it sooner. Further steps may be sent with it, if their time on the
 *	bus covers each &hd44780_step.wait_ns. Return the number of steps sent, once
 *	the last of them has reached the controller, or a negative errno.
 * @release: Optional, and may sleep. Drive every line low, so that the module's
 *	supply can be switched off.
 * @prepare_read: Only with @read. Switch the data lines to input before a read.
 *	Return 0 or a negative errno.
 * @read: Optional; its presence means that the busy flag is to be used. Read the
 *	busy flag, or with @from_ram a byte of RAM. Return DB7, or a negative errno.
 * @prepare_write: Only with @read. Switch the data lines back to output after a read,
 *	before @step is sent. Return 0 or a negative errno.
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
 * struct hd44780_transport - a bus's functions and properties
 * @ops: its functions
 * @error_messages: the log messages for its errors
 * @batch: the most steps that @ops->send can use in one call, up to %HD44780_MAX_BATCH
 * @lead_ns: how long before a controller is ready @ops->send should be called, since a
 *	step takes time to reach it; this is the only member that @ops->send may change
 * @gap_ns: the minimum time between two calls for one controller
 * @byte_ns: roughly how long a byte takes on the bus, which the planner uses to choose
 *	between a clear instruction and writing spaces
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
