# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Debian 12's LCDproc, with ttylcd installed beside its drivers, and loopback.c to run it.
# inputs: tools/ttylcd tests/prepare/lcdproc
set -euo pipefail
# shellcheck source=scripts/lib.sh
. scripts/lib.sh

scratch
unpack "$DEBARCH/bookworm" "$SCRATCH" lcdproc lcdproc-extra-drivers
install -D -t "$1/bin" "$SCRATCH"/usr/{sbin/LCDd,bin/lcdproc,bin/lcdexec}
install -D -t "$1/drivers" "$SCRATCH"/usr/lib/*/lcdproc/{hd44780,linux_input}.so

cc=${CROSS_COMPILE}gcc
env -u MAKEFLAGS make lcdproc-install "CC=$cc" CFLAGS="-O2 -Werror" "BUILD=$SCRATCH/build" \
	"DESTDIR=$SCRATCH/root" DRIVERDIR=/prepared/lcdproc/drivers
cp -r "$SCRATCH/root/prepared/lcdproc/drivers" "$SCRATCH/root/etc/ttylcd/LCDd.conf" "$1/"
"$cc" -O2 -Wall -Werror -shared -fPIC -o "$1/loopback.so" tests/prepare/lcdproc/loopback.c
"$cc" -O2 -Wall -Werror -o "$1/bin/client" tests/prepare/lcdproc/*.c
