# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/sitronix,st7032.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCD modules with the Sitronix ST7032 or ST7036

maintainers:
  - The hd44780-gpio project <hd44780-gpio@example.org>

description:
  These chips take the HD44780's instructions over I2C, or over SPI with a further
  line for RS, and cannot be read. They make the LCD drive voltage themselves, so
  their contrast is set by an instruction. The default ROM has the chip's name. The
  default contrast is 35 on an ST7032, with a follower's ratio of 4. On an ST7036 both
  are those of the EA DOGM module with the same number of rows and the same supply.

properties:
  compatible:
    enum:
      - sitronix,st7032
      - sitronix,st7036

  reg:
    maxItems: 1

  spi-max-frequency:
    description: Required on SPI, where the mode may be 0 or 3.

  spi-cpha: true
  spi-cpol: true
  spi-cs-high: true

  rs-gpios:
    description: RS, on SPI.
    maxItems: 1

  reset-gpios:
    description: XRESET, which is active low.
    maxItems: 1

  hit,supply-microvolt:
    description:
      The voltage on VDD. Above 3.6 V the booster stays off, as it would double
      that to more than the chip can take.
    minimum: 2700000
    maximum: 5500000
    default: 3300000

  hit,follower-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The gain of the amplifier that makes the LCD drive voltage. It sets the range
      within which hit,contrast chooses, so the two belong together.
    maximum: 7

  pwms: false

required:
  - compatible
  - reg

dependencies:
  rs-gpios: [spi-max-frequency]
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  spi-max-frequency: [rs-gpios]

allOf:
  - $ref: hit,hd44780-common.yaml#
  - not:
      required:
        - winstar,font-table

  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7032
    then:
      properties:
        display-height-chars:
          maximum: 2
    else:
      properties:
        display-height-chars:
          maximum: 3

  - if:
      properties:
        display-height-chars:
          minimum: 3
    then:
      properties:
        display-width-chars:
          maximum: 16

unevaluatedProperties: false

examples:
  - |
    /* Xiamen Zettler AQM0802A */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        auxdisplay@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            display-width-chars = <8>;
            display-height-chars = <2>;
            hit,supply-microvolt = <3300000>;
            hit,contrast = <32>;
            hit,cgram-slots = <6>;
        };
    };

  - |
    /* Electronic Assembly DOGM163 */
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        auxdisplay@0 {
            compatible = "sitronix,st7036";
            reg = <0>;
            spi-max-frequency = <1000000>;
            rs-gpios = <&gpio 25 0>;
            reset-gpios = <&gpio 24 1>;
            display-width-chars = <16>;
            display-height-chars = <3>;
        };
    };
