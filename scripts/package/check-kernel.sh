#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Say in one line what prevents building for a kernel, and what to do about it.
# Usage: check-kernel.sh KDIR. The status is 1 for a kernel that the driver cannot run on,
# and 2 for one without headers. A kernel that only cannot have /dev/lcd gets a line and 0.
set -eu

here=$(dirname "$0")
# shellcheck source=scripts/package/advice.sh
. "$here/advice.sh"

kdir=$1
config=$kdir/include/config/auto.conf

say() {
	echo "hd44780-gpio: $*"
}

skip() {
	say "skipping Linux $release, $*"
	exit 1
}

has() {
	grep -q "^CONFIG_$1=" "$config"
}

# An installed kernel's release is known before its headers are there.
case $kdir in
/lib/modules/*/build | /usr/lib/modules/*/build)
	release=$(basename "${kdir%/build}")
	;;
*)
	release=$(cut -d '"' -f 2 "$kdir/include/generated/utsrelease.h" 2>/dev/null) || release=
	;;
esac

case $release in
[0-5].*-ti-*r[0-9]* | [0-5].*-bone*)
	skip "since 6.1 or later is needed; on a BeagleBone Black, run" \
		"\"$(how_to_install bbb.io-kernel-6.12-bone)\" and reboot"
	;;
[0-5].* | 6.0.*)
	skip "since 6.1 or later is needed"
	;;
esac

if [ ! -r "$config" ]; then
	if [ -n "$release" ]; then
		say "Linux $release has no headers here; to get them: $(how_to_get_headers "$release")"
	else
		say "$kdir is not a configured kernel; set KDIR to one, or install linux-headers"
	fi
	exit 2
fi

has MODULES || skip "which cannot load modules (CONFIG_MODULES)"
has GPIOLIB || skip "which has no GPIO support (CONFIG_GPIOLIB)"
if has CHARLCD || "$here/core-source.sh" "$kdir"; then
	exit 0
fi
has TTY || skip "which has neither terminals (CONFIG_TTY) nor the charlcd core"

source=linux-source-$(series_of "$release")
if apt_offers "$source"; then
	hint="run \"$(how_to_install "$source")\""
else
	hint="copy its charlcd.c and charlcd.h to /usr/src/$source/drivers/auxdisplay"
fi
say "Linux $release lacks the charlcd core, so it gets /dev/ttyLCD0 but no /dev/lcd;" \
	"to add that, $hint, then install this driver again"
