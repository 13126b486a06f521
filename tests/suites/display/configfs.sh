# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Displays that are described at run time, through configfs.
# kernels: 6.12-arm64 6.12-x86 6.1-arm newest-arm64
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh
# shellcheck source=tests/guest/configfs.sh
. /guest/configfs.sh

# fails_with ERROR COMMAND...
fails_with() {
	local error=$1

	shift
	has error "$("$@" 2>&1)" "$error"
}

said() {
	has log "$(dmesg -c)" "$1"
}

it "shows a size and a map that have no name, on I2C"
before=$(traces)
panel module lcm1602a
panel glass 12 2 0 0
panel backpack joy-it
backpack_folder lcd unrated display-width-chars=12 hit,backpack=joy-it label=hall \
	"hit,banner=$(printf 'two\nrows')" hit,split-row=0
succeeds go_live lcd
settle
screen_is two rows
fills 12 2
same files "$(cd $FOLDERS/lcd && cat live dev_name address "$DEV/label" | xargs)" \
	"1 $(bus_number unrated)-0027 0x27 hall"
fails_with busy folder lcd label=other
succeeds folder lcd live=1 live=0 live=0
same traces "$(traces)" "$before"

it "takes lists and flags, outlasts the driver, and goes with its folder"
panel backpack db7 db6 db5 db4 /led e rw rs
folder lcd hit,backpack= "hit,data-pins=3, 2 1,0" hit,rs-pin=7 hit,rw-pin=6 hit,enable-pins=5 \
	hit,backlight-pin=4 hit,backlight-active-low=y display-width-chars=16
same backpack "$(cat $FOLDERS/lcd/hit,backpack)" ""
succeeds go_live lcd
fills 16 2
lcd '\033[L+'
state led 1

# Unloading the driver leaves the device, as it leaves one from a device tree.
rmmod hd44780-gpio
load hd44780-gpio
fills 16 2
same label "$(cat "$DEV/label")" hall
refused rmmod hd44780-configfs
succeeds rmdir $FOLDERS/lcd
same traces "$(traces)" "$before"

it "fails the write to live for a refused description, and leaves nothing behind"
panel backpack ywrobot
while IFS='|' read -r setting error message; do
	backpack_folder lcd unrated "$setting"
	fails_with "$error" folder lcd live=1
	said "$message"
	same live "$(cat $FOLDERS/lcd/live $FOLDERS/lcd/dev_name)" 0
	same traces "$(traces)" "$before"
	rmdir $FOLDERS/lcd
done <<END
display-height-chars=5|No such device or address|display-height-chars: is 5; give 1 to 4
hit,rom=klingon|No such device or address|hit,rom: unknown
compatible=acme,lcd|No such device or address|lcd: hd44780-gpio did not take
compatible=|Invalid argument|lcd: compatible: give one such as
compatible=acme,a-name-that-is-too-long|Invalid argument|lcd: compatible: give one such as
address=0x10027|Invalid argument|lcd: address: give 0x01 to 0x7f
bus=|Invalid argument|lcd: bus: has no value
bus=99|No such device|lcd: bus: there is no i2c-99
bus=4294967295|No such device|lcd: bus: there is no i2c-4294967295
reset-gpios=absent:1|No such device|lcd: reset-gpios: no GPIO controller has the label absent
END

it "refuses an address that is taken, and a display whose driver is not loaded"
panel backpack ywrobot
backpack_folder one unrated live=1
backpack_folder two unrated
fails_with busy folder two live=1
rmdir $FOLDERS/one
rmmod hd44780-gpio
refused folder two live=1
said "two: hd44780-gpio did not take"
same traces "$(traces)" "$before"

it "refuses a malformed value, and keeps the old one"
folder two rs-gpios=INT34C5:00:17:low
while IFS='|' read -r setting error; do
	old=$(cat "$FOLDERS/two/${setting%%=*}")
	fails_with "$error" folder two "$setting"
	same "$setting" "$(cat "$FOLDERS/two/${setting%%=*}")" "$old"
done <<END
display-width-chars=wide|Invalid argument
display-width-chars=4294967296|out of range
hit,data-pins=1 2 3 4 5 6 7 8 9|too long
address=1 2|too long
display-width-chars=16 2|too long
hit,rs-pin=1,2|too long
hit,split-row=maybe|Invalid argument
rs-gpios=17|Invalid argument
rs-gpios=:17|Invalid argument
rs-gpios=a:1,|Invalid argument
rs-gpios=a:65535|out of range
data-gpios=a:0,a:1,a:2,a:3,a:4,a:5,a:6,a:7,a:8|too long
label=$(printf %01024d 0)|too long
live=perhaps|Invalid argument
END
rmdir $FOLDERS/two

it "has room for 256 folders"
succeeds sh -c "cd $FOLDERS && mkdir \$(seq 256)"
fails_with "No space" mkdir $FOLDERS/more
rmdir $FOLDERS/*

it "lets its adapter be unplugged, and can go live on the next"
panel backpack ywrobot
backpack_folder lcd unrated
go_live lcd
unplug_panel
same live "$(cat $FOLDERS/lcd/live $FOLDERS/lcd/dev_name)" 0
refused test -e /dev/ttyLCD0
plug_panel
panel backpack ywrobot
backpack_folder lcd unrated
succeeds go_live lcd
fills 16 2
rmdir $FOLDERS/lcd

# The PC's panel has no GPIOs.
if [ "$(uname -m)" != x86_64 ]; then
	it "shows a 40x4 on the GPIOs of several controllers, some of them active low"
	before=$(traces)
	panel module c404a
	gpio_folder lcd fast display-width-chars=40 display-height-chars=4 \
		"enable-gpios=other:10, inverted:11:low" backlight-gpios=slow:12
	succeeds go_live lcd
	fills 40 4
	lcd '\033[L+'
	state led 1
	unbind
	bind
	fills 40 4
	rmdir $FOLDERS/lcd
	same traces "$(traces)" "$before"

	it "refuses lines that are taken, missing or beyond their controller"
	gpio_folder one fast live=1
	taken=$(traces)
	while IFS='|' read -r setting message; do
		gpio_folder two other "$setting"
		refused folder two live=1
		said "$message"
		same traces "$(traces)" "$taken"
	done <<END
rs-gpios=fast:8|rs-gpios: cannot take entry 0
rs-gpios=other:99|rs-gpios: cannot take entry 0
rs-gpios=|rs-gpios: has 0 lines
END
	remove_folders

	it "unbinds before its GPIO controller, and comes back with it"
	gpio_folder lcd fast
	go_live lcd
	unplug_panel
	refused test -e "$DEV/driver"
	plug_panel
	succeeds await_display
	fills 16 2
	rmdir $FOLDERS/lcd

	it "takes no lines of a controller that has been unplugged, until it goes live again"
	load gpio-pcf857x
	panel backpack ywrobot
	chip=$(bus_number i2c)-0027
	new_device i2c pcf8574 27
	gpio_folder lcd pcf8574 rs-gpios=pcf8574:0 rw-gpios=pcf8574:1 enable-gpios=pcf8574:2
	go_live lcd
	fills 16 2
	echo 0x27 >"/sys/bus/i2c/devices/$chip/../delete_device"
	same live "$(cat $FOLDERS/lcd/live)" 0
	refused test -e "$DEV/driver"
	(new_device i2c pcf8574 27)
	refused bind
	succeeds go_live lcd
	fills 16 2
	rmdir $FOLDERS/lcd
	echo 0x27 >"/sys/bus/i2c/devices/$chip/../delete_device"
	# The kernel's driver for the expander lowers E and RW together.
	panel zero
fi

finish_guest
