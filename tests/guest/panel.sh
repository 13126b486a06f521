# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Setting up the virtual panel and a display on it: for tests, demo and bench.

VP=/sys/kernel/debug/vpanel
DEV=/sys/devices/platform/auxdisplay
# What the names of the chosen panel's buses and display end in.
suffix=

# aim NAME PATH: move $VP or $DEV, for the tools as well. No such path has a space in it.
aim() {
	export "$1=$2"
}

# use_panel N: make the helpers work on panel N, from 0 to 3, and on its GPIO display.
use_panel() {
	aim VP "/sys/kernel/debug/vpanel${1#0}"
	suffix=
	[ "$1" = 0 ] || suffix=_$1
	aim DEV "/sys/devices/platform/auxdisplay$suffix"
}

panel() {
	echo "$*" >"$VP/control"
}

# load MODULE...: those that are not loaded yet.
load() {
	local module

	for module; do
		[ -d "/sys/module/$(echo "$module" | tr - _)" ] || insmod "/modules/$module.ko"
	done
}

# Remove every overlay and both drivers, which also resets the core's state.
unload() {
	[ ! -d /sys/module/dtoverlay ] || echo >/sys/kernel/debug/dtoverlay/remove
	[ ! -d /sys/module/hd44780_gpio ] || rmmod hd44780-gpio
	[ ! -d /sys/module/hd44780 ] || rmmod hd44780
}

# overlay SOURCE: compile and apply it.
overlay() {
	printf '/dts-v1/; /plugin/; %s\n' "$1" | dtc -q -O dtb -o /tmp/overlay.dtbo &&
		dd if=/tmp/overlay.dtbo of=/sys/kernel/debug/dtoverlay/apply bs=64k status=none
}

# gpios NAME PORT FLAGS LINE...: a property.
gpios() {
	local name=$1 port=$2 flags=$3 line cells=

	shift 3
	for line; do
		cells="$cells &$port $line $flags"
	done
	echo "$name-gpios = <$cells>;"
}

# wiring PORT BITS [ENABLES [FLAGS]]: data, RS and enable lines.
wiring() {
	local flags=${4:-0}

	if [ "$2" = 8 ]; then
		gpios data "$1" "$flags" 0 1 2 3 4 5 6 7
	else
		gpios data "$1" "$flags" 4 5 6 7
	fi
	gpios rs "$1" "$flags" 8
	if [ "${3:-1}" = 2 ]; then
		gpios enable "$1" "$flags" 10 11
	else
		gpios enable "$1" "$flags" 10
	fi
}

# size COLUMNS ROWS [COMPATIBLE]
size() {
	echo "compatible = \"${3:-hit,hd44780}\";"
	echo "display-width-chars = <$1>; display-height-chars = <$2>;"
}

# describe MODULE: set what its datasheet says, and $node to say so. A module with I2C of
# its own has that address in $own_address. One with SPI has $own_spi, which is "rs" if it
# needs the RS line there, and else "framed".
describe() {
	local chip=sunplus,splc780d extra=

	enables=1 own_address='' own_spi=
	case $1 in
	df-cln0384bl) columns=16 rows=2 chip=sitronix,st7066u ;;
	c404a) columns=40 rows=4 chip=sitronix,st7066u enables=2 ;;
	cf13042) columns=20 rows=4 ;;
	cg9161a) columns=16 rows=1 chip=sunplus,splc782a extra='hit,split-row;' ;;
	lcm1602a) columns=16 rows=2 ;;
	ks0073) columns=20 rows=4 chip=samsung,ks0073 ;;
	ws0010) columns=16 rows=2 chip=winstar,ws0010 ;;
	aip31068) columns=16 rows=2 chip=icore,aip31068 ;;
	st7032) columns=16 rows=2 chip=sitronix,st7032 ;;
	clone) columns=16 rows=2 chip=hit,hd44780 ;;
	dogm081) columns=8 rows=1 chip=sitronix,st7036 ;;
	dogm162) columns=16 rows=2 chip=sitronix,st7036 ;;
	dogm163) columns=16 rows=3 chip=sitronix,st7036 ;;
	us2066) columns=20 rows=4 chip=wisechip,us2066 ;;
	ssd1311) columns=16 rows=2 chip=solomon,ssd1311 ;;
	dogm204) columns=20 rows=4 chip=solomon,ssd1803a ;;
	dogs164) columns=16 rows=4 chip=solomon,ssd1803a ;;
	dogs104) columns=10 rows=4 chip=solomon,ssd1803a ;;
	*) return 1 ;;
	esac
	case $chip in
	icore,aip31068) own_address=3e ;;
	sitronix,st7032) own_address=3e own_spi=rs ;;
	sitronix,st7036) own_address=3c own_spi=rs ;;
	wisechip,* | solomon,*) own_address=3c own_spi=framed ;;
	esac
	node="$(size $columns $rows $chip) $extra"
}

# display PROPERTY...: add the display's node.
display() {
	aim DEV "/sys/devices/platform/auxdisplay$suffix"
	overlay "&{/} { auxdisplay$suffix { $* }; };"
}

