# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# make demo, as a newcomer runs it.
# group: vpanel
# needs: 6.12-arm64
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

demo() {
	make -s demo "$@" 2>"$SCRATCH/errors"
}

it "draws the text in a box, and saves the pin trace"
# shellcheck disable=SC2016
same picture "$(demo PANEL=lcm1602a 'TEXT=21.5°C $5 '\''"\nnext' "VCD=$SCRATCH/pins.vcd")" \
	'┌────────────────┐
│21.5°C $5 '\''"    │
│next            │
└────────────────┘'
has trace "$(cat "$SCRATCH/pins.vcd")" "\$var wire 1 k E1 \$end"
succeeds test "$(grep -c '^1k' "$SCRATCH/pins.vcd")" -gt 40

it "shows ROM characters and drawn ones when given no text"
picture=$(demo PANEL=df-cln0384bl)
has picture "$picture" "│Пpивeт, миp     │"
has picture "$picture" "9€│"
has picture "$picture" "€  ▄▀▀▀"

it "shows a backpack, and text that the terminal has wrapped and scrolled"
same picture "$(demo PANEL=lcm1602a BACKPACK=mjkdz DEVICE=/dev/ttyLCD0 "VCD=$SCRATCH/pins.vcd" \
	'TEXT=gone\n\033[1mA line that wraps\n')" \
	'┌────────────────┐
│A line that wrap│
│s               │
└────────────────┘'
# At 100 kHz, E stays high for the 90 us of a byte, and on GPIOs for about 1 us.
same "last pulse in us" "$(awk '/^#/ { now = substr($0, 2) } /^1k/ { rose = now }
	/^0k/ { pulse = now - rose } END { printf "%.0f", pulse / 1000 }' "$SCRATCH/pins.vcd")" 90

it "shows a controller with I2C of its own, and a clone on a backpack"
has picture "$(demo PANEL=st7032)" "│21.5°C, 4 µs, 9€│"
has picture "$(demo PANEL=ks0073 BACKPACK=ywrobot)" "│echo > /dev/lcd     │"

it "shows three rows on SPI, with the letters of the controller's own ROM"
picture=$(demo PANEL=dogm163 BUS=spi 'TEXT=one\nSeñor Müller\nthree')
same picture "$picture" '┌────────────────┐
│one             │
│Señor Müller    │
│three           │
└────────────────┘'

it "gives a terminal a shell under the live panel"
need bsdutils
mkfifo "$SCRATCH/keys"
timeout 100 script -qfec 'make -s demo PANEL=c404a' "$SCRATCH/screen" <"$SCRATCH/keys" >/dev/null &
exec 3>"$SCRATCH/keys"
for turn in 'Try:|printf "\\fli%s" ve >/dev/lcd' \
	'live|printf "\\fter%s" minal >/dev/ttyLCD0' 'terminal  |exit'; do
	until grep -qs "${turn%%|*}" "$SCRATCH/screen" || ! kill -0 $!; do
		sleep 0.2
	done
	echo "${turn#*|}" >&3
done
succeeds wait $!
exec 3>&-
has screen "$(cat "$SCRATCH/screen")" $'live\e['
has screen "$(cat "$SCRATCH/screen")" "terminal  "
has screen "$(cat "$SCRATCH/screen")" "make demo SETUP=1"

it "names the panels when given another"
refused demo PANEL=big
has error "$(cat "$SCRATCH/errors")" "PANEL=big is unknown: write cf13042"

it "refuses a backpack, a bus or a device that cannot be had"
while IFS='|' read -r options error; do
	# shellcheck disable=SC2086
	refused demo $options </dev/null
	has error "$(cat "$SCRATCH/errors")" "$error"
done <<END
BACKPACK=1|BACKPACK=1 is unknown: write ywrobot
PANEL=st7032 BACKPACK=mjkdz|has I2C of its own
PANEL=c404a BACKPACK=mjkdz|needs a second enable line
PANEL=us2066 BACKPACK=adafruit|has I2C of its own
BUS=usb|BUS=usb is unknown: write i2c or spi
BUS=i2c|PANEL=cf13042 has no I2C of its own
PANEL=aip31068 BUS=spi|PANEL=aip31068 has no SPI
DEVICE=tty|DEVICE=tty is unknown: write /dev/lcd or /dev/ttyLCD0
END

finish
