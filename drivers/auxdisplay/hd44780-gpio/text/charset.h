/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HD44780_CHARSET_H
#define HD44780_CHARSET_H

#include "../chip/instruction.h"
#include "../chip/rom.h"
#include "unicode.h"

bool hd44780_rom_remaps(enum hd44780_rom rom, u8 ascii);
int hd44780_rom_code(enum hd44780_rom rom, u32 ucs);

#endif
