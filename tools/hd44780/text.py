# SPDX-License-Identifier: GPL-2.0
"""Turning a user's text into cells: one character each, and never a control character."""

from __future__ import annotations

import re
import unicodedata

# The driver spells out ligatures and similar forms in several cells, except for these.
IN_FONT = "¨¯´¸¼½¾ĲĳĿŀ˙˚˛˜˝΄…″‾℃℉™⅓⅔゛゜"
# The combining marks of voiced kana, which take a cell on the display.
VOICING_MARKS = {"\u3099": "ﾞ", "\u309a": "ﾟ"}
# Fillers, skin tones and tags, which take no cell although they are not marks.
INVISIBLE = re.compile("[\u115f\u1160\u2065\u3164\uffa0\U0001f3fb-\U0001f3ff"
                       "\U000e0000-\U000e0fff]")
ALIGNMENTS = ("left", "center", "right")


def _expand(char: str) -> str:
    """Return the characters that the display shows for one, each of which takes a cell."""
    if char in VOICING_MARKS:
        return VOICING_MARKS[char]
    if char in "\t\n\v\f\r\x85\u2028\u2029":
        return " "
    if "\udc80" <= char <= "\udcff":
        # Python keeps a byte that is not UTF-8 as a surrogate. The driver reads it like this.
        return cells(bytes([ord(char) & 0xff]).decode("cp1252", "replace"))
    if unicodedata.category(char) in ("Cc", "Cf", "Cs", "Mn", "Me") or INVISIBLE.match(char):
        return ""

    tag, *parts = unicodedata.decomposition(char).split() or [""]
    if parts and parts[-1] in ("3099", "309A") and not tag.startswith("<"):
        return chr(int(tag, 16)) + _expand(chr(int(parts[-1], 16)))
    if len(parts) < 2 or not tag.startswith("<") or char in IN_FONT:
        return char
    spelt = "".join(_expand(chr(int(part, 16))) for part in parts).replace("⁄", "/")
    return f" {spelt}" if tag == "<fraction>" else spelt


def cells(text: str) -> str:
    """Return the text with one character for each cell.

    Tabs and line ends become a space, and other control characters are dropped.
    """
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_expand, unicodedata.normalize("NFC", text.replace("\r\n", "\n"))))


def is_wide(char: str) -> bool:
    """Return whether a character takes two cells on an ordinary terminal."""
    return unicodedata.east_asian_width(char) in ("W", "F")


def fit(text: str, width: int, align: str = "left", wide: bool = False) -> str:
    """Cut or pad the result of cells() to a width. With wide, some characters count twice."""
    if align not in ALIGNMENTS:
        raise ValueError(f"align must be 'left', 'center' or 'right', not {align!r}")
    text = text[:width]
    while (spare := width - len(text) - (sum(map(is_wide, text)) if wide else 0)) < 0:
        text = text[:-1]
    left = spare * ALIGNMENTS.index(align) // 2
    return " " * left + text + " " * (spare - left)
