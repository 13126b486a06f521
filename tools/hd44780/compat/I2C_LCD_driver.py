# SPDX-License-Identifier: GPL-2.0
"""I2C_LCD_driver.py, which is copied beside a script."""

from . import copied

globals().update(copied.GLOBALS)


class lcd(copied.CopiedLcd):
    _module = __name__

    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        """A line other than 1 to 4 is an error."""
        self.lcd_display_string_pos(string, line, pos)
