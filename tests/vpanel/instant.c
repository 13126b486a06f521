// SPDX-License-Identifier: GPL-2.0
/*
 * Replacements for the kernel's delay functions, which add up the requested
 * delays. tests/tools/relink.c loads a driver so that it calls these, and the
 * command "instant" then counts only those delays. Each name is as long
 * as the one that it replaces, so that it fits into the module's symbol table.
 */
#include <linux/atomic.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/math64.h>

#include "vpanel.h"

static atomic64_t vp_delayed;

u64 vp_delayed_ns(void)
{
	return atomic64_read(&vp_delayed);
}

void vpndelay(unsigned long ns)
{
	atomic64_add(ns, &vp_delayed);
	ndelay(ns);
}
EXPORT_SYMBOL_GPL(vpndelay);

void vpudelay(unsigned long us)
{
	vpndelay(us * NSEC_PER_USEC);
}
EXPORT_SYMBOL_GPL(vpudelay);

/* A constant delay is compiled into a number of seconds with 32 binary places. */
void vpconst_udelay(unsigned long fraction)
{
	vpndelay(mul_u32_u32(fraction, NSEC_PER_SEC) >> 32);
}
EXPORT_SYMBOL_GPL(vpconst_udelay);
