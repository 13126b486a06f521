# SPDX-License-Identifier: GPL-2.0
"""The driver's font and screen on the host, for scripts and tests.

The screen and text code need only a few helpers from the kernel, so they are
compiled here unchanged, with scripts/generate/textlib/, and called through ctypes.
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
        "us2066-c", "ws0010-western-1", "ascii"]
SLOTS = 8

# Eight rows from the top, with bit 4 on the left.
Bitmap = tuple[int, ...]


@functools.cache
def read_font() -> dict[int, Bitmap]:
    """Return the bitmaps of font.txt, ASCII included, by character."""
    text = (TEXT / "font.txt").read_text(encoding="utf-8")
    font = {}
    for block in re.sub(r"^;.*\n", "", text, flags=re.MULTILINE).split("\n\n"):
        if not block.strip():
            continue
        chars, *rows = (line.split() for line in block.strip("\n").splitlines())
        if len(rows) != 8 or any(len(row) != len(chars) for row in rows):
            sys.exit(f"font.txt: each of {' '.join(chars)} needs 8 rows")
        for char, pixels in zip(chars, zip(*rows)):
            if not all(re.fullmatch(r"[.#]{5}", row) for row in pixels):
                sys.exit(f"font.txt: each row of {char} must be 5 of '.' and '#'")
            if len(char) != 1 or ord(char) in font:
                sys.exit(f"font.txt: {char} is defined twice, or is not one character")
            font[ord(char)] = tuple(int(row.replace(".", "0").replace("#", "1"), 2)
                                    for row in pixels)
    return font


@functools.cache
def library() -> ctypes.CDLL:
    sources = [DRIVER / "chip/geometry.c", DRIVER / "screen/screen.c",
               DRIVER / "screen/unicode.c", *TEXT.glob("*.c"), HERE / "textlib/host.c"]
    with tempfile.TemporaryDirectory() as directory:
        # host.h replaces the kernel's headers, so create those as empty files.
        for source in [*sources, *DRIVER.glob("*/*.h")]:
            for name in re.findall(r"#include <(linux/.*)>", source.read_text(encoding="utf-8")):
                Path(directory, name).parent.mkdir(parents=True, exist_ok=True)
                if name != "linux/errno.h":
                    Path(directory, name).touch()
        output = f"{directory}/text.so"
        subprocess.run(["gcc", "-DEXPORT_SYMBOL_IF_KUNIT(symbol)=",
                        "-shared", "-fPIC", "-O1", "-Wall", "-Werror", "-I", directory,
                        "-I", DRIVER, "-include", HERE / "textlib/host.h", "-o", output,
                        *sources], check=True)
        return ctypes.CDLL(output)


@functools.cache
def font_bitmap(char: str) -> Bitmap | None:
    """Return the bitmap that the driver's font has for a character or for its homoglyph."""
    rows = ctypes.create_string_buffer(8)
    return tuple(rows.raw) if library().host_draw(ord(char), rows) else None


def homoglyph(char: str) -> str:
    """Return the character that is always shown for this one, which may be itself."""
    return chr(library().hd44780_ucs_homoglyph(ord(char)))


def bitmap(char: str) -> Bitmap | None:
    """Like font_bitmap(), but also for ASCII, which the driver takes from the ROM."""
    if homoglyph(char) == " ":
        return (0,) * 8
    return font_bitmap(char) or read_font().get(ord(homoglyph(char)))


@functools.cache
def rom_code(rom: str, char: str) -> int | None:
    """Return the code of a character or of its homoglyph in that ROM."""
    code: int = library().host_rom_code(rom.encode(), ord(char))
    return code if code >= 0 else None


@functools.cache
def rom_bitmaps(rom: str) -> dict[int, Bitmap]:
    """Return a bitmap for each code that the driver knows in that ROM.

    They are the font's bitmaps of the same characters, not the ROM's own.
    """
    bitmaps: dict[int, Bitmap] = {}
    for char in map(chr, [*sorted(read_font()), *range(0x20, 0x2900)]):
        code, pixels = rom_code(rom, char), bitmap(char)
        if code is not None and pixels:
            bitmaps.setdefault(code, pixels)
    return bitmaps


def show(rom: str, *rows: str, columns: int = 20, slots: int = SLOTS) -> list[list[int | Bitmap]]:
    """Write up to four rows to a new screen, where the font may use that many slots.

    Return a ROM code or a bitmap for each cell that was written.
    """
    library().host_begin(rom.encode(), columns, len(rows), slots)
    lengths = [library().host_write(y, ctypes.c_wchar_p(row)) for y, row in enumerate(rows)]
    codes = ctypes.create_string_buffer(columns * len(rows))
    cgram = ctypes.create_string_buffer(SLOTS * 8)
    library().host_read(codes, cgram)
    return [[code if code >= SLOTS else tuple(cgram.raw[8 * code:8 * code + 8])
             for code in codes.raw[y * columns:y * columns + min(length, columns)]]
            for y, length in enumerate(lengths)]
