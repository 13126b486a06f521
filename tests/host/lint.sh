# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The linters and type checkers.
# group: sources
# needs: 6.12-arm64
# seconds: 900
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

use_kernel 6.12-arm64
need sparse shellcheck flake8 mypy yamllint python3-ply python3-git python3-yaml
copy_sources "$WORK/lint"
cd "$WORK/lint" || exit

# files PATTERN: those that are source, and whose name or first lines match.
files() {
	(cd "$TOP" && rsync -rn --exclude=/.git --exclude-from=.gitignore --out-format=%n . "$SCRATCH/none") |
		while read -r file; do
			[[ ! -f $file ]] || ! { echo "$file"; head -n 2 "$file"; } | grep -aqE "$1" || echo "$file"
		done
}

it "has an SPDX line in each file that takes comments"
same "files without" "$(files . | grep -v '^debian/\|^README\|^LICENSE\|kunitconfig' |
	xargs grep -L SPDX-License-Identifier)" ""

it "passes checkpatch.pl --strict"
# checkpatch IGNORED FILE...: an iterator has to use its arguments twice, and
# our compatibles are not in the kernel's own bindings. It takes a minute over all
# the files, so those that have passed with the same contents and options are left out.
checkpatch() {
	local command=("$KSRC/scripts/checkpatch.pl" --strict --terse --show-types --no-summary
		"--root=$KSRC" --ignore "MACRO_ARG_REUSE,UNDOCUMENTED_DT_STRING,$1" --file)
	local passed sums changed output

	passed=$WORK/checkpatch-$({ echo "${command[*]}"; cat "${command[0]}"; } | sha256sum | cut -c1-12)
	touch "$passed"
	sums=$(sha256sum "${@:2}")
	mapfile -t changed < <(grep -vxFf "$passed" <<<"$sums" | cut -c67-)
	output=$( ((${#changed[@]} == 0)) || PATH=/usr/bin "${command[@]}" "${changed[@]}" 2>&1 ||
		echo "status $?")
	same checkpatch "$output" ""
	[[ -n $output ]] || echo "$sums" >"$passed"
}
mapfile -t sources < <(files '\.(c|h|dtso|dtsi)$|^Kconfig$' | grep -v 'compat.h\|/visibility.h\|/platform.dtsi')
checkpatch "" "${sources[@]}"
mapfile -t compat < <(files '/(compat|visibility)\.h$')
checkpatch LINUX_VERSION_CODE,CONSTANT_COMPARISON "${compat[@]}"
# A lookup table is one string, which device tree source cannot break.
checkpatch LONG_LINE overlays/raspberrypi/platform.dtsi

it "has directories that include only from those below them"
silently tests/host/layers.py drivers/auxdisplay/hd44780-gpio

it "has kernel-doc that matches the code"
mapfile -t sources < <(files '^drivers/.*\.[ch]$')
silently "$KSRC/scripts/kernel-doc" -none "${sources[@]}"

it "passes W=1 and sparse"
silently make -s modules "KDIR=$KDIR" W=1 C=2 KCFLAGS=-Werror

it "passes shellcheck"
mapfile -t sources < <(files '^#!/bin/.*sh$|^# shellcheck shell=')
silently shellcheck -x "${sources[@]}"

it "passes flake8 and mypy"
python='\.py$|^#!/usr/bin/python3'
mapfile -t sources < <(files "$python")
silently /usr/bin/flake8 --max-line-length 100 "${sources[@]}"
mapfile -t sources < <(files "$python" | grep -v '^tests/')
silently /usr/bin/mypy --strict --no-error-summary --cache-dir "$WORK/mypy" "${sources[@]}" tests/run.py

it "builds the manual with no warning"
quietly scripts/generate/docs.sh "$SCRATCH/html"

finish
