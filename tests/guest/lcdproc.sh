# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash
#
# Running LCDd and its clients, for scripts that have "# prepare: lcdproc".

LCDPROC=/prepared/lcdproc
jobs=

mkdir -p /etc /dev/pts
mount -t devpts devpts /dev/pts
printf '%s\n' root:x:0:0::/:/bin/sh nobody:x:65534:65534::/:/bin/sh >/etc/passwd
echo 127.0.0.1 localhost >/etc/hosts
mkfifo /tmp/requests /tmp/replies

# start PROGRAM ARG...: one of LCDproc's, in the background until stop_all.
start() {
	local program=$LCDPROC/bin/$1

	shift
	LD_PRELOAD=$LCDPROC/loopback.so "$program" -f "$@" >>/tmp/lcdd.log 2>&1 3>&- 4<&- &
	jobs="$! $jobs"
}

stop_all() {
	local job

	exec 3>&- 4<&-
	for job in $jobs; do
		kill "$job" 2>/dev/null
		wait "$job" 2>/dev/null
	done
	jobs=
	rm -f /tmp/loopback /tmp/lcdd.log
}

# lcdd [SED-SCRIPT]: start LCDd with the LCDd.conf that we ship, after those edits. It
# stays root, unless they give another User=.
lcdd() {
	sed -e 's/^Port=.*/&\nUser=root/' -e "${1:-}" $LCDPROC/LCDd.conf >/tmp/LCDd.conf
	start LCDd -c /tmp/LCDd.conf
	eventually test -p /tmp/loopback
}

# lcdd_on_backpack DRIVER [SED-SCRIPT]: the same on a 20x4 with the usual backpack, through
# ttylcd and the kernel's driver, or through LCDd's own hd44780 and i2c-dev.
lcdd_on_backpack() {
	if [ "$1" = ttylcd ]; then
		attach_i2c cf13042
		lcdd "/^Driver=linux_input/d; ${2:-}"
		return
	fi

	panel module cf13042
	panel khz 190
	panel backpack ywrobot
	load i2c-dev
	usleep 50000
	lcdd "/^Driver=linux_input/d; s/^Driver=ttylcd/Driver=hd44780/; ${2:-}
		\$a [hd44780]\nConnectionType=i2c\nDevice=/dev/i2c-$(bus_number i2c)\nPort=0x27\nSize=20x4
		\$a Backlight=yes\nBacklightInvert=yes\nDelayBus=no\ni2c_line_RS=0x01\ni2c_line_RW=0x02
		\$a i2c_line_EN=0x04\ni2c_line_BL=0x08\ni2c_line_D4=0x10\ni2c_line_D5=0x20
		\$a i2c_line_D6=0x40\ni2c_line_D7=0x80"
}

# send COMMAND...: print what LCDd refuses.
send() {
	local command reply

	for command; do
		printf '%s\n' "$command" >&3
		read -r reply <&4
		case $reply in
		success | connect*) ;;
		*) echo "$command: $reply" ;;
		esac
	done
}

# Connect a client, with the screen "s" and no heartbeat.
connect() {
	$LCDPROC/bin/client </tmp/requests >/tmp/replies &
	jobs="$! $jobs"
	exec 3>/tmp/requests 4</tmp/replies
	widgets=0
	send hello "screen_add s" "screen_set s -heartbeat off"
}

# draw WIDGET...: replace the screen's widgets, each a type and its arguments. Then wait
# for LCDd's next frames.
draw() {
	local widget

	while [ "$widgets" -gt 0 ]; do
		send "widget_del s w$widgets"
		widgets=$((widgets - 1))
	done
	for widget; do
		widgets=$((widgets + 1))
		send "widget_add s w$widgets ${widget%% *}" "widget_set s w$widgets ${widget#* }"
	done
	usleep 400000
}
