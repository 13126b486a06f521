# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# hd44780-setup from the package, under systemd and udev, across a reboot and a replugging.
# group: setup-tool
# target: test-all
# seconds: 1800
# shellcheck source=tests/host/system.bash
. "$(dirname "$0")/system.bash"

# shows TEXT: a member of the group can put that on the glass, by the display's name.
shows() {
	await_system "test -c /dev/lcd-by-label/lcd"
	quietly as_user "printf '\f$1' >/dev/lcd-by-label/lcd"
	await_system "grep -q '^|$1 ' $VP/glass"
}

it "sets a display up by its questions, on a system that has loaded nothing yet"
install_package
fit_panel "module cf13042" "backpack ywrobot"
cp tests/guest/user.py "$ROOT/opt/"
boot_system
same "answers and status" "$(on_system "python3 /opt/user.py 'bus=vpanel unrated'")" "7 0"
has conversation "$(on_system "cat /tmp/said")" "left alone, since it serves the memory"
has report "$(as_user "hd44780-setup check")" "PROBLEM  user is not in the group gpio"
quietly on_system "adduser user gpio"
shows before

it "has it again after a reboot, with no unit enabled and none failed"
reboot_system
shows after
quietly as_user "hd44780-setup check"
same "failed units" "$(on_system "systemctl list-units --failed --plain --no-legend 'hd44780*'")" ""

it "has it again when its adapter comes back under another number"
before=$(bus_named 'vpanel unrated')
quietly on_system "echo vpanel >/sys/bus/platform/drivers/vpanel/unbind"
has report "$(as_user "hd44780-setup check")" "since the I2C bus 'vpanel unrated' is not there"
quietly on_system "modprobe i2c-stub chip_addr=0x27 &&
	echo vpanel >/sys/bus/platform/drivers/vpanel/bind &&
	echo module cf13042 >$VP/control && echo backpack ywrobot >$VP/control"
refused test "$(bus_named 'vpanel unrated')" = "$before"
shows replugged

it "removes it for good"
quietly as_user "sudo hd44780-setup remove lcd --yes"
await_system "! test -e /dev/lcd-by-label/lcd"
quietly on_system "hd44780-setup apply && ! test -e /dev/ttyLCD0"
halt_system

finish
