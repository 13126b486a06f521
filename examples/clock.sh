#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The time, and under it the date if there is a second row.
set -e

format=%H:%M:%S%n%Y-%m-%d
[ "$(cat /sys/devices/platform/auxdisplay/rows)" -gt 1 ] || format=%H:%M:%S

# Only the digits that change are sent, so clearing first does not flicker.
while :; do
	printf '\f%s' "$(date +$format)" >/dev/lcd
	sleep 0.25
done
