# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The programs in examples/.
# kernels: 6.12-arm64
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh

it "runs a clock that ticks without flicker"
attach lcm1602a
date -s '2030-01-02 03:04:05' >/dev/null
/examples/clock.sh &
sleep 0.6
glass 03:04:05 2030-01-02
panel zero
sleep 10
glass 03:04:15 2030-01-02
counter blanked 0
stop $!

it "draws a bar to the dot, and names a line that is no percentage"
attach cf13042
has complaint "$(printf '100\nlots\n13\n' | /examples/bar-graph.sh 2>&1)" "'lots' is not"
settle
glass "" "" "" '\x05\x05\x03'
state glyph0.3 1c1c1c1c1c1c1c1c

it "shows the address, by the command in its unit"
attach lcm1602a
mkdir -p /usr/share/hd44780-gpio
ln -s /examples /usr/share/hd44780-gpio/
hostname board
# The test kernel has no network.
succeeds sh -c "ip() { echo '2: eth0    inet 192.0.2.17/24 brd 192.0.2.255 scope global eth0'; }
	. $(sed -n 's/^ExecStart=//p' /examples/show-address.service)"
settle
glass 192.0.2.17 board

finish_guest
