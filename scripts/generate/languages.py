#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Print the manual's table of how often each language needs more than eight slots.

The letters and the text come from Unicode's CLDR, in Debian's package unicode-cldr-core.
"""

import functools
import random
import re
import sys
import textwrap
from pathlib import Path
from xml.etree import ElementTree

import textlib

CLDR = Path("/usr/share/unicode/cldr/common/main")

LANGUAGES = {
    "sq": "Albanian", "az": "Azerbaijani", "az_Cyrl": "Azerbaijani (Cyrillic)", "eu": "Basque",
    "be": "Belarusian", "bs": "Bosnian", "bg": "Bulgarian", "ca": "Catalan", "hr": "Croatian",
    "cs": "Czech", "da": "Danish", "nl": "Dutch", "en": "English", "eo": "Esperanto",
    "et": "Estonian", "fo": "Faroese", "fi": "Finnish", "fr": "French", "gl": "Galician",
    "de": "German", "el": "Greek", "hu": "Hungarian", "is": "Icelandic", "id": "Indonesian",
    "ga": "Irish", "it": "Italian", "kk": "Kazakh", "lv": "Latvian", "lt": "Lithuanian",
    "mk": "Macedonian", "mt": "Maltese", "no": "Norwegian", "pl": "Polish", "pt": "Portuguese",
    "ro": "Romanian", "ru": "Russian", "sr": "Serbian (Cyrillic)", "sr_Latn": "Serbian (Latin)",
    "sk": "Slovak", "sl": "Slovenian", "es": "Spanish", "sv": "Swedish", "tr": "Turkish",
    "uk": "Ukrainian", "vi": "Vietnamese", "cy": "Welsh",
}

NAMES = ["localeDisplayNames/territories/territory",
         "dates/calendars/calendar[@type='gregorian']/days/*/*/day",
         "dates/calendars/calendar[@type='gregorian']/months/*/*/month"]
PHRASES = ["dates/fields/field/relative", "dates/fields/field/*/relativeTimePattern",
           "units/unitLength[@type='long']/unit/displayName"]
# CLDR's marker for a value that is inherited from the parent locale.
INHERITED = "↑↑↑"

# Each column of the table: the ROM, and the display's columns and rows.
DISPLAYS = [("a00", 16, 2), ("a00", 20, 4), ("a02", 20, 4), ("cyrillic", 20, 4), ("st7032", 16, 2)]
SCREENS = 1000


@functools.cache
def locale(language: str) -> ElementTree.ElementTree:
    if not CLDR.exists():
        sys.exit(f"there is no {CLDR}; install the package unicode-cldr-core")
    return ElementTree.parse(CLDR / f"{language}.xml")


def texts(language: str, paths: list[str]) -> list[str]:
    return [node.text for path in paths for node in locale(language).findall(path)
            if node.text and node.text != INHERITED]


def letters(language: str) -> set[str]:
    """Return the language's main exemplar letters. One may be several characters, as ch is."""
    listed = next(node.text or "" for node in locale(language).iter("exemplarCharacters")
                  if "type" not in node.attrib)
    listed = re.sub(r"\\u(....)", lambda found: chr(int(found[1], 16)), listed)
    return {word.strip("{}") for word in re.findall(r"\{.*?\}|[^\s\[\]\\]", listed)}


def screens(language: str, columns: int, rows: int) -> list[str]:
    """Fill screens with the language's names and phrases, in a seeded random order."""
    pool = sorted({text.replace("{0}", "12") for text in texts(language, NAMES + PHRASES)})
    generator = random.Random(0)
    return ["".join(textwrap.wrap(" ".join(generator.choices(pool, k=columns * rows // 2)),
                                  columns)[:rows]) for _ in range(SCREENS)]


def slots_needed(rom: str, text: str) -> int:
    return len({textlib.font_bitmap(char) for char in text
                if textlib.rom_code(rom, char) is None} - {None})


def overflows(language: str) -> list[str]:
    """Return, for each display, the share of screens that need more slots than there are."""
    shares = []
    for rom, columns, rows in DISPLAYS:
        count = sum(slots_needed(rom, text) > textlib.SLOTS
                    for text in screens(language, columns, rows))
        shares.append("<1" if 0 < count < SCREENS / 100 else f"{100 * count / SCREENS:.0f}")
    return shares


def main() -> None:
    results = {name: overflows(language) for language, name in LANGUAGES.items()}
    never = [name for name, shares in results.items() if set(shares) == {"0"}]
    rule = ["=" * 22] + ["=" * 13] * len(DISPLAYS)
    heading = ["Language"] + [f"{rom} {columns}x{rows}" for rom, columns, rows in DISPLAYS]
    body = [[name, *shares] for name, shares in results.items() if name not in never]
    for row in [rule, heading, rule, *body, rule]:
        print("  ".join(cell.ljust(len(line)) for cell, line in zip(row, rule)).rstrip())
    print()
    print(textwrap.fill(f"No screen needed more than eight in {', '.join(never)}.", 100))


if __name__ == "__main__":
    main()
