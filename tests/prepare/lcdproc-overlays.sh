# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# As overlays.sh, for the suite lcdproc.
# inputs: Makefile overlays/*/*.dts[io] tests/host/*.py tests/prepare/overlays.sh
# inputs: tests/suites/userspace/lcdproc.sh
suite=tests/suites/userspace/lcdproc.sh
# shellcheck source=tests/prepare/overlays.sh
. tests/prepare/overlays.sh
