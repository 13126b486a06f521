// SPDX-License-Identifier: GPL-2.0
/*
 * The commands that play a logic analyser's capture into the module's pins. Each edge
 * comes with its own time, so it does not matter how long the playing takes.
 */
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "vpanel.h"

#define VP_RECORDED	GENMASK(VP_E2, VP_DB0)

/*
 * @arguments are the sample period and the initial levels. A sampled interval can be too
 * short by almost one period, so each minimum time is reduced by that.
 */
int vp_capture_begin(struct vpanel *panel, const char *arguments)
{
	struct vp_state *s = &panel->state;
	unsigned long levels;
	u64 period;

	if (sscanf(arguments, "%llu %lx", &period, &levels) != 2 || (levels & ~VP_RECORDED))
		return -EINVAL;

	vp_module_retime(&s->module, 1, min_t(u64, period, UINT_MAX));
	s->levels = BIT(VP_VDD) | levels;
	/* A capture does not say when power-on was, so assume that it was long ago. */
	s->capture_at = ktime_get_ns() + NSEC_PER_SEC;
	return 0;
}

/* @arguments are a time in ns and the new levels. While RW is high, the data are the module's. */
int vp_capture_edge(struct vpanel *panel, const char *arguments)
{
	struct vp_state *s = &panel->state;
	unsigned long levels;
	u64 at;

	if (!s->capture_at || sscanf(arguments, "%llu %lx", &at, &levels) != 2)
		return -EINVAL;

	vp_pins_drive(panel, VP_RECORDED, levels & BIT(VP_RW) ? ~VP_DB : ~0UL, levels,
		      s->capture_at + at);
	return 0;
}
