#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The machine's IPv4 address, and under it its name if there is a second row. With --follow,
# keep running, and show them again when they change.
set -e

shown=
while :; do
	address=$(ip -4 -o address show scope global | awk '{ sub("/.*", "", $4); print $4; exit }')
	text=$(printf '%s\n%s' "${address:-no network}" "$(uname -n)")
	[ "$text" = "$shown" ] || lcdctl print "$text"
	shown=$text
	[ "${1:-}" = --follow ] || break
	sleep 5
done
