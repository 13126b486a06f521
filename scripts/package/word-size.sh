#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Fail with a hint on a 32-bit Arm system whose running kernel is a 64-bit
# one without headers. Raspberry Pi OS boots like that on a Pi 4, 400 or 5.
# The package's preinst includes this text, so it must use no other file.

# In a chroot, as when an image is made, the running kernel is not this system's own.
modules=/lib/modules/$(uname -r)
if [ -d "$modules" ] && [ ! -d "$modules/build" ]; then
	case $(uname -m):$(dpkg --print-architecture 2>/dev/null) in
	aarch64:armhf | aarch64:armel | armv8l:armhf | armv8l:armel)
		cat >&2 <<-END
			hd44780-gpio: this is a 32-bit system on a 64-bit kernel, $(uname -r).
			It has no headers that match that kernel, so no module can be built for it.
			Either install the 64-bit Raspberry Pi OS or, on a Pi 4 or 400 under Bookworm,
			add the line arm_64bit=0 to /boot/firmware/config.txt, reboot, and install again.
			Nothing has been changed.
		END
		exit 1
		;;
	esac
fi
