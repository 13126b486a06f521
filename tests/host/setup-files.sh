# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# What hd44780-setup makes of config.txt, uEnv.txt and its own files, in images under --root.
# group: setup-tool
# shellcheck source=tests/host/lib.bash
. "$(dirname "$0")/lib.bash"

export PYTHONDONTWRITEBYTECODE=1
need groff-base
ROOT=$SCRATCH/root
CONFIG=$ROOT/boot/firmware/config.txt
UENV=$ROOT/boot/uEnv.txt
WIRING=/usr/share/hd44780-gpio/overlays/hd44780-bone-16x2.dtbo
OWN=/etc/hd44780-setup/hall.dtbo
AT=(--bus 1 --address 0x27)
LINE=dtoverlay=hd44780-i2c,backpack=ywrobot,addr=0x27,label=hall,display_width=16,display_height=2
BEGIN='# hd44780-setup begins hall (format 1)'
END='# hd44780-setup ends hall'
BLOCK="$BEGIN\n$LINE\ndtparam=rom=a00\n$END\n"

set_up() {
	rm -rf "$ROOT"
	mkdir -p "$ROOT/boot"
}

tool() {
	"$SCRATCH/usr/bin/hd44780-setup" --root "$ROOT" "$@" </dev/null
}

# complains TEXT ARG...: it fails with that, and changes nothing.
complains() {
	local before said

	before=$(grep -ra . "$ROOT" | sha256sum)
	said=$(tool "${@:2}" 2>&1) && fail "did not fail: ${*:2}"
	has output "$said" "$1"
	same files "$(grep -ra . "$ROOT" | sha256sum)" "$before"
}

# holds FILE TEXT: exactly that, with printf's escapes.
holds() {
	same "${1##*/}" "$(cat -A "$1")" "$(printf %b "$2" | cat -A)"
}

