#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Play a logic analyser's capture into the virtual panel, and show the display and the
# rules that were broken. Usage: replay.sh [FILE]
#
# FILE can also be given as $CAPTURE. $PANEL names the module and $KHZ its oscillator,
# and $CODES=1 shows the codes in the cells instead of their characters.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"
# shellcheck source=tests/guest/panel.sh
. "$TOP/tests/guest/panel.sh"

capture=${1:-${CAPTURE:-}}
[[ -n $capture ]] || die "name a capture: make replay CAPTURE=FILE"
module=${PANEL:-cf13042}
module=${module,,}
describe "$module" || die "PANEL=$PANEL is unknown: \"make help\" lists the modules"
[[ ${KHZ:-270} =~ ^[1-9][0-9]{1,3}$ ]] || die "KHZ=$KHZ is no oscillator's: write 10 to 9999"

scratch
mkdir "$SCRATCH/root"
need python3
"$TOP/scripts/qemu/capture.py" "$capture" >"$SCRATCH/root/capture"

"$TOP/scripts/qemu/guest.sh" "$DEMO_KERNEL"
rom=a00
[[ $module != df-cln0384bl ]] || rom=cyrillic
[[ -z $own_spi && $module != ks0073 ]] || rom=ascii
[[ -z ${CODES:-} ]] || rom=codes
APPEND="loglevel=0 model=$module khz=${KHZ:-270} rom=$rom" FILES=$SCRATCH/root \
	"$TOP/scripts/qemu/boot.sh" "$DEMO_KERNEL" icount 1h /guest/replay.sh </dev/null |
	tee "$SCRATCH/output"
[[ $(tail -n 1 "$SCRATCH/output") == "Broken rules: "* ]] || die "the virtual machine stopped early"
