/* SPDX-License-Identifier: GPL-2.0 */
/* The virtual panel's pins through libgpiod, with no driver between. */
#ifndef PINS_H
#define PINS_H

#include <gpiod.h>

#include "util.h"

#define RS	0x0100
#define RW	0x0200
#define E1	0x0400
#define E2	0x0800
#define VDD	0x2000

struct gpiod_chip *open_port(const char *label);

/* Take all pins as outputs, low but for VDD. */
void pins_take(void);
void pins_release(void);
/* Set them all in one access; VDD stays high unless it is set in @levels. */
void pins_set(unsigned int levels);
/* Make the data lines inputs, and RW high; or the reverse. */
void pins_turn(bool reading);
unsigned int pins_get(void);

/* One strobe of @enable with generous times. Return: the data lines while it was high. */
unsigned int strobe(unsigned int enable, unsigned int levels);
void spin(long long ns);

#endif
