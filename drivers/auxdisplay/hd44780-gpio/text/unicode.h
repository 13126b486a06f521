/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_UNICODE_H
#define HD44780_UNICODE_H

#include <linux/kernel.h>
#include <linux/types.h>

#define HD44780_UTF8_MAX	4
#define HD44780_UCS_LAST	0x10ffff

/*
 * The maximum number of cells for one character.
 */
#define HD44780_MAX_EXPANSION	4

/**
 * struct hd44780_utf8 - the state of a UTF-8 decoder; initially all zero
 * @ucs: the bits of the character so far
 * @lead: the first byte of its sequence
 * @held: the number of bytes of that sequence so far, or 0 between characters
 */
struct hd44780_utf8 {
	u32 ucs;
	u8 lead;
	u8 held;
};

u32 hd44780_utf8_feed(struct hd44780_utf8 *utf8, u8 byte);
unsigned int hd44780_utf8_encode(u32 ucs, char *out);

u32 hd44780_ucs_homoglyph(u32 ucs);
u32 hd44780_ucs_compose(u32 letter, u32 mark);
unsigned int hd44780_ucs_expand(u32 ucs, u32 parts[HD44780_MAX_EXPANSION]);
bool hd44780_ucs_is_mark(u32 ucs);
bool hd44780_ucs_is_invisible(u32 ucs);

#endif
