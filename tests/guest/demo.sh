# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The guest's side of scripts/qemu/demo.sh. The pin trace leaves by the second console.
# prepare: python-library python-package
# shellcheck source=tests/guest/panel.sh
. /guest/panel.sh
# shellcheck source=tests/guest/python.sh
. /guest/python.sh

load hd44780-gpio
khz=270
named="hit,rom = \"${rom:?}\";"
[ "$rom" != own ] || named=
case ${model:?}:${map:-}:${bus:-} in
*::spi) attach_spi "$model" "$named" ;;
*::i2c) attach_i2c "$model" i2c - "$named" ;;
ks0073:?*:* | ws0010:?*:*) attach_i2c "$model" i2c "$map" "$named hit,controller = \"$model\";" ;;
*:?*:*) attach_i2c "$model" i2c "$map" "$named" ;;
*) attach "$model" fast 4 "$named $(gpios backlight fast 0 12)" ;;
esac

if [ -e /text ]; then
	stty -opost
	dd if=/text of="/dev/${device:?}" bs=1M status=none
	settle
	view "$rom"
	sed 's/^/broken rule: /' $VP/broken
else
	lcd '\033[L+\033[LB'
	stty rows "${lines:?}" cols "${width:?}"
	printf '\033[2J\033[%s;1H' $((rows + 7))
	echo "Try: echo '21.5°C, 9 €' > /dev/ttyLCD0     (or > /dev/lcd)"
	echo "     /examples/big-clock.sh                (Ctrl-C stops it)"
	echo "     echo This title is too long to fit, so it scrolls | /examples/now-playing.sh"
	echo "     exit                                  (then: make demo SETUP=1)"
	view "$rom" "$lines" &
	PS1='# ' setsid cttyhack sh
	kill $!
	printf '\0337\033[r\0338'
fi

settle
{ stty raw <&1; cat $VP/trace; echo end; } >/dev/hvc0
