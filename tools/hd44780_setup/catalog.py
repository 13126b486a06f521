# SPDX-License-Identifier: GPL-2.0
"""The controllers and boards that the driver knows."""

from __future__ import annotations

from typing import NamedTuple

PCF8574 = "hit,hd44780-pcf8574"
MCP23008 = "hit,hd44780-mcp23008"

# These have a parallel bus, so they sit on GPIOs or behind a backpack.
PARALLEL = {
    "hd44780": "hit,hd44780",
    "st7066u": "sitronix,st7066u",
    "splc780d": "sunplus,splc780d",
    "splc782a": "sunplus,splc782a",
    "ks0073": "samsung,ks0073",
    "ws0010": "winstar,ws0010",
}


class Serial(NamedTuple):
    """A controller with I2C of its own, and perhaps SPI."""

    compatible: str
    rom: str
    rows: int
    has_spi: bool = True


SERIAL = {
    "aip31068": Serial("icore,aip31068", "a00", 4, has_spi=False),
    "st7032": Serial("sitronix,st7032", "st7032", 2),
    "st7036": Serial("sitronix,st7036", "st7036", 3),
    "us2066": Serial("wisechip,us2066", "us2066-a", 4),
    "ssd1311": Serial("solomon,ssd1311", "us2066-a", 4),
    "ssd1803a": Serial("solomon,ssd1803a", "us2066-a", 4),
}


class Backpack(NamedTuple):
    """An expander's board. Its spare pin is RW's, or a free one where RW is grounded."""

    compatible: str
    enable: int
    spare: int
    light: int | None
    light_is_low: bool = False


# The commonest of each expander comes first.
BACKPACKS = {
    "ywrobot": Backpack(PCF8574, enable=2, spare=1, light=3),
    "lcm1602": Backpack(PCF8574, enable=2, spare=1, light=3, light_is_low=True),
    "mjkdz": Backpack(PCF8574, enable=4, spare=5, light=7, light_is_low=True),
    "lcdxio": Backpack(PCF8574, enable=6, spare=5, light=7, light_is_low=True),
    "joy-it": Backpack(PCF8574, enable=7, spare=5, light=None),
    "adafruit": Backpack(MCP23008, enable=2, spare=0, light=7),
    "wide-hk": Backpack(MCP23008, enable=7, spare=5, light=6),
    "jeelabs": Backpack(MCP23008, enable=6, spare=5, light=7),
    "elecfreaks": Backpack(MCP23008, enable=6, spare=0, light=1),
    "mlt-blue": Backpack(MCP23008, enable=3, spare=2, light=0),
}

# The kernel's own drivers serve these boards' expanders, so only an overlay describes them.
# Each has its bus here, and the overlay hd44780-NAME.
STACKED_BOARDS = {"adafruit-plate": "i2c", "adafruit-spi": "spi", "piface": "spi"}

COMPATIBLES = {PCF8574, MCP23008, *PARALLEL.values(),
               *(chip.compatible for chip in SERIAL.values())}

# One controller has this many cells. A larger module has two, and a second enable line.
CELLS = 80

ROMS = ("a00", "a02", "cyrillic", "st7032", "st7036", "st7066u-0b",
        "us2066-a", "us2066-b", "us2066-c", "ws0010-western-1", "ascii", "raw")

SUPPLIES = {"3": "3000000", "3.3": "3300000", "5": "5000000"}


def model(compatible: str) -> str:
    """Drop the vendor, as the I2C core does to name a device."""
    return compatible.rpartition(",")[2]
