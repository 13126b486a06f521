/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_MESSAGE_H
#define HD44780_MESSAGE_H

#include "screen.h"

bool hd44780_message_show(struct hd44780_screen *screen, const char * const *lines,
			  unsigned int count);

#endif
