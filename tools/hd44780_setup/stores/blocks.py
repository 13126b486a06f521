# SPDX-License-Identifier: GPL-2.0
"""Blocks of lines between marker comments in a boot file. All other bytes are preserved.

The file is never decoded. Boot loaders read bytes and act only on ASCII, so comments may be
in any encoding that is a superset of ASCII.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from ..errors import Failure
from .changes import Change, contents
from .store import FORMAT, check_format

# Any amount of white space matches, since users reformat these files.
BEGIN = re.compile(r"#\s*hd44780-setup\s+begins\s+(\S+)\s+\(format\s+(\S+)\)")
END = re.compile(r"#\s*hd44780-setup\s+ends\s+(\S+)")

# Comments that record what adding a block did to the rest of the file, so removal can undo it.
CREATED_FILE = "# This file did not exist before this block."
ADDED_NEWLINE = "# The line above this block had no newline."
ADDED_LF = "# The line above this block ended in a lone CR."
UNDO_COMMENTS = (CREATED_FILE, ADDED_NEWLINE, ADDED_LF)


class Block(NamedTuple):
    """first and last are the line indexes of its markers."""

    name: str
    first: int
    last: int
    format: str


class BootFile:
    """An immutable view of a file. Each edit returns a new one, and nothing is written."""

    def __init__(self, path: Path, data: bytes | None, on_disk: bytes | None) -> None:
        self.path = path
        self.data = data
        self._on_disk = on_disk
        data = data or b""
        self._bom = codecs.BOM_UTF8 if data.startswith(codecs.BOM_UTF8) else b""
        self._raw = data[len(self._bom):].splitlines(keepends=True)
        self.lines = [line.strip().decode("latin-1") for line in self._raw]

    @classmethod
    def read(cls, path: Path) -> BootFile:
        data = contents(path)
        return cls(path, data, data)

    @property
    def change(self) -> Change:
        return Change(self.path, self._on_disk, self.data)

    def check_readable(self) -> None:
        if b"\0" in (self.data or b""):
            raise Failure(f"{self.path} has NUL bytes, so it is in UTF-16 or is damaged, and the "
                          "boot loader cannot read it either; save it as UTF-8")

    @property
    def newline(self) -> bytes:
        """The line ending that most lines have."""
        is_crlf = 2 * sum(line.endswith(b"\r\n") for line in self._raw) > len(self._raw)
        return b"\r\n" if is_crlf else b"\n"

    def blocks(self) -> dict[str, Block]:
        """Raise a Failure if the markers do not pair up, since our lines are then unknown."""
        blocks: dict[str, Block] = {}
        opened: Block | None = None
        for index, line in enumerate(self.lines):
            begin, end = BEGIN.fullmatch(line), END.fullmatch(line)
            if begin and not opened and begin[1] not in blocks:
                opened = Block(begin[1], index, index, begin[2])
            elif end and opened and end[1] == opened.name:
                blocks[opened.name] = opened._replace(last=index)
                opened = None
            elif begin or end:
                raise self._unpaired(opened.first if opened else index)
        if opened:
            raise self._unpaired(opened.first)
        return blocks

    def _unpaired(self, index: int) -> Failure:
        return Failure(f"line {index + 1} of {self.path} is a repeated or unpaired marker of "
                       "hd44780-setup; delete it, and the display's lines next to it")

    def inside(self, block: Block) -> list[str]:
        return [line for line in self.lines[block.first + 1:block.last]
                if line not in UNDO_COMMENTS]

    def _undo_comments(self, block: Block) -> list[str]:
        return [line for line in self.lines[block.first:block.last] if line in UNDO_COMMENTS]

    def check_format(self, block: Block) -> None:
        check_format(block.format, f"the block '{block.name}' in {self.path}")

    def splice(self, start: int, end: int, lines: Sequence[str], newline: bytes) -> BootFile:
        """Replace the lines from start up to, but not including, end."""
        raw = [*self._raw[:start], *(line.encode("latin-1") + newline for line in lines),
               *self._raw[end:]]
        return BootFile(self.path, self._bom + b"".join(raw), self._on_disk)

    def put(self, name: str, lines: Sequence[str], newline: bytes) -> BootFile:
        """Replace the lines of a block, or append a new block to the file."""
        self.check_readable()
        block = self.blocks().get(name)
        file = self
        if block:
            self.check_format(block)
            start, end, comments = block.first, block.last + 1, self._undo_comments(block)
        else:
            start = end = len(self._raw)
            comments = [CREATED_FILE] * (self.data is None)
            if self.data and self._raw and not self.data.endswith(b"\n"):
                has_cr = self.data.endswith(b"\r")
                comments = [ADDED_LF if has_cr else ADDED_NEWLINE]
                file = BootFile(self.path, self.data + (b"\n" if has_cr else newline),
                                self._on_disk)
        return file.splice(start, end, [f"# hd44780-setup begins {name} (format {FORMAT})",
                                        *comments, *lines, f"# hd44780-setup ends {name}"], newline)

    def remove(self, block: Block, needed: Sequence[str], newline: bytes) -> BootFile:
        """Remove a block, except for the needed lines, on which later lines depend.

        If another block comes next, it inherits those lines and the undo comments, so that
        removing the last block restores the original file.
        """
        self.check_format(block)
        comments = self._undo_comments(block)
        heir = next((other for other in self.blocks().values() if other.first > block.last), None)
        between = self.lines[block.last + 1:heir.first] if heir else []
        if heir and all(not line or line.startswith("#") for line in between):
            inherited = [*([] if between else comments), *needed]
            return (self.splice(heir.first + 1, heir.first + 1, inherited, newline)
                    .splice(block.first, block.last + 1, [], newline))

        file = self.splice(block.first, block.last + 1, needed, newline)
        if needed or block.last + 1 < len(self._raw):
            return file
        data = file.data or b""
        if ADDED_NEWLINE in comments or ADDED_LF in comments:
            data = data.removesuffix(b"\n").removesuffix(b"\r" * (ADDED_NEWLINE in comments))
        return BootFile(self.path, None if CREATED_FILE in comments and not data else data,
                        self._on_disk)
