# SPDX-License-Identifier: GPL-2.0
"""The one effect on RPi.GPIO that scripts rely on."""

from __future__ import annotations

import sys


def set_numbering(mode: int | None = None) -> None:
    """Choose the pin numbering, by default BCM, as the real libraries do.

    Scripts then set up their own buttons without choosing one.
    """
    gpio = sys.modules.get("RPi.GPIO")
    if gpio is not None and gpio.getmode() is None:
        gpio.setmode(gpio.BCM if mode is None else mode)
