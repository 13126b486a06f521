# SPDX-License-Identifier: GPL-2.0
"""What all of Adafruit's libraries have in common."""

from __future__ import annotations

from collections.abc import Sequence

from . import controller as c
from .panel import Panel, batched


class AdafruitLcd:
    def _start(self, panel: Panel, backlight: object) -> None:
        self._panel = panel
        self.displaycontrol = c.CONTROL_DISPLAY
        self.displayfunction = c.FUNCTION_2LINES
        self.displaymode = c.ENTRY_INCREMENT
        panel.reset(backlight)

    def _set_control(self, bit: int, on: object) -> None:
        self.displaycontrol = c.with_bit(self.displaycontrol, bit, on)
        self._panel.send(c.CONTROL | self.displaycontrol)

    def _set_entry(self, bit: int, on: object) -> None:
        self.displaymode = c.with_bit(self.displaymode, bit, on)
        self._panel.send(c.ENTRY_MODE | self.displaymode)

    def _move(self, column: int, row: int) -> None:
        self._panel.send(c.SET_DDRAM | column + c.ROW_ADDRESSES[row])

    def home(self) -> None:
        self._panel.send(c.HOME)

    def clear(self) -> None:
        self._panel.send(c.CLEAR)

    def move_left(self) -> None:
        self._panel.send(c.SHIFT | c.SHIFT_DISPLAY)

    def move_right(self) -> None:
        self._panel.send(c.SHIFT | c.SHIFT_DISPLAY | c.SHIFT_RIGHT)

    @batched
    def create_char(self, location: int, pattern: Sequence[int]) -> None:
        """The address stays in CGRAM, so the script must move the cursor or clear next."""
        controller = self._panel.controller
        controller.instruction(c.SET_CGRAM + location % 8 * 8)
        for y in range(8):
            controller.data(pattern[y])
