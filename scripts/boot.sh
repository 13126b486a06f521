#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Boot what guest.sh built and run a script in it, with the console on stdio.
# Usage: boot.sh KERNEL CLOCK SECONDS SCRIPT [QEMU-ARG...]
#
# CLOCK is "icount" for one CPU whose time is its count of instructions, 1 ns
# each, so that timing is exact and repeats; or "smp" for two in real time.
# $APPEND adds to the kernel's command line; $INITRD replaces the initramfs.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

use_kernel "$1"
out=$WORK/$1
case $2 in
icount) cpus=1 clock=(-icount "shift=0,sleep=off" -rtc clock=vm) ;;
smp) cpus=2 clock=() ;;
*) die "'$2' is no clock: write icount or smp" ;;
esac

qemu_virt $cpus
exec timeout --foreground "$3" "${QEMU[@]}" "${clock[@]}" \
	-kernel "$KDIR/arch/$ARCH/boot/$KIMAGE" -dtb "$out/board-$cpus.dtb" \
	-initrd "${INITRD:-$out/initramfs.cpio}" \
	-append "console=ttyAMA0 loglevel=5 panic=-1 oops=panic run=$4 ${APPEND:-}" \
	-chardev stdio,id=console,signal=off -serial chardev:console "${@:5}"
