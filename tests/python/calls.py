# SPDX-License-Identifier: GPL-2.0
"""Seeded random scripts for each library that hd44780.compat replaces.

pictures.txt has what the real libraries show for them. A change here outdates that file.
"""

import random
import zlib
from pathlib import Path

STEPS = 40
SEEDS = range(10)
SIZES = [(20, 4), (16, 2), (20, 4), (16, 4), (8, 2), (40, 2), (20, 2)]
WORDS = ["21.5", "Temp:", "a", "", " ", "   ", "Hello, world", "\n", "\n", "\r\n", "\n\r", "\r",
         "\xdfC", "°", "\0", "\1\2", "\7", "\x0b", "\x1b[2J", "\\~{|}", "$@[]^_`", "äöüß", "→█€",
         "0123456789ABCDEF", "0123456789abcdefghij", "the quick brown fox jumps over it",
         "{0x03}", "{0xFF}", "x\u0304⁻¹", "ｶﾀｶﾅ", "Жπ\x7f\x10"]

RPLCD_ARGS = "cols={cols}, rows={rows}, charmap={charmap!r}, auto_linebreaks={mostly}"
RPLCD_CALLS = [
    *["lcd.write_string({text!r})"] * 8, *["lcd.cursor_pos = ({row}, {col})"] * 4, "lcd.clear()",
    "lcd.home()", "lcd.crlf()", "lcd.cr()", "lcd.lf()", "lcd.create_char({slot}, {bitmap})",
    "lcd.write({byte})", "lcd.command({command})", "lcd.shift_display({slot} - 4)",
    "lcd.text_align_mode = 'left' if {mostly} else 'right'", "lcd.display_enabled = {mostly}",
    "lcd.write_shift_mode = 'cursor' if {mostly} else 'display'", "lcd.backlight_enabled = {flag}",
    "lcd.cursor_mode = ('hide', 'line', 'blink', 'wrong')[{slot} % 4]", "lcd.cursor_pos = {row}",
    "lcd._set_backlight_enabled({flag})", "lcd._set_cursor_mode('hide')",
    "result = lcd.cursor_pos, lcd.cursor_mode, lcd.display_enabled, lcd.backlight_enabled"]
COPIED_CALLS = [*["lcd.lcd_display_string({text!r}, {row} + 1)"] * 6, "lcd.lcd_clear()",
                "lcd.lcd_write({command})", "lcd.lcd_write({byte}, 1)"]
CHAR_CALLS = ["lcd.backlight({flag})", "lcd.lcd_write(0x80 + {col}); lcd.lcd_write_char({byte})",
              "lcd.lcd_load_custom_chars([{bitmap}])", "lcd.lcd_device.write_cmd(8 * {flag})"]
ADAFRUIT_CALLS = ["lcd.clear()", "lcd.home()", "lcd.move_left()", "lcd.move_right()",
                  "lcd.create_char({slot}, {bitmap}); lcd.home()"]
PACKAGE_CALLS = [
    *ADAFRUIT_CALLS, *["lcd.message({text!r})"] * 8, *["lcd.set_cursor({col}, {row})"] * 3,
    "lcd.show_cursor({flag})", "lcd.blink({flag})", "lcd.enable_display({mostly})",
    "lcd.autoscroll(not {mostly})", "lcd.set_backlight({flag})", "lcd.write8({command})",
    "lcd.set_left_to_right() if {mostly} else lcd.set_right_to_left()"]
CIRCUITPYTHON_CALLS = [
    *ADAFRUIT_CALLS, *["lcd.message = {text!r}"] * 8, *["lcd.cursor_position({col}, {row})"] * 3,
    "lcd.cursor = {flag}", "lcd.blink = {flag}", "lcd.display = {mostly}",
    "lcd.column_align = {flag}", "lcd.column_align = 1", "lcd.text_direction = int(not {mostly})",
    "result = lcd.message, lcd.cursor, lcd.blink, lcd.display, lcd.text_direction, lcd.row"]

