#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Download what the disk of scripts/qemu/system.sh lacks to install some packages, once,
# and print the directory that has it. Usage: packages.sh PACKAGE...
set -euo pipefail
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../../scripts/lib.sh"

disk=$("$TOP/scripts/qemu/system.sh")
debs=$CACHE/packages-$(sha256sum <<<"${disk##*/} $*" | cut -c1-12)
lock "${debs##*/}"
if [[ ! -d $debs ]]; then
	need e2fsprogs
	apt_refresh amd64/bookworm
	mkdir -p "$debs.tmp/partial"
	/sbin/debugfs -R "cat /var/lib/dpkg/status" "$disk" >"$debs.tmp/status" 2>/dev/null
	step "downloading $*" apt_for amd64/bookworm apt-get -o "Dir::State::status=$debs.tmp/status" \
		-o "Dir::Cache::archives=$debs.tmp" -o Dir::Cache::pkgcache= -yd --no-install-recommends \
		install "$@"
	mv "$debs.tmp" "$debs"
fi
echo "$debs"
