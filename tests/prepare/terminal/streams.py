# SPDX-License-Identifier: GPL-2.0
"""Seeded random streams of text and sequences. Usage: streams.py DIRECTORY [COUNT]"""
import random
import sys

from judge import CATCH_UP, SIZES, Corrected, add_case, shown

LETTERS = "abcdefgjklmnopqrstuvwxyzABCXYZ123456789 .:\\~"
FIXED = [
    "\r", "\n", "\r\n", "\r\n", "\v", "\b", "\t", "\a", "\0", "\016", "\017", "\017",
    "\033D", "\033M", "\033H", "\0337", "\0338", "\033(0", "\033(B", "\033(B", "\033)0", "\033)B",
    "\033[4h", "\033[4l", "\033[?7h", "\033[?7l", "\033[?6h", "\033[?6l", "\033[20h", "\033[20l",
    "\033[g", "\033[3g", "\033[r", "\033[H", "\033=", "\033>", "\033[?25l", "\033[?1c", "\033]R",
    "\033[m", "\033[1;31m", "\033[38;5;200m", "\033[38;2;1;2;3m", "\033[?1049h", "\033[5n",
    "\033]0;a title\a", "\033]2;another\033\\", "é", "°", "Ж", "€",
]


def fragment(dice, columns, rows):
    def number(limit):
        return dice.choice(["", "0", "1", "999"] + [str(dice.randint(1, limit + 1))] * 6)

    kind = dice.randrange(20)
    if kind < 7:
        return "".join(dice.choices(LETTERS, k=dice.randint(1, columns + 2)))
    if kind < 13:
        return dice.choice(FIXED)
    if kind < 15:
        return f"\033[{number(columns)}{dice.choice('@CDGPXa')}"
    if kind < 17:
        return f"\033[{number(rows)}{dice.choice('ABEFLMde')}"
    if kind < 18:
        return f"\033[{number(rows)};{number(columns)}{dice.choice('Hf')}"
    if kind < 19:
        return f"\033[{number(rows)};{number(rows)}r"
    if dice.randrange(12):
        return f"\033[{dice.choice(['', '0', '1', '2'])}{dice.choice('JKK')}"
    return "\033c"


def main(directory, count=150):
    for size in SIZES:
        with open(f"{directory}/random-{size[0]}x{size[1]}", "wb") as file:
            for seed in range(int(count)):
                dice = random.Random(seed * size[0] + size[1])
                data = "".join(fragment(dice, *size) for _ in range(dice.randint(4, 60))).encode()
                add_case(file, f"seed {seed}", "raw", data + CATCH_UP, shown(size, data, Corrected))


main(*sys.argv[1:])
