#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Show each line that is read as a song's title. The driver scrolls a long one by
# itself, and goes on doing so after this script has ended.
# Try: echo 'Ludwig van Beethoven - Für Elise' | now-playing.sh
set -e

size=$(lcdctl size)
lcdctl clear
lcdctl print --row 1 '♪ Now playing'
# On a display with one row, the title takes the place of the heading.
exec lcdctl print --row $((${size#* } > 1 ? 2 : 1)) --scroll
