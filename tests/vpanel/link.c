// SPDX-License-Identifier: GPL-2.0
/*
 * The timing of accesses from the CPU to a GPIO controller: posted writes, delayed
 * accesses, and a mode in which code takes no time.
 */
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "vpanel.h"

/* A Raspberry Pi 5 reaches its GPIOs over a PCIe link, which enters a low-power state when idle. */
#define VP_LINK_IDLE_NS		32000
#define VP_WAKE_MIN_NS		1500
#define VP_WAKE_SPAN_NS		7501
#define VP_QUEUED_NS		200

/* Code that takes longer than this between two accesses has slept, or was interrupted. */
#define VP_LONGEST_CALL_NS	4000

/* Delay this access if "late" or "late-reads" has chosen it. A @strobe raises an E line. */
void vp_link_stall(struct vpanel *panel, bool strobe)
{
	struct vp_gpio_state *gpio = &panel->state.gpio;
	unsigned long flags;
	unsigned int us = 0;

	raw_spin_lock_irqsave(&panel->lock, flags);
	if (gpio->late_in && !--gpio->late_in)
		us = gpio->late_us;
	if (gpio->late_reads && strobe && gpio->host_rw) {
		gpio->late_reads--;
		us = gpio->late_us;
	}
	raw_spin_unlock_irqrestore(&panel->lock, flags);

	/* The caller may be in an interrupt, so this cannot sleep. */
	mdelay(us / 1000);
	udelay(us % 1000);
}

/* Return: when the link can next carry anything. The wake-up latency varies over its range. */
static u64 vp_link_awake(struct vp_gpio_state *gpio, u64 now)
{
	if (now < gpio->arrival + VP_LINK_IDLE_NS)
		return now;

	gpio->dither = (gpio->dither + 4637) % VP_WAKE_SPAN_NS;
	return now + VP_WAKE_MIN_NS + gpio->dither;
}

/* Return: when a write that is made @now reaches the pins. The lock is held. */
u64 vp_link_post(struct vp_gpio_state *gpio, u64 now)
{
	u64 awake = vp_link_awake(gpio, now);

	gpio->arrival = max(awake, gpio->arrival + VP_QUEUED_NS);
	return gpio->arrival;
}

/* A read stalls the CPU until the link is awake, and the writes before it have arrived. */
void vp_link_drain(struct vpanel *panel)
{
	struct vp_gpio_state *gpio = &panel->state.gpio;
	unsigned long flags;
	u64 now, until;

	now = vp_access_begin(panel, &flags);
	until = vp_link_awake(gpio, now);
	until = max(until, gpio->arrival);
	gpio->arrival = until;
	panel->state.counters[VP_COST_NS] += ktime_get_ns() - now;
	raw_spin_unlock_irqrestore(&panel->lock, flags);

	while (until > now)
		now = ktime_get_ns();
}

/*
 * An emulated GPIO call outlasts most bus times, so a missing delay would go
 * unseen. This models a CPU on which code takes no time at all: of the time since
 * the last access, the bus timing rules count only the delays that the driver
 * asked for. The lock is held.
 */
void vp_link_skip(struct vp_gpio_state *gpio, u64 now)
{
	u64 delayed = vp_delayed_ns();
	s64 code = (now - gpio->accessed_at) - (delayed - gpio->delayed);

	if (code > 0 && code < VP_LONGEST_CALL_NS)
		gpio->skipped += code;
	gpio->accessed_at = now;
	gpio->delayed = delayed;
}

/* Sleep for the duration of an I2C or SPI message. */
void vp_link_sleep_until(ktime_t end)
{
	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}
