# SPDX-License-Identifier: GPL-2.0
"""The Raspberry Pi's header: the manual's default wiring, and which GPIOs it has."""

from __future__ import annotations

from collections.abc import Sequence

from .display import PI_HEADERS, Line
from .errors import Failure

# GPIO numbers, the same as the defaults of the overlays.
PI_LINES = {"rs": "20", "enable": "21", "data": "6,13,19,26"}
PI_SECOND_ENABLE = "16"
PI_SPI_RS = "25"

# The GPIO at each position of the 40-pin header. The other positions are power and ground.
PI_GPIO_AT = {3: 2, 5: 3, 7: 4, 8: 14, 10: 15, 11: 17, 12: 18, 13: 27, 15: 22, 16: 23, 18: 24,
              19: 10, 21: 9, 22: 25, 23: 11, 24: 8, 26: 7, 27: 0, 28: 1, 29: 5, 31: 6, 32: 12,
              33: 13, 35: 19, 36: 16, 37: 26, 38: 20, 40: 21}


def check_on_header(lines: Sequence[Line]) -> None:
    """Refuse a Raspberry Pi's internal GPIOs, which run its Wi-Fi, SD card and power."""
    offsets = [line.offset for line in lines if line.chip in PI_HEADERS]
    internal = [offset for offset in offsets if offset not in PI_GPIO_AT.values()]
    if not internal:
        return
    text = (f"GPIO {internal[0]} is not on the header, which has GPIOs 0 to 27; the others run "
            "parts of the board such as its Wi-Fi")
    if all(offset in PI_GPIO_AT for offset in offsets):
        text += (f". If you meant the header positions {','.join(map(str, offsets))}, give the "
                 f"GPIO numbers {','.join(str(PI_GPIO_AT[offset]) for offset in offsets)}")
    raise Failure(f"{text}. For a Compute Module's other GPIOs, use 'hd44780-setup add --force'")
