# SPDX-License-Identifier: GPL-2.0
"""Asking for the lines of a display on GPIOs."""

from __future__ import annotations

import re

from .. import dialogue, wiring
from ..display import PI_HEADERS, Display, Line, join_lines
from ..errors import Failure
from ..kernel import gpio
from ..properties import number


def _ask_chip() -> gpio.Chip:
    chips = gpio.chips()
    if not chips:
        raise Failure("this machine has no GPIO controller; plug the adapter in")
    chip = gpio.pi_header() or (chips[0] if len(chips) == 1 else None) or dialogue.choose(
        "Which GPIO controller is it wired to?",
        [(chip, f"{chip.label} ({chip.name}, {chip.lines} lines)") for chip in chips])
    return gpio.find_chip(chip.label)


def _ask_lines(display: Display, chip: gpio.Chip, question: str, count: int,
               default: str) -> list[Line]:
    def parse(answer: str) -> list[Line]:
        if answer == default == "none":
            return []
        lines = [Line(chip.label, number(word, 0, chip.lines - 1, "GPIO"))
                 for word in re.findall(r"[^\s,]+", answer)]
        if len(lines) != count:
            raise Failure(f"Type {count} number{'s' * (count > 1)}.")
        if len({line.title for line in lines} - display.claims) != count:
            raise Failure("Each signal needs a line of its own.")
        wiring.check_on_header(lines)
        return lines

    return dialogue.ask(question, parse, default)


def ask_wiring(display: Display) -> Display:
    chip = _ask_chip()
    usual = " ".join(wiring.PI_LINES.values()).replace(",", " ") * (chip.label in PI_HEADERS)
    rs, enable, *data = _ask_lines(
        display, chip, "Which GPIOs are RS, E, DB4, DB5, DB6 and DB7 connected to? Type GPIO "
        "numbers, not header positions. They will become outputs, and RW must be connected to "
        "ground.", 6, usual)
    display = display.changed({"rs-gpios": str(rs), "enable-gpios": str(enable),
                               "data-gpios": join_lines(data)})
    backlight = _ask_lines(display, chip, "Which GPIO switches the backlight?", 1, "none")
    return display.changed({"backlight-gpios": join_lines(backlight)})


def ask_second_enable(display: Display) -> Display:
    first = display.lines("enable-gpios")
    chip = gpio.find_chip(first[0].chip)
    second = _ask_lines(display, chip, "A module of that size has two controllers. Which GPIO "
                        "is E2 connected to?", 1,
                        wiring.PI_SECOND_ENABLE * (chip.label in PI_HEADERS))
    return display.changed({"enable-gpios": join_lines(first + second)})
