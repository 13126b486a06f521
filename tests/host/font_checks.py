# SPDX-License-Identifier: GPL-2.0
"""The checks of font.sh, on the driver's own code compiled for the host.

Python's unicodedata and CLDR are the references, and share nothing with the driver's tables.
Each check is a test of the unittest module, so that font.sh can run it by name.
"""

import re
import sys
import unicodedata
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(TOP / "scripts/generate"))

import languages  # noqa: E402
from textlib import ROMS, bitmap, font_bitmap, homoglyph, read_font, rom_code, show  # noqa: E402

UNREADABLE = (ord("?"), ord(" "), (0,) * 8)
ACSC = "→←↑↓█▮◆▒␉␌␍␊°±░␤␋☃┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·"
SYMBOLS = "↔↕↖↗↘↙↵⇒¼½¾⅓⅔≈±×÷€£¥¢₽₴₸₹₺₩₫₼℃℉‰©®™♩♪♫♬▶⏵⏸⏹⏭⏮⏺✓✔✗♥❤♡★☆•…●○■□▲▼◀§¶µΩ₂"


def cells(rom, text, slots=8):
    return show(rom, text, columns=40, slots=slots)[0]


def chars(first, last):
    return [chr(ucs) for ucs in range(first, last + 1)]


def nfd(text):
    return unicodedata.normalize("NFD", text)


def alphabet(language):
    """Return the letters that are one character each, in both cases."""
    letters = languages.letters(language)
    return sorted(letter for letter in letters | {letter.upper() for letter in letters}
                  if len(letter) == 1)


def own_glyph(rom, char):
    code = rom_code(rom, char)
    return font_bitmap(char) if code is None else code


