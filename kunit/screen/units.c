// SPDX-License-Identifier: GPL-2.0
/*
 * The tests' own copy of the screen; kunit/module.c says why.
 */
#ifdef MODULE
#include "hd44780-gpio/screen/activity.c"
#include "hd44780-gpio/screen/message.c"
#include "hd44780-gpio/screen/screen.c"
#endif
