/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_TEST_UTF8_H
#define HD44780_TEST_UTF8_H

#include "hd44780-gpio/text/unicode.h"

/* Return: the first character of the UTF-8 in *@text, which moves on past it. */
static inline u32 next_character(const char **text)
{
	struct hd44780_utf8 utf8 = { };
	u32 ucs = 0;

	if (!(**text & 0x80))
		return *(*text)++;
	while (!ucs)
		ucs = hd44780_utf8_feed(&utf8, *(*text)++);
	return ucs;
}

#endif