# attach MODULE [PORT [BITS [PROPERTY...]]]: that module, wired up and bound.
attach() {
	local port=${2:-fast}$suffix bits=${3:-4}

	describe "$1"
	panel module "$1"
	panel khz "${khz:-190}"
	shift $(($# < 3 ? $# : 3))
	display "$node" "$(wiring "$port" "$bits" $enables)" "$@"
}

# bus_number ADAPTER: the number of the panel's "i2c", "i2c400" or "unrated".
bus_number() {
	local adapter name

	for adapter in "/sys/devices/platform/${VP##*/}"/i2c-*; do
		read -r name <"$adapter/name"
		[ "${name#* }" != "$1$suffix" ] || echo "${adapter##*-}"
	done
}

# i2c_display ADAPTER ADDRESS PROPERTY...: add a display's node at two hex digits, and set $DEV.
i2c_display() {
	local adapter=$1 address=$2

	shift 2
	aim DEV "/sys/bus/i2c/devices/$(bus_number "$adapter")-00$address"
	overlay "&$adapter$suffix { #address-cells = <1>; #size-cells = <0>;
		display@$address { reg = <0x$address>; $* }; };"
}

# attach_i2c MODULE [ADAPTER [MAP [PROPERTY...]]]: that module, bound by the driver's own I2C.
# One without I2C of its own gets the backpack MAP, or with "-" the usual one, not named.
attach_i2c() {
	local module=$1 adapter=${2:-i2c} map=${3:--} expander=pcf8574 address=27

	describe "$module"
	panel module "$module"
	panel khz "${khz:-190}"
	shift $(($# < 3 ? $# : 3))
	if [ -n "$own_address" ]; then
		i2c_display "$adapter" "$own_address" "$node" "$@"
		return
	fi

	case $map in
	adafruit | wide-hk | jeelabs | elecfreaks | mlt-blue) expander=mcp23008 address=20 ;;
	esac
	node="$(size "$columns" "$rows" hit,hd44780-$expander) ${node##*>;}"
	if [ $enables = 2 ]; then
		panel backpack 40x4
		node="$node hit,enable-pins = <2 1>;"
	elif [ "$map" = - ]; then
		panel backpack ywrobot
	else
		panel backpack "$map"
		node="$node hit,backpack = \"$map\";"
	fi
	i2c_display "$adapter" $address "$node" "$@"
}

# spi_display SELECT PROPERTY...: add a display's node on panel 0's SPI bus, and set $DEV.
spi_display() {
	local select=$1 controller

	shift
	controller=$(ls /sys/devices/platform/vpanel/spi_master)
	aim DEV "/sys/bus/spi/devices/$controller.$select"
	overlay "&spi { #address-cells = <1>; #size-cells = <0>;
		display@$select { reg = <$select>; $* }; };"
}

# attach_spi MODULE [PROPERTY...]: that module, bound by the driver's own SPI. The clock is
# 1 MHz, unless $spi_hz or a property gives another.
attach_spi() {
	describe "$1"
	panel module "$1"
	shift
	case $* in
	*spi-max-frequency*) ;;
	*) node="$node spi-max-frequency = <${spi_hz:-1000000}>;" ;;
	esac
	[ "$own_spi" != rs ] || node="$node $(gpios rs fast 0 8)"
	spi_display 0 "$node" "$@"
}

# new_device ADAPTER NAME ADDRESS: add a display without a device tree, and set $DEV.
new_device() {
	local number

	number=$(bus_number "$1")
	aim DEV "/sys/bus/i2c/devices/$number-00$3"
	echo "$2 0x$3" >"/sys/bus/i2c/devices/i2c-$number/new_device"
}

# Remove the display that new_device added last.
delete_device() {
	local name=${DEV##*/}

	echo "0x${name#*-}" >"/sys/bus/i2c/devices/i2c-${name%-*}/delete_device"
}

# backpack MAP PROPERTY...: a PCF8574 backpack under gpio-pcf857x, and a display on its lines.
backpack() {
	local lines

	use_panel 0
	case $1 in
	mjkdz) lines="$(gpios data pcf 0 0 1 2 3; gpios rs pcf 0 6; gpios rw pcf 0 5
		gpios enable pcf 0 4; gpios backlight pcf 1 7)" ;;
	*) lines="$(gpios data pcf 0 4 5 6 7; gpios rs pcf 0 0; gpios rw pcf 0 1
		gpios enable pcf 0 2; gpios backlight pcf "$([ "$1" = ywrobot ]; echo $?)" 3)" ;;
	esac
	panel backpack "$1"
	shift
	load gpio-pcf857x
	overlay "&i2c { #address-cells = <1>; #size-cells = <0>;
		pcf: gpio@27 { compatible = \"nxp,pcf8574\"; reg = <0x27>;
			gpio-controller; #gpio-cells = <2>; }; };
		&{/} { auxdisplay { $lines $* }; };"
	await_display
}

# eventually COMMAND...: try it until it succeeds, for some seconds.
eventually() {
	local tries=200

	until "$@"; do
		tries=$((tries - 1))
		[ $tries -gt 0 ] || return 1
		usleep 20000
	done
}

display_is_up() {
	[ -e "$DEV/driver" ] && [ -e /dev/lcd ] &&
		{ [ -e "$DEV/sync" ] || [ ! -d /sys/module/hd44780_gpio ]; }
}

# A deferred probe runs in the background.
await_display() {
	eventually display_is_up
}

# Wait for the display.
settle() {
	echo >"$DEV/sync"
}

# lcd FORMAT ARG...: printf to the display, and wait for the display.
lcd() {
	# shellcheck disable=SC2059
	printf "$@" >/dev/lcd && settle
}
