# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Installing as a user would, from the package and from a clone, against the
# headers of Debian's own kernels; then booting those. It happens in a mount
# namespace whose /usr, /etc and /var are overlays, so the host stays as it was.
# group: packaging
# target: test-all
# seconds: 1500
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"
# shellcheck source=tests/host/setup-fixtures.bash
. tests/host/setup-fixtures.bash

if [[ ${1:-} != inside ]]; then
	use_kernel 6.12-arm64
	# Debian's 6.1 names gcc-12 as its compiler, on any host.
	old_gcc="gcc-12"
	[[ $(dpkg --print-architecture) == arm64 ]] || old_gcc+="-$TRIPLET"
	need "$old_gcc" ccache dkms git lintian pahole passwd build-essential debhelper dh-dkms
	userland arm64
	kernel_source 6.12
	scripts/qemu/stock.sh 6.1 && scripts/qemu/stock.sh 6.12 || exit
	((EUID)) && sudo=(sudo) || sudo=()
	"${sudo[@]}" env "HD44780_CACHE=$CACHE" "PATIENCE=${PATIENCE:-1}" \
		unshare --mount bash "$0" inside
	exit
fi

PATH=$SCRATCH/bin:/usr/sbin:/usr/bin:/sbin:/bin
USERLAND=$CACHE/userland-arm64
mount -t tmpfs none "$SCRATCH" || exit
# Root must leave nothing in the cache that its owner cannot delete.
trap 'chown -R --reference="$CACHE" "$CACHE"/ccache; umount -l "$SCRATCH"; rmdir "$SCRATCH"' EXIT
for dir in usr etc var; do
	mkdir -p "$SCRATCH/layers/$dir"/{upper,work}
	mount -t overlay none "/$dir" \
		-o "lowerdir=/$dir,upperdir=$SCRATCH/layers/$dir/upper,workdir=$SCRATCH/layers/$dir/work" || exit
done
mkdir -p /lib/modules
for dir in /boot /run /lib/modules /usr/src /var/lib/dkms; do
	mount -t tmpfs none $dir || exit
done
mkdir -p /boot/firmware/overlays "$SCRATCH/bin"
touch /boot/firmware/config.txt

# The host stands in for the board, so it has to cross-compile.
export CROSS_COMPILE=aarch64-linux-gnu-
ln -s ${CROSS_COMPILE}strip /usr/bin/strip.new && mv /usr/bin/strip{.new,}

# DKMS compiles the same files more than once.
use_ccache
for gcc in /usr/bin/"$CROSS_COMPILE"gcc*; do
	[[ ! $gcc =~ gcc(-[0-9]+)?$ ]] || ln -s /usr/bin/ccache "$SCRATCH/bin/${gcc##*/}"
done

