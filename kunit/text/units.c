// SPDX-License-Identifier: GPL-2.0
/*
 * The tests' own copy of the text units; kunit/module.c says why.
 */
#ifdef MODULE
#include "hd44780-gpio/text/charset.c"
#include "hd44780-gpio/text/font.c"
#include "hd44780-gpio/text/charmap.c"
#include "hd44780-gpio/text/slots.c"
#include "hd44780-gpio/text/tables.c"
#include "hd44780-gpio/text/unicode.c"
#endif
