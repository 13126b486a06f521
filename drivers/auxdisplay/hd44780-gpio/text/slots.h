/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_SLOTS_H
#define HD44780_SLOTS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "font.h"

/**
 * struct hd44780_slot_request - dots that the screen wants in a slot
 * @bitmap: the dots
 * @loss: the &enum hd44780_loss if they get none
 * @unchanged: a cell that wants them has not changed since the last round
 * @resident: they are in a slot already
 */
struct hd44780_slot_request {
	union hd44780_bitmap bitmap;
	u8 loss;
	bool unchanged;
	bool resident;
};

/**
 * struct hd44780_slot - the font's use of one slot of CGRAM
 * @owner: what it shows, and how that was last claimed
 * @last_requested: the last round in which @owner was claimed
 * @victim: what last had to leave it while standing on the screen
 * @victim_unchanged: @victim was claimed in this round, and is still standing
 * @evictions: how often in a row @victim had to leave
 */
struct hd44780_slot {
	struct hd44780_slot_request owner;
	u64 last_requested;
	struct hd44780_slot_request victim;
	bool victim_unchanged;
	u8 evictions;
};

/**
 * struct hd44780_slots - which dots are in which slot; all zero at first
 * @slot: each slot
 * @in_use: a bit for each slot that has an owner
 * @round: counts the calls of hd44780_slots_begin()
 * @available: a bit for each slot that this round may use
 * @changed: a bit for each slot whose dots this round has changed
 * @exhausted: a claim got no slot in this round
 * @count: the number of @requests
 * @requests: the strongest claims of this round, in the order in which they came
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
