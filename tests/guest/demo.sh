# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The guest's side of scripts/demo.sh. The pin trace leaves by the second console.
# shellcheck source=tests/guest/panel.sh
. /guest/panel.sh

rom=a00
[ "${model:?}" != df-cln0384bl ] || rom=cyrillic
load hd44780-gpio
khz=270 attach "$model" fast 4 "hit,rom = \"$rom\"; $(gpios backlight fast 0 12)"

if [ -e /text ]; then
	stty -opost
	dd if=/text of=/dev/lcd bs=1M status=none
	settle
	view $rom
	sed 's/^/broken rule: /' $VP/broken
else
	lcd '\033[L+\033[LB'
	stty rows "${lines:?}" cols "${width:?}"
	printf '\033[2J\033[%s;1H' $((rows + 7))
	echo "Try: echo '21.5°C, 9 €' > /dev/lcd; /examples/clock.sh; exit"
	view $rom "$lines" &
	PS1='# ' setsid cttyhack sh
	kill $!
	printf '\0337\033[r\0338'
fi

settle
{ stty raw <&1; cat $VP/trace; echo end; } >/dev/hvc0
