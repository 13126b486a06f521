# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/hit,hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCD modules with HD44780-family controllers, on GPIOs

maintainers:
  - The hd44780-gpio project <hd44780-gpio@example.org>

description:
  A module has one or two controllers on a parallel bus of 4 or 8 data lines. The
  lines may be active low, and may belong to any mix of GPIO controllers.

properties:
  compatible:
    description:
      hit,hd44780 stands for any clone, and allows 100 us an instruction and
      6.2 ms a clear. The others name a controller, and so allow shorter times.
    oneOf:
      - enum:
          - hit,hd44780
          - sitronix,st7066u
          - sunplus,splc780d
          - sunplus,splc782a
      - items:
          - enum:
              - sitronix,st7066u
              - sunplus,splc780d
              - sunplus,splc782a
          - const: hit,hd44780

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7, in that order.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E, or E1 of a module with two controllers
      - description: E2, for the controller of the third and fourth rows

  rs-gpios:
    maxItems: 1

  rw-gpios:
    description: Absent if RW is grounded. It stays low without hit,busy-flag.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight on when active.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device, in place of backlight-gpios.

  vdd-supply:
    description: The module's logic supply, which may be cut during suspend.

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

  hit,busy-flag:
    type: boolean
    description:
      The module may be read. It then drives the data lines at its supply
      voltage, so the GPIOs must tolerate that.

  hit,rom:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The character ROM, English-Japanese, European or English-Russian. With raw,
      it is unknown and text is not translated.
    enum: [a00, a02, cyrillic, raw]
    default: raw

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

  hit,address-setup-ns:
    description: From a change of RS or RW until E may rise.
    default: 100
    minimum: 1
    maximum: 1000000

  hit,hold-ns:
    description: From the fall of E until another line may change.
    default: 20
    minimum: 1
    maximum: 1000000

  hit,enable-pulse-ns:
    description: The shortest time for E to be high.
    default: 450
    minimum: 1
    maximum: 1000000

  hit,enable-cycle-ns:
    description:
      From one rise of E to the next, longer than the pulse. If absent, 1200 or
      twice the pulse, whichever is more.
    minimum: 2
    maximum: 2000000

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios
  - display-width-chars
  - display-height-chars

dependencies:
  hit,busy-flag: [rw-gpios]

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

  - if:
      properties:
        display-height-chars:
          maximum: 2
    then:
      properties:
        enable-gpios:
          maxItems: 1
    else:
      if:
        properties:
          display-width-chars:
            minimum: 21
          internal-buffer-width: false
      then:
        properties:
          enable-gpios:
            minItems: 2

additionalProperties: false

examples:
  - |
    /* Display Future DF-CLN0384BL-L1 */
    auxdisplay {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>;
        display-width-chars = <16>;
        display-height-chars = <2>;
        hit,rom = "cyrillic";
    };

  - |
    /* FocusLCDs C404ALBSBSW6WN55PAB */
    auxdisplay {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 16 0>;
        display-width-chars = <40>;
        display-height-chars = <4>;
        backlight = <&dimmer>;
        hit,rom = "a00";
    };

  - |
    /* Clear Display CF13042-01, on a backpack at the end of a long cable */
    auxdisplay {
        compatible = "sunplus,splc780d", "hit,hd44780";
        data-gpios = <&pcf 4 0>, <&pcf 5 0>, <&pcf 6 0>, <&pcf 7 0>;
        rs-gpios = <&pcf 0 0>;
        rw-gpios = <&pcf 1 0>;
        enable-gpios = <&pcf 2 0>;
        backlight-gpios = <&pcf 3 0>;
        display-width-chars = <20>;
        display-height-chars = <4>;
        hit,rom = "a00";
        hit,refresh-interval-ms = <5000>;
    };

  - |
    /* Clover CG9161A */
    auxdisplay {
        compatible = "sunplus,splc782a";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        enable-gpios = <&gpio 21 0>;
        display-width-chars = <16>;
        display-height-chars = <1>;
        hit,split-row;
    };

  - |
    /* Longtech LCM1602A-NSW-BBW-33V33, which runs at 3.3 V and so may be read */
    auxdisplay {
        compatible = "sunplus,splc780d";
        data-gpios = <&gpio 22 0>, <&gpio 23 0>, <&gpio 24 0>, <&gpio 25 0>,
                     <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        rs-gpios = <&gpio 20 0>;
        rw-gpios = <&gpio 5 0>;
        enable-gpios = <&gpio 21 0>;
        vdd-supply = <&lcd_3v3>;
        display-width-chars = <16>;
        display-height-chars = <2>;
        hit,busy-flag;
        hit,rom = "a00";
    };
