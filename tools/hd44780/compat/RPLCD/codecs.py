# SPDX-License-Identifier: GPL-2.0
"""RPLCD's translation from Unicode to ROM codes."""

from __future__ import annotations

from ... import roms

CR, LF = -1, -2


class Codec:
    """A character that the ROM lacks becomes a space."""

    rom = ""
    # Further characters, or pairs of them, with their codes.
    aliases: dict[str, int] = {}

    def __init__(self) -> None:
        self._codes = {
            **{char: code for code, char in enumerate(self.rom)},
            **{chr(glyph): glyph for glyph in range(8)},
            **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2015", ord("-")),
            "\r": CR, "\n": LF, **self.aliases,
        }

    def encode(self, input_: str) -> list[int]:
        chars, codes = list(input_), self._codes
        for pair in (alias for alias in self.aliases if len(alias) == 2 and alias[1] in chars):
            for index in reversed(range(len(chars) - 1)):
                if chars[index:index + 2] == list(pair):
                    chars[index:index + 2] = [pair]
        return [codes.get(char, 0x20) for char in chars]


class A00Codec(Codec):
    rom = roms.A00
    aliases = {"゛": 0xde, "゜": 0xdf, "ﾟ": 0xdf, "⁻¹": 0xe9, "ˣ": 0xeb, "Ⱡ": 0xed, "\u2126": 0xf4,
               "∑": 0xf6, "x\u0304": 0xf8, "■": 0xff}


class A02Codec(Codec):
    rom = roms.A02
    aliases = {"∑": 0x94, "\u2126": 0x9a, "♡": 0x9d, "❤": 0x9d}


class ST0BCodec(Codec):
    rom = roms.ST7066U_0B
    aliases = {"◿": 0xd5, "ß": 0xe0}
