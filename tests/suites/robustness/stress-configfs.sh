# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Displays from configfs against all that can take them away, on two CPUs in real time.
# kernels: 6.12-arm64-debug
# clock: smp
# seconds: 900
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh
# shellcheck source=tests/guest/configfs.sh
. /guest/configfs.sh

rounds=$((${soak:-0} ? 150 : 10))

# keep COMMAND...: repeat it in the background until /tmp/stop exists. Any round may fail.
keep() {
	while [ ! -e /tmp/stop ]; do
		"$@" || usleep 20000
	done >/dev/null 2>&1 &
}

# dawdle MS: wait for up to that long. BusyBox's shell has $RANDOM.
dawdle() {
	# shellcheck disable=SC3028
	usleep $((RANDOM % $1 * 1000))
}

# cycle NAME: live, and then not. Each success leaves a line in /tmp/NAME.
cycle() {
	folder "$1" live=1 || return
	echo >>"/tmp/$1"
	dawdle 128
	folder "$1" live=0
}

# A new panel has no backpack, and its adapter may have another number.
on_i2c() {
	panel backpack ywrobot
	backpack_folder i2c i2c label=i2c hit,banner=hello
	cycle i2c
}

on_gpios() {
	gpio_folder gpio fast label=gpio
	cycle gpio
}

# The driver refuses the one, and the other has no controller.
on_nothing() {
	gpio_folder bad other hit,rom=klingon live=1
	gpio_folder bad other rw-gpios=absent:0 live=1
	folder bad rw-gpios=
	usleep 200000
}

remove_live_folders() {
	dawdle 512
	remove_folders
}

rebind() {
	local device

	for device in /sys/bus/*/drivers/hd44780-gpio/*/label; do
		cat "$device" "$FOLDERS"/*/dev_name
		aim DEV "$(realpath "${device%/*}")"
		unbind && bind
	done
	dawdle 256
}

# These nodes stay, whereas writing to one in /dev that has just gone would make a plain file.
write() {
	echo some text >/tmp/terminal0
	echo more text >/tmp/terminal1
	usleep 20000
}

# went_live NAME COUNT
went_live() {
	[ "$(wc -l <"/tmp/$1")" -ge "$2" ]
}

it "survives $rounds rounds of unplugging, against live, rmdir, unbind and writers"
before=$(traces)
: >/tmp/i2c
: >/tmp/gpio
for number in 0 1; do
	mknod /tmp/terminal$number c "$(awk '/ttyLCD/ { print $1 }' /proc/devices)" $number
done
for job in on_i2c on_gpios on_nothing remove_live_folders rebind write; do
	keep $job
done
round=0
while [ $round -lt $rounds ] && unplug_panel && plug_panel; do
	round=$((round + 1))
	# Without a display of each kind between two unpluggings, there would be no race.
	until went_live i2c $round && went_live gpio $round; do
		usleep 50000
	done
	dawdle 256
done
touch /tmp/stop
wait
same rounds $round $rounds
remove_folders
same traces "$(traces)" "$before"

# Both displays drove the one module, so its rules were broken.
panel module lcm1602a
panel backpack ywrobot
backpack_folder i2c i2c
succeeds go_live i2c
fills 16 2
remove_folders
succeeds rmmod hd44780-configfs

finish_guest
