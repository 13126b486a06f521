# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The font and its tables, against Unicode's data and CLDR.
# group: charlcd
# needs: 6.12-arm64
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

use_kernel 6.12-arm64
need unicode-data unicode-cldr-core
export PYTHONDONTWRITEBYTECODE=1

it "has tables that are up to date"
quietly scripts/generate/text-tables.py --output "$SCRATCH/tables.c"
silently diff drivers/auxdisplay/hd44780-gpio/text/tables.c "$SCRATCH/tables.c"

it "keeps the font and the tables, with the code that reads them, within 32 kB"
objects=("$WORK"/6.12-arm64/made/text/{charset,font,tables,unicode}.o)
quietly "${CROSS_COMPILE}size" --totals "${objects[@]}"
succeeds test "$(awk '/TOTALS/ { print $4 }' "$SCRATCH/output")" -le 32000

it "draws the font sheet"
quietly scripts/generate/font-sheet.py "$SCRATCH/font.png"
same signature "$(head -c 4 "$SCRATCH/font.png" | tail -c 3)" PNG

# One run serves all the cases below, as compiling the driver and reading CLDR take time.
results=$(/usr/bin/python3 tests/host/font_checks.py --verbose 2>&1) ||
	sed -n '/^=====/,$s/^/# /p' <<<"$results"

while read -r check description; do
	it "$description"
	has results "$results" "Checks.test_$check) ... ok"
done <<'END'
documented_languages tests the languages that the manual lists
exemplars shows each language's letters on each ROM, composed or not, and with no slots
letters_differ draws no two letters alike, the accented and Vietnamese ones included
names shows each language's days, months and countries with no question mark or blank
no_letter_is_lost has a fallback for every letter of the font
kana shows katakana and hiragana as half-width katakana, a voiced one in two cells
compatibility_forms shows wide forms, ligatures and the like as their plain letters
ascii shows printable ASCII as itself on each ROM, also where the ROM has moved it
symbols has the VT100's line drawing and the common symbols on each ROM
lines_meet draws boxes whose lines meet at the edges of the cells
bars_and_braille computes bars, quadrants and braille as their names say
homoglyphs_share_the_roms uses a ROM's letter for all that look like it
every_character gives a character the same columns whatever the ROM and the slots
END

finish
