/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_SLOTS_H
#define HD44780_SLOTS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "font.h"

/**
 * struct hd44780_slot_request - a bitmap that the screen needs in a slot
 * @bitmap: the bitmap
 * @loss: the &enum hd44780_loss if it gets no slot
 * @unchanged: a cell that needs it has not changed since the last round
 * @resident: it is in a slot already
 */
struct hd44780_slot_request {
	union hd44780_bitmap bitmap;
	u8 loss;
	bool unchanged;
	bool resident;
};

/**
 * struct hd44780_slot - the allocator's state for one CGRAM slot
 * @owner: the last request for the bitmap that it holds
 * @last_requested: the last round in which @owner was requested
 * @victim: the last bitmap that was evicted while an unchanged cell showed it
 * @victim_unchanged: an unchanged cell has requested @victim in this round
 * @evictions: how often in a row @victim was evicted
 */
struct hd44780_slot {
	struct hd44780_slot_request owner;
	u64 last_requested;
	struct hd44780_slot_request victim;
	bool victim_unchanged;
	u8 evictions;
};

/**
 * struct hd44780_slots - the allocator for the CGRAM slots; initially all zero
 * @slot: the state of each slot
 * @missing: a bit for each slot that the module lacks
 * @last_choice: a bit for each slot that is used only if the others are not enough
 * @in_use: a bit for each slot that has an owner
 * @round: the number of calls of hd44780_slots_begin()
 * @available: a bit for each slot that this round may use
 * @changed: a bit for each slot whose bitmap this round has changed
 * @exhausted: a request got no slot in this round
 * @count: the number of @requests
 * @requests: the highest-ranking requests of this round, in the order in which they came
 */
struct hd44780_slots {
	struct hd44780_slot slot[HD44780_GLYPHS];
	u8 missing;
	u8 last_choice;
	u8 in_use;
	u64 round;
	u8 available;
	u8 changed;
	bool exhausted;
	unsigned int count;
	struct hd44780_slot_request requests[HD44780_GLYPHS];
};

void hd44780_slots_begin(struct hd44780_slots *slots, u8 reserved);
void hd44780_slots_request(struct hd44780_slots *slots, union hd44780_bitmap bitmap,
			   enum hd44780_loss loss, bool unchanged);
u8 hd44780_slots_end(struct hd44780_slots *slots);
int hd44780_slots_find(const struct hd44780_slots *slots, union hd44780_bitmap bitmap);

#endif
