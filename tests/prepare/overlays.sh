# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# For each "dtoverlay" line of the suite runtime-overlays, the overlay as that command would
# hand it to the kernel. Also what makes the virtual panel a Raspberry Pi.
# inputs: Makefile overlays/*/*.dts[io] tests/host/*.py tests/suites/devicetree/runtime-overlays.sh
set -euo pipefail
# shellcheck source=tests/host/lib.bash
. tests/host/lib.bash

export PYTHONDONTWRITEBYTECODE=1
need device-tree-compiler python3-libfdt
build_overlays

sed -n "s/'//g; s/^dtoverlay //p" "${suite:-tests/suites/devicetree/runtime-overlays.sh}" | while read -ra words; do
	tests/host/dtparam.py "$SCRATCH/overlays/raspberrypi/${words[0]}.dtbo" \
		"$1/$(echo "${words[*]}" | md5sum | cut -c1-32)" "${words[@]:1}"
done

dtc -q -O dtb -o "$1/labels" <<'END'
/dts-v1/;
/plugin/;

&{/} {
	aliases { };
};

&{/__symbols__} {
	gpio = "/vpanel/fast";
	i2c1 = "/vpanel/i2c";
	spi0 = "/vpanel/spi";
	pwm = "/vpanel";
};
END
