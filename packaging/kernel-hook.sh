#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Debian's kernel and headers packages run this, through links in /etc/kernel, with the
# kernel's release. It never fails, and writes to stderr because debconf owns stdout.
exec >&2

case $0 in
*/header_postinst.d/*)
	# DKMS does not say why it skipped a kernel, or built without /dev/lcd.
	"/usr/src/hd44780-gpio-#MODULE_VERSION#/scripts/package/check-kernel.sh" "/lib/modules/$1/build"
	;;
*)
	# Some systems, such as Armbian, empty the overlay directory for each new kernel.
	/usr/libexec/hd44780-gpio/overlays add | grep NOT
	;;
esac
exit 0
