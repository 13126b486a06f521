# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# As overlays.sh, for the suite python.
# inputs: Makefile overlays/*/*.dts[io] tests/host/*.py tests/prepare/overlays.sh
# inputs: tests/suites/userspace/python.sh
suite=tests/suites/userspace/python.sh
# shellcheck source=tests/prepare/overlays.sh
. tests/prepare/overlays.sh
