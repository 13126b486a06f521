// SPDX-License-Identifier: GPL-2.0
/*
 * The tests' own copy of the text units; kunit/module.c says why.
 */
#ifdef MODULE
#include "hd44780-gpio/text/charset.c"
#endif
