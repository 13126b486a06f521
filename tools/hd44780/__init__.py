# SPDX-License-Identifier: GPL-2.0
"""Character LCDs through the hd44780-gpio driver's terminal.

    from hd44780 import Display

    lcd = Display()
    lcd.print("21.5°C", row=1)

hd44780.compat has replacements for RPLCD and other libraries.
"""

from .display import Display
from .terminal import DisplayError

__all__ = ["Display", "DisplayError"]
