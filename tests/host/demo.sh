# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# make demo, as a newcomer runs it.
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

it "gives a terminal a shell under the live panel"
need bsdutils
mkfifo "$SCRATCH/keys"
timeout 100 script -qfec 'make -s demo PANEL=c404a' "$SCRATCH/screen" <"$SCRATCH/keys" >/dev/null &
exec 3>"$SCRATCH/keys"
for turn in 'Try:|printf "\\fli%s" ve >/dev/lcd' 'live|exit'; do
	until grep -qs "${turn%%|*}" "$SCRATCH/screen" || ! kill -0 $!; do
		sleep 0.2
	done
	echo "${turn#*|}" >&3
done
succeeds wait $!
exec 3>&-
has screen "$(cat "$SCRATCH/screen")" $'live\e['

it "names the panels when given another"
refused demo PANEL=big
has error "$(cat "$SCRATCH/errors")" "PANEL=big is unknown: write cf13042"

finish
