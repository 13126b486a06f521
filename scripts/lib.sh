# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Shared by the host's scripts: the cache, Debian packages and progress.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${HD44780_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/hd44780-gpio}
# What is built from this checkout; two checkouts share only the kernels.
WORK=$CACHE/work/$(printf %s "$TOP" | sha256sum | cut -c1-12)
mkdir -p "$WORK"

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

# step TITLE COMMAND...: run quietly, with a sign of life while it takes long.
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

# need PACKAGE...: install those that the host lacks.
need() (
	local package missing=() sudo=()

	command -v apt-get >/dev/null || die "this needs Debian, to install: $*"
	for package; do
		[[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
			missing+=("$package")
	done
	((${#missing[@]})) || return 0
	if ((EUID)); then
		say "  sudo is needed to install: ${missing[*]}"
		sudo -v || die "as root, run: apt-get install ${missing[*]}"
		sudo=(sudo)
	fi
	lock apt
	step "updating the package lists" "${sudo[@]}" apt-get update
	step "installing ${missing[*]}" "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-install-recommends "${missing[@]}"
)

# apt_for DEBARCH apt-get|apt-cache ARG...: apt with package lists of its own,
# so that it needs neither root nor a new dpkg architecture on the host.
apt_for() {
	local arch=$1 tool=$2 state=$CACHE/apt/$1

	shift 2
	mkdir -p "$state/lists/partial" "$state/cache/archives/partial"
	touch "$state/status"
	"$tool" -o "APT::Architecture=$arch" -o "APT::Architectures=$arch" \
		-o "Dir::State=$state" -o "Dir::State::status=$state/status" \
		-o "Dir::Cache=$state/cache" -o "APT::Sandbox::User=$(id -un)" "$@"
}

# apt_refresh DEBARCH: fetch the lists for apt_for, if older than an hour.
apt_refresh() (
	local stamp=$CACHE/apt/$1/updated

	lock "apt-$1"
	[[ -z $(find "$stamp" -mmin -60 2>/dev/null) ]] || return 0
	step "fetching Debian's $1 package lists" apt_for "$1" apt-get update
	touch "$stamp"
)

# unpack DEBARCH DIR PACKAGE...: download packages and unpack them into DIR.
unpack() (
	local arch=$1 dir=$2 deb tmp

	shift 2
	apt_refresh "$arch"
	tmp=$(mktemp -d "$CACHE/download.XXXXXX")
	trap 'rm -rf "$tmp"' EXIT
	cd "$tmp" || exit
	step "downloading $* ($arch)" apt_for "$arch" apt-get download "$@"
	mkdir -p "$dir"
	for deb in *.deb; do
		dpkg-deb -x "$deb" "$dir"
	done
)

# use_kernel VERSION-ARCH[-VARIANT]: set what describes that test kernel, and
# install its toolchain.
# shellcheck disable=SC2034
use_kernel() {
	local compiler

	[[ $1 =~ ^([0-9]+\.[0-9]+)-(arm64|arm)(-(debug|rt))?$ ]] ||
		die "'$1' is no kernel: write VERSION-arm64 or VERSION-arm, then -debug or -rt if wanted"
	KVERSION=${BASH_REMATCH[1]}
	ARCH=${BASH_REMATCH[2]}
	VARIANT=${BASH_REMATCH[4]}
	KSRC=$CACHE/linux-source-$KVERSION
	KDIR=$CACHE/kernel/$1
	case $ARCH in
	arm64) DEBARCH=arm64 TRIPLET=aarch64-linux-gnu KIMAGE=Image ;;
	arm) DEBARCH=armhf TRIPLET=arm-linux-gnueabihf KIMAGE=zImage ;;
	esac
	CROSS_COMPILE=$TRIPLET-
	export ARCH CROSS_COMPILE
	compiler=("gcc-$TRIPLET" "libc6-dev-$DEBARCH-cross")
	[[ $(dpkg --print-architecture) != "$DEBARCH" ]] || compiler=()
	need "${compiler[@]}" gcc libc6-dev make bc bison flex xz-utils cpio rsync kmod \
		device-tree-compiler qemu-system-arm python3
}

# kernel_source VERSION: unpack Debian's kernel source, once, into the cache.
kernel_source() (
	local name=linux-source-$1

	lock "$name"
	[[ ! -d $CACHE/$name ]] || return 0
	rm -rf "$CACHE/$name.tmp"
	unpack "$(dpkg --print-architecture)" "$CACHE/$name.tmp" "$name"
	step "unpacking $name" tar -C "$CACHE/$name.tmp" -xf "$CACHE/$name.tmp/usr/src/$name.tar.xz"
	mv "$CACHE/$name.tmp/$name" "$CACHE/"
	rm -rf "$CACHE/$name.tmp"
)

# userland DEBARCH: unpack Debian's programs and libraries for a guest into $USERLAND.
userland() {
	USERLAND=$CACHE/userland-$1
	(
		lock "userland-$1"
		[[ ! -d $USERLAND ]] || exit 0
		unpack "$1" "$USERLAND.tmp" busybox-static libc6 device-tree-compiler libfdt1 \
			libyaml-0-2 libgpiod2 libgpiod-dev
		mv "$USERLAND.tmp" "$USERLAND"
	)
}

# copy_sources DIR: bring a build directory up to date with the checkout.
copy_sources() {
	mkdir -p "$1"
	rsync -rc --delete --exclude=/.git --exclude-from="$TOP/.gitignore" "$TOP/" "$1/"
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
