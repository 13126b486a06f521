# SPDX-License-Identifier: GPL-2.0
"""Adafruit's backpack on I2C."""

from __future__ import annotations

from .character_lcd import Character_LCD_Mono


class Character_LCD_I2C(Character_LCD_Mono):
    """As with the real one, the backlight is off until the script switches it on."""

    _starts_lit = False

    def __init__(self, i2c: object, columns: int, lines: int, address: int | None = None,
                 backlight_inverted: bool = False) -> None:
        self._address = address or 0x20
        super().__init__(1, 2, 3, 4, 5, 6, columns, lines, 7, backlight_inverted)
