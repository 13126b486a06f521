# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Every allocation on the way through probe fails in turn.
# kernels: 6.12-arm64-debug
# seconds: 900
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh

echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
echo 0 >/sys/kernel/debug/failslab/verbose

it "fails cleanly at each step of probe, and binds afterwards"
echo 0 >/sys/bus/platform/drivers_autoprobe
overlay "&{/} { vdd: vdd { compatible = \"regulator-fixed\"; regulator-name = \"lcd\"; };
	auxdisplay { $(size 16 2; wiring fast 4; gpios rw fast 0 9; gpios backlight fast 0 12)
	vdd-supply = <&vdd>; }; };"
echo vdd >/sys/bus/platform/drivers_probe

step=0 failures=0 left=0
# Until the countdown outlasts a probe.
while [ "$left" = 0 ]; do
	step=$((step + 1))
	exec 3>$DRIVER/bind
	echo $step >/proc/self/fail-nth
	echo auxdisplay >&3 2>/dev/null
	read -r left </proc/self/fail-nth
	echo 0 >/proc/self/fail-nth
	exec 3>&-
	if [ ! -e $DEV/driver ]; then
		failures=$((failures + 1))
		same "lines after step $step" "$(holders fast)" ""
	fi
	# Only a fresh module goes through registering with the core.
	if [ -e /dev/lcd ]; then
		rmmod hd44780-gpio
		load hd44780-gpio
	fi
done 2>/dev/null
echo 1 >/sys/bus/platform/drivers_autoprobe
echo "# $failures of $step steps failed the probe"
succeeds test $failures -ge 20
bind
fills 16 2

finish_guest
