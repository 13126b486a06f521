#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Boot the driver and the virtual panel. "make help" explains $TEXT, $PANEL and $VCD.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tests/guest/panel.sh
. "$TOP/tests/guest/panel.sh"

kernel=6.12-arm64
module=${PANEL:-cf13042}
module=${module,,}
describe "$module" ||
	die "PANEL=$PANEL is unknown: write cf13042, c404a, cg9161a, lcm1602a or df-cln0384bl"
[[ -z ${VCD:-} ]] || : >>"$VCD" || die "VCD=$VCD cannot be written"

"$TOP/scripts/guest.sh" $kernel
scratch
mkdir "$SCRATCH/root"
export APPEND="loglevel=0 model=$module" INITRD=$SCRATCH/initrd
if [[ -v TEXT || ! -t 0 || ! -t 1 ]]; then
	greeting=('21.5°C, 4 µs, 9€' 'Grüße, Łódź' 'Привет, мир' 'echo > /dev/lcd')
	[[ $module == df-cln0384bl ]] || greeting[2]='Ångström → ｱｲｳ'
	[[ $module != df-cln0384bl ]] || greeting[1]=${greeting[2]}
	printf %b "${TEXT-$(printf '%s\n' "${greeting[@]:0:rows}")}" >"$SCRATCH/root/text"
	clock=(icount 120)
	exec </dev/null
else
	read -r lines width < <(stty size)
	APPEND+=" lines=$((lines ? lines : 24)) width=$((width ? width : 80)) TERM=vt100"
	clock=(smp 1d)
fi
{ cat "$WORK/$kernel/initramfs.cpio"; archive "$SCRATCH/root"; } >"$INITRD"

"$TOP/scripts/boot.sh" $kernel "${clock[@]}" /guest/demo.sh -device virtio-serial-device \
	-chardev "file,id=trace,path=$SCRATCH/trace" -device virtconsole,chardev=trace
[[ $(tail -n 1 "$SCRATCH/trace") == end ]] || die "the virtual machine stopped early"
if [[ -n ${VCD:-} ]]; then
	sed '$d' "$SCRATCH/trace" | "$TOP/scripts/vcd.py" >"$VCD"
	say "  the pin trace is in $VCD"
fi
