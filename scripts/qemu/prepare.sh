#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Print an initramfs of the files that a guest's script wants made on the host.
# Usage: prepare.sh DEBARCH SCRIPT
#
# For each NAME on the script's "# prepare:" line, bash runs tests/prepare/NAME.sh in
# the checkout, with an empty directory as its argument. The guest finds what it left
# there in /prepared/NAME. It runs again only when it has changed, or one of the files
# or directories on its own "# inputs:" line. One that reads $DEBARCH runs once for each
# architecture.
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"

export DEBARCH=$1
[[ -f $2 ]] || exit 0
cd "$TOP"

# fingerprint RECIPE: a digest of all that its result depends on.
fingerprint() {
	local inputs

	inputs=$(sed -n 's/^# inputs: //p' "$1")
	{
		cat /etc/debian_version
		! grep -q DEBARCH "$1" || echo "$DEBARCH"
		# shellcheck disable=SC2086
		find "$1" $inputs -type f ! -name '*.pyc' -exec sha256sum {} + | sort
	} | sha256sum | cut -c1-16
}

# prepare NAME: print its archive, making that first if the cache lacks it.
prepare() (
	local recipe=tests/prepare/$1.sh result

	[[ -f $recipe ]] || die "there is no $recipe"
	result=$CACHE/prepared/$1-$(fingerprint "$recipe").cpio
	lock "prepare-$1"
	if [[ ! -f $result ]]; then
		scratch
		mkdir -p "$SCRATCH/prepared/$1" "$CACHE/prepared"
		step "preparing $1" bash "$recipe" "$SCRATCH/prepared/$1"
		chmod 755 "$SCRATCH"
		archive "$SCRATCH" >"$result.tmp"
		mv "$result.tmp" "$result"
	fi
	cat "$result"
)

read -ra names <<<"$(sed -n 's/^# prepare: //p' "$2")"
for name in "${names[@]}"; do
	prepare "$name"
done
