# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Files exactly as hd44780-setup 1.2 wrote them. Every later version has to handle them.

# beaglebone_1_2 ROOT: after "add hall --gpio --size 20x4 --banner Hi". The overlay's target
# is /auxdisplay, which exists only after the wiring overlay.
beaglebone_1_2() {
	mkdir -p "$1"/{boot,etc/hd44780-setup}
	cat >"$1/boot/uEnv.txt" <<-END
		uname_r=6.12.0-bone
		# hd44780-setup begins hall (format 1)
		enable_uboot_overlays=1
		uboot_overlay_addr4=/usr/share/hd44780-gpio/overlays/hd44780-bone-16x2.dtbo
		uboot_overlay_addr5=/etc/hd44780-setup/hall.dtbo
		# hd44780-setup ends hall
	END
	base64 -d >"$1/etc/hd44780-setup/hall.dtbo" <<-END
		0A3+7QAAAU0AAAA4AAAA9AAAACgAAAARAAAAEAAAAAAAAABZAAAAvAAAAAAAAAAAAAAAAAAAAAAA
		AAABAAAAAAAAAAFmcmFnbWVudEAwAAAAAAADAAAADAAAAAAvYXV4ZGlzcGxheQAAAAABX19vdmVy
		bGF5X18AAAAAAwAAAAwAAAAMaGl0LGhkNDQ3ODAAAAAAAwAAAAUAAAAXaGFsbAAAAAAAAAADAAAA
		BAAAAB0AAAAUAAAAAwAAAAQAAAAxAAAABAAAAAMAAAAEAAAARmEwMAAAAAADAAAAAwAAAE5IaQAA
		AAAAAgAAAAIAAAACAAAACXRhcmdldC1wYXRoAGNvbXBhdGlibGUAbGFiZWwAZGlzcGxheS13aWR0
		aC1jaGFycwBkaXNwbGF5LWhlaWdodC1jaGFycwBoaXQscm9tAGhpdCxiYW5uZXIA
	END
}

# recipe_1_2 FILE: compile the overlay that the manual of 1.2 told users to write.
recipe_1_2() {
	dtc -q -@ -O dtb -o "$1" - <<<'/dts-v1/; /plugin/; &lcd { hit,banner = "Starting up"; };'
}

# Print config.txt after "add hall --bus 1 --address 27 --banner Hi" and
# "add desk --gpio --backlight 12".
config_txt_1_2() {
	cat <<-END
		[cm4]
		otg_mode=1
		# hd44780-setup begins hall (format 1)
		[all]
		dtoverlay=hd44780-i2c,backpack=ywrobot,addr=0x27,label=hall,display_width=16,display_height=2
		dtparam=rom=a00,banner=Hi
		# hd44780-setup ends hall
		# hd44780-setup begins desk (format 1)
		dtoverlay=hd44780-gpio,label=desk,pin_d4=6,pin_d5=13,pin_d6=19,pin_d7=26,pin_rs=20,pin_en=21
		dtparam=pin_bl=12,display_width=16,display_height=2,rom=a00
		# hd44780-setup ends desk
	END
}
