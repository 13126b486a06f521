# SPDX-License-Identifier: GPL-2.0
"""The characters at each code of the common ROMs. NUL marks a code without one."""

ASCII = "".join(map(chr, range(0x20, 0x7f)))
KATAKANA = "".join(map(chr, range(0xff61, 0xff9f)))

A00 = (
    "\0" * 32 + ASCII.replace("\\", "¥").replace("~", "→") + "←" + "\0" * 32
    + "\u3000" + KATAKANA + "°"
    + "αäβεμσρ\0√\0\0¤¢£ñö"
    + "\0\0ϴ∞ΩüΣπ\0\0千万円÷\0█")

A02 = (
    "\0" * 16 + "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼" + ASCII + "⌂"
    + "БДЖЗИЙЛПУЦЧШЩЪЫЭ"
    + "α♪ΓπΣσ♬τ🔔θΩδ∞♥ε∩"
    + "‖¡¢£¤¥¦§ƒ©ª«ЮЯ®´"
    + "ᴼ±²³\0μ¶·ω¹º»¼½¾¿"
    + "".join(map(chr, range(0xc0, 0x100))).replace("Ø", "Φ"))

ST7066U_0B = (
    "\0" * 16 + "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³" + ASCII.replace("`", "‘") + "⌂"
    + "ÇüéâäàåçêëèïîìÄÅ"
    + "ÉæÆôöòûùÿÖÜñÑªº¿"
    + "áíóú¢£¥Яƒ¡ÃãÕõØø"
    + "˙¨°`´½¼×÷≤≥«»≠√⁻"
    + "⌠⌡∞◸↲↑↓→←┌┐└┘●®©"
    + "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
    + "βγδεζηθικλμνξπρσ"
    + "τυχψω▼▶◀𝐑↤𝐅⇥☐━🅂🄿")

# What an ordinary terminal shows for a custom glyph.
PLACEHOLDER = "▒"


def character(code: int, rom: str = A00) -> str:
    """Return a character, one cell wide on an ordinary terminal, that stands for a code."""
    char = rom[code]
    if char == "\u3000":
        return " "
    return PLACEHOLDER if char in "\0千万円⏫⏬🔔" else char
