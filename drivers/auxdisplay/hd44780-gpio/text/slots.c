// SPDX-License-Identifier: GPL-2.0
/*
 * Which dots get which of the eight CGRAM slots. This knows no characters, so those
 * with the same dots share a slot.
 *
 * The slots are shared out in rounds: hd44780_slots_begin(), a claim for each cell in
 * reading order, and hd44780_slots_end(). When there are too many claims, those with
 * the greatest loss win, then those that hold a slot, then those that came first.
 * Dots never move between slots, and stay in theirs until it is needed, so text that
 * comes back costs no writes to CGRAM.
 */
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "slots.h"

/*
 * A sign that blinks would take a letter's slot and give it back again without end.
 * Once a standing letter has lost a slot this often, it makes do with its stand-in.
 */
#define HD44780_MAX_EVICTIONS	2

/* Return: the slot that has @bitmap, or -ENOENT. */
int hd44780_slots_find(const struct hd44780_slots *slots, union hd44780_bitmap bitmap)
{
	unsigned int i;

	for (i = 0; i < HD44780_GLYPHS; i++)
		if (slots->slot[i].owner.bitmap.all == bitmap.all && slots->drawn & BIT(i))
			return i;

	return -ENOENT;
}

/* Begin a round. The slots in @barred are the user's, so the font wipes and leaves them. */
void hd44780_slots_begin(struct hd44780_slots *slots, u8 barred)
{
	unsigned int i;

	slots->round++;
	slots->open = ~barred;
	slots->changed = slots->drawn & barred;
	slots->drawn &= ~barred;
	slots->refused = false;
	slots->count = 0;

	for (i = 0; i < HD44780_GLYPHS; i++) {
		if (barred & BIT(i))
			memset(&slots->slot[i], 0, sizeof(slots->slot[i]));
		slots->slot[i].owner.standing = false;
		slots->slot[i].victim_stands = false;
	}
}

/* Note @claim in the slot that holds its dots, and in any that they had to leave. */
static void hd44780_slots_note(struct hd44780_slots *slots, struct hd44780_slot_request *claim)
{
	unsigned int i;

	for (i = 0; i < HD44780_GLYPHS; i++) {
		struct hd44780_slot *slot = &slots->slot[i];

		if (slot->victim.bitmap.all == claim->bitmap.all)
			slot->victim_stands |= claim->standing;
		if (slot->owner.bitmap.all == claim->bitmap.all && slots->drawn & BIT(i)) {
			claim->held = true;
			slot->claimed = slots->round;
			slot->owner.loss = claim->loss;
			slot->owner.standing |= claim->standing;
		}
	}
}

static bool hd44780_claim_beats(const struct hd44780_slot_request *claim,
				const struct hd44780_slot_request *other)
{
	if (claim->loss != other->loss)
		return claim->loss > other->loss;

	return claim->held && !other->held;
}

/* Return: whether there was a weaker claim than @claim, which is then dropped. */
static bool hd44780_slots_drop_weaker(struct hd44780_slots *slots,
				      const struct hd44780_slot_request *claim)
{
	struct hd44780_slot_request *claims = slots->claims;
	unsigned int i, weakest = 0;

	for (i = 1; i < slots->count; i++)
		if (!hd44780_claim_beats(&claims[i], &claims[weakest]))
			weakest = i;

	if (!slots->count || !hd44780_claim_beats(claim, &claims[weakest]))
		return false;

	slots->count--;
	for (i = weakest; i < slots->count; i++)
		claims[i] = claims[i + 1];
	return true;
}

/**
 * hd44780_slots_request() - ask for a slot on behalf of one cell
 * @slots: the slots, during a round
 * @bitmap: what the cell should show
 * @loss: what is lost if it cannot
 * @standing: the cell has not changed since the last round
 */
void hd44780_slots_request(struct hd44780_slots *slots, union hd44780_bitmap bitmap,
			   enum hd44780_loss loss, bool standing)
{
	struct hd44780_slot_request claim = {
		.bitmap = bitmap, .loss = loss, .standing = standing,
	};
	unsigned int i;

	hd44780_slots_note(slots, &claim);
	for (i = 0; i < slots->count; i++) {
		struct hd44780_slot_request *same = &slots->claims[i];

		if (same->bitmap.all == bitmap.all) {
			same->loss = max(same->loss, claim.loss);
			same->standing |= standing;
			return;
		}
	}

	if (slots->count == hweight8(slots->open)) {
		slots->refused = true;
		if (!hd44780_slots_drop_weaker(slots, &claim))
			return;
	}
	slots->claims[slots->count++] = claim;
}

/* Return: whether @claim would probably lose @slot again soon, and so would flicker. */
static bool hd44780_slot_is_contested(const struct hd44780_slot *slot,
				      const struct hd44780_slot_request *claim)
{
	return slot->evictions == HD44780_MAX_EVICTIONS && claim->standing &&
	       claim->loss <= slot->victim.loss;
}

/*
 * Return: the slot of those in @free that has been idle for longest, or -ENOSPC. Of
 * equals the highest is taken, as programs define their glyphs from the bottom.
 */
static int hd44780_slots_choose(const struct hd44780_slots *slots, u8 free,
				const struct hd44780_slot_request *claim)
{
	int i, best = -ENOSPC;

	for (i = 0; i < HD44780_GLYPHS; i++) {
		const struct hd44780_slot *slot = &slots->slot[i];

		if (!(free & BIT(i)) || hd44780_slot_is_contested(slot, claim))
			continue;
		if (best < 0 || slot->claimed <= slots->slot[best].claimed)
			best = i;
	}

	return best;
}

static void hd44780_slots_give(struct hd44780_slots *slots, unsigned int i,
			       const struct hd44780_slot_request *claim)
{
	struct hd44780_slot *slot = &slots->slot[i];

	if (slot->owner.standing) {
		if (slot->victim.bitmap.all != slot->owner.bitmap.all)
			slot->evictions = 0;
		if (slot->evictions < HD44780_MAX_EVICTIONS)
			slot->evictions++;
		slot->victim = slot->owner;
	}

	slot->owner = *claim;
	slot->claimed = slots->round;
	slots->drawn |= BIT(i);
	slots->changed |= BIT(i);
}

/* End the round. Return: a bit for each slot that must be drawn anew. */
u8 hd44780_slots_end(struct hd44780_slots *slots)
{
	u8 free = slots->open;
	unsigned int i;

	for (i = 0; i < HD44780_GLYPHS; i++)
		if (!slots->slot[i].victim_stands)
			slots->slot[i].evictions = 0;

	for (i = 0; i < slots->count; i++)
		if (slots->claims[i].held)
			free &= ~BIT(hd44780_slots_find(slots, slots->claims[i].bitmap));

	for (i = 0; i < slots->count; i++) {
		const struct hd44780_slot_request *claim = &slots->claims[i];
		int slot;

		if (claim->held)
			continue;

		slot = hd44780_slots_choose(slots, free, claim);
		if (slot < 0) {
			slots->refused = true;
			continue;
		}
		free &= ~BIT(slot);
		hd44780_slots_give(slots, slot, claim);
	}

	return slots->changed;
}
