# SPDX-License-Identifier: GPL-2.0
"""What BeagleBoard's U-Boot does with /boot/uEnv.txt.

It imports the file with "env import -t", loads the board's device tree, and applies each
overlay to it in place. It skips an overlay whose file is missing. If an overlay names a label
or a path that the tree lacks, libfdt invalidates the tree, and the board does not boot.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from ..system import DEVICE_TREE, System
from . import fdt
from .changes import MAX_TREE_BYTES, contents

ENABLE = "enable_uboot_overlays"

# The variables that name overlays, in the order in which they are applied.
OVERLAY_VARIABLES = (*(f"uboot_overlay_addr{number}" for number in range(8)),
                     "uboot_overlay_pru", "dtb_overlay")

# U-Boot searches these for the board's tree, with uname_r in place of the braces.
TREE_DIRECTORIES = ("/boot/dtbs/{}", "/usr/lib/linux-image-{}", "/lib/firmware/{}/device-tree",
                    "/boot/dtb-{}", "/boot/dtbs", "/boot/dtb", "/boot")
OVERLAY_DIRECTORIES = ("/boot/dtbs/{}/overlays", "/lib/firmware")

# The trees of the boards that have the whole header P8, and those of all BeagleBones.
USUAL_TREES = re.compile(r"am335x-bone(black|green)?(-uboot(-univ)?)?\.dtb")
ALL_TREES = re.compile(r"am335x-(bone|pocketbeagle|sancloud).*\.dtb")

# These boards have no header P8.
WITHOUT_P8 = ("ti,am335x-pocketbeagle", "ti,am335x-bone-blue", "ti,am335x-shc")

ASSIGNMENT = re.compile(r"[ \t]*(?:#.*|([^=\n]*)(?:=((?:\\[\s\S]|[^\\\n])*))?)")


class Variable(NamedTuple):
    """line is the index of the line that sets it."""

    value: str
    line: int

    @property
    def file(self) -> str:
        """The shell splits the value at blanks, but a CR stays part of the file name."""
        return re.split(r"[ \t]", self.value.lstrip(" \t"))[0]


def variables(data: bytes | None) -> dict[str, Variable]:
    """The last value counts, an empty one unsets, and a backslash continues the line."""
    text = (data or b"").decode("latin-1").partition("\0")[0]
    found = {}
    position = line = 0
    while position < len(text):
        match = ASSIGNMENT.match(text, position)
        assert match
        if match[1]:
            found[match[1]] = Variable(match[2] or "", line)
        line += match[0].count("\n") + 1
        position = match.end() + 1
    return {name: variable for name, variable in found.items() if variable.value}


def overlay_variables(environment: Mapping[str, Variable]) -> dict[str, Variable]:
    """Return those that name an overlay, in order, whether or not overlays are enabled."""
    # Only the slots for detected capes have a variable that disables them.
    disabled = [name for name in OVERLAY_VARIABLES[:4] if f"disable_{name}" in environment]
    return {name: environment[name] for name in OVERLAY_VARIABLES
            if name in environment and name not in disabled}


def _expand(pattern: str, environment: Mapping[str, Variable]) -> str:
    return pattern.format(environment.get("uname_r", Variable("", 0)).file.strip())


def find_overlay(system: System, environment: Mapping[str, Variable], name: str) -> Path:
    """Return where the file is, or else where it would be expected."""
    directories = ["", *(_expand(pattern, environment) for pattern in OVERLAY_DIRECTORIES)]
    paths = [system.path(f"{directory}/{name}") for directory in directories]
    return next((path for path in paths if path.is_file()), paths[0])


def read_tree(path: Path) -> fdt.Node | None:
    return fdt.parse(contents(path, MAX_TREE_BYTES) or b"")


def _tree_files(system: System, environment: Mapping[str, Variable]) -> list[Path]:
    chosen = environment["dtb"].file.strip() if "dtb" in environment else ""
    for pattern in TREE_DIRECTORIES:
        directory = _expand(pattern, environment)
        names = sorted(path.name for path in system.path(directory).glob("*.dtb"))
        found = ([name for name in names if name == chosen] if chosen
                 else list(filter(USUAL_TREES.fullmatch, names))
                 or list(filter(ALL_TREES.fullmatch, names)))
        if found:
            return [system.path(f"{directory}/{name}") for name in found]
    return []


def base_trees(system: System, environment: Mapping[str, Variable]) -> dict[str, fdt.Node]:
    """Return the trees that the next boot may start from, by their file names.

    U-Boot chooses by the board's EEPROM, so for an image there can be several.
    """
    trees = {str(path): tree for path in _tree_files(system, environment)
             for tree in [read_tree(path)] if tree}
    if system.is_running:
        if "dtb" not in environment:
            trees = {name: tree for name, tree in trees.items()
                     if tree.strings("compatible")[:1] == system.compatibles[:1]}
        trees[str(DEVICE_TREE)] = fdt.read_directory(DEVICE_TREE)
    return trees


def missing_references(tree: fdt.Node, environment: Mapping[str, Variable],
                       read: Callable[[str], fdt.Node | None]) -> dict[str, set[str]]:
    """Simulate a boot. Map each overlay file that is loaded to what it needs and cannot find."""
    tree = tree.copy()
    files = [variable.file for variable in overlay_variables(environment).values()]
    return {file: fdt.apply_overlay(tree, overlay)
            for file in files if ENABLE in environment for overlay in [read(file)] if overlay}


def pad_conflict(tree: fdt.Node, wiring: fdt.Node) -> str:
    """Say why the board cannot give the wiring overlay its pads, or return ""."""
    model = "".join(tree.strings("model")) or "this board"
    if not set(WITHOUT_P8).isdisjoint(tree.strings("compatible")):
        return f"the {model} has no header P8"
    pads = {pad for _, node in wiring.walk() for pad in node.cells("pinctrl-single,pins")[:1]}
    pinmux = tree.find("".join(tree.children.get("__symbols__", fdt.Node())
                               .strings("am33xx_pinmux")))
    if not pinmux:
        return ""

    stride = 1 + (pinmux.cells("#pinctrl-cells") or [1])[0]
    groups = {phandle for group in pinmux.children.values() for phandle in group.cells("phandle")
              if not pads.isdisjoint(group.cells("pinctrl-single,pins")[::stride])}
    for name, node in tree.walk():
        # The wiring overlay disables BeagleBoard's pinmux helpers, and replaces the display.
        is_replaced = name == "auxdisplay" or re.fullmatch(r"P[89]_\d+_pinmux", name)
        if not is_replaced and not groups.isdisjoint(node.cells("pinctrl-0")):
            return f"the {model} uses the display's pins on P8 for its device {name}"
    return ""
