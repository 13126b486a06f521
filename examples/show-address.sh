#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The machine's IPv4 address, and under it its name if there is a second row.
set -e

text=$(ip -4 -o address show scope global | awk '{ sub("/.*", "", $4); print $4; exit }')
text=${text:-no network}
[ "$(cat /sys/devices/platform/auxdisplay/rows)" = 1 ] || text="$text\n$(uname -n)"
printf '\f\033[L+%b' "$text" >/dev/lcd
