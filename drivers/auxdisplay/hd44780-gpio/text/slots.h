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
 * @standing: a cell that wants them has not changed since the last round
 * @held: they are in a slot already
 */
struct hd44780_slot_request {
	union hd44780_bitmap bitmap;
	u8 loss;
	bool standing;
	bool held;
};

/**
 * struct hd44780_slot - the font's use of one slot of CGRAM
 * @owner: what it shows, and how that was last claimed
 * @claimed: the last round in which @owner was claimed
 * @victim: what last had to leave it while standing on the screen
 * @victim_stands: @victim was claimed in this round, and is still standing
 * @evictions: how often in a row @victim had to leave
 */
struct hd44780_slot {
	struct hd44780_slot_request owner;
	u64 claimed;
	struct hd44780_slot_request victim;
	bool victim_stands;
	u8 evictions;
};

/**
 * struct hd44780_slots - which dots are in which slot; all zero at first
 * @slot: each slot
 * @drawn: a bit for each slot that has an owner
 * @round: counts the calls of hd44780_slots_begin()
 * @open: a bit for each slot that this round may use
 * @changed: a bit for each slot whose dots this round has changed
 * @refused: a claim got no slot in this round
 * @count: the number of @claims
 * @claims: the strongest claims of this round, in the order in which they came
 */
struct hd44780_slots {
	struct hd44780_slot slot[HD44780_GLYPHS];
	u8 drawn;
	u64 round;
	u8 open;
	u8 changed;
	bool refused;
	unsigned int count;
	struct hd44780_slot_request claims[HD44780_GLYPHS];
};

/* Return: whether the font has dots in @slot, be they on the screen or not. */
static inline bool hd44780_slots_in_use(const struct hd44780_slots *slots, unsigned int slot)
{
	return slots->drawn & BIT(slot);
}

/* Return: the dots in @slot, which are all off if the font has none there. */
static inline const u8 *hd44780_slots_rows(const struct hd44780_slots *slots, unsigned int slot)
{
	return slots->slot[slot].owner.bitmap.rows;
}

/* Return: whether the last round left a claim without a slot. */
static inline bool hd44780_slots_exhausted(const struct hd44780_slots *slots)
{
	return slots->refused;
}

void hd44780_slots_begin(struct hd44780_slots *slots, u8 barred);
void hd44780_slots_request(struct hd44780_slots *slots, union hd44780_bitmap bitmap,
			   enum hd44780_loss loss, bool standing);
u8 hd44780_slots_end(struct hd44780_slots *slots);
int hd44780_slots_find(const struct hd44780_slots *slots, union hd44780_bitmap bitmap);

#endif
