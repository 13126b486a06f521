# SPDX-License-Identifier: GPL-2.0
"""The properties of the bindings that have one value, and so one option and one parameter."""

from __future__ import annotations

from typing import NamedTuple

from . import catalog
from .errors import Failure

SITRONIX = ("st7032", "st7036")
OLEDS = ("us2066", "ssd1311")
WITH_CONTRAST = (*SITRONIX, *OLEDS, "ssd1803a")
DAY_MS = 86400000


class Property(NamedTuple):
    """With no range, choices or text, it is a boolean.

    The parameter is that of the Raspberry Pi's overlays. If it is only for some displays,
    those are named by their controller, or as "gpio" or "pcf8574".
    """

    name: str
    parameter: str
    help: str
    range: tuple[int, int] | None = None
    choices: tuple[str, ...] = ()
    is_text: bool = False
    only: tuple[str, ...] = ()

    @property
    def option(self) -> str:
        return "--" + catalog.model(self.name)

    @property
    def is_flag(self) -> bool:
        return not (self.range or self.choices or self.is_text)


# A font table takes the ROM out of an overlay, so it has to come first.
PROPERTIES = (
    Property("hit,split-row", "split_row", "the single row is wired as two, as on most 16x1"),
    Property("internal-buffer-width", "buffer_width", "the address of the third row", (1, 64)),
    Property("winstar,font-table", "font_table", "the font of a WS0010", only=("ws0010",),
             choices=("japanese", "western-1", "russian", "western-2")),
    Property("hit,rom", "rom", "the character ROM", choices=catalog.ROMS),
    Property("hit,contrast", "contrast", "higher is darker, or brighter on an OLED", (0, 63),
             only=WITH_CONTRAST),
    Property("hit,follower-ratio", "follower_ratio", "the range of the contrast", (0, 7),
             only=(*SITRONIX, "ssd1803a")),
    Property("hit,cgram-slots", "cgram_slots", "the number of custom characters", (0, 8),
             only=WITH_CONTRAST),
    Property("hit,upside-down", "upside_down", "turn the picture", only=(*OLEDS, "ssd1803a")),
    Property("hit,sequential-segments", "sequential_segments",
             "for an OLED whose columns of dots are mixed up", only=OLEDS),
    Property("hit,banner", "banner", r"text for the start; \n begins a row", is_text=True),
    Property("hit,dark-at-power-off", "dark_at_power_off", "go dark when the system does"),
    Property("hit,backlight-timeout-ms", "backlight_timeout_ms",
             "switch the light off this long after the last text", (0, DAY_MS)),
    Property("hit,refresh-interval-ms", "refresh_ms", "repaint this often", (0, DAY_MS)),
    Property("hit,instruction-time-us", "instruction_us", "the longest instruction", (1, 100000)),
    Property("hit,clear-time-us", "clear_us", "the longest clear", (1, 100000)),
    Property("hit,single-byte-writes", "single_byte", "send one byte in each message",
             only=("pcf8574",)),
    Property("hit,busy-flag", "busy_flag", "read the module, which must not drive 5 V",
             only=("gpio",)),
    Property("hit,address-setup-ns", "setup_ns", "from RS to E", (1, 1000000), only=("gpio",)),
    Property("hit,hold-ns", "hold_ns", "from E to any other line", (1, 1000000), only=("gpio",)),
    Property("hit,enable-pulse-ns", "pulse_ns", "E is high", (1, 1000000), only=("gpio",)),
    Property("hit,enable-cycle-ns", "cycle_ns", "from E to E", (2, 2000000), only=("gpio",)),
)


def number(text: str, least: int, most: int, what: str) -> int:
    """Read a number that is decimal, or hex after 0x."""
    try:
        value = int(text, 16 if text.lower().startswith("0x") else 10)
    except ValueError:
        value = least - 1
    if not least <= value <= most:
        raise Failure(f"{what}: '{text}' will not do; give a number from {least} to {most}")
    return value
