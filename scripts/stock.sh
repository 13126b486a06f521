#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Fetch Debian's own arm64 kernel of a series into the cache, as $CACHE/stock-SERIES:
# "root" has its headers, with build tools for this host, and "source" its source
# package. Also fetch udev and kmod for the guest. Usage: stock.sh SERIES
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

host=$(dpkg --print-architecture)
stock=$CACHE/stock-$1
lock stock

if [[ ! -d $CACHE/udev-arm64 ]]; then
	apt_refresh arm64
	mapfile -t packages < <(apt_for arm64 apt-get -s install --no-install-recommends udev kmod |
		awk '$1 == "Inst" && $2 ~ /^(lib|udev|kmod)/ { print $2 }')
	unpack arm64 "$CACHE/udev-arm64.tmp" "${packages[@]}"
	mv "$CACHE/udev-arm64.tmp" "$CACHE/udev-arm64"
fi
[[ ! -d $stock ]] || exit 0

apt_refresh arm64
headers=$(apt_for arm64 apt-cache pkgnames "linux-headers-$1." | grep '[0-9]-arm64$' | sort -V | tail -n 1)
release=${headers#linux-headers-}
kbuild=$(apt_for arm64 apt-cache depends "$headers" | grep -o 'linux-kbuild-.*')

rm -rf "$stock.tmp"
unpack arm64 "$stock.tmp/root" "$headers" "${headers%-arm64}-common"
unpack "$host" "$stock.tmp/root" "$kbuild"
unpack "$host" "$stock.tmp/source" "linux-source-$1"
unpack arm64 "$stock.tmp/image" "linux-image-$release-unsigned"
# Of the image's thousands of modules, the tests need none.
mv "$stock.tmp/image/boot" "$stock.tmp/root/"
find "$stock.tmp/image" -name 'modules.*' \
	-exec mv -t "$(find "$stock.tmp/root" -type d -path "*lib/modules/$release")" {} +
rm -r "$stock.tmp/image"
echo "$release" >"$stock.tmp/release"
mv "$stock.tmp" "$stock"
