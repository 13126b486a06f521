# SPDX-License-Identifier: GPL-2.0
"""Read config.txt as a Raspberry Pi's firmware does."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import Failure
from ..system import System
from .blocks import BootFile
from .pi_overlays import Overlay, Parameter

# The firmware ignores the rest of a longer line. Some versions read it as another line.
MAX_LINE = 98
MAX_INCLUDES = 32

ALL = "[all]"
SECTION = re.compile(r"\[[^]]*\]")
MODEL_FILTER = re.compile(r"\[(pi|cm)([0-9])(.*)\]")

SYNONYMS = {"device_tree_overlay": "dtoverlay", "device_tree_param": "dtparam",
            "device_tree_params": "dtparam", "dtparams": "dtparam"}

# A value ends at the first blank outside quotes, so a comment may follow it.
VALUE = re.compile(r'(?:"[^"]*"|[^\s"])*')
WORD = re.compile(r'(?:"[^"]*"|[^,"])+')


def split_line(text: str) -> tuple[str, str]:
    """Return the key and the rest of a line."""
    key, _, rest = text[:MAX_LINE].partition("=")
    return SYNONYMS.get(key.strip(), key.strip()), rest.strip()


def parse_overlay_line(text: str) -> tuple[str | None, list[Parameter]]:
    """Return the overlay that a line loads, or None, and the parameters that it sets."""
    key, rest = split_line(text)
    match = VALUE.match(rest)
    if key not in ("dtoverlay", "dtparam") or not match:
        return None, []
    value = match[0][1:-1] if re.fullmatch(r'"[^"]*"', match[0]) else match[0]
    name = None
    if key == "dtoverlay":
        name, value = (re.split("[,:]", value, maxsplit=1) + [""])[:2]
        name = re.sub(r"(-overlay)?(\.dtbo?)?$", "", name.strip('"'))
    return name, [Parameter.parse(word) for word in WORD.findall(value)]


def _matches(section: str, compatibles: Sequence[str]) -> bool | None:
    """Whether a filter passes on a normal boot of this board. None means that it may."""
    if section in ("[none]", "[tryboot]"):
        return False
    model = MODEL_FILTER.fullmatch(section)
    board = next((name for name in compatibles if name.startswith("raspberrypi,")), "")
    if not model or not board:
        return None
    digit = re.match(r"raspberrypi,([0-9])", board)
    generation = digit[1] if digit else "0" if "zero" in board else "1"
    if model[2] != generation or model[1] == "cm" and "compute-module" not in board:
        return False
    return None if model[3] else True


class Setting(NamedTuple):
    """A line that is not a comment, with the filters in force. applies is as for _matches()."""

    path: Path
    line: int
    text: str
    filters: tuple[str, ...]
    applies: bool | None

    @property
    def where(self) -> str:
        return f"line {self.line + 1} of {self.path}"


class Loaded(NamedTuple):
    """An overlay, its dtoverlay= line, and each later line that gives it parameters."""

    setting: Setting
    overlay: Overlay
    continuations: list[Setting]


class Config:
    """A file in config.txt's format, with the files that it includes.

    Files that have been edited, but not yet written, are read from "edited".
    """

    def __init__(self, system: System, boot: str, path: Path,
                 edited: Iterable[BootFile] = ()) -> None:
        self._system = system
        self._boot = boot
        self.path = path
        self.files = {file.path: file for file in edited}
        self._includes = 0
        self.settings: list[Setting] = []
        filters: tuple[str, ...] = ()
        for file, index, text in self._walk(path, frozenset([path])):
            results = {_matches(section, system.compatibles) for section in filters} \
                if filters else set()
            applies = False if False in results else None if None in results else True
            self.settings.append(Setting(file, index, text, filters, applies))
            section = SECTION.match(text)
            if section:
                filters = _combine(filters, section[0].lower())

    def _walk(self, path: Path, parents: frozenset[Path]) -> Iterator[tuple[Path, int, str]]:
        if path not in self.files:
            self.files[path] = BootFile.read(path)
        lines = self.files[path].lines
        for index, text in enumerate(lines):
            if text and not text.startswith("#"):
                yield path, index, text
            include = re.match(r"include\s+([^\s\0]+)", text[:MAX_LINE])
            included = self._system.path(f"{self._boot}/{include[1]}") if include else path
            if included not in parents:
                self._includes += 1
                if self._includes > MAX_INCLUDES:
                    raise Failure(f"{self.path} includes more than {MAX_INCLUDES} files")
                yield from self._walk(included, parents | {included})
        # An empty setting marks the end of each file, where a new block would go.
        yield path, len(lines), ""

    def with_file(self, file: BootFile) -> Config:
        return Config(self._system, self._boot, self.path, [*self.files.values(), file])

    def at(self, path: Path, line: int) -> Setting:
        """Return the first setting of a file from that line on."""
        return next(s for s in self.settings if s.path == path and s.line >= line)

    def overlays(self) -> list[Loaded]:
        """List the overlays that may be loaded. An empty dtoverlay= ends the one before."""
        found: list[Loaded] = []
        for setting in self.settings:
            name, parameters = parse_overlay_line(setting.text)
            if setting.applies is False:
                continue
            if name is not None:
                found.append(Loaded(setting, Overlay(name, parameters), []))
            elif parameters and found:
                found[-1].overlay.parameters.extend(parameters)
                found[-1].continuations.append(setting)
        return found

    def _possible_values(self, key: str) -> set[str | None]:
        """Return each value that a key may end up with. None stands for the default."""
        values: set[str | None] = {None}
        for setting in self.settings:
            name, rest = split_line(setting.text)
            if name == key and setting.applies is not False:
                value = re.sub(r"\s+#.*", "", rest)
                values = {value} if setting.applies else values | {value}
        return values

    @property
    def uses_ramdisk(self) -> bool:
        """Whether the firmware reads its settings and overlays from boot.img instead."""
        return not self._possible_values("boot_ramdisk") <= {None, "", "0"}

    def overlay_prefixes(self) -> list[str]:
        """List what the firmware may put before an overlay's name, as packaging/overlays.sh does.

        A prefix need not end in a slash. os_prefix counts only if there is a README under it.
        """
        defaults = {"upstream/" if value == "1" else ""
                    for value in self._possible_values("upstream_kernel")}
        os_prefixes = {prefix for value in self._possible_values("os_prefix")
                       for prefix in (defaults if value is None else [value])}
        prefixes = set()
        for value in self._possible_values("overlay_prefix"):
            overlay_prefix = "overlays/" if value is None else value
            for os_prefix in os_prefixes:
                prefix = f"{self._boot}/{(os_prefix + overlay_prefix).lstrip('/')}"
                if not self._system.path(f"{prefix}README").is_file():
                    prefix = f"{self._boot}/{overlay_prefix.lstrip('/')}"
                prefixes.add(prefix)
        return sorted(prefix for prefix in prefixes
                      if self._system.path(prefix.rpartition("/")[0]).is_dir())

    def i2c_setting(self) -> tuple[Setting | None, bool]:
        """Return the last line that switches the header's I2C, and whether it switches it on."""
        found: tuple[Setting | None, bool] = (None, False)
        for setting in self.settings:
            name, parameters = parse_overlay_line(setting.text)
            for parameter in parameters if not name and setting.applies is not False else []:
                if parameter.key in ("i2c_arm", "i2c", "i2c1"):
                    found = setting, parameter.is_on
        return found


def _combine(filters: tuple[str, ...], section: str) -> tuple[str, ...]:
    """A filter replaces one of the same type and adds to the others. [all] resets them."""
    def kind(text: str) -> str:
        return "model" if MODEL_FILTER.fullmatch(text) else re.split(r"[=<>&]|0x", text)[0]

    if section == ALL:
        return ()
    # No real file has more types than this, and the limit keeps the time linear.
    return (*(other for other in filters[:16] if kind(other) != kind(section)), section)
