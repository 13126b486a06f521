// SPDX-License-Identifier: GPL-2.0
/*
 * The allocator for the CGRAM slots. It deals in bitmaps, so characters that look the same
 * share a slot.
 *
 * Slots are allocated in rounds: hd44780_slots_begin(), a request for each cell in reading
 * order, and hd44780_slots_end(). If there are too many requests, those with the greatest
 * loss win, then those that are in a slot already, then the earliest. A bitmap stays in its
 * slot until that is needed, so text that comes back costs no writes to CGRAM.
 */
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "../visibility.h"
#include "slots.h"

/*
 * A blinking symbol would evict a letter and free its slot again for ever, so that the letter
 * flickers. After this many evictions an unchanged letter keeps its fallback.
 */
#define HD44780_MAX_EVICTIONS	2

/* Return: the slot that has @bitmap, or -ENOENT. */
int hd44780_slots_find(const struct hd44780_slots *slots, union hd44780_bitmap bitmap)
{
	unsigned int i;

	for (i = 0; i < HD44780_GLYPHS; i++)
		if (slots->slot[i].owner.bitmap.all == bitmap.all && slots->in_use & BIT(i))
			return i;

	return -ENOENT;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_slots_find);

static void hd44780_slots_evict(struct hd44780_slots *slots, u8 mask)
{
	unsigned int i;

	slots->changed |= slots->in_use & mask;
	slots->in_use &= ~mask;
	for (i = 0; i < HD44780_GLYPHS; i++)
		if (mask & BIT(i))
			memset(&slots->slot[i], 0, sizeof(slots->slot[i]));
}

/* Begin a round. The slots in @reserved are the user's, so they are cleared and not used. */
void hd44780_slots_begin(struct hd44780_slots *slots, u8 reserved)
{
	unsigned int i;

	slots->round++;
	slots->available = ~(reserved | slots->missing);
	slots->changed = 0;
	slots->exhausted = false;
	slots->count = 0;

	hd44780_slots_evict(slots, reserved);
	for (i = 0; i < HD44780_GLYPHS; i++) {
		slots->slot[i].owner.unchanged = false;
		slots->slot[i].victim_unchanged = false;
	}
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_slots_begin);

/* Record @request in the slot that has its bitmap, and in any that it was evicted from. */
static void hd44780_slots_record(struct hd44780_slots *slots, struct hd44780_slot_request *request)
{
	unsigned int i;

	for (i = 0; i < HD44780_GLYPHS; i++) {
		struct hd44780_slot *slot = &slots->slot[i];

		if (slot->victim.bitmap.all == request->bitmap.all)
			slot->victim_unchanged |= request->unchanged;
		if (slot->owner.bitmap.all == request->bitmap.all && slots->in_use & BIT(i)) {
			request->resident = true;
			slot->last_requested = slots->round;
			slot->owner.loss = request->loss;
			slot->owner.unchanged |= request->unchanged;
		}
	}
}

static bool hd44780_request_outranks(const struct hd44780_slot_request *request,
				     const struct hd44780_slot_request *other)
{
	if (request->loss != other->loss)
		return request->loss > other->loss;

	return request->resident && !other->resident;
}

/* Return: whether an earlier request ranks below @request. The lowest is then dropped. */
static bool hd44780_slots_drop_weaker(struct hd44780_slots *slots,
				      const struct hd44780_slot_request *request)
{
	struct hd44780_slot_request *requests = slots->requests;
	unsigned int i, weakest = 0;

	for (i = 1; i < slots->count; i++)
		if (!hd44780_request_outranks(&requests[i], &requests[weakest]))
			weakest = i;

	if (!slots->count || !hd44780_request_outranks(request, &requests[weakest]))
		return false;

	slots->count--;
	for (i = weakest; i < slots->count; i++)
		requests[i] = requests[i + 1];
	return true;
}

/**
 * hd44780_slots_request() - request a slot for one cell
 * @slots: the allocator, during a round
 * @bitmap: what the cell should show
 * @loss: what is lost if it gets no slot
 * @unchanged: the cell has not changed since the last round
 */
