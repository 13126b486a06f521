# SPDX-License-Identifier: GPL-2.0
"""The driver's font and screen on the host, for scripts and tests.

The screen and the text units need nothing of the kernel but a few helpers, so they
are compiled here as they are, with scripts/generate/textlib/, and called through ctypes.
"""

import ctypes
import functools
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
DRIVER = HERE.parents[1] / "drivers/auxdisplay/hd44780-gpio"
TEXT = DRIVER / "text"

ROMS = ["a00", "a02", "cyrillic", "st7032", "st7036", "st7066u-0b", "us2066-a", "us2066-b",
        "us2066-c", "ascii"]
SLOTS = 8

# Eight rows from the top, with bit 4 on the left.
Dots = tuple[int, ...]


@functools.cache
def read_font() -> dict[int, Dots]:
    """Return the pictures of font.txt, ASCII included, by character."""
    text = (TEXT / "font.txt").read_text(encoding="utf-8")
    font = {}
    for band in re.sub(r"^;.*\n", "", text, flags=re.MULTILINE).split("\n\n"):
        if not band.strip():
            continue
        chars, *rows = (line.split() for line in band.strip("\n").splitlines())
        if len(rows) != 8 or any(len(row) != len(chars) for row in rows):
            sys.exit(f"font.txt: each of {' '.join(chars)} needs 8 rows")
        for char, picture in zip(chars, zip(*rows)):
            if not all(re.fullmatch(r"[.#]{5}", row) for row in picture):
                sys.exit(f"font.txt: each row of {char} must be 5 of '.' and '#'")
            if len(char) != 1 or ord(char) in font:
                sys.exit(f"font.txt: {char} is there twice, or is not one character")
            font[ord(char)] = tuple(int(row.replace(".", "0").replace("#", "1"), 2)
                                    for row in picture)
    return font


@functools.cache
def library() -> ctypes.CDLL:
    sources = [DRIVER / "chip/geometry.c", DRIVER / "screen/screen.c",
               DRIVER / "screen/unicode.c", *TEXT.glob("*.c"), HERE / "textlib/host.c"]
    with tempfile.TemporaryDirectory() as folder:
        # host.h stands for each of the kernel's headers, which are therefore empty.
        for source in [*sources, *DRIVER.glob("*/*.h")]:
            for name in re.findall(r"#include <(linux/.*)>", source.read_text(encoding="utf-8")):
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                if name != "linux/errno.h":
                    Path(folder, name).touch()
        output = f"{folder}/text.so"
        subprocess.run(["gcc", "-shared", "-fPIC", "-O1", "-Wall", "-Werror", "-I", folder,
                        "-I", DRIVER, "-include", HERE / "textlib/host.h", "-o", output,
                        *sources], check=True)
        return ctypes.CDLL(output)


@functools.cache
def drawn(char: str) -> Dots | None:
    """Return the dots that the driver's font has for a character or for its twin."""
    rows = ctypes.create_string_buffer(8)
    return tuple(rows.raw) if library().host_draw(ord(char), rows) else None


def twin(char: str) -> str:
    """Return the character that this one always shows as, which may be itself."""
    return chr(library().hd44780_ucs_homoglyph(ord(char)))


def dots(char: str) -> Dots | None:
    """Like drawn(), but with the font's pictures of what only the ROMs provide."""
    if twin(char) == " ":
        return (0,) * 8
    return drawn(char) or read_font().get(ord(twin(char)))


@functools.cache
def rom_code(rom: str, char: str) -> int | None:
    """Return the code of a character or of its twin in that ROM."""
    code: int = library().host_rom_code(rom.encode(), ord(char))
    return code if code >= 0 else None


@functools.cache
def rom_dots(rom: str) -> dict[int, Dots]:
    """Return a picture for each code that the driver knows in that ROM.

    They are the font's pictures of the same characters, not the ROM's own.
    """
    pictures: dict[int, Dots] = {}
    for char in map(chr, [*sorted(read_font()), *range(0x20, 0x2900)]):
        code, picture = rom_code(rom, char), dots(char)
        if code is not None and picture:
            pictures.setdefault(code, picture)
    return pictures


def show(rom: str, *rows: str, columns: int = 20, slots: int = SLOTS) -> list[list[int | Dots]]:
    """Write up to four rows to a new screen, where the font may use that many slots.

    Return a ROM code or the dots for each cell that was written.
    """
    library().host_begin(rom.encode(), columns, len(rows), slots)
    lengths = [library().host_write(y, ctypes.c_wchar_p(row)) for y, row in enumerate(rows)]
    codes = ctypes.create_string_buffer(columns * len(rows))
    cgram = ctypes.create_string_buffer(SLOTS * 8)
    library().host_read(codes, cgram)
    return [[code if code >= SLOTS else tuple(cgram.raw[8 * code:8 * code + 8])
             for code in codes.raw[y * columns:y * columns + min(length, columns)]]
            for y, length in enumerate(lengths)]
