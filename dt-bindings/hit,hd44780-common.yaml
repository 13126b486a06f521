# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/hit,hd44780-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every HD44780-family character display

maintainers:
  - The hd44780-gpio project <hd44780-gpio@example.org>

description:
  These describe the glass, what it shows and how long its controller takes,
  whichever bus it is on. An alias lcdN for the node gives the display the number N.

select: false

properties:
  label:
    description: A name that tells this display from the others.

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Cells in a row.
    minimum: 1
    maximum: 64

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows.
    minimum: 1
    maximum: 4

  internal-buffer-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The cells of display RAM that a row owns, which is also the address of the
      third row. If absent, 40 with one or two rows, else display-width-chars.
    minimum: 1
    maximum: 64

  hit,split-row:
    type: boolean
    description:
      The right half of the single row is wired as the controller's second line,
      as on most 16x1 modules.

  hit,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The character ROM. a00 is English-Japanese, a02 European, cyrillic
      English-Russian, and the others are named after their chips. With ascii, only
      the ASCII characters of the ROM are trusted. With raw, bytes are not translated.
      If absent, it follows from winstar,font-table, or is the one that the chip's
      binding names, or raw.
    enum: [a00, a02, cyrillic, st7032, st7036, st7066u-0b, us2066-a, us2066-b, us2066-c,
           ws0010-western-1, ascii, raw]

  winstar,font-table:
    $ref: /schemas/types.yaml#/definitions/string
    description: Which of its four fonts a WS0010 uses. Other controllers have one.
    enum: [japanese, western-1, russian, western-2]
    default: japanese

  hit,cgram-slots:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of character codes, from 0 up, that show a glyph from CGRAM. The pins
      OPR1 and OPR2 of an ST7032 or ST7036 choose 8, 6 or none, and the module's
      character chart shows which.
    default: 8
    maximum: 8

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device that lights the display.

  backlight-gpios:
    description: Switches the backlight on when active. It excludes backlight.
    maxItems: 1

  hit,backlight-timeout-ms:
    description:
      How long after the last change of text the backlight goes out, or an OLED goes
      dark. 0 is never.
    default: 0
    maximum: 86400000

  vdd-supply:
    description: The module's logic supply, which may be cut during suspend.

  pwms:
    description:
      A PWM that sets the contrast, through a low-pass filter on V0. Its duty cycle
      is (63 - contrast) / 63, since a lower V0 gives darker dots.
    maxItems: 1

  hit,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The contrast at the start, where higher is darker, or brighter on an OLED. If
      absent, 52 with a PWM, or what the chip's binding names.
    minimum: 0
    maximum: 63

  hit,banner:
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    description:
      Text in UTF-8 to show until something else is written. Each string is a row,
      and a newline in one also starts a row.
    minItems: 1
    maxItems: 4

  hit,dark-at-power-off:
    type: boolean
    description:
      Blank the display and switch its backlight off when the system halts or
      powers off, for boards that leave the module supplied.

  hit,refresh-interval-ms:
    description:
      How often to repaint a module that noise or power dips can upset. 0 is never.
    default: 0
    maximum: 86400000

  hit,instruction-time-us:
    description: The longest that any instruction but clear and home takes.
    minimum: 1
    maximum: 100000

  hit,clear-time-us:
    description: The longest that clear and home take.
    minimum: 1
    maximum: 100000

required:
  - display-width-chars
  - display-height-chars

allOf:
  - not:
      required:
        - backlight
        - backlight-gpios

  - if:
      required:
        - hit,split-row
    then:
      properties:
        display-height-chars:
          const: 1

additionalProperties: true
