# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# An ordinary user follows the manual on a whole Debian, whose kernel has no charlcd core:
# the package, the udev rules, both example services, a reboot, a kernel upgrade, removal.
# group: packaging
# target: test-all
# seconds: 1800
# shellcheck source=tests/host/system.bash
. "$(dirname "$0")/system.bash"

EXAMPLES=/usr/share/hd44780-gpio/examples

said() {
	grep '^hd44780-gpio: ' "$SCRATCH/output"
}

shows() {
	await_system "grep -qF ${1@Q} $VP/glass"
}

# modules_are RELEASE NAME...: DKMS has installed just these for that kernel, and agrees.
modules_are() {
	same modules "$(basename -a -s .ko "$ROOT/lib/modules/$1/updates/dkms/"* | xargs)" "${*:2}"
	same "dkms status" "$(on_system "dkms status -k $1" | sed 's/.*: //')" installed
}

no_dev_lcd() {
	echo "hd44780-gpio: Linux $1 lacks the charlcd core, so it gets /dev/ttyLCD0 but no /dev/lcd;" \
		'to add that, run "sudo apt install linux-source-6.1", then install this driver again'
}

# await_display: udev has given the panel's display to the group. Set $bus and $display.
await_display() {
	bus=$(bus_named "vpanel unrated")
	display=$bus/${bus##*-}-0027
	await_system "test -c /dev/ttyLCD0 && test \$(stat -c %G $display/sync) = gpio"
	on_system "udevadm settle"
}

files() {
	(cd "$ROOT" && find etc usr var/lib/dkms -name '*hd44780*' -o -name 'lcdctl*' -o -name __pycache__ \
		-path '*hd44780*' -o -path '*/updates/*.ko' | sort)
}

it "installs from the kernel's headers alone, and says in one line how to add /dev/lcd"
install_package
same "message about charlcd" "$(said | grep charlcd)" "$(no_dev_lcd "$RELEASE")"
modules_are "$RELEASE" hd44780-configfs hd44780-gpio

it "does the same when such headers come later, as Debian's do on Raspberry Pi OS 12"
quietly on_system "dkms unbuild hd44780-gpio/\$(dpkg-query -W -f '\${Version}' hd44780-gpio-dkms) \
	-k $RELEASE && dpkg-reconfigure linux-headers-$RELEASE"
same messages "$(said)" "$(no_dev_lcd "$RELEASE")"
modules_are "$RELEASE" hd44780-configfs hd44780-gpio

it "keeps the display closed to a user who has not joined the group"
fit_panel "module cf13042" "backpack ywrobot"
boot_system
bus=$(bus_named "vpanel unrated")
quietly as_user "echo hd44780-20x4 0x27 | sudo tee $bus/new_device"
await_display
has "a write" "$(as_user "echo hello >/dev/ttyLCD0")" "Permission denied"

it "gives a member of gpio the terminal, its link and every writable file"
quietly as_user "sudo adduser \$USER gpio"
quietly as_user "echo '21°C' >/dev/lcd-by-path/i2c-${display##*/}"
shows '21\xdfC'
same "closed files" "$(as_user "find $display/ -maxdepth 1 -type f -perm -200 ! -writable \
	! -name uevent")" ""
refused on_system "test -e /dev/lcd"

it "takes a second display on i2c-stub"
quietly on_system "modprobe i2c-stub chip_addr=0x3f"
stub=$(bus_named "SMBus stub driver")
quietly as_user "echo hd44780-16x2 0x3f | sudo tee $stub/new_device"
await_system "test -L /dev/lcd-by-path/i2c-${stub##*-}-003f"
quietly as_user "echo stub >/dev/ttyLCD1"
has contents "$(as_user "cat $stub/*-003f/contents")" stub
quietly on_system "modprobe -r i2c-stub"

it "has hd44780-setup, and the module that it needs"
has help "$(as_user "hd44780-setup --help")" "usage: hd44780-setup"
quietly on_system "modprobe hd44780-configfs"

it "has the Python package, lcdctl and the rules for keys, for an ordinary user"
quietly as_user "python3 -c 'import hd44780.compat.run' && lcdctl print --row 2 packaged"
shows packaged
quietly on_system "test -s /usr/lib/udev/rules.d/60-hd44780-gpio-buttons.rules"

it "has udev use a group that is made after it has read the rules"
quietly on_system "groupdel gpio && udevadm control --reload && udevadm trigger --settle /dev/ttyLCD0 &&
	chgrp root /dev/ttyLCD0 &&
	/usr/libexec/hd44780-gpio/setup add && adduser user gpio && udevadm trigger --settle /dev/ttyLCD0"
same group "$(on_system "stat -c %G /dev/ttyLCD0")" gpio

it "runs the journal's service, which leaves the terminal to the group"
quietly as_user "sudo systemctl enable --now $EXAMPLES/journal-lcd.service"
quietly as_user "logger first boot"
shows "first boot"
quietly as_user "sudo systemctl stop journal-lcd"
same owner "$(on_system "stat -c '%G %a' /dev/ttyLCD0")" "gpio 660"

it "runs the address's service, on the terminal"
quietly as_user "sudo systemctl enable --now $EXAMPLES/show-address.service"
shows "no network"
shows debian
quietly as_user "sudo systemctl disable show-address"

it "has the display and the journal back after a reboot, by the example rule"
quietly as_user "sudo cp $EXAMPLES/new-device.rules /etc/udev/rules.d/61-lcd.rules &&
	sudo sed -i 's/i2c-tiny-usb/vpanel/' /etc/udev/rules.d/61-lcd.rules"
reboot_system
await_system "systemctl is-active journal-lcd"
quietly as_user "logger second boot"
shows "second boot"
quietly as_user "sudo systemctl disable --now journal-lcd &&
	sudo systemctl enable $EXAMPLES/show-address.service"
halt_system

it "keeps apt going when headers come that it cannot use, beside a kernel that it serves"
quietly on_system "apt-get install -y linux-headers-cloud-amd64"
has messages "$(said)" "which has no GPIO support"
same "dpkg's audit" "$(on_system "dpkg --audit")" ""

it "follows a kernel upgrade, and builds the core too once its source is there"
quietly on_system "apt-get install -y linux-source-6.1 linux-image-amd64 linux-headers-amd64"
newer=$(readlink "$ROOT/vmlinuz" | sed 's/.*vmlinuz-//')
same messages "$(said)" ""
modules_are "$RELEASE" hd44780-configfs hd44780-gpio
modules_are "$newer" charlcd hd44780-configfs hd44780-gpio

it "boots the new kernel, with the address on the display, and with /dev/lcd"
fit_panel "module cf13042" "backpack ywrobot"
boot_system
same kernel "$(on_system "uname -r")" "$newer"
await_display
shows "no network"
quietly as_user "sudo systemctl stop show-address"
quietly as_user "printf '\\fupgraded' >/dev/lcd"
shows upgraded
quietly on_system "rm /dev/lcd && echo lost >/dev/lcd && udevadm trigger --settle /sys/class/misc/lcd"
same "after a plain file" "$(on_system "stat -c '%F %G' /dev/lcd")" "character special file gpio"
same "failed units" "$(on_system "systemctl --failed --no-legend")" ""
quietly as_user "sudo systemctl disable show-address"
halt_system

it "leaves only the user's displays when it is removed, even once the source has gone"
install -D /dev/null "$ROOT/etc/hd44780-setup/desk.conf"
quietly on_system "apt-get remove -y linux-source-6.1 && apt-get remove -y hd44780-gpio-dkms"
same "left behind" "$(files)" etc/hd44780-setup

it "leaves nothing when it is purged"
quietly on_system "apt-get purge -y hd44780-gpio-dkms"
same "left behind" "$(files)" ""

finish
