# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The driver's bus delays, on a CPU where nothing else takes time. Without any one of
# them, a rule breaks here. Documentation/virtual-panel.rst explains how.
# kernels: 6.12-arm64 newest-arm64
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh

set_up() {
	relink /modules/hd44780-gpio.ko
	dmesg -c >/dev/null
}

# instant MODULE BITS PROPERTY...
instant() {
	describe "$1"
	panel module "$1"
	panel khz 190
	panel instant 1
	display "$node" "$(wiring fast "$2" "$enables"; gpios rw fast 0 9)" "${3:-}"
	fills "$columns" "$rows"
}

# Between them, these modules have the longest of each bus time.
for module in c404a cf13042 cg9161a; do
	for bits in 4 8; do
		it "keeps the bus times of $module on $bits lines, in writes and in reads"
		instant $module $bits
		echo >/sys/kernel/debug/dtoverlay/remove
		unbroken
		instant $module $bits 'hit,busy-flag;'
		counter_within reads 16 9999
	done
done

# Connecting a new expander to the same pins sets them all high, unknown to the driver.
it "waits after lowering an enable line that it finds high"
instant lcm1602a 4
panel backpack ywrobot
usleep 50000
put refresh 1
settle
screen_is "$(pattern 16 2)"
unbroken
# Once the lines are freed, the expander pulls them up again, which breaks timing rules.
unbind
panel zero

it "breaks a rule with an enable pulse of 20 ns"
instant cf13042 4 'hit,enable-pulse-ns = <20>;'
counter_within e-pulse 160 9999
unbind
panel zero

finish_guest
