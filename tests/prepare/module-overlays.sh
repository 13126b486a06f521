# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# As overlays.sh, for the suite runtime-overlays-modules.
# inputs: Makefile overlays/*/*.dts[io] tests/host/*.py tests/prepare/overlays.sh
# inputs: tests/suites/devicetree/runtime-overlays-modules.sh
suite=tests/suites/devicetree/runtime-overlays-modules.sh
# shellcheck source=tests/prepare/overlays.sh
. tests/prepare/overlays.sh