# For each library: how to start, the method that sends a raw byte, and the calls to draw from.
LIBRARIES = {
    "RPLCD.i2c": (f"from RPLCD.i2c import CharLCD; lcd = CharLCD('PCF8574', 0x27, {RPLCD_ARGS})",
                  "(lambda byte, data: (lcd._send_data if data else lcd.command)(byte))",
                  RPLCD_CALLS),
    "RPLCD.gpio": ("from RPLCD.gpio import CharLCD; lcd = CharLCD(11, 25, None, 24, "
                   "[23, 17, 21, 22], 4 if {flag} else None, 'active_high', " + RPLCD_ARGS + ")",
                   "(lambda byte, data: (lcd._send_data if data else lcd.command)(byte))",
                   [*RPLCD_CALLS, "lcd.backlight_enabled = 1"]),
    "I2C_LCD_driver": ("import I2C_LCD_driver; lcd = I2C_LCD_driver.lcd()", "lcd.lcd_write", [
        *COPIED_CALLS, *CHAR_CALLS, *["lcd.lcd_display_string({text!r}, {row} + 1, {col})"] * 3]),
    "RPi_I2C_driver": ("import RPi_I2C_driver; lcd = RPi_I2C_driver.lcd()", "lcd.lcd_write", [
        *COPIED_CALLS, *CHAR_CALLS, *["lcd.lcd_display_string_pos({text!r}, {row}, {col})"] * 3]),
    "lcddriver": ("import lcddriver; lcd = lcddriver.lcd()", "lcd.lcd_write",
                  [*COPIED_CALLS, "lcd.lcd_backlight({flag})"]),
    "drivers": ("import drivers; lcd = drivers.Lcd(); lcd.lcd_backlight(1)", "lcd.lcd_write", [
        *COPIED_CALLS, "lcd.lcd_backlight({flag})",
        *["lcd.lcd_display_extended_string({text!r}, {row} + 1)"] * 3,
        "own = drivers.CustomCharacters(lcd); own.char_4_data = [f'{{row:05b}}' for row in "
        "{bitmap}]; own.load_custom_characters_data(); lcd.lcd_write(2)"]),
    "rpi_lcd": ("from rpi_lcd import LCD; lcd = LCD(0x27, 1, {cols}, {rows}, {mostly})",
                "lcd.write", [
                    *["lcd.text({text!r}, {row} + 1, {align!r})"] * 6, "lcd.text({text!r}, 0)",
                    "lcd.clear()", "lcd.backlight({flag})", "lcd.write({command})"]),
    "Adafruit_CharLCD 2012": (
        "from Adafruit_CharLCD import Adafruit_CharLCD; lcd = Adafruit_CharLCD(); "
        "{mostly} and lcd.begin({cols}, {rows})", "lcd.write4bits", [
            *["lcd.message({text!r})"] * 10, *["lcd.setCursor({col}, {row})"] * 4,
            "lcd.write4bits({command})", *(f"lcd.{name}()" for name in (
                "clear home display display noDisplay cursor noCursor blink noBlink DisplayLeft "
                "scrollDisplayRight leftToRight leftToRight rightToLeft autoscroll noAutoscroll "
                "noAutoscroll").split())]),
    "Adafruit_CharLCD": ("import Adafruit_CharLCD as LCD; lcd = LCD.Adafruit_CharLCD(25, 24, 23, "
                         "17, 21, 22, {cols}, {rows}, 4, False)", "lcd.write8", PACKAGE_CALLS),
    "Adafruit_CharLCDBackpack": (
        "import Adafruit_CharLCD as LCD; lcd = LCD.Adafruit_CharLCDBackpack(cols={cols}, "
        "lines={rows})", "lcd.write8", PACKAGE_CALLS),
    "Adafruit_CharLCDPlate": (
        "import Adafruit_CharLCD as LCD; lcd = LCD.Adafruit_CharLCDPlate(cols={cols}, "
        "lines={rows})", "lcd.write8", [*PACKAGE_CALLS, "lcd.set_color(0, {flag}, 0)"]),
    "Character_LCD_I2C": (
        "import adafruit_character_lcd.character_lcd_i2c as m; "
        "lcd = m.Character_LCD_I2C(None, {cols}, {rows})", "lcd._write8",
        [*CIRCUITPYTHON_CALLS, "lcd.backlight = {mostly}", "result = lcd.backlight"]),
    "Character_LCD_RGB_I2C": (
        "from adafruit_character_lcd.character_lcd_rgb_i2c import Character_LCD_RGB_I2C; "
        "lcd = Character_LCD_RGB_I2C(None, {cols}, {rows})", "lcd._write8",
        [*CIRCUITPYTHON_CALLS, "lcd.color = [0, {slot}, 0]", "lcd.color = {slot} << 22",
         "result = lcd.color"]),
}


def size(seed):
    return SIZES[seed % len(SIZES)]


def script(library, seed):
    """Return statements. The first opens the display and defines all eight glyphs."""
    dice = random.Random(f"{library} {seed}")
    cols, rows = size(seed)
    start, raw, calls = LIBRARIES[library]

    def fill(template):
        return template.format(
            cols=cols, rows=rows, row=dice.randrange(rows + (dice.random() < 0.2)),
            col=dice.randrange(cols + 1), slot=dice.randrange(9), byte=dice.randrange(256),
            text="".join(dice.choice(WORDS) for _ in range(dice.randrange(1, 5))),
            flag=dice.random() < 0.5, mostly=dice.random() < 0.8,
            bitmap=[dice.randrange(32) for _ in range(8)],
            charmap=dice.choice(["A00", "A02", "ST0B"]),
            align=dice.choice(["left", "center", "right", "other"]),
            command=dice.choice([1, 2, 4, 6, 6, 7, 8, 12, 13, 14, 16, 20, 24, 28, 0x28,
                                 0x80, 0xc0, 0x94, 0xd4, 0xa7, 0xe7]))

    glyphs = [dice.randrange(32) for _ in range(64)]
    return [f"{fill(start)}; raw = {raw}; raw(0x40, False); [raw(row, True) for row in {glyphs}]; "
            "raw(0x80, False)", *(fill(dice.choice(calls)) for _ in range(STEPS))]


def play(library, seed, look):
    """Run a script. Return a checksum of its results, its exceptions and of every fourth
    picture, and then the last picture. look returns the picture."""
    names, seen = {}, []
    for step, statement in enumerate(script(library, seed)):
        try:
            exec(statement, names)
            seen.append(names.pop("result", None))
        except Exception as error:
            if step == 0:
                raise
            seen.append(type(error).__name__)
        if step % 4 == 0:
            seen.append(look())
    return [f"{zlib.crc32(ascii(seen).encode()):08x}", *seen[-1]]


def expected():
    """Return what play() gave under the real libraries, by library and seed."""
    results = {}
    for line in Path(__file__).with_name("pictures.txt").read_text().split("\n"):
        if line.startswith("="):
            library, seed, checksum = line[2:].rsplit(" ", 2)
            result = results[library, int(seed)] = [checksum]
        elif line.startswith("|"):
            result.append(line[1:])
    return results
