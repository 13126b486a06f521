# SPDX-License-Identifier: GPL-2.0
"""RPLCD 1.4, with the names of its older releases that scripts still import."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from .gpio import CharLCD
from .lcd import BaseCharLCD

__all__ = ["Alignment", "CharLCD", "CursorMode", "ShiftMode", "cleared", "cursor"]
__version__ = "1.4.0"


class Alignment:
    left, right = "left", "right"


class CursorMode:
    hide, line, blink = "hide", "line", "blink"


class ShiftMode:
    cursor, display = "cursor", "display"


@contextmanager
def cursor(lcd: BaseCharLCD, row: int, col: int) -> Iterator[None]:
    lcd.cursor_pos = (row, col)
    yield


@contextmanager
def cleared(lcd: BaseCharLCD) -> Iterator[None]:
    lcd.clear()
    yield
