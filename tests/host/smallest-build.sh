# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The driver with only /dev/lcd on GPIOs: what it compiles, and how it behaves in QEMU.
# group: packaging
# needs: 6.12-arm64
# target: test-all
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

use_kernel 6.12-arm64
tree=$WORK/smallest-build
driver=$tree/drivers/auxdisplay

it "compiles nothing of text/, the terminal, I2C or SPI"
copy_sources "$tree"
quietly make -C "$tree" modules "KDIR=$KDIR" KCFLAGS=-Werror \
	CONFIG_HD44780_GPIO_{UNICODE,I2C,SPI,CONFIGFS}=n
has objects "$(cat "$driver/hd44780-gpio.mod")" screen/screen.o
same "optional objects" "$(grep -E '/(text|terminal)/|/(unicode|text|serial|i2c|spi)' \
	"$driver/hd44780-gpio.mod")" ""

it "refuses the terminal without Unicode"
has error "$(make -C "$tree" "KDIR=$KDIR" CONFIG_HD44780_GPIO_{UNICODE=n,TTY=y} 2>&1)" \
	"CONFIG_HD44780_GPIO_TTY needs CONFIG_HD44780_GPIO_UNICODE"

it "passes its cases in QEMU"
install -D -t "$SCRATCH/files/modules" "$driver/hd44780-gpio.ko"
FILES=$SCRATCH/files until_stopped \
	scripts/qemu/boot.sh 6.12-arm64 icount 200 /guest/smallest-build.sh
same results "$(grep -E '^(not ok|# )' <<<"$console")" "# Totals: 3 cases"

finish
