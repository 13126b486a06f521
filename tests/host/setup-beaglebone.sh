# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# A BeagleBone boots whatever happens to our files. libfdt judges that, on the kernel's trees.
# group: setup-tool
# shellcheck source=tests/host/setup-lib.bash
. "$(dirname "$0")/setup-lib.bash"

need cpp libfdt1 python3-libfdt
BOARDS=(boneblack bone bonegreen-wireless boneblue pocketbeagle)
for board in "${BOARDS[@]}"; do
	board_tree 6.12 "am335x-$board"
done
BLACK=$SCRATCH/am335x-boneblack.dtb
TREES=$ROOT/boot/dtbs/6.12.0-bone
WIRING=$OVERLAYS/hd44780-bone-16x2.dtbo
SETTINGS=/etc/hd44780-setup/hall.dtbo
UNAME='uname_r=6.12.0-bone\n'
# This has the shape of the file that BeagleBoard ships.
BEAGLE="${UNAME}enable_uboot_overlays=1\n#uboot_overlay_addr4=<file4>.dtbo\n"

# bone UENV: make the image a BeagleBone Black's, with the package installed.
bone() {
	install -D -t "$ROOT$OVERLAYS" "$SCRATCH"/overlays/beaglebone/*.dtbo
	install -D -t "$TREES" "$BLACK"
	printf %b "$1" >"$UENV"
}

# overlay PATH SOURCE: put someone else's overlay into the image.
overlay() {
	mkdir -p "$ROOT${1%/*}"
	dtc -q -@ -O dtb -o "$ROOT$1" - <<<"/dts-v1/; /plugin/; $2"
}

boots() {
	silently tests/host/setup-uboot.py boot "$BLACK" "$ROOT" "$SCRATCH/booted.dtb"
}

does_not_boot() {
	has libfdt "$(tests/host/setup-uboot.py boot "$BLACK" "$ROOT")" FDT_ERR_BADMAGIC
}

# boots_with TEXT...: the booted tree's display has each of those in its description.
boots_with() {
	local text description

	boots
	description=$(tests/host/describe-node.py "$SCRATCH/booted.dtb")
	for text; do
		has display "$description" "$text"
	done
}

it "leaves a valid tree after any of the overlays that we ship, generate or document"
bone "$BEAGLE"
works add hall --gpio --yes
sed -n '/^  \/dts-v1\/;/,/^  };/p' Documentation/overlays.rst |
	dtc -q -@ -O dtb -o "$SCRATCH/my-lcd.dtbo" -
ALL=("$ROOT$OVERLAYS"/*.dtbo "$ROOT$SETTINGS" "$SCRATCH/my-lcd.dtbo")
silently tests/host/setup-uboot.py subsets "$BLACK" "${ALL[@]}"
# No overlay deletes anything, so overlays that each apply alone apply in any combination.
for board in "${BOARDS[@]:1}"; do
	succeeds fdtoverlay -i "$SCRATCH/am335x-$board.dtb" -o /dev/null \
		"$ROOT$OVERLAYS"/hd44780-bone-{dark,contrast}.dtbo "$ROOT$SETTINGS" "${ALL[@]}"
done

it "gives the manual's overlay the effect that the manual describes"
bone "${BEAGLE}uboot_overlay_addr4=$OVERLAYS/hd44780-bone-pcf8574-16x2.dtbo
uboot_overlay_addr5=/boot/my-lcd.dtbo\n"
cp "$SCRATCH/my-lcd.dtbo" "$ROOT/boot/"
boots_with "(3f) hit,hd44780-pcf8574 16x2" "banner=Starting up"
works check

it "boots after the package is removed"
bone "$BEAGLE"
works add hall --gpio --size 20x4 --yes
boots_with "20x4 data=gpio2.2" label=hall
rm -r "${ROOT:?}/usr"
boots
complains "The overlay $WIRING is missing" check

while IFS='|' read -r what edit problem; do
	it "boots when $what, and check finds it and add repairs it"
	bone "$BEAGLE"
	overlay /lib/firmware/uart.dtbo '&uart1 { status = "okay"; };'
	works add hall --gpio --size 20x4 --yes
	sed -i "$edit" "$UENV"
	boots
	complains "$problem" check
	works add hall --gpio --size 20x4 --yes
	boots_with "20x4 data=gpio2.2" label=hall
	works check
done <<'END'
the first slot is given to another overlay|$a uboot_overlay_addr4=/lib/firmware/uart.dtbo|the line for its wiring is missing, commented out or overridden
the first slot is commented out|s/^uboot_overlay_addr4/#&/|the line for its wiring is missing
the block is emptied|/^uboot_overlay/d|the line for its settings is missing
the file is saved with CRLF|s/$/\r/|its lines end in CRLF
a later line disables overlays|$a enable_uboot_overlays=|U-Boot loads no overlays
END

it "rewrites the overlay of version 1.2, which needs the wiring overlay, and keeps its settings"
bone ""
beaglebone_1_2 "$ROOT"
complains "hall.dtbo is from an earlier version" check
mv "$ROOT"/usr{,.away}
does_not_boot
works migrate
boots
mv "$ROOT"/usr{.away,}
boots_with "20x4 data=gpio2.2" label=hall banner=Hi
works check
works migrate
same "second run" "$said" ""

it "changes one setting of a display from version 1.2, and removes it"
bone ""
beaglebone_1_2 "$ROOT"
works set hall --rom a02 --yes
boots_with 20x4 banner=Hi a02
works set hall --size 40x4 --unset banner --yes
boots_with 40x4 enable=gpio1.12,gpio1.15 a02
refused grep -q banner "$ROOT$SETTINGS"
works remove hall --yes
holds "$UENV" "$UNAME"

it "disables an overlay from the manual of 1.2 before the label that it needs goes"
for command in "remove hall --yes" prepare-uninstall; do
	bone "$BEAGLE"
	works add hall --gpio --yes
	recipe_1_2 "$ROOT/boot/my-lcd.dtbo"
	echo uboot_overlay_addr6=/boot/my-lcd.dtbo >>"$UENV"
	complains "/boot/my-lcd.dtbo needs &lcd from a display's overlay" check
	# shellcheck disable=SC2086
	works $command
	has output "$said" "+ #uboot_overlay_addr6=/boot/my-lcd.dtbo"
	rm -r "${ROOT:?}/usr"
	boots
done

it "says that the board will not boot, when an overlay has lost what it needs"
bone "${BEAGLE}uboot_overlay_addr6=/boot/my-lcd.dtbo\n"
recipe_1_2 "$ROOT/boot/my-lcd.dtbo"
does_not_boot
complains "The board will not boot, since /boot/my-lcd.dtbo cannot find &lcd" check

it "refuses a board whose tree has no symbols"
bone "$BEAGLE"
fdtput -r "$TREES/am335x-boneblack.dtb" /__symbols__
complains "am335x-boneblack.dtb lacks the symbol &am33xx_pinmux" add hall --gpio --yes

while read -r board reason; do
	it "refuses am335x-$board, which has no free P8"
	bone "${BEAGLE}dtb=am335x-$board.dtb\n"
	cp "$SCRATCH/am335x-$board.dtb" "$TREES/"
	complains "$reason" add hall --gpio --yes
	# An image with only that board's tree is for that board.
	rm "$TREES/am335x-boneblack.dtb"
	printf %b "$BEAGLE" >"$UENV"
	complains "$reason" add hall --gpio --yes
done <<END
pocketbeagle PocketBeagle has no header P8
boneblue BeagleBone Blue has no header P8
bonegreen-wireless Green Wireless uses the display's pins on P8 for its device mmc@0
END

it "takes free slots in uEnv.txt, and gives them back"
bone "${BEAGLE}uboot_overlay_addr5=BB-UART1.dtbo\n"
cp "$SCRATCH"/am335x-*.dtb "$TREES/"
works add hall --gpio --size 12x2 --yes
holds "$UENV" "${BEAGLE}uboot_overlay_addr5=BB-UART1.dtbo\n$BEGIN
uboot_overlay_addr4=$WIRING\nuboot_overlay_addr6=$SETTINGS\n$END\n"
works add hall --gpio --size 12x2
works check
complains "the header P8 belongs to the display hall" add other --gpio --yes
works remove hall --yes
holds "$UENV" "${BEAGLE}uboot_overlay_addr5=BB-UART1.dtbo\n"
refused test -e "$ROOT$SETTINGS"

it "names the overlays that enabling them activates, and disables them again"
DORMANT="${UNAME}#enable_uboot_overlays=1\r\ndtb_overlay=/lib/firmware/uart.dtbo"
bone "$DORMANT"
overlay /lib/firmware/uart.dtbo '&uart1 { status = "okay"; };'
complains "which are inactive now: /lib/firmware/uart.dtbo. Save this?" add hall --gpio
works add hall --gpio --yes
works add hall --gpio --size 20x4 --yes
boots_with 20x4
works remove hall --yes
holds "$UENV" "$DORMANT"

it "leaves overlays enabled for one that was added since"
# The line goes after the block, and then inside it.
for where in a i; do
	bone "$UNAME"
	works add hall --gpio --yes
	sed -i "\$$where uboot_overlay_addr7=BB-UART1.dtbo" "$UENV"
	works remove hall --yes
	has output "$said" "stays, since BB-UART1.dtbo may need it"
	holds "$UENV" "${UNAME}enable_uboot_overlays=1\nuboot_overlay_addr7=BB-UART1.dtbo\n"
done

it "does not activate an overlay that would stop the boot"
bone "${UNAME}uboot_overlay_addr0=old.dtbo\n"
overlay /lib/firmware/old.dtbo '&gone { status = "okay"; };'
complains "would apply old.dtbo, which cannot find &gone" add hall --gpio --yes

it "refuses a uEnv.txt that has no room, or in which its lines would be lost"
bone 'uboot_overlay_addr4=a\nuboot_overlay_addr5=b\n  uboot_overlay_addr7=c\n'
complains "and 1 is free" add hall --gpio --yes
bone 'cmdline=quiet \\\n'
complains "so U-Boot would join lines" add hall --gpio --yes

it "names an image's I2C bus as the board's kernel will"
bone "$BEAGLE"
works add hall --bus 2 --address 0x27 --yes
# The kernel names a platform device after the address of its node.
address=$(fdtget "$BLACK" /aliases i2c2 | sed -E 's|.*interconnect@(..)0+/segment@(.)0+/target-module@(.{5})/.*|\1\2\3|')
has file "$(cat "$SAVED/hall.conf")" "bus-name = OMAP I2C adapter"$'\n'"bus-device = $address.i2c"
succeeds grep -q '"OMAP I2C adapter"' "$CACHE/linux-source-6.12/drivers/i2c/busses/i2c-omap.c"
complains "serves a BeagleBone's power chip" add pmic --bus 0 --address 0x27 --yes
complains "has no bus i2c-3" add other --bus i2c3 --address 0x27 --yes
WIRES=(--gpio --data "0,1,2,3" --rs 4 --enable 5 --yes)
complains "has no GPIO controller 'pinctrl-bcm2835'" add x "${WIRES[@]}" --gpio-chip pinctrl-bcm2835
works add x "${WIRES[@]}" --gpio-chip gpio-32-63

finish