# use_stock SERIES: that kernel's headers are the ones installed.
use_stock() {
	stock=$CACHE/stock-$1
	release=$(cat "$stock/release")
	headers=/lib/modules/$release/build
	rm -rf /lib/modules/* /usr/src/linux-* /boot/*-arm64
	rsync -aK "$stock/root/" /
	pretend "$release" aarch64 arm64
	cp -r tests/vpanel "/usr/src/vpanel-$1"
	add_modules "/usr/src/vpanel-$1" extra
}

# add_modules DIR PLACE: build and install them.
add_modules() {
	quietly make -C "$headers" "M=$1" "-j$(nproc)" modules
	install -D -t "/lib/modules/$release/$2" "$1/"*.ko
	depmod "$release"
}

add_source() {
	cp "$stock/source/usr/src/"linux-source-*.tar.xz /usr/src/
}

# pretend RELEASE MACHINE DEBARCH: from now on, uname and dpkg describe that system.
pretend() {
	cat >"$SCRATCH/bin/uname" <<-END
		#!/bin/sh
		case \$* in
		-r) echo $1 ;;
		-m) echo $2 ;;
		*) exec /usr/bin/uname "\$@" ;;
		esac
	END
	cat >"$SCRATCH/bin/dpkg" <<-END
		#!/bin/sh
		[ "\$*" != --print-architecture ] || exec echo $3
		exec /usr/bin/dpkg "\$@"
	END
	chmod +x "$SCRATCH/bin/"{uname,dpkg}
	hash -r
}

# boot APPEND OVERLAY...: boot the kernel with its modules, rules and groups as they
# are now, and set $console.
boot() {
	local root=$SCRATCH/root

	rm -rf "$root"
	cp -a "$CACHE/udev-root" "$root"
	mkdir -p "$root"/{dev,etc/udev/rules.d,lib/modprobe.d,lib/modules,proc,run,sys}
	cp "$USERLAND/bin/busybox" "$root/bin/"
	cp -a "/lib/modules/$release" "$root/lib/modules/"
	cp /etc/group "$root/etc/"
	find /lib/{modprobe.d,udev/rules.d} /etc/udev/rules.d \( -name '*hd44780*' -o -name 61-lcd.rules \) \
		-exec cp {} "$root/{}" \; 2>/dev/null
	install tests/guest/stock-init "$root/init"
	archive "$root" >"$SCRATCH/initrd"

	ARCH=arm64 board_dtb 1 "$SCRATCH/board.dtb" tests/guest/board.dtso "${@:2}"
	until_stopped timeout $((300 * ${PATIENCE:-1})) "${QEMU[@]}" -serial stdio \
		-kernel "/boot/vmlinuz-$release" -dtb "$SCRATCH/board.dtb" -initrd "$SCRATCH/initrd" \
		-append "console=ttyAMA0 quiet panic=-1 $1"
}

boot_on_gpios() {
	boot "" tests/guest/{display,stock-display}.dtso
}

theirs_works() {
	boot_on_gpios
	has driver "$console" $'driver: hd44780\n'
	has screen "$console" 'row 0 |21\xc2\xb0C '
}

# ours_came_up LINK...: the last boot had our driver, open to the group gpio alone.
ours_came_up() {
	has driver "$console" $'driver: hd44780-gpio\n'
	has screen "$console" "row 0 |21${degree:-\\xdf}C "
	has screen "$console" 'row 1 |terminal '
	has "as a member of gpio" "$console" "contents: 21°C"
	has "as a member of gpio" "$console" "closed to gpio:."
	has "as anyone else" "$console" "others: refused"
	same links "$(grep '^link: ' <<<"$console")" "$(printf 'link: /dev/%s /dev/ttyLCD0\n' "$@")"
	has "for ModemManager" "$console" ID_MM_DEVICE_IGNORE=1
	has "from systemd's generator" "$console" "gettys: serial-getty@ttyAMA0.service."
}

ours_works() {
	boot_on_gpios
	ours_came_up lcd-by-label/front_door_1 lcd-by-path/platform-auxdisplay
	same "overlays for the Pi" "$(ls /boot/firmware/overlays)" \
		"$(basename -a overlays/raspberrypi/*.dtso | sed 's/dtso$/dtbo/')"
}

# ends_with LINE...: the output of the last "quietly" does, but for what make and dpkg add.
ends_with() {
	same "last messages" "$(grep -v '^make\|^Processing triggers' "$SCRATCH/output" | tail -n $#)" \
		"$(printf '%s\n' "$@")"
}

# The tools work outside the checkout, with the system's Python.
tools_work() {
	quietly env -C / -u PYTHONPATH /usr/bin/python3 -c 'import hd44780.compat.run'
	quietly env -C / lcdctl --help
	quietly env -C / hd44780-setup --help
	succeeds test -s /usr/share/man/man1/lcdctl.1.gz
	succeeds cmp packaging/buttons.rules /usr/lib/udev/rules.d/60-hd44780-gpio-buttons.rules
}

nothing_is_left() {
	same "left behind" "$(find /boot /etc/kernel /lib/modules /var/lib/dkms \
		/usr/{bin,src,share,libexec,lib/{modprobe.d,python3,systemd,udev}} /usr/local/lib \
		-name '*hd44780-*' -o -name 'lcdctl*' -o -path '*-packages/hd44780' 2>/dev/null)" ""
}

it "makes a package that lintian has nothing against"
quietly scripts/package/deb.sh "$SCRATCH"
deb=$(echo "$SCRATCH/"hd44780-gpio-dkms_*.deb)
silently lintian --allow-root --display-info "$deb"

it "explains a 32-bit system on a 64-bit kernel, and changes nothing"
pi_kernel=6.12.25+rpt-rpi-v8
mkdir /lib/modules/$pi_kernel
pretend $pi_kernel aarch64 armhf
copy_sources "$SCRATCH/origin"
for target in install modules; do
	has "make $target" "$(make -C "$SCRATCH/origin" $target 2>&1)" arm_64bit=0
done
has package "$(dpkg -i "$deb" 2>&1)" arm_64bit=0
nothing_is_left

it "says that nothing was built, where a 64-bit system lacks headers"
pretend $pi_kernel aarch64 arm64
has "make install" "$(make -C "$SCRATCH/origin" install 2>&1)" "apt install linux-headers-rpi-v8"
quietly dpkg -i "$deb"
ends_with "hd44780-gpio: the module is built for: no kernel" \
	"hd44780-gpio: it is NOT built for the running kernel, $pi_kernel." "To build it:" \
	"  sudo apt install linux-headers-rpi-v8" "  sudo dkms autoinstall"
quietly dpkg -P hd44780-gpio-dkms

it "installs in a 32-bit chroot on a 64-bit machine, as when an image is made"
pretend 6.12.0-builder aarch64 armhf
quietly dpkg -i "$deb"
quietly dpkg -P hd44780-gpio-dkms

it "installs from the package on Debian's 6.12, and loads by itself"
use_stock 6.12
add_source
quietly dpkg -i "$deb"
ends_with "hd44780-gpio: the module is built for: $release"
has "dkms status" "$(dkms status hd44780-gpio)" "$release, aarch64: installed"
tools_work
ours_works

it "brings up a display that no device tree names at each boot, by the example rule"
mkdir -p /etc/udev/rules.d
sed 's/i2c-tiny-usb\*/vpanel i2c/' /usr/share/hd44780-gpio/examples/new-device.rules \
	>/etc/udev/rules.d/61-lcd.rules
boot backpack=ywrobot
ours_came_up "lcd-by-path/i2c-$(sed -n 's/^bus: //p' <<<"$console")-0027"
rm /etc/udev/rules.d/61-lcd.rules

it "gives a display on SPI its link and its group"
boot on_spi=us2066 tests/guest/stock-spi.dtso
degree='\x80' ours_came_up "lcd-by-path/spi-$(sed -n 's/^device: //p' <<<"$console")"

it "leaves nothing behind when the package is removed"
quietly dpkg -P hd44780-gpio-dkms
nothing_is_left

# Raspberry Pi OS and BeagleBone kernels come with the core and a driver.
it "takes the place of the kernel's driver, from headers alone"
rm /usr/src/linux-source-*
mkdir "$SCRATCH/theirs"
cp "$CACHE/linux-source-6.12/drivers/auxdisplay/"{charlcd.[ch],hd44780.c,hd44780_common.[ch]} "$SCRATCH/theirs"
echo 'obj-m += charlcd.o hd44780.o hd44780_common.o' >"$SCRATCH/theirs/Kbuild"
add_modules "$SCRATCH/theirs" kernel/drivers/auxdisplay
echo CONFIG_CHARLCD=m >>"$headers/include/config/auto.conf"
cat "$SCRATCH/theirs/Module.symvers" >>"$headers/Module.symvers"
quietly dpkg -i "$deb"
same "modules from DKMS" "$(ls "/lib/modules/$release/updates/dkms")" \
	$'hd44780-configfs.ko\nhd44780-gpio.ko'
ours_works

it "leaves the display to the kernel's driver while DKMS has built nothing"
quietly dkms uninstall "hd44780-gpio/$(dpkg-deb -f "$deb" Version)" -k "$release"
theirs_works

it "restores the kernel's driver when removed"
quietly dpkg -P hd44780-gpio-dkms
nothing_is_left
theirs_works

it "installs from a clone on Debian's 6.1, and uninstalls"
use_stock 6.1
add_source
mkdir /lib/modules/$pi_kernel
pretend $pi_kernel aarch64 arm64
git=(git -C "$SCRATCH/origin" -c user.name=hd44780-gpio -c user.email=)
"${git[@]}" init -q && "${git[@]}" add -A && "${git[@]}" commit -qm "The checkout as it is"
quietly git clone "file://$SCRATCH/origin" "$SCRATCH/clone"
quietly make -C "$SCRATCH/clone" install "KVER=$release"
ends_with "hd44780-gpio: the module is built for: $release" \
	"hd44780-gpio: it is NOT built for the running kernel, $pi_kernel." \
	"Reboot into a kernel named above, or build it for this one:" \
	"  sudo apt install linux-headers-rpi-v8" "  sudo dkms autoinstall"
ours_works
tools_work
beaglebone_1_2 /
quietly make -C "$SCRATCH/clone" uninstall
refused grep -q /auxdisplay /etc/hd44780-setup/hall.dtbo
nothing_is_left

finish
