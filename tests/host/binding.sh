# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The device tree binding under dt-schema: itself, its examples, and bad nodes.
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

BINDING=dt-bindings/hit,hd44780.yaml
need device-tree-compiler yamllint
build_schema

it "is a valid schema"
silently dt-doc-validate -u dt-bindings $BINDING
silently yamllint -s -d '{extends: relaxed, rules: {line-length: {max: 100}}}' $BINDING

it "has five examples that follow it"
dt-extract-example $BINDING | dtc -q -O dtb -o "$SCRATCH/examples.dtb"
same examples "$(dtc -q "$SCRATCH/examples.dtb" | grep -c 'auxdisplay {')" 5
silently dt-validate -s "$SCHEMA" "$SCRATCH/examples.dtb"

it "names each property that the driver reads"
for property in $(grep -oh '"\(hit,[a-z-]*\|[a-z-]*-\(chars\|width\)\)"' \
	drivers/auxdisplay/hd44780-gpio/config.c | tr -d '"'); do
	succeeds grep -q "^  $property:" $BINDING
done

while IFS='|' read -r change complaint; do
	it "refuses $change"
	dtc -q -O dtb -o "$SCRATCH/bad.dtb" <<-END
		/dts-v1/;
		/ { g: gpio { gpio-controller; #gpio-cells = <2>; };
		    lcd: auxdisplay { compatible = "hit,hd44780"; rs-gpios = <&g 4 0>;
			data-gpios = <&g 0 0>, <&g 1 0>, <&g 2 0>, <&g 3 0>; enable-gpios = <&g 5 0>;
			display-width-chars = <16>; display-height-chars = <2>; }; };
		&lcd { $change };
	END
	has complaints "$(dt-validate -s "$SCHEMA" "$SCRATCH/bad.dtb" 2>&1)" "auxdisplay: $complaint"
done <<'END'
data-gpios = <&g 0 0>, <&g 1 0>, <&g 2 0>, <&g 3 0>, <&g 6 0>;|data-gpios
display-width-chars = <40>; display-height-chars = <4>;|enable-gpios
enable-gpios = <&g 5 0>, <&g 6 0>;|enable-gpios
hit,split-row;|display-height-chars
hit,busy-flag;|'rw-gpios' is a dependency
hit,rom = "a01";|hit,rom
END

finish
