#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The steps of installing and removing, other than copying the files under /usr.
# Usage: setup add|finish|remove|protect-boot COMMAND [TOOL]
# "add" runs before DKMS builds, and "finish" after it, so that its report is printed last.
set -eu

name=hd44780-gpio
libexec=/usr/libexec/$name
scripts="/usr/src/$name-#MODULE_VERSION#/scripts/package"
# The name sorts after those of the hooks that fill the boot partition. The links are made
# here because dpkg does not delete a package's files in /etc until it is purged.
hooks="/etc/kernel/postinst.d/zzzz-$name /etc/kernel/header_postinst.d/zzzz-$name"

# protect_boot migrate|prepare-uninstall [TOOL]: run that command of hd44780-setup. Version 1.2
# wrote overlays that stop a BeagleBone's boot when the package's own are missing, and both
# commands rewrite them. If the tool fails, they are renamed, so that U-Boot skips them.
protect_boot() {
	[ -f /boot/uEnv.txt ] || ls /etc/hd44780-setup/*.dtbo >/dev/null 2>&1 || return 0
	! python3 -I "${2:-/usr/bin/hd44780-setup}" "$1" || return 0
	for overlay in /etc/hd44780-setup/*.dtbo; do
		if grep -qs /auxdisplay "$overlay" && mv "$overlay" "$overlay.disabled"; then
			echo "$name: disabled $overlay, which could stop the boot; set that display up again"
		fi
	done
}

add() {
	protect_boot migrate
	# Without bytecode, each boot and each run of lcdctl would compile these again.
	/usr/bin/python3 -I -m compileall -q /usr/share/hd44780-setup \
		/usr/lib/python3/dist-packages/hd44780 >/dev/null 2>&1 || true
	getent group gpio >/dev/null || add_group
	# If udev loaded our rules before the group existed, it ignores their GROUP keys.
	udevadm control --reload 2>/dev/null || true
	for hook in $hooks; do
		[ ! -d "${hook%/*}" ] || ln -sf $libexec/kernel-hook "$hook"
	done
}

# Alpine has only BusyBox's command.
add_group() {
	if command -v groupadd >/dev/null; then
		groupadd --system gpio
	else
		addgroup -S gpio
	fi
}

remove() {
	$libexec/overlays remove
	# shellcheck disable=SC2086
	rm -f $hooks
}

# Copy the overlays. Say where they are, for which kernels the module is installed,
# and how to get it for the running one.
finish() {
	# shellcheck source=scripts/package/advice.sh
	. "$scripts/advice.sh"
	running=$(uname -r)
	built=$(dkms status $name | awk -F ', ' '/: installed/ { print $2 }' | sort -uV | xargs)

	for headers in /lib/modules/*/build; do
		[ ! -d "$headers" ] || [ "$headers" = "/lib/modules/$running/build" ] ||
			"$scripts/check-kernel.sh" "$headers" || true
	done
	$libexec/overlays add
	echo "$name: the module is built for: ${built:-no kernel}"

	# In a chroot, as when an image is made, the running kernel is not this system's own.
	[ -d "/lib/modules/$running" ] || return 0
	status=0
	message=$("$scripts/check-kernel.sh" "/lib/modules/$running/build") || status=$?
	case "$status: $built " in
	*" $running "*)
		[ -z "$message" ] || echo "$message"
		[ ! -d /sys/module/hd44780_gpio ] || echo "$name: an earlier build is loaded until you reboot"
		return
		;;
	1:*)
		echo "$message"
		return
		;;
	esac
	echo "$name: it is NOT built for the running kernel, $running."
	if [ -n "$built" ]; then
		echo "Reboot into a kernel named above, or build it for this one:"
	else
		echo "To build it:"
	fi
	[ $status = 0 ] || echo "  $(how_to_get_headers "$running")"
	echo "  sudo dkms autoinstall"
}

case ${1:-} in
add | remove | finish) "$1" ;;
protect-boot) protect_boot "$2" "${3:-}" ;;
*)
	echo "usage: $0 add|finish|remove|protect-boot COMMAND [TOOL]" >&2
	exit 2
	;;
esac
