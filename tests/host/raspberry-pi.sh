# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# QEMU's Raspberry Pi 3 with the overlay and the BCM2835's own GPIO driver. What
# the pins did is read from QEMU's trace of writes to the GPIO registers.
# needs: 6.12-arm64
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

use_kernel 6.12-arm64
build_overlays
board_tree 6.12 bcm2837-rpi-3-b
fdtoverlay -i "$SCRATCH/bcm2837-rpi-3-b.dtb" -o "$SCRATCH/pi.dtb" \
	"$SCRATCH/overlays/raspberrypi/hd44780-gpio.dtbo"

# At each fall of GPIO 21, print GPIO 20 and the nibble on 26, 19, 13 and 6.
strobes() {
	local levels=0 register value

	sed -n 's/.* addr 0x[0-9a-f]*\(1c\|28\) value \(0x[0-9a-f]*\) .*bcm2835_gpio.*/\1 \2/p' \
		"$SCRATCH/trace" | while read -r register value; do
		if [[ $register == 1c ]]; then
			((levels |= value))
			continue
		fi
		if ((levels & value & 1 << 21)); then
			printf '%d%x ' $((levels >> 20 & 1)) \
				$((levels >> 23 & 8 | levels >> 17 & 4 | levels >> 12 & 2 | levels >> 6 & 1))
		fi
		((levels &= ~value))
	done
}

it "resets the module and sends it what is echoed, on the overlay's pins"
until_stopped timeout 120 qemu-system-aarch64 -M raspi3b -accel tcg -nodefaults -nic none \
	-display none -serial stdio -kernel "$KDIR/arch/arm64/boot/Image" -dtb "$SCRATCH/pi.dtb" \
	-initrd "$WORK/6.12-arm64/initramfs.cpio" -D "$SCRATCH/trace" -trace memory_region_ops_write \
	-append "earlycon=pl011,0x3f201000 keep_bootcon maxcpus=1 run=/guest/raspberry-pi.sh"
has "lines held" "$console" "6 lcd-db4 out 13 lcd-db5 out 19 lcd-db6 out 20 lcd-rs out"
sent=$(strobes)
same reset "${sent:0:35}" "03 03 03 02 02 08 00 08 00 01 00 06"
# Address 0, then "2", "1", ROM A00's degree sign and "C".
has text "$sent" "08 00 13 12 13 11 1d 1f 14 13 "

finish
