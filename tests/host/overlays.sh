# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Each overlay on the kernel's board trees: the node it makes, and that the
# binding accepts it.
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

export PYTHONDONTWRITEBYTECODE=1
need device-tree-compiler python3-libfdt cpp
build_overlays
build_schema
mkdir "$SCRATCH/merged"

# apply BOARD OVERLAY [PARAMETER...]: set $tree to the result.
apply() {
	local overlay

	overlay=$(echo "$SCRATCH/overlays/"*"/$2.dtbo")
	tree=$SCRATCH/merged/$cases-$1.dtb
	[[ -e $SCRATCH/$1.dtb ]] || board_tree 6.12 "$1"
	if (($# > 2)); then
		succeeds tests/host/dtparam.py "$overlay" "$SCRATCH/set.dtbo" "${@:3}"
		overlay=$SCRATCH/set.dtbo
	fi
	succeeds fdtoverlay -i "$SCRATCH/$1.dtb" -o "$tree" "$overlay"
}

WIRES='data=6,13,19,26 rs=20 enable=21'
BACKPACK='data=P4,P5,P6,P7 rs=P0 rw=P1 enable=P2 backlight=P3'
while IFS='|' read -r line node; do
	read -ra words <<<"${line//,/ }"
	it "makes of dtoverlay=$line the right node, on a Pi 3 and a Pi 4"
	for board in bcm2837-rpi-3-b bcm2711-rpi-4-b; do
		apply $board "${words[@]}"
		same node "$(tests/host/describe-node.py "$tree")" "$node"
	done
done <<END
hd44780-gpio|hit,hd44780 16x2 $WIRES a00
hd44780-gpio,df_cln0384bl|sitronix,st7066u 16x2 $WIRES cyrillic
hd44780-gpio,c404a|sitronix,st7066u 40x4 $WIRES,16 a00
hd44780-gpio,cf13042|sunplus,splc780d 20x4 $WIRES a00
hd44780-gpio,cg9161a|sunplus,splc782a 16x1 $WIRES a00 split-row
hd44780-gpio,lcm1602a,pin_rw=4,busy_flag|sunplus,splc780d 16x2 data=6,13,19,26 rs=20 rw=4 enable=21 busy-flag a00
hd44780-gpio,pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4,pin_rs=5,pin_en=7,pin_bl=8|hit,hd44780 16x2 data=1,2,3,4 rs=5 enable=7 backlight=8 a00
hd44780-gpio,pin_en=7,pin_en2=8,display_width=27,display_height=4|hit,hd44780 27x4 ${WIRES%21}7,8 a00
hd44780-gpio,bus_8bit,pin_bl=12,bl_active_low|hit,hd44780 16x2 data=22,23,24,25,${WIRES#data=} backlight=12! a00
hd44780-gpio,pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7|hit,hd44780 16x2 data=0,1,2,3,4,5,6,7 rs=20 enable=21 a00
hd44780-gpio,controller=splc782a,rom=raw,display_height=1,split_row,refresh_ms=900|sunplus,splc782a 16x1 $WIRES refresh-interval-ms=900 raw split-row
hd44780-gpio,cg9161a,split_row=off|sunplus,splc782a 16x1 $WIRES a00
hd44780-gpio-i2c|hit,hd44780 16x2 $BACKPACK a00
hd44780-gpio-i2c,backpack=ywrobot,cf13042|sunplus,splc780d 20x4 $BACKPACK a00
hd44780-gpio-i2c,backpack=lcm1602|hit,hd44780 16x2 $BACKPACK! a00
hd44780-gpio-i2c,backpack=mjkdz|hit,hd44780 16x2 data=P0,P1,P2,P3 rs=P6 rw=P5 enable=P4 backlight=P7! a00
hd44780-gpio-i2c,c404a,backpack=mjkdz|sitronix,st7066u 40x4 data=P0,P1,P2,P3 rs=P6 enable=P4,P5 backlight=P7! a00
hd44780-gpio-i2c,pin_d4=7,pin_d5=6,pin_d6=5,pin_d7=4,pin_rs=3,pin_rw=2,pin_en=1,pin_bl=0,bl_active_low|hit,hd44780 16x2 data=P7,P6,P5,P4 rs=P3 rw=P2 enable=P1 backlight=P0! a00
END

it "puts the expander at the address given, on a bus that is switched on"
apply bcm2711-rpi-4-b hd44780-gpio-i2c addr=0x3f
bus=$(fdtget "$tree" /__symbols__ i2c1)
same address "$(fdtget -tx "$tree" "$bus/gpio" reg)" 3f
same status "$(fdtget "$tree" "$bus" status)" okay

it "refuses a name that it does not know"
for parameter in backpack=other rom=a01 controller=ks0066; do
	refused tests/host/dtparam.py "$SCRATCH/overlays/raspberrypi/hd44780-gpio-i2c.dtbo" \
		"$SCRATCH/set.dtbo" $parameter
done

WIRES='data=gpio2.2,gpio2.3,gpio2.5,gpio2.4 rs=gpio1.13 enable=gpio1.12'
PADS='muxed=gpio2.2,gpio2.3,gpio2.5,gpio2.4,gpio1.13,gpio1.12'
while IFS='|' read -r overlay node; do
	it "makes of $overlay the right node and pinmux, on a BeagleBone Black"
	apply am335x-boneblack "$overlay"
	same node "$(tests/host/describe-node.py "$tree")" "$node"
done <<END
hd44780-bone-16x1|hit,hd44780 16x1 $WIRES a00 split-row $PADS
hd44780-bone-16x2|hit,hd44780 16x2 $WIRES a00 $PADS
hd44780-bone-20x4|hit,hd44780 20x4 $WIRES a00 $PADS
hd44780-bone-40x4|hit,hd44780 40x4 $WIRES,gpio1.15 a00 $PADS,gpio1.15
hd44780-bone-i2c-16x2|hit,hd44780 16x2 $BACKPACK a00
hd44780-bone-i2c-20x4|hit,hd44780 20x4 $BACKPACK a00
END

it "made only nodes that the binding accepts"
quietly dt-validate -s "$SCHEMA" -l hd44780 "$SCRATCH/merged/"*.dtb
same complaints "$(grep auxdisplay "$SCRATCH/output")" ""

finish