class Checks(unittest.TestCase):
    def assert_readable(self, rom, text, slots):
        shown = cells(rom, text.replace(" ", ""), slots)
        spaces = sum(char.isspace() for char in text.replace(" ", ""))
        self.assertEqual(sum(cell in UNREADABLE for cell in shown), spaces, f"{text} on {rom}")

    def test_documented_languages(self):
        manual = " ".join((TOP / "Documentation/text.rst").read_text(encoding="utf-8").split())
        table = manual[manual.index("Language a00"):manual.index("The table comes from")]
        documented = set(re.findall(r"\b[A-Z][a-z]+(?: \(\w+\))?", table)) - {"Language", "No"}
        self.assertEqual(documented, set(languages.LANGUAGES.values()))

    def test_exemplars(self):
        for language in languages.LANGUAGES:
            letters = alphabet(language)
            self.assertGreater(len(letters), 30, language)
            for rom in ROMS:
                for letter in letters:
                    where = f"{letter} of {language} on {rom}"
                    self.assertEqual(cells(rom, letter), [own_glyph(rom, letter)], where)
                    self.assertEqual(cells(rom, nfd(letter)), cells(rom, letter), where)
                    self.assert_readable(rom, letter, slots=0)

    def test_letters_differ(self):
        for language in languages.LANGUAGES:
            for rom in ROMS:
                # The font's own bitmaps of ASCII are used in place of the ROM's.
                for glyph in (bitmap, lambda letter: own_glyph(rom, letter)):
                    seen = {}
                    for letter in alphabet(language):
                        self.assertEqual(seen.setdefault(glyph(letter), letter), letter,
                                         f"{language} on {rom}")
        seen = {}
        for ucs, rows in read_font().items():
            if chr(ucs).isalpha():
                self.assertEqual(seen.setdefault(rows, chr(ucs)), chr(ucs))

    def test_names(self):
        for language in languages.LANGUAGES:
            names = set(languages.texts(language, languages.NAMES))
            self.assertGreater(len(names), 100, language)
            for name in names:
                self.assertEqual(cells("a00", nfd(name)), cells("a00", name), name)
                self.assert_readable("a00", name, slots=8)
            for char in set("".join(names)):
                for rom in ROMS:
                    self.assert_readable(rom, char, slots=8)

    def test_no_letter_is_lost(self):
        for ucs in read_font():
            if chr(ucs).isalpha():
                for rom in ROMS:
                    self.assert_readable(rom, chr(ucs), slots=0)

    def test_kana(self):
        half = {unicodedata.normalize("NFKC", char): char for char in chars(0xff61, 0xff9f)}
        for katakana in chars(0x30a1, 0x30f6):
            hiragana = chr(ord(katakana) - 0x60)
            for rom in ROMS:
                shown = cells(rom, katakana)
                self.assertEqual(len(shown), len(nfd(katakana)), katakana)
                self.assert_readable(rom, katakana, slots=0)
                for text in (hiragana, nfd(hiragana), nfd(katakana)):
                    self.assertEqual(cells(rom, text), shown, f"{text} on {rom}")
            if nfd(katakana)[0] in half:
                # ROM A00 follows JIS X 0201, as the single bytes of Shift JIS do.
                codes = "".join(half[part] for part in nfd(katakana)).encode("shift_jis")
                self.assertEqual(cells("a00", katakana), list(codes), katakana)

    def test_compatibility_forms(self):
        forms = [*chars(0xff01, 0xff5e), *chars(0xfb00, 0xfb06), *chars(0x2160, 0x217f),
                 *chars(0x2460, 0x24ea), *chars(0x1d400, 0x1d454), *"ǄǅǆǇǉǊǌ№℡㎏㎞㎐㏈‼⁉"]
        for form in forms:
            plain = unicodedata.normalize("NFKC", form)
            for rom in ROMS:
                self.assertEqual(cells(rom, form), cells(rom, plain), f"{form} on {rom}")

    def test_ascii(self):
        for rom in ROMS:
            shown = [cells(rom, char)[0] for char in chars(0x20, 0x7e)]
            self.assertEqual(len(set(shown)), 95, rom)
            for char, cell in zip(chars(0x20, 0x7e), shown):
                self.assertEqual(cell, own_glyph(rom, char), f"{char} on {rom}")
        # ROM A has letters where the alphabet of GSM's text messages has them.
        for char in "$@[\\]^_`{|}~":
            self.assertNotEqual(cells("us2066-a", char), [ord(char)], char)
        self.assertEqual(cells("us2066-a", "¤¡ÄÖÑÜ§¿äöñü"), list(b"$@[\\]^_`{|}~"))

    def test_symbols(self):
        for symbol in [*ACSC, *SYMBOLS, *chars(0x2500, 0x259f), *chars(0x2801, 0x28ff)]:
            for rom in ROMS:
                self.assertEqual(cells(rom, symbol), [own_glyph(rom, symbol)], f"{symbol} on {rom}")
                self.assert_readable(rom, symbol, slots=1)

    def test_lines_meet(self):
        # At each edge, a box-drawing character has what the line of its arm has there.
        def edge(char, side):
            rows = bitmap(char)
            return {"UP": rows[0], "DOWN": rows[7], "LEFT": [row >> 4 for row in rows],
                    "RIGHT": [row & 1 for row in rows]}[side]

        lines = {"LIGHT": "│─", "SINGLE": "│─", "HEAVY": "┃━", "DOUBLE": "║═"}
        for char in chars(0x2500, 0x257f):
            name = unicodedata.name(char)
            if "DASH" in name or "DIAGONAL" in name:
                continue
            name = name.replace("VERTICAL", "UP DOWN").replace("HORIZONTAL", "LEFT RIGHT")
            for side in ("UP", "DOWN", "LEFT", "RIGHT"):
                line = " "
                for clause in name.split(" AND "):
                    if side in clause.split():
                        weight = re.findall("|".join(lines), f"{clause} {name}")[0]
                        line = lines[weight][side in ("LEFT", "RIGHT")]
                self.assertEqual(edge(char, side), edge(line, side), f"{side} of {char}")

    def test_bars_and_braille(self):
        for eighths, char in enumerate("▁▂▃▄▅▆▇█", 1):
            self.assertEqual(font_bitmap(char), (0,) * (8 - eighths) + (0x1f,) * eighths)
        for eighths, char in enumerate("▏▎▍▌▋▊▉█", 1):
            self.assertAlmostEqual(font_bitmap(char)[0].bit_count(), 5 * eighths / 8, delta=0.5)
        for char in chars(0x2596, 0x259f):
            rows = font_bitmap(char)
            corners = {"UPPER LEFT": rows[0] & 0x10, "UPPER RIGHT": rows[0] & 1,
                       "LOWER LEFT": rows[7] & 0x10, "LOWER RIGHT": rows[7] & 1}
            for corner, pixel in corners.items():
                self.assertEqual(bool(pixel), corner in unicodedata.name(char), char)
        for char in chars(0x2801, 0x28ff):
            points = unicodedata.name(char).split("-")[1]
            rows = [0x18 * (left in points) + 0x03 * (right in points)
                    for left, right in ("14", "25", "36", "78")]
            self.assertEqual(font_bitmap(char)[::2], tuple(rows), char)

    def test_homoglyphs_share_the_roms(self):
        # A ROM's letter is used for all its homoglyphs, whichever one its table lists.
        for char in chars(0x370, 0x4ff):
            for rom in ROMS:
                if rom_code(rom, char):
                    self.assertTrue(rom_code(rom, homoglyph(char)), f"{char} on {rom}")

    def test_every_character(self):
        # A character's width depends on neither the ROM nor the free slots.
        for char in chars(0xa0, 0x33ff) + chars(0xfb00, 0xffff):
            text = "a" + char
            self.assertEqual(len(cells("ascii", text, slots=0)), len(cells("a02", text)), char)
            if unicodedata.category(char) in ("Mn", "Me") and char not in "\u3099\u309a":
                self.assertEqual(len(cells("a00", text)), 1, hex(ord(char)))


if __name__ == "__main__":
    unittest.main()
