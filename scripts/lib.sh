# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Shared by the host's scripts: the cache, progress, the test kernels and QEMU.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${HD44780_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/hd44780-gpio}
# What is built from this checkout; two checkouts share only the kernels.
WORK=$CACHE/work/$(printf %s "$TOP" | sha256sum | cut -c1-12)
mkdir -p "$WORK"
# shellcheck disable=SC2034
DEMO_KERNEL=6.12-arm64
# With huge pages for its heap, the compiler takes fewer page faults.
export GLIBC_TUNABLES=${GLIBC_TUNABLES:-glibc.malloc.hugetlb=1}

say() {
	printf '%s\n' "$*" >&2
}

die() {
	say "error: $*"
	exit 1
}

# Set $SCRATCH to a directory that goes when the script ends.
scratch() {
	SCRATCH=$(mktemp -d)
	trap 'rm -rf "$SCRATCH"' EXIT
}

# lock NAME: keep other runs out until the calling (sub)shell ends.
lock() {
	local fd

	mkdir -p "$CACHE/lock"
	exec {fd}>"$CACHE/lock/$1"
	flock "$fd"
}

# step TITLE COMMAND...: run quietly, with progress lines if it takes long.
step() {
	local title=$1 log pid start=$SECONDS next=15

	shift
	log=$(mktemp)
	say "  $title"
	"$@" >"$log" 2>&1 &
	pid=$!
	# Background jobs of a script ignore the terminal's interrupt.
	trap 'kill $pid; exit 130' INT TERM
	while kill -0 "$pid" 2>/dev/null; do
		sleep 0.1
		if ((SECONDS - start >= next)); then
			say "    $((SECONDS - start)) s: $(tail -n 1 "$log" | cut -c1-64)"
			next=$((next + 15))
		fi
	done
	trap - INT TERM
	if ! wait "$pid"; then
		tail -n 40 "$log" >&2
		die "failed: $title (the whole output is in $log)"
	fi
	rm -f "$log"
}

# shellcheck source=scripts/debian.sh
. "$TOP/scripts/debian.sh"

# use_kernel VERSION-ARCH[-VARIANT]: set what describes that test kernel, and
# install its toolchain. VERSION may be "newest".
# shellcheck disable=SC2034
use_kernel() {
	local compiler machine

	[[ $1 =~ ^([0-9]+\.[0-9]+|newest)-(arm64|arm|x86)(-(bench|debug|rt))?$ ]] ||
		die "'$1' is no kernel: write VERSION-arm64, -arm or -x86, then -bench, -debug or -rt if wanted"
	KVERSION=${BASH_REMATCH[1]}
	ARCH=${BASH_REMATCH[2]}
	VARIANT=${BASH_REMATCH[4]}
	if [[ $KVERSION == newest ]]; then
		KVERSION=$(newest_series) || exit
	fi
	KSRC=$CACHE/linux-source-$KVERSION
	KDIR=$CACHE/kernel/$KVERSION-${1#*-}
	case $ARCH in
	arm64) DEBARCH=arm64 TRIPLET=aarch64-linux-gnu KIMAGE=Image machine=(qemu-system-arm) ;;
	arm) DEBARCH=armhf TRIPLET=arm-linux-gnueabihf KIMAGE=zImage machine=(qemu-system-arm) ;;
	x86) DEBARCH=amd64 TRIPLET=x86_64-linux-gnu KIMAGE=bzImage machine=(qemu-system-x86 libelf-dev) ;;
	esac
	CROSS_COMPILE=$TRIPLET-
	export ARCH CROSS_COMPILE
	compiler=("gcc-${TRIPLET/_/-}" "libc6-dev-$DEBARCH-cross")
	[[ $(dpkg --print-architecture) != "$DEBARCH" ]] || compiler=()
	need "${compiler[@]}" "${machine[@]}" gcc libc6-dev make bc bison flex xz-utils cpio rsync \
		kmod device-tree-compiler python3
}

# kernel_source VERSION: unpack Debian's kernel source, once, into the cache.
kernel_source() (
	local name=linux-source-$1 from

	lock "$name"
	[[ ! -d $CACHE/$name ]] || return 0
	from=$(release_with "$(dpkg --print-architecture)" "$name") || exit
	rm -rf "$CACHE/$name.tmp"
	unpack "$from" "$CACHE/$name.tmp" "$name"
	# The register lists of AMD's GPUs are a third of the source, and nothing here needs them.
	step "unpacking $name" tar -C "$CACHE/$name.tmp" -I "xz -T0" --exclude=asic_reg \
		-xf "$CACHE/$name.tmp/usr/src/$name.tar.xz"
	mv "$CACHE/$name.tmp/$name" "$CACHE/"
	rm -rf "$CACHE/$name.tmp"
)

# Filter kernel config fragments down to the last setting of each option.
last_words() {
	grep '^CONFIG_' | tac | awk -F= '!seen[$1]++' | tac
}

# userland DEBARCH: unpack Debian's programs and libraries for a guest into $USERLAND.
# They are Debian 12's on every host, so that the suites meet one BusyBox and one libgpiod.
userland() {
	USERLAND=$CACHE/userland-$1
	(
		lock "userland-$1"
		[[ ! -d $USERLAND ]] || exit 0
		from=$(release_with "$1" libgpiod2) || exit
		unpack "$from" "$USERLAND.tmp" busybox-static device-tree-compiler libfdt1 \
			libyaml-0-2 libgpiod2 libgpiod-dev
		mv "$USERLAND.tmp" "$USERLAND"
	)
}

# Keep ccache's files in our cache, and let it trust sources that were copied just now.
use_ccache() {
	need ccache
	mkdir -p "$CACHE/ccache"
	export CCACHE_DIR=$CACHE/ccache CCACHE_MAXSIZE=1G CCACHE_DEPEND=1
	export CCACHE_SLOPPINESS=include_file_mtime,include_file_ctime
}

# copy_sources DIR: bring a build directory up to date with the checkout.
copy_sources() {
	mkdir -p "$1"
	rsync -rlc --delete --exclude=/.git --exclude-from="$TOP/.gitignore" "$TOP/" "$1/"
}

# archive DIR: print it as an initramfs.
archive() (
	cd "$1" && find . | cpio --quiet -o -H newc -R 0:0
)

# qemu_virt CPUS: set QEMU to the command for the machine of use_kernel.
qemu_virt() {
	case $ARCH in
	arm64) QEMU=(qemu-system-aarch64 -M virt -cpu cortex-a53) ;;
	arm) QEMU=(qemu-system-arm -M "virt,highmem=off" -cpu cortex-a15) ;;
	x86) QEMU=(qemu-system-x86_64 -M pc) ;;
	esac
	QEMU+=(-smp "$1" -m 512 -accel tcg -nodefaults -nic none -display none -no-reboot)
}

# board_dtb CPUS OUTPUT OVERLAY...: QEMU's own device tree, with overlay sources applied.
board_dtb() {
	local output=$2 source

	qemu_virt "$1"
	shift 2
	timeout 60 "${QEMU[@]}" -M "dumpdtb=$output.tmp,dtb-randomness=off" 2>/dev/null
	for source; do
		dtc -q -@ -O dtb -o "$output.dtbo" "$source"
		fdtoverlay -i "$output.tmp" -o "$output.tmp" "$output.dtbo"
	done
	mv "$output.tmp" "$output"
}
