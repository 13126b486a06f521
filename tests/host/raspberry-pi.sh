# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# QEMU's Raspberry Pi 3 with the overlay and the BCM2835's own GPIO driver. What
# the pins did is read from QEMU's trace of writes to the GPIO registers.
# group: devicetree
# needs: 6.12-arm64
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

use_kernel 6.12-arm64
build_overlays
board_tree 6.12 bcm2837-rpi-3-b
fdtoverlay -i "$SCRATCH/bcm2837-rpi-3-b.dtb" -o "$SCRATCH/pi.dtb" \
	"$SCRATCH/overlays/raspberrypi/hd44780-gpio.dtbo"

# At each fall of GPIO 21, print GPIO 20 and the nibble on 26, 19, 13 and 6. Stop where
# the guest prints a caret.
strobes() {
	local levels=0 register value

	sed -n -e '/value 0x5e .*pl011/q' \
		-e 's/.* addr 0x[0-9a-f]*\(1c\|28\) value \(0x[0-9a-f]*\) .*bcm2835_gpio.*/\1 \2/p' \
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

# first_cells COUNT STROBE...: the codes that strobes on a 4-bit bus leave at the start of
# the first row. How much of the boot message came before, and in what order the cells
# went out, depends on the host's speed.
first_cells() {
	local count=$1 address=0 byte
	local -a cells

	shift
	while (($# > 1)); do
		byte=$((0x${1:1}${2:1}))
		if [[ $1 == 1? ]]; then
			cells[address++]=$(printf %02x $byte)
		elif ((byte >= 0x40)); then
			# CGRAM is put behind DDRAM.
			address=$((byte >= 0x80 ? byte - 0x80 : byte + 0x40))
		elif ((byte <= 3)); then
			((byte != 1)) || cells=()
			address=0
		fi
		shift 2
	done

	for ((address = 0; address < count; address++)); do
		echo "${cells[address]:-20}"
	done | xargs
}

it "resets the module and shows what is echoed, on the overlay's pins"
until_stopped timeout $((120 * ${PATIENCE:-1})) qemu-system-aarch64 -M raspi3b -accel tcg \
	-nodefaults -nic none -display none -serial stdio \
	-kernel "$KDIR/arch/arm64/boot/Image" -dtb "$SCRATCH/pi.dtb" \
	-initrd "$WORK/6.12-arm64/initramfs.cpio" -D "$SCRATCH/trace" -trace memory_region_ops_write \
	-append "earlycon=pl011,0x3f201000 keep_bootcon maxcpus=1 run=/guest/raspberry-pi.sh"
has "lines held" "$console" "6 lcd-db4 out 13 lcd-db5 out 19 lcd-db6 out 20 lcd-rs out"
sent=$(strobes)
same reset "${sent:0:35}" "03 03 03 02 02 08 00 08 00 01 00 06"
# The first four strobes are single ones. The degree sign is ROM A00's.
read -ra sent <<<"$sent"
same "21°C" "$(first_cells 8 "${sent[@]:4}")" "32 31 df 43 20 20 20 20"

finish
