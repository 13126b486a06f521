# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Seeded random bytes through /dev/lcd: a little on each kernel, then 10 MB under KASAN.
# clock: smp
# seconds: 1200
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh

# noise SEED KILOBYTES: that much on each of four displays.
noise() {
	local seed=$1 module port rom

	while read -r module port rom; do
		it "is usable after $2 kB of noise on $module, $rom"
		attach "$module" "$port" 4 "hit,rom = \"$rom\"; $(gpios backlight "$port" 0 12)"
		succeeds fuzz "$seed" "$2"
		lcd '\n\033[LI'
		fills "$columns" "$rows"
		same log "$(log)" ""
		seed=$((seed + 1))
	done <<-END
		cf13042 fast raw
		c404a fast a00
		cg9161a fast cyrillic
		lcm1602a slow a02
	END
}

noise 1 32
if [ -e $KMEMLEAK ]; then
	load no-lockdep
	noise 5 2560
fi

finish_guest
