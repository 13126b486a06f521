#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Show how full a file system is. Usage: disk-space.py [DIRECTORY]"""

import os
import sys

from hd44780 import Display

disk = os.statvfs(sys.argv[1] if len(sys.argv) > 1 else "/")
used = 1 - disk.f_bavail / disk.f_blocks

with Display() as lcd:
    # The font has no floppy disk, so give that character a bitmap.
    lcd.define("💾", [0b11110, 0b11011, 0b11011, 0b11111, 0b10001, 0b10001, 0b11111, 0])
    lcd.print(f"💾 {used:.0%} full")
    if lcd.rows > 1:
        lcd.bar(used, row=2)
    lcd.wait()
