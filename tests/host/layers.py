#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Print each place where the driver's source breaks its layout.

Usage: layers.py DRIVER-DIRECTORY

A directory includes only from itself and from those below it, and a function that others
can call lives in the file that its prefix names, if there is a file of that name.
"""

import os
import re
import sys
from pathlib import Path

# From the top down. compat.h, which is in none of them, lies below all.
LAYERS = ["probe", "front/charlcd", "front/terminal", "front", "display", "engine", "screen",
          "transport", "text", "chip", "."]
SIDE_BY_SIDE = {("front/charlcd", "front/terminal")}

INCLUDE = re.compile(r'^#include "(.*)"', re.MULTILINE)
FUNCTION = re.compile(r"^(?!static)\w[^(=;\n]*?\b(?:devm_)?hd44780_([a-z0-9]+)_\w+\(", re.MULTILINE)


def faults(driver):
    stems = {source.stem for source in driver.rglob("*.c")}
    for source in sorted(driver.rglob("*.[ch]")):
        name = source.relative_to(driver)
        layer, text = str(name.parent), source.read_text()
        if layer not in LAYERS:
            yield f"{name}: its directory is no layer"
            continue

        for header in INCLUDE.findall(text):
            other = str(Path(os.path.normpath(name.parent / header)).parent)
            if other not in LAYERS[LAYERS.index(layer):] or (layer, other) in SIDE_BY_SIDE:
                yield f"{name}: includes {header}, which is not below it"

        for prefix in FUNCTION.findall(text) if source.suffix == ".c" else []:
            if prefix in stems and prefix not in source.stem.split("-"):
                yield f"{name}: has a function whose prefix names {prefix}.c"


if __name__ == "__main__":
    for fault in faults(Path(sys.argv[1])):
        print(fault)
