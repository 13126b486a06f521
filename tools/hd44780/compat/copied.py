# SPDX-License-Identifier: GPL-2.0
"""What I2C_LCD_driver, lcddriver, RPi_I2C_driver and drivers have in common."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable

from . import controller as c
from .backpack import BACKLIGHT, ENABLE, RS, RW
from .i2c_lib import i2c_device
from .panel import batched, open_panel

# The names that these files define beside their class. ADDRESS is None unless the script or
# the user's copy of the file sets it.
GLOBALS: dict[str, object] = {
    **c.CONSTANTS, "LCD_BACKLIGHT": BACKLIGHT, "LCD_NOBACKLIGHT": 0, "En": ENABLE, "Rw": RW,
    "Rs": RS, "ADDRESS": None, "I2CBUS": 1, "i2c_device": i2c_device, "sleep": time.sleep,
}
# Two of the files have "from time import *", which reaches scripts that import * from them.
TIME_GLOBALS = {name: value for name, value in vars(time).items() if not name.startswith("_")}
USUAL_ADDRESS = 0x27


class CopiedLcd:
    """Lines count from 1, and a character stands for the ROM code of its number.

    Any write switches the backlight on again, as it does with the real files.
    """

    _module = __name__
    _backlight_on_write = True

    def __init__(self, addr: int | None = None, port: int | None = None, *,
                 address: int | None = None) -> None:
        settings = vars(sys.modules[self._module])
        addr = addr or address or settings.get("ADDRESS")
        port = settings.get("I2CBUS") if port is None else port
        self._panel = open_panel(addr, port, default=USUAL_ADDRESS)
        self.lcd_device = i2c_device(self._panel.address or addr or USUAL_ADDRESS, port)
        self._panel.reset(self._backlight_on_write)

    @batched
    def _send(self, *instructions: int, text: str = "") -> None:
        if instructions or text:
            self._panel.backlight = self._backlight_on_write
        self._panel.send(*instructions, text=text)

    def lcd_strobe(self, data: int) -> None:
        backlight = BACKLIGHT if self._backlight_on_write else 0
        self.lcd_device.write_cmd(data | backlight | ENABLE)
        self.lcd_device.write_cmd((data | backlight) & ~ENABLE)

    def lcd_write_four_bits(self, data: int) -> None:
        self.lcd_strobe(data)

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        if mode & RS:
            self._send(text=chr(cmd & 0xff))
        else:
            self._send(cmd)

    def lcd_write_char(self, charvalue: int, mode: int = 1) -> None:
        self.lcd_write(charvalue, mode)

    def lcd_display_string_pos(self, string: str, line: int, pos: int) -> None:
        if line not in (1, 2, 3, 4):
            # The type is the one that the real files raise.
            raise UnboundLocalError(f"line must be from 1 to 4, not {line!r}")
        self._send(c.SET_DDRAM + c.ROW_ADDRESSES[int(line) - 1] + pos, text=string)

    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        """With a line other than 1 to 4, the text continues at the cursor."""
        if line in (1, 2, 3, 4):
            self.lcd_display_string_pos(string, line, pos)
        else:
            self._send(text=string)

    def lcd_clear(self) -> None:
        self._send(c.CLEAR)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        self._send(c.SET_CGRAM, text="".join(chr(row & 0xff) for rows in fontdata for row in rows))

    def backlight(self, state: int) -> None:
        if state in (0, 1):
            self._panel.set_backlight(state)

    def lcd_backlight(self, state: int | str) -> None:
        """Some copies take "on" and "off"."""
        self.backlight({"on": 1, "off": 0}.get(state.lower(), -1) if isinstance(state, str)
                       else state)
