# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# For suites that describe displays through configfs. It comes after lib.sh.

ITEMS=/sys/kernel/config/hd44780

load configfs hd44780-configfs
mount -t configfs configfs /sys/kernel/config

# set_item NAME FILE=VALUE...: create the config item if needed, and write those attributes.
set_item() {
	local path=$ITEMS/$1 setting

	shift
	[ -d "$path" ] || mkdir "$path"
	for setting; do
		echo "${setting#*=}" >"$path/${setting%%=*}" || return
	done
}

# backpack_item NAME ADAPTER FILE=VALUE...: a 16x2 on the usual backpack.
backpack_item() {
	local name=$1 adapter=$2

	shift 2
	set_item "$name" compatible=hit,hd44780-pcf8574 "bus=$(bus_number "$adapter")" address=0x27 \
		display-width-chars=16 display-height-chars=2 "$@"
}

# gpio_item NAME PORT FILE=VALUE...: a 16x2 on four data lines.
gpio_item() {
	local name=$1 port=$2

	shift 2
	set_item "$name" "data-gpios=$port:4,$port:5,$port:6,$port:7" "rs-gpios=$port:8" \
		"enable-gpios=$port:10" display-width-chars=16 display-height-chars=2 "$@"
}

# go_live NAME: also set $DEV.
go_live() {
	local device

	set_item "$1" live=1 || return
	read -r device <"$ITEMS/$1/dev_name"
	aim DEV "/sys/bus/platform/devices/$device"
	[ -e "$DEV" ] || aim DEV "/sys/bus/i2c/devices/$device"
}

remove_items() {
	local path

	for path in "$ITEMS"/*; do
		[ ! -d "$path" ] || rmdir "$path"
	done
}

# Remove panel 0's adapters and GPIO controllers, as unplugging a USB bridge would.
unplug_panel() {
	echo vpanel >/sys/bus/platform/drivers/vpanel/unbind
}

plug_panel() {
	echo vpanel >/sys/bus/platform/drivers/vpanel/bind
}

# List the kinds of kernel object that a live display adds, to detect leaks.
kernel_objects() {
	ls /sys/bus/platform/devices /sys/bus/i2c/devices /sys/kernel/software_nodes \
		/sys/class/devlink /sys/class/tty
	cat /sys/kernel/debug/devices_deferred
}
