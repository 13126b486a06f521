# SPDX-License-Identifier: GPL-2.0
"""The buttons and the backlight's colours of Adafruit's plate, which other drivers own."""

from __future__ import annotations

import errno
import fcntl
import os
import time
from collections.abc import Sequence

from ..terminal import DisplayError, read_attribute
from .panel import Panel

INPUT_CLASS, LED_CLASS = "/sys/class/input", "/sys/class/leds"
# The key codes that the plate's overlay assigns, and the name of its input device.
KEYS = {"select": 353, "right": 106, "down": 108, "up": 103, "left": 105}
DEVICE_NAME = "lcd-keys"
# After the device is opened, a key that is held shows at the second poll, 50 ms later.
FIRST_POLL_S = 0.12
KEY_BYTES = 48
# _IOR('E', 0x18, KEY_BYTES)
EVIOCGKEY = 2 << 30 | KEY_BYTES << 16 | ord("E") << 8 | 0x18


class Buttons:
    """The input device is opened on first use, and stays open since it is polled only then."""

    _fd: int | None = None

    def _open(self) -> int:
        for name in sorted(os.listdir(INPUT_CLASS)) if os.path.isdir(INPUT_CLASS) else []:
            if name.startswith("event") and read_attribute(
                    f"{INPUT_CLASS}/{name}/device/name") == DEVICE_NAME:
                try:
                    return os.open(f"/dev/input/{name}", os.O_RDONLY)
                except PermissionError:
                    raise DisplayError(errno.EACCES, "no permission to read the plate's buttons; "
                                       "join the group gpio, and log in again") from None
        raise DisplayError(errno.ENODEV, "the plate's buttons are not there; they need the "
                           "overlay hd44780-adafruit-plate")

    def is_pressed(self, button: str) -> bool:
        if self._fd is None:
            self._fd = self._open()
            time.sleep(FIRST_POLL_S)
        byte, bit = divmod(KEYS[button], 8)
        return bool(fcntl.ioctl(self._fd, EVIOCGKEY, bytes(KEY_BYTES))[byte] >> bit & 1)


def set_colour(panel: Panel, levels: Sequence[float]) -> None:
    """Set red, green and blue, each from 0 to 1. A plain backlight is on if any is above 0."""
    panel.set_backlight(any(level > 0 for level in levels))
    for colour, level in zip(("red", "green", "blue"), levels):
        led = f"{LED_CLASS}/{colour}:backlight"
        if (maximum := read_attribute(f"{led}/max_brightness")) is None:
            continue
        brightness = str(max(round(min(level, 1) * int(maximum)), 1) if level > 0 else 0)
        if read_attribute(f"{led}/brightness") == brightness:
            continue
        try:
            with open(f"{led}/brightness", "w", encoding="ascii") as file:
                file.write(brightness)
        except OSError as error:
            raise DisplayError(error.errno, f"cannot set the backlight's colour: {error.strerror}"
                               "; join the group gpio, and log in again") from None
