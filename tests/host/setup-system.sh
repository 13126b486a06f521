# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# hd44780-setup from the package, under systemd and udev: boots, early writers, replugging.
# group: setup-tool
# target: test-all
# seconds: 1800
# shellcheck source=tests/host/system.bash
. "$(dirname "$0")/system.bash"

# shows TEXT: a member of the group can write that to the display, by the display's name.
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
has conversation "$(on_system "cat /tmp/said")" "skipped, since it serves the memory"
has report "$(as_user "hd44780-setup check")" "PROBLEM  user is not in the group gpio"
quietly on_system "adduser user gpio"
shows before

# writer_unit NAME TARGET TEXT LINE...: enable a service that writes to the terminal once.
writer_unit() {
	printf '%s\n' '[Unit]' "${@:4}" '[Service]' Type=oneshot \
		"ExecStart=/bin/sh -c \"echo $3 >/dev/ttyLCD0\"" '[Install]' "WantedBy=$2" \
		>"$ROOT/etc/systemd/system/$1.service"
	quietly on_system "systemctl enable $1"
}

# Print the whole seconds for which the early unit has held up this boot.
boot_delay() {
	on_system "systemctl show -P ExecMainExitTimestampMonotonic -P ExecMainStartTimestampMonotonic \
		hd44780-setup" | sort -n | xargs | awk '{ print int(($2 - $1) / 1e6) }'
}

it "starts it before a service that has no ordering, past a file that an earlier one has left"
halt_system
writer_unit ready multi-user.target Ready
writer_unit too-early sysinit.target lost DefaultDependencies=no Before=hd44780-setup.service
# Emulation on a busy host is slower than any board.
install -D /dev/stdin "$ROOT/etc/systemd/system/hd44780-setup.service.d/patience.conf" \
	<<<"[Service]"$'\n'"TimeoutStartSec=$((60 * PATIENCE))"
boot_system
await_system "grep -q '^|Ready ' $VP/glass"
echo "# The display held up the boot for $(boot_delay) s."
same "ordering cycles" "$(on_system "journalctl -b | grep -i 'ordering cycle'")" ""
shows after
same "displays to wait for" "$(on_system "hd44780-setup apply --wait 10")" ""
quietly as_user "hd44780-setup check"
same "failed units" "$(on_system "systemctl list-units --failed --plain --no-legend 'hd44780*'")" ""

it "has udev replace a plain file for a display that the tool does not start, and clean up after it"
quietly on_system "echo lost >/dev/ttyLCD1 && modprobe i2c-stub chip_addr=0x3f"
quietly on_system "echo hd44780-16x2 0x3f >$(bus_named 'SMBus stub driver')/new_device"
await_system "test -c /dev/lcd-by-path/*-003f"
quietly as_user "echo found >/dev/ttyLCD1 && grep found /sys/class/tty/ttyLCD1/device/contents"
quietly on_system "rm /dev/ttyLCD1 && echo lost >/dev/ttyLCD1"
has report "$(as_user "hd44780-setup check")" "PROBLEM  /dev/ttyLCD1 is a plain file"
quietly as_user "\$(hd44780-setup check | sed -n 's/^ *Run: //p')"
await_system "test -c /dev/ttyLCD1"
quietly on_system "modprobe -r i2c-stub"
await_system "! test -e /dev/ttyLCD1"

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

it "boots on when a saved display's adapter is absent, and starts the display when it comes"
quietly on_system "hd44780-setup add lcd --bus 'SMBus stub driver' --address 27 --force --yes"
reboot_system
has journal "$(on_system "journalctl -b -u hd44780-setup")" "Not ready after 10 s: lcd"
succeeds test "$(boot_delay)" -lt $((60 * PATIENCE))
echo "# The absent display held up the boot for $(boot_delay) s."
succeeds on_system "test -f /dev/ttyLCD0 && modprobe i2c-stub chip_addr=0x27"
await_system "test -c /dev/lcd-by-label/lcd"
halt_system

finish
