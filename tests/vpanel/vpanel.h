/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A character LCD module, modelled at its pins from the datasheets. It shares
 * nothing with the driver, so that each checks the other.
 */
#ifndef VPANEL_H
#define VPANEL_H

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

enum vp_pin {
	VP_DB0,
	VP_RS = 8,
	VP_RW,
	VP_E1,
	VP_E2,
	VP_LED,
	VP_VDD,
	VP_PINS,
};

#define VP_DB		GENMASK(7, 0)
#define VP_MAX_COLUMNS	64
#define VP_TRACE_SIZE	65536

enum vp_counter {
	/* Rules. */
	VP_E_CYCLE,
	VP_E_PULSE,
	VP_ADDRESS_SETUP,
	VP_ADDRESS_HOLD,
	VP_DATA_SETUP,
	VP_DATA_HOLD,
	VP_READ_EARLY,
	VP_CONTENTION,
	VP_BUSY,
	VP_FLAG_SETTLE,
	VP_POWER_ON,
	VP_RESET_WAIT,
	VP_MIXED_BYTE,
	VP_BAD_ADDRESS,
	VP_UNPOWERED,
	VP_RULES,
	/* Statistics. */
	VP_WRITES = VP_RULES,
	VP_READS,
	VP_CLEARS,
	VP_BLANKED,
	VP_ACCESSES,
	VP_COST_NS,
	VP_CHANGED_AT,
	VP_LONGEST_STALE_NS,
	VP_FAULT_AT,
	VP_COUNTERS,
};

/* A column of the datasheets' tables. Times are in ns. */
struct vp_module {
	const char *name;
	unsigned int columns, rows;
	/* Where rows 2 and 3 continue rows 0 and 1; 0 if they have their own controller. */
	unsigned int fold;
	bool split;
	unsigned int cycle[2], pulse[2];	/* write, read */
	unsigned int address_setup, address_hold, data_setup, data_hold, data_delay;
	unsigned int rated_khz, clear, command, data;
	bool clear_keeps_address;
};

struct vp_controller {
	u8 ddram[128], cgram[64];
	u8 address, old_address;
	bool in_cgram, increment, autoshift;
	bool display, cursor, blink;
	bool wide, two_lines, tall;
	unsigned int shift;

	bool half;		/* one nibble of a byte is in */
	u8 first_nibble;
	bool first_rs, first_rw, first_dropped;
	u8 output;
	bool polled;
	unsigned int resets;	/* leading function sets since power came; 3 once past them */
	u64 busy_until, executed_at, rose_at, fell_at;
	u64 changed_at[128];
};

enum vp_fault {
	VP_FAULT_NONE,
	VP_FAULT_STRAY,
	VP_FAULT_LOST,
	VP_FAULT_SCRAMBLE,
	VP_FAULT_POWER,
};

/* All that debugfs shows, so that it can work from a copy. */
struct vp_state {
	struct vp_module module;
	struct vp_controller controllers[2];
	unsigned int khz;
	unsigned long levels, driven;
	u64 powered_at, address_at, data_at;
	u64 counters[VP_COUNTERS];
	bool flag_stuck;
	enum vp_fault fault;
	unsigned int fault_in;
	struct rnd_state random;
	unsigned int duty_percent;
};

struct vp_edge {
	u64 at;
	u16 levels;
};

struct vp_backpack_map;

struct vpanel {
	raw_spinlock_t lock;	/* for all below */
	struct vp_state state;
	struct vp_edge *trace;
	unsigned int traced;

	unsigned int access_us;
	bool hung;
	wait_queue_head_t unhung;

	const struct vp_backpack_map *backpack;
	u8 latch;
	bool unplugged;
	unsigned int nak_in, naks;
};

static inline unsigned int vp_controllers(const struct vp_state *s)
{
	return s->module.rows > 2 && !s->module.fold ? 2 : 1;
}

/* controller.c */
void vp_controller_power(struct vp_controller *c);
void vp_controller_rise(struct vp_state *s, struct vp_controller *c, bool rs, u64 now);
void vp_controller_fall(struct vp_state *s, struct vp_controller *c, bool rs, bool rw, u8 data,
			u64 now);

/* module.c */
const struct vp_module *vp_module_find(const char *name);
int vp_module_cell(const struct vp_state *s, unsigned int x, unsigned int y, bool *cursor);

/* pins.c, with the lock held */
void vp_power_cycle(struct vp_state *s, u64 now);
void vp_fault_strike(struct vp_state *s, u64 now);
void vp_pins_drive(struct vpanel *panel, unsigned long mask, unsigned long driven,
		   unsigned long levels, u64 now);
unsigned long vp_pins_read(struct vpanel *panel, unsigned long mask, u64 now);
/* Around an access from the host: the lock, and the accounts. */
u64 vp_access_begin(struct vpanel *panel, unsigned long *flags);
void vp_access_end(struct vpanel *panel, unsigned long flags, u64 began);

/* backpack.c, with the lock held */
int vp_backpack_fit(struct vpanel *panel, const char *name);
void vp_backpack_power(struct vpanel *panel);

int vp_control(struct vpanel *panel, const char *name, const char *arguments);
void vp_print_glass(struct vpanel *panel);

int vp_ports_add(struct device *dev, struct vpanel *panel);
int vp_backpack_add(struct device *dev, struct vpanel *panel);
int vp_pwm_add(struct device *dev, struct vpanel *panel);
int vp_debugfs_add(struct device *dev, struct vpanel *panel);

#endif
