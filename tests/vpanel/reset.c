// SPDX-License-Identifier: GPL-2.0
/*
 * The reset pin. It is the expander's on a board whose expander has one, and else the
 * controller's. Where neither has one, the line is not connected.
 */
#include "vpanel.h"

static bool vp_resets_expander(const struct vp_state *s)
{
	return s->board.target && s->board.target->reset_pulse_ns;
}

/* Return: the shortest pulse that the pin needs, or 0 if there is no pin. */
static unsigned int vp_reset_pulse_ns(const struct vp_state *s)
{
	if (vp_resets_expander(s))
		return s->board.target->reset_pulse_ns;

	return s->module.chip ? s->module.chip->reset_pulse_ns : 0;
}

/* Reset only the expander. The module stays powered, and sees its pins change. */
void vp_reset_expander(struct vpanel *panel, u64 now)
{
	struct vp_state *s = &panel->state;

	s->module_keeps_power = true;
	s->board.target->power(panel, now);
	s->module_keeps_power = false;
}

void vp_reset_drive(struct vpanel *panel, bool asserted, u64 now)
{
	struct vp_state *s = &panel->state;

	if (asserted == s->in_reset)
		return;

	s->in_reset = asserted;
	if (!vp_reset_pulse_ns(s))
		return;

	if (!asserted) {
		if (s->levels & BIT(VP_VDD))
			s->counters[VP_RESET_PULSE] += now - s->reset_at < vp_reset_pulse_ns(s);
		if (!vp_resets_expander(s))
			s->recovered_at = now + s->module.chip->reset_recovery_ns;
		return;
	}

	s->reset_at = now;
	s->counters[VP_RESETS]++;
	if (vp_resets_expander(s)) {
		vp_reset_expander(panel, now);
	} else {
		vp_controller_power(s, &s->controllers[0]);
		s->spi.start = 0;
	}
}

/* Return: whether the controller loses a byte now, as it is in reset or just out of it. */
bool vp_reset_drops_byte(struct vp_state *s, u64 now)
{
	bool held = s->in_reset && vp_reset_pulse_ns(s) && !vp_resets_expander(s);
	bool dropped = held || now < s->recovered_at;

	s->counters[VP_RESET_RECOVERY] += dropped;
	return dropped;
}

/* Return: whether the chip on the bus is held in reset, and so ignores a message. */
bool vp_reset_ignores_bus(struct vp_state *s)
{
	bool own_bus = s->board.target == s->module.target;
	bool ignored = s->in_reset && vp_reset_pulse_ns(s) && (own_bus || vp_resets_expander(s));

	s->counters[VP_RESET_RECOVERY] += ignored;
	return ignored;
}
