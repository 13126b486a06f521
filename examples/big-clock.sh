#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The time in digits that are two rows high, and under it the date if there is room.
set -e

size=$(lcdctl size)
lcdctl clear
while :; do
	lcdctl big --align center "$(date +%H:%M)"
	[ "${size#* }" -lt 4 ] || lcdctl print --row 4 --align center "$(date '+%a %d %b %Y')"
	sleep $((60 - $(date +%s) % 60))
done
