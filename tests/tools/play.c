// SPDX-License-Identifier: GPL-2.0
/*
 * play LEVELS...: strobe E1 once for each hex number, which gives DB0-7 and RS.
 * There is a long pause before each, and none after the last.
 */
#include <stdlib.h>

#include "pins.h"

int main(int argc, char **argv)
{
	pins_take();
	pause_ns(40 * MS);
	for (int i = 1; i < argc; i++) {
		pause_ns(10 * MS);
		strobe(E1, strtoul(argv[i], NULL, 16));
	}
	pins_release();

	return 0;
}
