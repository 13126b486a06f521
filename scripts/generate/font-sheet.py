#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Draw the driver's font as a PNG image, with each glyph's code point under it.

The bitmaps come from the driver's own code, compiled for the host, so this needs gcc.
"""

import argparse
import struct
import zlib
from pathlib import Path

import textlib

BACKGROUND, PIXEL_OFF, PIXEL_ON, LABEL = range(4)
PALETTE = bytes([0xd3, 0xe0, 0xa8, 0xc4, 0xd3, 0x96, 0x1c, 0x26, 0x18, 0x55, 0x63, 0x48])
# Four hexadecimal digits, in the font itself at a scale of 1.
LABEL_WIDTH, LABEL_HEIGHT = 24, 8
MARGIN = 6
LICENCE = b"tEXtComment\0SPDX-License-Identifier: GPL-2.0"


class Image:
    def __init__(self, width: int, height: int) -> None:
        self.rows = [bytearray([BACKGROUND] * width) for _ in range(height)]

    def glyph(self, left: int, top: int, bitmap: textlib.Bitmap, scale: int,
              on: int, off: int) -> None:
        size = scale - 1 if scale > 3 else scale
        for y, row in enumerate(bitmap):
            for x in range(5):
                colour = on if row & 0x10 >> x else off
                for line in self.rows[top + y * scale:top + y * scale + size]:
                    line[left + x * scale:left + x * scale + size] = [colour] * size

    def png(self) -> bytes:
        def chunk(body: bytes) -> bytes:
            return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

        header = struct.pack(">IIBBBBB", len(self.rows[0]), len(self.rows), 8, 3, 0, 0, 0)
        pixels = zlib.compress(b"".join(b"\0" + row for row in self.rows), 9)
        chunks = [b"IHDR" + header, b"PLTE" + PALETTE, LICENCE, b"IDAT" + pixels, b"IEND"]
        return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks))


def sheet(chars: str, columns: int, scale: int) -> Image:
    width = max(5 * scale, LABEL_WIDTH) + MARGIN
    height = 8 * scale + LABEL_HEIGHT + 2 * MARGIN
    image = Image(columns * width + MARGIN, -(-len(chars) // columns) * height + MARGIN)
    font = textlib.read_font()
    for i, char in enumerate(chars):
        left, top = MARGIN + i % columns * width, MARGIN + i // columns * height
        image.glyph(left, top, textlib.bitmap(char) or font[ord("?")], scale, PIXEL_ON, PIXEL_OFF)
        for index, digit in enumerate(f"{ord(char):04X}"[-4:]):
            image.glyph(left + 6 * index, top + 8 * scale + 2, font[ord(digit)], 1,
                        LABEL, BACKGROUND)
    return image


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("--text", help="draw these characters, and not the whole font")
    parser.add_argument("--columns", type=int, default=40, help="glyphs in a row")
    parser.add_argument("--scale", type=int, default=4, help="image pixels per font pixel")
    args = parser.parse_args()
    all_chars = "".join(char for char in map(chr, range(0x10000))
                        if textlib.homoglyph(char) == char and textlib.font_bitmap(char))
    args.output.write_bytes(sheet(args.text or all_chars, args.columns, args.scale).png())


if __name__ == "__main__":
    main()
