# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# That the lists in the bindings, the overlays, configfs, hd44780-setup and the manual are
# those that scripts/generate/tables.py derives from their sources.
# group: sources
# needs: 6.12-arm64
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

use_kernel 6.12-arm64
need gcc binutils python3-yaml
export PYTHONDONTWRITEBYTECODE=1
DRIVER=drivers/auxdisplay/hd44780-gpio

# check_after_edit FILE SED-SCRIPT: set $output to what --check says of an edited copy.
check_after_edit() {
	copy_sources "$SCRATCH/copy"
	sed -i "$2" "$SCRATCH/copy/$1"
	output=$("$SCRATCH/copy/scripts/generate/tables.py" --check 2>&1)
	same status $? 1
}

stale_files() {
	sed -n 's,^+++ .*/,,p' <<<"$output" | LC_ALL=C sort | xargs
}

it "has derived lists that are current"
silently scripts/generate/tables.py --check

it "carries a backpack's pin from the driver to each file that has it"
check_after_edit $DRIVER/probe/backpacks.c 's/\.enable = { BIT(4) }/.enable = { BIT(3) }/'
same files "$(stale_files)" \
	"catalog.py hd44780-gpio-i2c.dtso hd44780-i2c.dtso hit,hd44780-pcf8574.yaml wiring.rst"

it "carries a property from the bindings to configfs and hd44780-setup"
check_after_edit dt-bindings/hit,hd44780.yaml 's/hit,hold-ns/hit,other-ns/'
same files "$(stale_files)" "attributes.h properties.py"

it "refuses a compatible that has no device ID"
check_after_edit $DRIVER/probe/spi-ids.h '/{ "st7036"/d'
has output "$output" "st7036 must be in both tables"

it "has the same vendor properties and compatibles in the bindings as in the built driver"
NAME='\(hit\|icore\|samsung\|sitronix\|solomon\|sunplus\|winstar\|wisechip\),[a-z0-9-]*'
same names \
	"$(strings "$WORK/6.12-arm64/made/modules/hd44780-gpio.ko" | grep -x "$NAME" | sort -u)" \
	"$(sed -n "s/^  \($NAME\):$/\1/p; s/^ *\(-\|const:\) \($NAME\)$/\2/p" dt-bindings/*.yaml |
		sort -u)"

finish
