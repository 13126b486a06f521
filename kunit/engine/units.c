// SPDX-License-Identifier: GPL-2.0
/*
 * The tests' own copy of the engine, less its real clock; kunit/module.c says why.
 */
#ifdef MODULE
#include "hd44780-gpio/chip/instruction.h"

/* The tracepoint is the driver's own, so this copy of the engine does without. */
#define HD44780_TRACE_H
static void trace_hd44780_instruction(unsigned int controller, const struct hd44780_step *step)
{
}

#include "hd44780-gpio/engine/engine.c"
#include "hd44780-gpio/engine/selftest.c"
#include "hd44780-gpio/engine/holdoff.c"
#include "hd44780-gpio/engine/pacer.c"
#include "hd44780-gpio/engine/planner.c"
#include "hd44780-gpio/engine/reorder.c"
#endif
