# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The guest's side of tests/host/power-off.sh: runs $action with a display on each
# of four transports. $dark gives them all hit,dark-at-power-off, and $unplug disconnects three.
# shellcheck source=tests/guest/panel.sh
. /guest/panel.sh

property=${dark:+hit,dark-at-power-off;}

load hd44780-gpio
case ${buses:?} in
gpio)
	backpack ywrobot "$(size 16 2)" "$property"
	use_panel 1
	attach lcm1602a fast 4 "$(gpios backlight fast_1 0 12)" "$property"
	use_panel 2
	attach lcm1602a slow 8 "$(gpios backlight slow_2 0 12)" "$property"
	use_panel 3
	attach ws0010 fast 4 "$(gpios backlight fast_3 0 12)" "$property"
	;;
i2c)
	attach_i2c lcm1602a i2c ywrobot "$property"
	use_panel 1
	attach_i2c lcm1602a i2c lcm1602 "$property"
	use_panel 2
	attach_i2c aip31068 i2c - "$property"
	use_panel 3
	attach_i2c st7032 i2c - "$property"
	;;
esac

# The first write to a terminal switches its backlight on.
for number in 0 1 2 3; do
	printf running >/dev/ttyLCD$number
done
sleep 2
for number in ${unplug:+0 1 2}; do
	use_panel "$number"
	panel unplug 1
done
"${action:?}" -f