void hd44780_slots_request(struct hd44780_slots *slots, union hd44780_bitmap bitmap,
			   enum hd44780_loss loss, bool unchanged)
{
	struct hd44780_slot_request request = {
		.bitmap = bitmap, .loss = loss, .unchanged = unchanged,
	};
	unsigned int i;

	hd44780_slots_record(slots, &request);
	for (i = 0; i < slots->count; i++) {
		struct hd44780_slot_request *same = &slots->requests[i];

		if (same->bitmap.all == bitmap.all) {
			same->loss = max(same->loss, request.loss);
			same->unchanged |= unchanged;
			return;
		}
	}

	if (slots->count == hweight8(slots->available)) {
		slots->exhausted = true;
		if (!hd44780_slots_drop_weaker(slots, &request))
			return;
	}
	slots->requests[slots->count++] = request;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_slots_request);

/* Return: whether @request would probably lose @slot again soon, and so would flicker. */
static bool hd44780_slot_would_flicker(const struct hd44780_slot *slot,
				       const struct hd44780_slot_request *request)
{
	return slot->evictions == HD44780_MAX_EVICTIONS && request->unchanged &&
	       request->loss <= slot->victim.loss;
}

/*
 * Return: the least recently used slot in @free, or -ENOSPC. Of equals the highest is taken,
 * since programs define their own glyphs from slot 0 up.
 */
static int hd44780_slots_choose(const struct hd44780_slots *slots, u8 free,
				const struct hd44780_slot_request *request)
{
	int i, best = -ENOSPC;

	for (i = 0; i < HD44780_GLYPHS; i++) {
		const struct hd44780_slot *slot = &slots->slot[i];

		if (!(free & BIT(i)) || hd44780_slot_would_flicker(slot, request))
			continue;
		if (best < 0 || slot->last_requested <= slots->slot[best].last_requested)
			best = i;
	}

	return best;
}

static void hd44780_slots_assign(struct hd44780_slots *slots, unsigned int i,
				 const struct hd44780_slot_request *request)
{
	struct hd44780_slot *slot = &slots->slot[i];

	if (slot->owner.unchanged) {
		if (slot->victim.bitmap.all != slot->owner.bitmap.all)
			slot->evictions = 0;
		if (slot->evictions < HD44780_MAX_EVICTIONS)
			slot->evictions++;
		slot->victim = slot->owner;
	}

	slot->owner = *request;
	slot->last_requested = slots->round;
	slots->in_use |= BIT(i);
	slots->changed |= BIT(i);
}

/* End the round. Return: a bit for each slot whose bitmap must be written to CGRAM. */
u8 hd44780_slots_end(struct hd44780_slots *slots)
{
	u8 free = slots->available;
	unsigned int i;

	for (i = 0; i < HD44780_GLYPHS; i++)
		if (!slots->slot[i].victim_unchanged)
			slots->slot[i].evictions = 0;

	/* A last-choice slot may not exist, so move bitmaps out of those as soon as they fit. */
	if (slots->count <= hweight8(free & ~slots->last_choice))
		hd44780_slots_evict(slots, slots->last_choice);

	for (i = 0; i < slots->count; i++) {
		int slot = hd44780_slots_find(slots, slots->requests[i].bitmap);

		slots->requests[i].resident = slot >= 0;
		if (slot >= 0)
			free &= ~BIT(slot);
	}

	for (i = 0; i < slots->count; i++) {
		const struct hd44780_slot_request *request = &slots->requests[i];
		int slot;

		if (request->resident)
			continue;

		slot = hd44780_slots_choose(slots, free & ~slots->last_choice, request);
		if (slot < 0)
			slot = hd44780_slots_choose(slots, free, request);
		if (slot < 0) {
			slots->exhausted = true;
			continue;
		}
		free &= ~BIT(slot);
		hd44780_slots_assign(slots, slot, request);
	}

	return slots->changed;
}
EXPORT_SYMBOL_IF_KUNIT(hd44780_slots_end);
