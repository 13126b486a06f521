# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Seeded random bytes through /dev/lcd: 10 MB under KASAN, a little elsewhere.
# clock: smp
# seconds: 1200
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh

kilobytes=64
[ ! -e $KMEMLEAK ] || kilobytes=2560

while read -r seed module port rom; do
	it "is usable after $kilobytes kB of noise on $module, $rom"
	attach "$module" "$port" 4 "hit,rom = \"$rom\"; $(gpios backlight "$port" 0 12)"
	succeeds fuzz "$seed" $kilobytes
	lcd '\n\033[LI'
	fills "$columns" "$rows"
	same log "$(log)" ""
done <<END
1 cf13042 fast raw
2 c404a fast a00
3 cg9161a fast cyrillic
4 lcm1602a slow a02
END

finish_guest
