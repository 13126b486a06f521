# SPDX-License-Identifier: GPL-2.0
"""The GPIO controllers."""

from __future__ import annotations

import fcntl
import struct
from pathlib import Path
from typing import NamedTuple

from ..display import PI_HEADERS, Display, Line, join_lines
from ..errors import Failure

# This is GPIO_GET_CHIPINFO_IOCTL, and its struct gpiochip_info, from linux/gpio.h.
GET_CHIP_INFO = 0x8044B401
CHIP_INFO = struct.Struct("32s32sI")

# This is GPIO_V2_GET_LINEINFO_IOCTL. Its struct starts with the name, the consumer and the offset.
GET_LINE_INFO = 0xC100B405
LINE_INFO = struct.Struct("32s32sI188x")


class Chip(NamedTuple):
    name: str
    label: str
    lines: int


def chips() -> list[Chip]:
    """List those that this user may open."""
    found = []
    for path in sorted(Path("/dev").glob("gpiochip*"), key=lambda path: (len(path.name), path)):
        # A Raspberry Pi has links here, under the names that older kernels gave.
        if path.is_symlink():
            continue
        try:
            with path.open("rb", buffering=0) as file:
                info = fcntl.ioctl(file, GET_CHIP_INFO, bytes(CHIP_INFO.size))
        except OSError:
            continue
        _, label, lines = CHIP_INFO.unpack(info)
        found.append(Chip(path.name, label.partition(b"\0")[0].decode(errors="replace"), lines))
    return found


def pi_header() -> Chip | None:
    return next((chip for chip in chips() if chip.label in PI_HEADERS), None)


def find_chip(name: str) -> Chip:
    """Find one by its label, or by a name such as gpiochip0."""
    known = chips()
    chip = next((chip for chip in known if name in (chip.name, chip.label)), None)
    if not chip:
        raise Failure(f"there is no GPIO controller '{name}'; there are: "
                      + (", ".join(chip.label for chip in known) or "none"))
    if sum(other.label == chip.label for other in known) > 1:
        raise Failure(f"several GPIO controllers have the label '{chip.label}', and configfs "
                      "identifies them only by label; unplug the others")
    return chip


def check_line(line: Line) -> Line:
    """Return the line under its controller's label, if it exists."""
    chip = find_chip(line.chip)
    if line.offset >= chip.lines:
        raise Failure(f"{chip.label} has no line {line.offset}; its last is {chip.lines - 1}")
    return line._replace(chip=chip.label)


def on_this_header(display: Display) -> Display:
    """Give lines on a Raspberry Pi's header the label that this model's controller has."""
    header = pi_header() if any(line.chip in PI_HEADERS for line in display.all_lines) else None
    return display.changed({
        name: join_lines(line._replace(chip=header.label) if line.chip in PI_HEADERS else line
                         for line in display.lines(name))
        for name in display.properties if name.endswith("-gpios")}) if header else display


def consumer(chip: Chip, offset: int) -> str:
    """Return the label under which a line is requested, or "" if it is free."""
    try:
        with open(f"/dev/{chip.name}", "rb", buffering=0) as file:
            info = fcntl.ioctl(file, GET_LINE_INFO, LINE_INFO.pack(b"", b"", offset))
    except OSError:
        return ""
    return str(LINE_INFO.unpack(info)[1].partition(b"\0")[0].decode(errors="replace"))
