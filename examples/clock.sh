#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The time, and under it the date if there is a second row.
set -e

lcd=${LCD:-/dev/ttyLCD0}
size=$(stty -F "$lcd" size)
format=%H:%M:%S%n%Y-%m-%d
[ "${size% *}" -gt 1 ] || format=%H:%M:%S

# Only the digits that change are sent, so clearing first does not flicker.
while [ -c "$lcd" ]; do
	printf '\f%s' "$(date +$format)" >"$lcd"
	sleep 0.25
done
echo "$0: $lcd has gone" >&2
exit 1
