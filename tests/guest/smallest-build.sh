# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# The guest's side of tests/host/smallest-build.sh.
# shellcheck source=tests/guest/lib.sh
. /guest/lib.sh

it "shows each byte as a ROM code, and says why hit,rom has no effect"
attach lcm1602a fast 4 'hit,rom = "a00";'
has log "$(log)" "hit,rom: ignored; it needs CONFIG_HD44780_GPIO_UNICODE"
lcd '21\337C 21°C'
screen_is '21\xdfC 21\xc2\xb0C'
same rom "$(cat "$DEV/rom")" raw
refused put rom a00
succeeds put rom raw
refused test -e /dev/ttyLCD0

it "defines glyphs, erases and shifts"
attach cf13042
lcd '\033[LG1000a1f1f0e040000;one \001 two\nthree\033[Lx6y0;\033[Lk\033[LR'
screen_is ' one \x01' ' three'
state glyph0.1 000a1f1f0e040000
same contents "$(head -n 1 "$DEV/contents" | tr '\001 ' '*.')" "one.*..............."

it "shows a banner until the first write"
attach lcm1602a fast 4 'hit,banner = "Starting", "21\xdfC";'
settle
screen_is Starting '21\xdfC'
fills 16 2

finish_guest
