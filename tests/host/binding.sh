# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The device tree bindings under dt-schema: themselves, their examples, and bad nodes.
# group: devicetree
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

BINDINGS=(dt-bindings/*.yaml)
need device-tree-compiler yamllint
build_schema

it "is a valid schema"
silently dt-doc-validate -u dt-bindings "${BINDINGS[@]}"
silently yamllint -s -d '{extends: relaxed, rules: {line-length: {max: 100}}}' "${BINDINGS[@]}"

it "has examples that follow it"
for binding in "${BINDINGS[@]}"; do
	name=$SCRATCH/${binding##*/}
	dt-extract-example "$binding" | tee "$name.dts" | dtc -q -O dtb -o "$name.dtb"
done
same examples "$(cat "$SCRATCH/"*.yaml.dts | grep -c 'auxdisplay.* {')" 16
silently dt-validate -s "$SCHEMA" "$SCRATCH/"*.yaml.dtb

declare -A GOOD=(
	[gpio]='compatible = "hit,hd44780"; rs-gpios = <&g 4 0>; enable-gpios = <&g 5 0>;
		data-gpios = <&g 0 0>, <&g 1 0>, <&g 2 0>, <&g 3 0>;'
	[pcf8574]='compatible = "hit,hd44780-pcf8574"; reg = <0x27>;'
	[aip31068]='compatible = "icore,aip31068"; reg = <0x3e>;'
	[st7032]='compatible = "sitronix,st7032"; reg = <0x3e>;'
	[mcp23008]='compatible = "hit,hd44780-mcp23008"; reg = <0x20>;'
	[st7036]='compatible = "sitronix,st7036"; reg = <0>; spi-max-frequency = <1000000>;
		rs-gpios = <&g 4 0>;'
	[us2066]='compatible = "wisechip,us2066"; reg = <0x3c>;'
	[ssd1803a]='compatible = "solomon,ssd1803a"; reg = <0>; spi-max-frequency = <1000000>;'
)
# A kind of node, a change to a good one, and how the complaint about it starts.
mapfile -t BAD <<'END'
gpio|data-gpios = <&g 0 0>, <&g 1 0>, <&g 2 0>, <&g 3 0>, <&g 6 0>;|data-gpios
gpio|display-width-chars = <40>; display-height-chars = <4>;|enable-gpios
gpio|enable-gpios = <&g 5 0>, <&g 6 0>;|enable-gpios
gpio|hit,split-row;|display-height-chars
gpio|hit,busy-flag;|'rw-gpios' is a dependency
gpio|hit,rom = "a01";|hit,rom
gpio|compatible = "hit,hd44780", "samsung,ks0073";|compatible
gpio|winstar,font-table = "russian";|compatible
gpio|compatible = "winstar,ws0010"; winstar,font-table = "greek";|winstar,font-table
gpio|hit,contrast = <30>;|'pwms' is a dependency
gpio|pwms = <&g 0 50000>; hit,contrast = <64>;|hit,contrast
gpio|pwms = <&g 0 50000>, <&g 1 50000>;|pwms
gpio|hit,banner = "1", "2", "3", "4", "5";|hit,banner
gpio|hit,dark-at-power-off = <1>;|hit,dark-at-power-off
gpio|hit,backpack = "mjkdz";|Unevaluated properties
pcf8574|/delete-property/ reg;|'reg' is a required property
pcf8574|/delete-property/ display-width-chars;|'display-width-chars' is a required property
pcf8574|hit,backpack = "adafruit";|hit,backpack
pcf8574|hit,controller = "st7032";|hit,controller
pcf8574|hit,data-pins = <4 5 6>;|hit,data-pins
pcf8574|hit,data-pins = <4 5 6 8>;|hit,data-pins
pcf8574|hit,rs-pin = <8>;|hit,rs-pin
pcf8574|hit,rw-pin = <8>;|hit,rw-pin
pcf8574|hit,backlight-pin = <8>;|hit,backlight-pin
pcf8574|hit,enable-pins = <2 1>;|hit,enable-pins
pcf8574|display-width-chars = <40>; display-height-chars = <4>;|'hit,enable-pins' is a required
pcf8574|winstar,font-table = "russian";|'hit,controller' is a dependency
pcf8574|hit,busy-flag;|Unevaluated properties
aip31068|hit,contrast = <30>;|'pwms' is a dependency
aip31068|hit,supply-microvolt = <5000000>;|Unevaluated properties
st7032|hit,supply-microvolt = <3300>;|hit,supply-microvolt
st7032|hit,supply-microvolt = <12000000>;|hit,supply-microvolt
st7032|hit,cgram-slots = <9>;|hit,cgram-slots
st7032|pwms = <&g 0 50000>;|pwms
st7032|display-height-chars = <3>;|display-height-chars
st7032|spi-max-frequency = <1000000>;|'rs-gpios' is a dependency
st7032|rs-gpios = <&g 4 0>;|'spi-max-frequency' is a dependency
gpio|hit,backlight-timeout-ms = <86400001>;|hit,backlight-timeout-ms
pcf8574|reset-gpios = <&g 0 1>;|reset-gpios
mcp23008|hit,backpack = "ywrobot";|hit,backpack
mcp23008|hit,rs-pin = <8>;|hit,rs-pin
st7036|/delete-property/ rs-gpios;|'rs-gpios' is a dependency
st7036|display-height-chars = <4>;|display-height-chars
st7036|display-width-chars = <17>; display-height-chars = <3>;|display-width-chars
st7036|hit,follower-ratio = <8>;|hit,follower-ratio
st7036|spi-cpha;|'spi-cpol' is a dependency
st7036|hit,upside-down;|Unevaluated properties
us2066|display-width-chars = <21>;|display-width-chars
us2066|hit,follower-ratio = <3>;|hit,follower-ratio
us2066|hit,rom = "us2066-d";|hit,rom
us2066|reset-gpios = <&g 0 1>, <&g 1 1>;|reset-gpios
ssd1803a|display-width-chars = <21>; display-height-chars = <4>;|display-width-chars
ssd1803a|spi-max-frequency = <10000>;|spi-max-frequency
ssd1803a|hit,sequential-segments;|hit,sequential-segments
ssd1803a|hit,follower-ratio = <8>;|hit,follower-ratio
ssd1803a|rs-gpios = <&g 4 0>;|Unevaluated properties
END

# All go into one tree, as dt-validate is slow to start.
for i in "${!BAD[@]}"; do
	IFS='|' read -r kind change _ <<<"${BAD[i]}"
	echo "/ { n$i: bad-$i { ${GOOD[$kind]}"
	echo "display-width-chars = <16>; display-height-chars = <2>; }; }; &n$i { $change };"
done >"$SCRATCH/bad.dtsi"
dtc -q -i "$SCRATCH" -O dtb -o "$SCRATCH/bad.dtb" <<-END
	/dts-v1/;
	/ { #address-cells = <1>; #size-cells = <0>;
	    g: gpio { gpio-controller; #gpio-cells = <2>; #pwm-cells = <2>; }; };
	/include/ "bad.dtsi"
END
dt-validate -s "$SCHEMA" "$SCRATCH/bad.dtb" >"$SCRATCH/complaints" 2>&1

for i in "${!BAD[@]}"; do
	IFS='|' read -r kind change complaint <<<"${BAD[i]}"
	it "refuses $change ($kind)"
	has complaints "$(grep " bad-$i: " "$SCRATCH/complaints")" "bad-$i: $complaint"
done

finish
