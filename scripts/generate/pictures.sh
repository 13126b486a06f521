#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Draw the manual's pictures: the display and the bus from the virtual panel, the wiring
# from the compiled overlays, and the font. Usage: pictures.sh [OUTPUT-DIRECTORY]
set -euo pipefail
output=$(realpath -m "${1:-$(dirname "$0")/../../Documentation/pictures}")
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/../../tests/host/lib.bash"

export PYTHONDONTWRITEBYTECODE=1
need device-tree-compiler python3-libfdt cpp gcc
mkdir -p "$output" "$SCRATCH/"{scenes,trees}

# The guest sends its scenes as an archive, over a second console.
scripts/qemu/guest.sh $DEMO_KERNEL
APPEND=loglevel=0 scripts/qemu/boot.sh $DEMO_KERNEL icount $((300 * ${PATIENCE:-1})) \
	/guest/scenes.sh -device virtio-serial-device \
	-chardev "file,id=scenes,path=$SCRATCH/scenes.tar" \
	-device virtconsole,chardev=scenes </dev/null
[[ -s $SCRATCH/scenes.tar ]] || die "the virtual machine stopped before its last scene"
tar -xmf "$SCRATCH/scenes.tar" -C "$SCRATCH/scenes"

# on_pi CASE OVERLAY PARAMETER...
on_pi() {
	tests/host/dtparam.py --base "$SCRATCH/bcm2711-rpi-4-b.dtb" \
		"$SCRATCH/overlays/raspberrypi/$2.dtbo" "$SCRATCH/trees/pi-$1.dtb" "${@:3}"
}

# on_bone CASE OVERLAY
on_bone() {
	fdtoverlay -i "$SCRATCH/am335x-boneblack.dtb" -o "$SCRATCH/trees/bone-$1.dtb" \
		"$SCRATCH/overlays/beaglebone/$2.dtbo"
}

build_overlays
board_tree 6.12 bcm2711-rpi-4-b
on_pi gpio hd44780-gpio
on_pi 40x4 hd44780-gpio c404a
on_pi backpack hd44780-i2c
board_tree 6.12 am335x-boneblack
on_bone gpio hd44780-bone-16x2
on_bone 40x4 hd44780-bone-40x4
on_bone backpack hd44780-bone-pcf8574-16x2

scripts/generate/draw-pictures.py "$SCRATCH/scenes" "$SCRATCH/trees" "$output"
scripts/generate/font-sheet.py "$output/font.png"
say "  the pictures are in $output"
