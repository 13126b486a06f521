// SPDX-License-Identifier: GPL-2.0
/*
 * The tests' own copy of the chips and the geometry; kunit/module.c says why.
 */
#ifdef MODULE
#include "hd44780-gpio/chip/chips.c"
#include "hd44780-gpio/chip/geometry.c"
#include "hd44780-gpio/chip/model.c"
#include "hd44780-gpio/chip/serial.c"
#endif