# pi TEXT [OVERLAY-FOLDER]
pi() {
	local overlays=${CONFIG%/*}/${2:-overlays}

	mkdir -p "$overlays"
	touch "$overlays/"{README,hd44780-{i2c,spi,gpio}.dtbo}
	printf %b "$1" >"$CONFIG"
}

# bone TEXT
bone() {
	install -D /dev/null "$ROOT$WIRING"
	printf %b "$1" >"$UENV"
}

it "is installed under the paths that install.sh lists, and is written for Python 3.9"
same list "$(tools/install.sh "$SCRATCH")" "$(tools/install.sh --list)"
same strays "$(cd "$SCRATCH" && find usr -type f | sed 's|^|/|' |
	grep -vFf <("$TOP/tools/install.sh" --list))" ""
silently groff -man -ww -z tools/hd44780-setup.8
silently /usr/bin/python3 -c 'import ast, pathlib
for path in pathlib.Path("tools").rglob("*.py"):
    ast.parse(path.read_text(), feature_version=(3, 9))'
/usr/bin/python3 -m compileall -q "$SCRATCH/usr/share"

# These have the shape of the files that Raspberry Pi OS and Ubuntu ship.
PI_OS='#dtparam=i2c_arm=on\ndtparam=audio=on\n\ndtoverlay=vc4-kms-v3d\n\n[cm4]\notg_mode=1\n\n[all]\n'
UBUNTU='[all]\nos_prefix=current/\n\n[tryboot]\nos_prefix=new/\n\n[all]\nkernel=vmlinuz\n'

it "shows a marked block, adds it with a backup, and changes nothing on a second run"
pi "$PI_OS"
echo 'The file has moved.' >"$ROOT/boot/config.txt"
complains "  + $LINE" add hall "${AT[@]}"
quietly tool add hall "${AT[@]}" --yes
holds "$CONFIG" "$PI_OS$BLOCK"
before=$(stat -c '%i %y' "$CONFIG"*)
quietly tool add hall "${AT[@]}"
same files "$(stat -c '%i %y' "$CONFIG"*)" "$before"
holds "$CONFIG.hd44780-setup.bak" "$PI_OS"
same list "$(tool list)" "hall	-	$CONFIG	${LINE#*=},rom=a00"
quietly tool remove hall --yes
holds "$CONFIG" "$PI_OS"

it "finds Ubuntu's overlays, and its file for users"
pi "$UBUNTU" current/overlays
quietly tool add hall "${AT[@]}" --yes
holds "$CONFIG" "$UBUNTU$BLOCK"
rm "${CONFIG%/*}/current/overlays/hd44780-i2c.dtbo"
complains "The overlay hd44780-i2c is missing from the boot partition" check
complains "current/overlays/hd44780-i2c.dtbo is missing" add other --bus 1 --address 26 --yes
pi 'include syscfg.txt\ninclude usercfg.txt\n'
echo '[pi4]' >"${CONFIG%/*}/usercfg.txt"
quietly tool add hall "${AT[@]}" --yes
holds "${CONFIG%/*}/usercfg.txt" "[pi4]\n${BLOCK/\\n/\\n[all]\\n}"
holds "$CONFIG" 'include syscfg.txt\ninclude usercfg.txt\n'

it "leaves a section that is open at the end, and keeps later lines out of it"
pi '[cm4]\notg_mode=1\n'
quietly tool add hall "${AT[@]}" --yes
echo gpu_mem=16 >>"$CONFIG"
quietly tool add hall "${AT[@]}" --rom a02 --yes
holds "$CONFIG" "[cm4]\notg_mode=1\n$BEGIN\n[all]\n$LINE\ndtparam=rom=a02\n$END\ngpu_mem=16\n"
quietly tool remove hall --yes
holds "$CONFIG" '[cm4]\notg_mode=1\n[all]\ngpu_mem=16\n'

it "touches no other line, whatever the line ends and the encoding"
while read -r text joint block; do
	pi "$text"
	quietly tool add hall "${AT[@]}" --yes
	holds "$CONFIG" "$text${joint#-}$block"
done < <(printf '%s %s %s\n' \
	'a=1\r\nb=2\r\n' - "${BLOCK//\\n/\\r\\n}" \
	'\xef\xbb\xbf[all]\n#Gr\xc3\xbc\n#Gr\xfc\x85\r\n' - "$BLOCK" \
	'a=1' '\n' "$BLOCK" \
	'a=1\rb=2\r' '\n' "$BLOCK")
pi "\xef\xbb\xbf${BLOCK//\\n/ \\r\\n}a=1"
quietly tool remove hall --yes
holds "$CONFIG" '\xef\xbb\xbfa=1'

it "refuses a file that the firmware cannot read, marks that do not pair, and a newer format"
pi '\xff\xfea\0=\0'
complains "is in UTF-16 or is damaged" add hall "${AT[@]}" --yes
pi "$BEGIN\ngpu_mem=16\n"
complains "line 1 of $CONFIG is a mark" remove hall --yes
pi "${BLOCK/format 1/format 2}"
complains "has the format '2'" add hall "${AT[@]}" --size 20x4 --yes

it "keeps clear of other displays, whoever wrote their lines"
pi 'dtoverlay=hd44780-lcd,pin_rs=4\ndtoverlay=hd44780-i2c\ndtparam=addr=0x3f\n'
complains "0x3f on i2c-1 belongs to the display in line 2" add hall --bus 1 --address 3f --yes
quietly tool add one --gpio --yes
complains "belongs to the display one" add two --gpio --yes
quietly tool add two --gpio --data 22,23,24,25 --rs 17 --enable 27 --yes
same numbers "$(grep -o ',lcd[0-9]' "$CONFIG" | xargs)" ",lcd1 ,lcd2"

it "keeps in /etc what config.txt cannot say, and then only there"
pi "$PI_OS"
quietly tool add hall "${AT[@]}" --yes
quietly tool add hall --bus 'CP2112 SMBus Bridge on hidraw0' --address 27 --banner ' a\nb' --yes
holds "$CONFIG" "$PI_OS"
KEPT='format = 1\nbus-name = CP2112 SMBus Bridge\naddress = 0x27\ncompatible = hit,hd44780-pcf8574
display-height-chars = 2\ndisplay-width-chars = 16\nhit,backpack = ywrobot
hit,banner = " a\\nb"\nhit,rom = a00\n'
holds "$ROOT/etc/hd44780-setup/hall.conf" "# A character display; see hd44780-setup(8).\n$KEPT"

it "reads its own file as people save it"
mkdir -p "$ROOT/etc/hd44780-setup"
for form in 'sed s/$/\r/' 'sed 1s/^/\xef\xbb\xbf/' 'iconv -t utf-16' 'tr \n \r'; do
	printf %b "$KEPT" | $form >"$ROOT/etc/hd44780-setup/hall.conf"
	has "list after $form" "$(tool list)" "16x2 ywrobot at 0x27 on 'CP2112 SMBus Bridge'"
done

it "leaves the old file or the new one, wherever a crash comes"
for step in 1 2 3 4; do
	pi "$PI_OS"
	refused /usr/bin/python3 - "$ROOT" $step >/dev/null <<'END'
import os, sys
sys.path.insert(0, "tools")
from hd44780_setup import cli
steps = iter(range(int(sys.argv[2]) - 1, -1, -1))
os.fsync = lambda descriptor: next(steps) or os._exit(9)
cli.main(["--root", sys.argv[1], *"add hall --bus 1 --address 27 --yes".split()])
END
	holds "$CONFIG" "$PI_OS$( ((step < 4)) || echo "$BLOCK")"
done
quietly tool remove hall --yes
same files "$(cd "${CONFIG%/*}" && echo config*)" "config.txt config.txt.hd44780-setup.bak"

# This has the shape of the file that BeagleBoard ships.
BEAGLE='uname_r=6.12.0-bone\nenable_uboot_overlays=1\n#uboot_overlay_addr4=<file4>.dtbo\n'

it "takes free slots in uEnv.txt, and gives them back"
bone "${BEAGLE}uboot_overlay_addr5=BB-UART1.dtbo\n"
cp "$UENV" "$SCRATCH/before"
quietly tool add hall --gpio --size 12x2 --yes
holds "$UENV" "${BEAGLE}uboot_overlay_addr5=BB-UART1.dtbo\n$BEGIN
uboot_overlay_addr4=$WIRING\nuboot_overlay_addr6=$OWN\n$END\n"
quietly tool add hall --gpio --size 12x2
quietly tool check
complains "the header P8 belongs to the display hall" add other --gpio --yes
quietly tool remove hall --yes
succeeds cmp "$UENV" "$SCRATCH/before"
refused test -e "$ROOT$OWN"

it "switches U-Boot's overlays on, and gives it no CR"
bone 'uname_r=6.12.0-bone\r\n#enable_uboot_overlays=1'
quietly tool add hall --gpio --yes
holds "$UENV" "uname_r=6.12.0-bone\r\n#enable_uboot_overlays=1\n$BEGIN\nenable_uboot_overlays=1
uboot_overlay_addr4=$WIRING\nuboot_overlay_addr5=$OWN\n$END\n"

it "refuses a uEnv.txt that has no room, or in which its lines would be lost"
bone 'uboot_overlay_addr4=a\nuboot_overlay_addr5=b\n  uboot_overlay_addr7=c\n'
complains "and 1 is free" add hall --gpio --yes
bone 'cmdline=quiet \\\n'
complains "so U-Boot would join lines" add hall --gpio --yes

it "names the option that is wrong"
pi "$PI_OS"
while IFS='|' read -r options error; do
	# shellcheck disable=SC2086
	complains "$error" add $options --yes
done <<END
../x --gpio|'../x' will not do as a name
x --bus 1|--address is missing
x --bus 1 --address 0x7c|halve it
x --gpio --size 2x16|rows: '16' will not do
x --gpio --contrast 3|--contrast is only for st7032
x --gpio --data 1,2,3|--data has 3 lines; give 4 or 8
x --gpio --rs 21|GPIO 21 is given twice
x --gpio --size 40x4 --enable 21|needs two enable lines
x --spi 0.0|on SPI, give --backpack, or a --controller
x --bus 1 --address 3e --controller st7032 --size 16x3|the st7032 has at most 2 rows
END
rm "$CONFIG"
complains "a display on SPI needs a device tree" add x --spi 0.0 --controller us2066 --yes

finish
