// SPDX-License-Identifier: GPL-2.0
/*
 * What the benchmark needs to know of CPU 0, in debugfs under meter/:
 *
 *  busy_ns     time since boot that was not spent idle
 *  interrupts  how many it has taken
 *  latency_ns  write 1 or 0 to start or stop a timer that fires every few
 *              microseconds; read how late it has been at worst. Interrupts
 *              were never off for longer than that plus the timer's period.
 */
#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/kernel_stat.h>
#include <linux/module.h>
#include <linux/tick.h>

#include "compat.h"

static struct dentry *meter_dir;
static struct hrtimer meter_timer;
static s64 meter_max_latency;

static int meter_busy(void *unused, u64 *ns)
{
	u64 now_us, idle_us = get_cpu_idle_time_us(0, &now_us);

	*ns = (now_us - idle_us) * NSEC_PER_USEC;
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(meter_busy_fops, meter_busy, NULL, "%llu\n");

static int meter_interrupts(void *unused, u64 *count)
{
	*count = kstat_cpu(0).irqs_sum;
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(meter_interrupts_fops, meter_interrupts, NULL, "%llu\n");

static enum hrtimer_restart meter_timer_callback(struct hrtimer *timer)
{
	static unsigned int dither;
	ktime_t now = ktime_get();

	meter_max_latency = max(meter_max_latency, now - hrtimer_get_expires(timer));
	/* Vary the period from 5 to 9 us, so that it does not lock onto periodic work. */
	dither = (dither + 1237) % 4096;
	hrtimer_set_expires(timer, now + 5000 + dither);

	return HRTIMER_RESTART;
}

static int meter_latency_get(void *unused, u64 *ns)
{
	*ns = READ_ONCE(meter_max_latency);
	return 0;
}

static int meter_latency_set(void *unused, u64 on)
{
	hrtimer_cancel(&meter_timer);
	if (on) {
		meter_max_latency = 0;
		hrtimer_start(&meter_timer, 50 * NSEC_PER_USEC, HRTIMER_MODE_REL_HARD);
	}
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(meter_latency_fops, meter_latency_get, meter_latency_set, "%llu\n");

static int __init meter_init(void)
{
	vp_hard_timer_setup(&meter_timer, meter_timer_callback);
	meter_dir = debugfs_create_dir("meter", NULL);
	debugfs_create_file_unsafe("busy_ns", 0400, meter_dir, NULL, &meter_busy_fops);
	debugfs_create_file_unsafe("interrupts", 0400, meter_dir, NULL, &meter_interrupts_fops);
	debugfs_create_file_unsafe("latency_ns", 0600, meter_dir, NULL, &meter_latency_fops);
	return 0;
}
module_init(meter_init);

static void __exit meter_exit(void)
{
	debugfs_remove(meter_dir);
	hrtimer_cancel(&meter_timer);
}
module_exit(meter_exit);

MODULE_DESCRIPTION("CPU time, interrupts and interrupt latency for the benchmark");
MODULE_LICENSE("GPL");
