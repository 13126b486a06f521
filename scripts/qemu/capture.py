#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Turn a logic analyser's capture into a script for tests/guest/replay.sh.

Usage: capture.py FILE

FILE is a value change dump, or has a line for each change of the pins, with the time in
ns, RS, E, and DB7 to DB4 as a hex digit. Documentation/virtual-panel.rst has the details.
"""

import math
import re
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

# The panel's pins, by their bits.
RS, RW, E1, E2 = 1 << 8, 1 << 9, 1 << 10, 1 << 11
ENABLES = E1 | E2
NAMES = {"rs": RS, "rw": RW, "e": E1, "en": E1, "e1": E1, "e2": E2} | {
    f"{prefix}{n}": 1 << n for prefix in ("d", "db") for n in range(8)}
REQUIRED = ["rs", "e", "d4", "d5", "d6", "d7"]
# Data lines that were not recorded are taken to be open, and the module pulls those up.
UNRECORDED = 0x0f

SECOND = 10**9
FEMTOSECONDS = {"s": 10**15, "ms": 10**12, "us": 10**9, "ns": 10**6, "ps": 10**3, "fs": 1}
HERTZ = {"Hz": 1, "kHz": 10**3, "MHz": 10**6, "GHz": 10**9}
# The display is looked at whenever the bus has rested for this long.
REST = SECOND // 50
# The guest holds all changes in its memory, and counts time in 64 bits.
MOST_CHANGES = 1_000_000
LATEST = 10**6 * SECOND


class BadCapture(Exception):
    def __init__(self, line: int, problem: str) -> None:
        super().__init__(f"{line}: {problem}")


@dataclass
class Capture:
    """The levels of the pins, each from a time in ns on."""

    changes: list[tuple[int, int]] = field(default_factory=list)
    stated_period: int = 0

    def add(self, line: int, time: int, levels: int) -> None:
        if self.changes and time < self.changes[-1][0]:
            raise BadCapture(line, "the time goes backwards")
        if time > LATEST:
            raise BadCapture(line, f"the time is over {LATEST // SECOND} s")
        if len(self.changes) == MOST_CHANGES:
            raise BadCapture(line, f"there are over {MOST_CHANGES} changes; cut the capture here")
        if not self.changes or levels != self.changes[-1][1]:
            self.changes.append((time, levels))

    @property
    def period(self) -> int:
        """The time between two samples. Where the file does not say, all times are multiples."""
        start = self.changes[0][0]
        return self.stated_period or math.gcd(*(time - start for time, _ in self.changes))


def read_lines(lines: Iterable[str]) -> Capture:
    capture = Capture()
    for number, line in enumerate(lines, 1):
        if not (line := line.partition("#")[0].strip()):
            continue
        found = re.fullmatch(r"([0-9]{1,20})\s+([01])\s+([01])\s+([0-9a-fA-F])", line)
        if not found:
            raise BadCapture(number, "expected ns, RS, E and a hex digit, as in '1200 0 1 f', "
                                     f"but found {line[:40]!a}")
        levels = RS * int(found[2]) | E1 * int(found[3]) | int(found[4], 16) << 4
        capture.add(number, int(found[1]), levels | UNRECORDED)
    return capture


Words = Iterator[tuple[int, str]]


def read_section(words: Words, line: int, keyword: str) -> list[str]:
    """Return the words up to the next $end."""
    section: list[str] = []
    for _, word in words:
        if word == "$end":
            return section
        section.append(word)
    raise BadCapture(line, f"{keyword[:40]!a} has no $end")


def read_header(words: Words, capture: Capture) -> tuple[dict[str, int], int]:
    """Return the pin of each channel by its code, or 0, and the unit of time in fs."""
    pins: dict[str, int] = {}
    unit = line = 0
    for line, word in words:
        if not word.startswith("$"):
            continue
        section = read_section(words, line, word)
        text = " ".join(section)
        if word == "$enddefinitions":
            break
        if word == "$var" and len(section) >= 4:
            pin = NAMES.get(re.sub(r"[^a-z0-9]", "", "".join(section[3:]).lower()), 0)
            if pin and pin in pins.values():
                raise BadCapture(line, f"a second channel is named like {section[3]!a}")
            pins[section[2]] = pin
        elif word == "$timescale":
            if not (found := re.fullmatch(r"([1-9][0-9]{0,2}) ?([munpf]?s)", text)):
                raise BadCapture(line, f"expected a time such as '1 ns', but found {text[:40]!a}")
            unit = int(found[1]) * FEMTOSECONDS[found[2]]
        elif found := re.search(r"channels at ([1-9][0-9]{0,9}(?:\.[0-9]+)?) ([kMG]?Hz)", text):
            capture.stated_period = math.ceil(SECOND / (float(found[1]) * HERTZ[found[2]]))

    if missing := [name.upper() for name in REQUIRED if NAMES[name] not in pins.values()]:
        raise BadCapture(line, f"no channel is named {', '.join(missing)}; rename the channels")
    if not unit:
        raise BadCapture(line, "there is no $timescale")
    return pins, unit


def read_vcd(lines: Iterable[str]) -> Capture:
    words = ((number, word) for number, line in enumerate(lines, 1) for word in line.split())
    capture = Capture()
    pins, unit = read_header(words, capture)
    time = line = 0
    levels, changed = UNRECORDED, False
    for line, word in words:
        if re.fullmatch(r"#[0-9]{1,30}", word):
            if changed:
                capture.add(line, time, levels)
            earlier, time, changed = time, int(word[1:]) * unit // FEMTOSECONDS["ns"], False
            if time < earlier:
                raise BadCapture(line, "the time goes backwards")
        elif word == "$comment":
            read_section(words, line, word)
        elif word[0] in "01" and word[1:] in pins:
            pin = pins[word[1:]]
            levels, changed = levels & ~pin | pin * int(word[0]), True
        elif not word.startswith("$"):
            raise BadCapture(line, f"expected a time, or 0 or 1 and a channel's code, "
                                   f"but found {word[:40]!a}")
    if changed:
        capture.add(line, time, levels)
    return capture


def read(path: str) -> Capture:
    with open(path, encoding="latin-1") as file:
        start = file.read(256)
        file.seek(0)
        if start.startswith(("PK", "; CSV")):
            raise BadCapture(1, "export this as a value change dump: "
                                "sigrok-cli -i FILE.sr -O vcd -o FILE.vcd")
        is_vcd = re.search(r"^\s*\$", start, re.MULTILINE)
        capture = read_vcd(file) if is_vcd else read_lines(file)
    if len(capture.changes) < 2:
        raise BadCapture(1, "no pin changes in this capture")
    return capture


def steps(before: int, after: int) -> Iterator[int]:
    """Order the changes within one sample as they should be: E falls first, and rises last."""
    fallen = before & ~(ENABLES & ~after)
    settled = after & ~(ENABLES & ~before)
    for levels in (fallen, settled, after):
        if levels != before:
            yield levels
        before = levels


def script(capture: Capture) -> Iterator[str]:
    (last, before), *changes = capture.changes
    yield f"begin {capture.period} {before:x}"
    for count, (time, after) in enumerate(changes):
        if count and time - last >= REST:
            yield f"look {last / SECOND:.3f}"
        yield from (f"edge {time} {levels:x}" for levels in steps(before, after))
        last, before = time, after
    yield f"look {last / SECOND:.3f}"


def main() -> None:
    path = sys.argv[1]
    try:
        print("\n".join(script(read(path))))
    except BadCapture as error:
        sys.exit(f"error: {path}:{error}")
    except OSError as error:
        sys.exit(f"error: {path}: {error.strerror or 'it must be a file, and not a pipe'}")


if __name__ == "__main__":
    main()
