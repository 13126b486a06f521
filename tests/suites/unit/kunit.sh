# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The KUnit tests, each as a case.
# kernels: 6.12-arm64 6.12-arm64-debug 6.1-arm newest-arm64
# clock: smp
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh

# Newer kernels run no suite unless they are told to. Older ones ignore that parameter.
insmod /modules/kunit.ko enable=1 autorun=1
load hd44780-gpio hd44780-gpio-test
dmesg | sed 's/^\[[^]]*\] //' >/tmp/ktap
rmmod hd44780-gpio-test

# These cases only report results, and need no display.
set_up() {
	:
}

tear_down() {
	:
}

while read -r line; do
	it "${line#*ok * }"
	same result "${line%% [0-9]*}" ok
done <<END
$(sed -n 's/^ \+\(\(not \)\?ok [0-9]*\) \(- \)\?/\1 /p' /tmp/ktap | tr _ ' ')
END

it "ran every suite to its end"
same "suites passed" "$(grep -c ^ok /tmp/ktap)" "$(grep -c '^ \{4\}# Subtest:' /tmp/ktap)"
succeeds grep -q 'ok .*hd44780-planner' /tmp/ktap

finish_guest
