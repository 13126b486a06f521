# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# That hd44780-setup agrees with its manual page and the overlays.
# group: setup-tool
# target: test-all
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

export PYTHONDONTWRITEBYTECODE=1
need device-tree-compiler python3-libfdt cpp
build_overlays

it "has a manual page that names each option"
silently tests/host/setup-agrees.py manual

it "knows the buses to leave alone, and the part of a bus's name that lasts"
silently tests/host/setup-agrees.py buses

it "writes lines for config.txt that give the properties of the live description"
install -D -t "$SCRATCH/pi/boot/firmware/overlays" "$SCRATCH"/overlays/raspberrypi/*.dtbo
touch "$SCRATCH/pi/boot/firmware/config.txt"
silently tests/host/setup-agrees.py pi "$SCRATCH/pi"

it "writes overlays for a BeagleBone that do the same"
install -D -t "$SCRATCH/bone/usr/share/hd44780-gpio/overlays" "$SCRATCH"/overlays/beaglebone/*.dtbo
install -D /dev/null "$SCRATCH/bone/boot/uEnv.txt"
board_tree 6.12 am335x-boneblack
silently tests/host/setup-agrees.py bone "$SCRATCH/bone" "$SCRATCH/am335x-boneblack.dtb"

finish
