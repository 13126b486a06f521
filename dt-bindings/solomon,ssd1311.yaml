# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/solomon,ssd1311.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character displays with the Solomon SSD1311 or SSD1803A, or the WiseChip US2066

maintainers:
  - The hd44780-gpio project <hd44780-gpio@example.org>

description:
  The SSD1311 and the US2066 drive OLEDs, and the SSD1803A an LCD. All take the
  HD44780's instructions, with further sets of their own, over I2C or over SPI with no
  line for RS. Each has three ROMs, of which hit,rom selects one if the module leaves
  the choice open; the default is us2066-a. The default contrast is 31 on an OLED,
  where it is the brightness, and 50 on an SSD1803A.

properties:
  compatible:
    enum:
      - solomon,ssd1311
      - solomon,ssd1803a
      - wisechip,us2066

  reg:
    maxItems: 1

  display-width-chars:
    maximum: 20

  spi-max-frequency:
    description:
      Required on SPI. The chips take 1 MHz at most, and mode 3, whatever the node says.
    minimum: 50000

  spi-cpha: true
  spi-cpol: true
  spi-cs-high: true

  reset-gpios:
    description: RES, which is active low.
    maxItems: 1

  hit,upside-down:
    type: boolean
    description: Rotate the picture by 180 degrees, which EA calls the top view.

  hit,supply-microvolt:
    description:
      The voltage on an OLED's VDDIO. Above 3.6 V the chip needs its own regulator.
    minimum: 2700000
    maximum: 5500000
    default: 3300000

  hit,sequential-segments:
    type: boolean
    description:
      An OLED's pixel columns are wired to the chip's SEG pins in sequence, not to the
      odd and even pins alternately.

  hit,follower-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The gain of the SSD1803A's amplifier that makes the LCD drive voltage. It sets
      the range within which hit,contrast chooses, so the two belong together.
    maximum: 7
    default: 6

  pwms: false

required:
  - compatible
  - reg

allOf:
  - $ref: hit,hd44780-common.yaml#
  - not:
      required:
        - winstar,font-table

  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1803a
    then:
      properties:
        hit,sequential-segments: false
        hit,supply-microvolt: false
    else:
      properties:
        hit,follower-ratio: false

unevaluatedProperties: false

examples:
  - |
    /* A 20x4 OLED that goes dark after ten minutes */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        auxdisplay@3c {
            compatible = "wisechip,us2066";
            reg = <0x3c>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            hit,backlight-timeout-ms = <600000>;
        };
    };

  - |
    /* Electronic Assembly DOGS104, seen from the top */
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        auxdisplay@0 {
            compatible = "solomon,ssd1803a";
            reg = <0>;
            spi-max-frequency = <1000000>;
            reset-gpios = <&gpio 24 1>;
            display-width-chars = <10>;
            display-height-chars = <4>;
            hit,upside-down;
            hit,follower-ratio = <6>;
            hit,contrast = <42>;
        };
    };
