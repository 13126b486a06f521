#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A bar on the last row, five pixels to a cell, for each percentage read.
# Try: seq 0 100 | while read -r n; do echo "$n"; sleep 0.1; done | bar-graph.sh
set -e

size=$(lcdctl size)
exec lcdctl bar --row "${size#* }"
