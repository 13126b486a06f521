// SPDX-License-Identifier: GPL-2.0
/* holders PORT: list the lines that are in use, with consumer and direction. */
#include <stdio.h>

#include "pins.h"

int main(int argc, char **argv)
{
	struct gpiod_chip *chip = open_port(argc > 1 ? argv[1] : "fast");

	for (unsigned int i = 0; i < gpiod_chip_num_lines(chip); i++) {
		struct gpiod_line *line = gpiod_chip_get_line(chip, i);

		if (gpiod_line_is_used(line))
			printf("%u %s %s\n", i, gpiod_line_consumer(line),
			       gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT ?
			       "out" : "in");
	}

	return 0;
}
