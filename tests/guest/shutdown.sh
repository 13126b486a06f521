# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The guest's side of tests/host/shutdown.sh: runs $action with a display on $bus.
# shellcheck source=tests/guest/panel.sh
. /guest/panel.sh

load hd44780-gpio
case ${bus:?} in
fast) attach lcm1602a fast 4 "$(gpios backlight fast 0 12)" ;;
slow | hung) attach lcm1602a slow 4 "$(gpios backlight slow 0 12)" ;;
*) backpack ywrobot "$(size 16 2)" ;;
esac
lcd running
[ "$bus" != hung ] || panel hang 1
[ "$bus" != unplugged ] || panel unplug 1
"${action:?}" -f
