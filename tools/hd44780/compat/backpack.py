# SPDX-License-Identifier: GPL-2.0
"""A model of the usual PCF8574 backpack, for scripts that write to its pins themselves."""

from __future__ import annotations

from collections.abc import Iterable

from .controller import FUNCTION, FUNCTION_8BIT
from .panel import Panel, open_panel

RS, RW, ENABLE, BACKLIGHT, DATA = 0x01, 0x02, 0x04, 0x08, 0xf0


class Backpack:
    def __init__(self, panel: Panel) -> None:
        self.panel = panel
        self._pins = 0
        self._eight_bit = False
        self._high_nibble: int | None = None

    def write(self, pins: int) -> None:
        previous, self._pins = self._pins, pins
        if bool(pins & BACKLIGHT) != self.panel.backlight:
            self.panel.set_backlight(pins & BACKLIGHT)
        # The controller takes a nibble when E falls.
        if previous & ENABLE and not pins & ENABLE and not previous & RW:
            self._take(previous & DATA, previous & RS)

    def _take(self, nibble: int, is_data: int) -> None:
        if self._high_nibble is None and not self._eight_bit:
            self._high_nibble = nibble
            return
        value = nibble if self._high_nibble is None else self._high_nibble | nibble >> 4
        self._high_nibble = None
        # The reset sequence passes through 8-bit mode, in which the low four bits are not wired.
        if not self._eight_bit:
            self.panel.send_byte(value, is_data)
        if not is_data and value & 0xe0 == FUNCTION:
            self._eight_bit = bool(value & FUNCTION_8BIT)


class SMBus:
    """Takes the place of smbus.SMBus, with a backpack at every address."""

    def __init__(self, bus: int | None = None) -> None:
        self._bus = bus
        self._backpacks: dict[int, Backpack] = {}

    def write_byte(self, address: int, value: int) -> None:
        if address not in self._backpacks:
            self._backpacks[address] = Backpack(open_panel(address, self._bus))
        self._backpacks[address].write(value)

    def write_i2c_block_data(self, address: int, register: int, values: Iterable[int]) -> None:
        # A PCF8574 has no registers, so every byte goes to its pins.
        for value in (register, *values):
            self.write_byte(address, value)

    def write_byte_data(self, address: int, register: int, value: int) -> None:
        self.write_i2c_block_data(address, register, [value])

    def close(self) -> None:
        self._backpacks.clear()

    def __getattr__(self, name: str) -> object:
        if name.startswith(("read_", "write_", "i2c_")):
            raise NotImplementedError(f"hd44780: {name}() is not available on the display's bus")
        raise AttributeError(name)
