// SPDX-License-Identifier: GPL-2.0
/*
 * The commands that set the panel up and disturb it. Documentation/testing.rst
 * lists them.
 */
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "vpanel.h"

static void vp_zero(struct vpanel *panel)
{
	struct vp_state *s = &panel->state;
	unsigned int i;

	memset(s->counters, 0, sizeof(s->counters));
	for (i = 0; i < ARRAY_SIZE(s->controllers); i++)
		memset(s->controllers[i].changed_at, 0, sizeof(s->controllers[i].changed_at));
	panel->traced = 0;
}

/* A new module, just powered, wired directly and with nothing wrong. */
static int vp_set_module(struct vpanel *panel, const char *name)
{
	const struct vp_module *module = vp_module_find(name);
	struct vp_state *s = &panel->state;

	if (!module)
		return -EINVAL;

	memset(s, 0, sizeof(*s));
	s->module = *module;
	s->khz = 270;
	s->levels = BIT(VP_VDD) | VP_DB;
	vp_power_cycle(s, ktime_get_ns());
	panel->traced = 0;
	panel->access_us = 200;
	panel->backpack = NULL;
	panel->unplugged = false;
	panel->naks = 0;
	return 0;
}

static int vp_set_glass(struct vp_module *module, const char *arguments)
{
	unsigned int columns, rows, fold, split;

	if (sscanf(arguments, "%u %u %u %u", &columns, &rows, &fold, &split) != 4 ||
	    !columns || columns > VP_MAX_COLUMNS || !rows || rows > 4 || (split && columns % 2))
		return -EINVAL;

	module->columns = columns;
	module->rows = rows;
	module->fold = fold;
	module->split = split;
	return 0;
}

static int vp_set_fault(struct vp_state *s, const char *arguments)
{
	static const char * const names[] = { "none", "stray", "lost", "scramble", "power" };
	unsigned int strobes, seed;
	char name[16];
	int fault;

	if (sscanf(arguments, "%15s %u %u", name, &strobes, &seed) != 3)
		return -EINVAL;
	fault = match_string(names, ARRAY_SIZE(names), name);
	if (fault < 0 || (fault == VP_FAULT_LOST && !strobes))
		return -EINVAL;

	prandom_seed_state(&s->random, seed);
	s->fault = fault;
	s->fault_in = strobes;
	s->counters[VP_FAULT_AT] = 0;
	if (!strobes)
		vp_fault_strike(s, ktime_get_ns());
	return 0;
}

/* Long or slow wiring: every bus time is @factor times the datasheet's. */
static void vp_stretch(struct vp_module *m, unsigned int factor)
{
	unsigned int *times[] = {
		&m->cycle[0], &m->cycle[1], &m->pulse[0], &m->pulse[1], &m->address_setup,
		&m->address_hold, &m->data_setup, &m->data_hold, &m->data_delay,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(times); i++)
		*times[i] *= factor;
}

static int vp_set_number(struct vpanel *panel, const char *name, unsigned int value)
{
	if (!strcmp(name, "khz") && value) {
		panel->state.khz = value;
	} else if (!strcmp(name, "stretch")) {
		vp_stretch(&panel->state.module, value);
	} else if (!strcmp(name, "stuck-flag")) {
		panel->state.flag_stuck = value;
	} else if (!strcmp(name, "access-us")) {
		WRITE_ONCE(panel->access_us, value);
	} else if (!strcmp(name, "hang")) {
		WRITE_ONCE(panel->hung, value);
	} else if (!strcmp(name, "unplug") && panel->backpack) {
		panel->unplugged = value;
		vp_backpack_power(panel);
	} else {
		return -EINVAL;
	}

	return 0;
}

int vp_control(struct vpanel *panel, const char *name, const char *arguments)
{
	unsigned int value;
	int ret = 0;

	raw_spin_lock_irq(&panel->lock);
	if (!strcmp(name, "zero"))
		vp_zero(panel);
	else if (!strcmp(name, "module"))
		ret = vp_set_module(panel, arguments);
	else if (!strcmp(name, "glass"))
		ret = vp_set_glass(&panel->state.module, arguments);
	else if (!strcmp(name, "backpack"))
		ret = vp_backpack_fit(panel, arguments);
	else if (!strcmp(name, "fault"))
		ret = vp_set_fault(&panel->state, arguments);
	else if (!strcmp(name, "nak"))
		ret = sscanf(arguments, "%u %u", &panel->nak_in, &panel->naks) == 2 ? 0 : -EINVAL;
	else
		ret = kstrtouint(arguments, 10, &value) ?: vp_set_number(panel, name, value);
	raw_spin_unlock_irq(&panel->lock);

	wake_up_all(&panel->unhung);
	return ret;
}
