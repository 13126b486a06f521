# SPDX-License-Identifier: GPL-2.0
"""RPLCD on an I2C expander."""

from __future__ import annotations

from ..backpack import SMBus
from .lcd import BaseCharLCD, check_choice


class CharLCD(BaseCharLCD):
    def __init__(self, i2c_expander: str, address: int,
                 expander_params: dict[str, str] | None = None, port: int = 1, cols: int = 20,
                 rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True, backlight_enabled: bool = True) -> None:
        if i2c_expander not in ("PCF8574", "MCP23008", "MCP23017"):
            raise NotImplementedError(f"RPLCD has no expander {i2c_expander!r}")
        if i2c_expander == "MCP23017":
            check_choice("gpio_bank", expander_params and expander_params["gpio_bank"], ("A", "B"))
        if i2c_expander == "PCF8574":
            self.bus = SMBus(port)
        self._address, self._port, self._backlight_enabled = address, port, backlight_enabled
        super().__init__(cols, rows, dotsize, charmap, auto_linebreaks)
