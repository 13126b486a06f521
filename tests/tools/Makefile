# SPDX-License-Identifier: GPL-2.0
#
# The guest's tools. scripts/guest.sh passes CC, and the SYSROOT and TRIPLET
# under which libgpiod is.

CFLAGS = -O2 -Wall -Wextra -Werror -D_GNU_SOURCE -idirafter $(SYSROOT)/usr/include
GPIOD = $(SYSROOT)/usr/lib/$(TRIPLET)/libgpiod.so

PLAIN = $(addprefix bin/, bench differ fuzz trials view)
ON_PINS = $(addprefix bin/, holders play proof)

all: $(PLAIN) $(ON_PINS)

$(PLAIN): bin/%: %.c util.o | bin
	$(CC) $(CFLAGS) -o $@ $^

$(ON_PINS): bin/%: %.c pins.o util.o | bin
	$(CC) $(CFLAGS) -o $@ $^ $(GPIOD)

util.o pins.o: util.h pins.h

bin:
	mkdir $@

.PHONY: all
