# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The guest's side of scripts/bench.py: prints "result NAME QUANTITY VALUE" for
# the driver that the kernel's command line names.
# shellcheck source=tests/guest/panel.sh
. /guest/panel.sh

load meter

# measure NAME WORK SET-UP...
measure() {
	local name=$1 work=$2

	shift 2
	unload
	load hd44780_common "${driver:?}"
	"$@"
	bench "$work" "$columns" "$rows" | sed "s/^/result $name /"
}

# The kernel's driver knows the controller only by its family's name.
module() {
	describe "$1"
	[ "$driver" != hd44780 ] || node=$(size "$columns" "$rows")
	panel module "$1"
	panel khz "$2"
}

# wired MODULE KHZ PORT [PROPERTIES]
wired() {
	module "$1" "$2"
	display "$node" "$(wiring "$3" 4 "$enables")" "${4:-}"
}

on_backpack() {
	module cf13042 190
	backpack "$1" "$node"
}

measure frame frame wired cf13042 190 fast
measure cell cell wired cf13042 190 fast
measure sleeping frame wired cf13042 190 slow
for map in ywrobot lcm1602 mjkdz; do
	measure $map frame on_backpack $map
done
[ "$driver" != hd44780 ] || exit 0

measure 40x4 frame wired c404a 190 fast
measure timed frame wired cf13042 270 fast
measure polled frame wired cf13042 270 fast "hit,busy-flag; $(gpios rw fast 0 9)"
for work in idle latency flood 100 1000; do
	measure $work $work wired cf13042 190 fast
done

# What wakes this kernel with no driver at all.
unload
bench unbound 0 0 | sed "s/^/result unbound /"
