#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# What installing takes beyond files under /usr: the group, and copies of the
# overlays on a Raspberry Pi's boot partition, where dpkg cannot keep files.
# Usage: setup add|remove
set -eu

for boot in /boot/firmware/overlays /boot/overlays; do
	[ -d $boot ] || continue
	for overlay in hd44780-gpio.dtbo hd44780-gpio-i2c.dtbo; do
		if [ "$1" = add ]; then
			cp "/usr/share/hd44780-gpio/overlays/$overlay" $boot/
		else
			rm -f "$boot/$overlay"
		fi
	done
done

if [ "$1" = add ]; then
	getent group gpio >/dev/null || groupadd --system gpio
fi
