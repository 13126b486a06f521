# SPDX-License-Identifier: GPL-2.0
"""A script for another library, for bench.sh: it clears and redraws for each frame that it reads.

At the end it prints the median time that its calls took, in ns.
"""

import os
import sys
import time

if sys.argv[1] == "RPLCD":
    from RPLCD.i2c import CharLCD

    lcd = CharLCD("PCF8574", 0x27)

    def draw(rows):
        lcd.clear()
        for number, row in enumerate(rows):
            lcd.cursor_pos = (number, 0)
            lcd.write_string(row)
else:
    import I2C_LCD_driver

    lcd = I2C_LCD_driver.lcd()

    def draw(rows):
        lcd.lcd_clear()
        for number, row in enumerate(rows, 1):
            lcd.lcd_display_string(row, number)

waits = []
while frame := os.read(0, 4096):
    start = time.monotonic_ns()
    draw(frame.decode().removeprefix("\033[H").split())
    waits.append(time.monotonic_ns() - start)
print("write", sorted(waits)[len(waits) // 2])
