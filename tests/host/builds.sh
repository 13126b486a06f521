# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Building in tree, configured as kunit.py would, on each kernel and architecture.
# Each build has other options, so that the ways to configure the driver cost no
# builds of their own. Out of tree, this adds to what the guests are built with, and
# runs the commands of the embedded build systems. Last comes the real kunit.py.
# group: packaging
# target: test-all
# seconds: 2400
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

# copy_kernel KERNEL PLACE: set $tree to a copy of that kernel's source.
copy_kernel() {
	use_kernel "$1"
	kernel_source "$KVERSION"
	tree=$WORK/$2/linux-$KVERSION
	if [[ ! -d $tree ]]; then
		mkdir -p "${tree%/*}"
		rm -rf "$tree.tmp"
		cp -al "$KSRC" "$tree.tmp" && mv "$tree.tmp" "$tree"
	fi
}

# configure KERNEL OPTION...: add the driver to a copy of that kernel's source, and
# configure it with our .kunitconfig and then these options. Set $out and $kmake.
configure() {
	copy_kernel "$1" in-tree
	out=$WORK/in-tree/${KDIR##*/}
	kmake=(make -s -C "$tree" "O=$out")

	quietly scripts/in-tree.sh "$tree"
	{ cat kunit/.kunitconfig; printf 'CONFIG_%s\n' MODULES=y "${@:2}"; } | last_words >"$SCRATCH/config"
	quietly "${kmake[@]}" "KCONFIG_ALLCONFIG=$SCRATCH/config" allnoconfig
	same "options that did not take" "$(grep -v '=n$' "$SCRATCH/config" | grep -vxFf "$out/.config")" ""
	quietly "${kmake[@]}" modules_prepare
}

# build_in_tree FILE: build the driver, and set $built to the result of that name.
build_in_tree() {
	built=$out/drivers/auxdisplay/$1
	quietly "${kmake[@]}" drivers/auxdisplay/
}

# build_out_of_tree OPTION...: against the kernel that was configured last.
build_out_of_tree() {
	built=$out-module/drivers/auxdisplay/hd44780-gpio.ko
	copy_sources "$out-module"
	# No vmlinux was linked, so the kernel's symbols are unknown. Its config has ours built in.
	quietly make -C "$out-module" modules "KDIR=$out" KCFLAGS=-Werror KBUILD_MODPOST_WARN=1 \
		CONFIG_HD44780_GPIO=m CONFIG_HD44780_GPIO_KUNIT_TEST= "$@"
	has alias "$(/sbin/modinfo -F alias "$built")" hit,hd44780
}

# prepare_plain "OPTION..." MAKE-ARGUMENT...: prepare a kernel that has not heard of the driver
# or of the charlcd core, as an embedded build system would have it. Set $clone to our source.
prepare_plain() {
	# shellcheck disable=SC2086
	printf 'CONFIG_%s=y\n' MODULES GPIOLIB $1 >"$SCRATCH/config"
	quietly make -s "${@:2}" "KCONFIG_ALLCONFIG=$SCRATCH/config" allnoconfig
	quietly make -s "${@:2}" modules_prepare
	clone=$SCRATCH/clone-$KVERSION
	copy_sources "$clone"
}

# installed DIR: print the names of the modules under it.
installed() {
	find "$1" -name '*.ko' -printf '%f\n' | sort | xargs
}

# uses SUBSYSTEMS: $built calls just these of "charlcd i2c spi tty", and defines all of its
# own that it calls.
uses() {
	local missing

	"${CROSS_COMPILE}ld" -r --whole-archive -o "$SCRATCH/linked.o" "$built"
	missing=$("${CROSS_COMPILE}nm" --undefined-only --just-symbols "$SCRATCH/linked.o")
	same subsystems "$(grep -oE '^(charlcd|i2c|spi|tty)_' <<<"$missing" | tr -d _ | sort -u | xargs)" "$1"
	same "undefined parts" "$(grep hd44780 <<<"$missing")" ""
}

has_tests() {
	has objects "$(ar t "$built")" hd44780-gpio/engine/engine.o
	has objects "$(ar t "$built")" kunit/engine/planner_kunit.o
}

EVERYTHING=(TTY=y I2C=y HD44780_GPIO_TTY=y HD44780_GPIO_I2C=y)

it "builds in the tree of 6.1-arm64, and leaves out an I2C core that it cannot call"
configure 6.1-arm64 TTY=y I2C=m HD44780_GPIO_TTY=n HD44780_GPIO_I2C=n
build_in_tree built-in.a
has_tests
has objects "$(ar t "$built")" front/charlcd/frontend.o
# The charlcd core is in the same archive, so it is not among what is missing from it.
uses ""
sed -i 's/HD44780_GPIO_I2C=n/HD44780_GPIO_I2C=y/' "$SCRATCH/config"
quietly "${kmake[@]}" "KCONFIG_ALLCONFIG=$SCRATCH/config" "KCONFIG_CONFIG=$SCRATCH/asked" allnoconfig
refused grep -q HD44780_GPIO_I2C=y "$SCRATCH/asked"

it "builds out of tree against 6.1-arm64, with both turned off"
build_out_of_tree CONFIG_HD44780_GPIO_TTY=n CONFIG_HD44780_GPIO_I2C=n
uses charlcd

it "builds in the tree of 6.1-arm, with every option"
configure 6.1-arm "${EVERYTHING[@]}" SPI=y HD44780_GPIO_SPI=y CONFIGFS_FS=y HD44780_GPIO_CONFIGFS=y
build_in_tree built-in.a
has_tests
has objects "$(ar t "$built")" hd44780-configfs/
uses "i2c spi tty"

it "builds in the tree of 6.12-arm64, as a module on a modular I2C core"
configure 6.12-arm64 "${EVERYTHING[@]}" HD44780_GPIO_TTY=n I2C=m HD44780_GPIO=m HD44780_GPIO_KUNIT_TEST=n
build_in_tree hd44780-gpio.o
uses "charlcd i2c"

it "builds in the tree of 6.12-arm, which has no I2C and no /dev/lcd"
configure 6.12-arm "${EVERYTHING[@]}" I2C=n HD44780_GPIO_I2C=n HD44780_GPIO_CHARLCD=n
build_in_tree built-in.a
has_tests
uses tty

it "builds out of tree against 6.12-arm, and follows its lack of I2C"
build_out_of_tree CONFIG_HD44780_GPIO_CHARLCD=n
uses tty

it "refuses to build with no way to write to the display"
has error "$(make -C "$out-module" "KDIR=$out" CONFIG_HD44780_GPIO_{CHARLCD,TTY}=n 2>&1)" \
	"needs CONFIG_HD44780_GPIO_TTY or CONFIG_HD44780_GPIO_CHARLCD"

it "says what to install when there are no headers"
has error "$(make "KDIR=$SCRATCH/nowhere" 2>&1)" linux-headers

# In these two cases no vmlinux was linked either.
export KBUILD_MODPOST_WARN=1

it "builds and installs by kbuild alone, as Buildroot and OpenWrt do"
copy_kernel 6.1-arm64 plain
prepare_plain "" -C "$tree"
quietly make -C "$tree" "M=$clone" modules
quietly make -C "$tree" "M=$clone" "INSTALL_MOD_PATH=$SCRATCH/buildroot" modules_install
same modules "$(installed "$SCRATCH/buildroot")" "charlcd.ko hd44780-gpio.ko"
built=$clone/drivers/auxdisplay/hd44780-gpio.ko
uses "charlcd tty"
quietly make -C "$tree" "M=$clone" modules
refused grep ' CC ' "$SCRATCH/output"
quietly make -C "$tree" "M=$clone" clean
refused test -e "$clone/core"

it "builds and installs with the variables of Yocto's module class"
copy_kernel newest-arm64 in-tree
out=$WORK/in-tree/yocto-$KVERSION
prepare_plain "TTY CONFIGFS_FS" -C "$tree" "O=$out"
yocto=(make -C "$clone" "KERNEL_SRC=$tree" "O=$out" "CC=${CROSS_COMPILE}gcc" KBUILD_EXTRA_SYMBOLS=)
quietly "${yocto[@]}" clean
quietly "${yocto[@]}"
quietly "${yocto[@]}" DEPMOD=echo "MODLIB=$SCRATCH/yocto" modules_install
same modules "$(installed "$SCRATCH/yocto")" "charlcd.ko hd44780-configfs.ko hd44780-gpio.ko"
succeeds test -s "$clone/Module.symvers"
quietly "${yocto[@]}" "INSTALL_MOD_PATH=$SCRATCH/rootfs" modules_install
same modules "$(installed "$SCRATCH/rootfs/lib/modules")" "$(installed "$SCRATCH/yocto")"

it "passes under the newest kernel's kunit.py, from the .kunitconfig alone"
quietly scripts/in-tree.sh "$tree"
# User-mode Linux, which kunit.py takes by default, runs only on a PC.
machine=()
[[ $(uname -m) == x86_64 ]] || machine=(--arch=arm64 "--cross_compile=$CROSS_COMPILE")
quietly env -C "$tree" -u ARCH -u CROSS_COMPILE tools/testing/kunit/kunit.py run "${machine[@]}" \
	--kunitconfig=drivers/auxdisplay/hd44780-gpio/kunit "--build_dir=$WORK/in-tree/kunit-$KVERSION" \
	--timeout=$((300 * ${PATIENCE:-1}))
has "its report" "$(cat "$SCRATCH/output")" "[PASSED] hd44780-planner"

finish
