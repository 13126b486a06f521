#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Measure our driver and the kernel's on the virtual panel, and print one table.

Documentation/performance.rst explains the method.
"""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parent
KERNEL = "6.12-arm64"

COMMAND_NS, DATA_NS = 39_000, 43_000
FRAME_NS = COMMAND_NS + 80 * DATA_NS

# Name in tests/guest/bench.sh, title, and the datasheet's time for the work.
FRAMES = [
    ("frame", "full frame", FRAME_NS * 270 / 190),
    ("cell", "clear, one cell new", (COMMAND_NS + DATA_NS) * 270 / 190),
    ("sleeping", "200 us an access", FRAME_NS * 270 / 190),
    ("ywrobot", "backpack, YwRobot", FRAME_NS * 270 / 190),
    ("lcm1602", "backpack, LCM1602", FRAME_NS * 270 / 190),
    ("mjkdz", "backpack, mjkdz", FRAME_NS * 270 / 190),
    ("40x4", "40x4 frame", FRAME_NS * 270 / 190),
    ("timed", "270 kHz, timed", FRAME_NS),
    ("polled", "270 kHz, busy flag", FRAME_NS),
]

Figures = dict[str, float]


def measure(driver: str) -> dict[str, Figures]:
    done = subprocess.run(
        [SCRIPTS / "boot.sh", KERNEL, "icount", "1800", "/guest/bench.sh"],
        env={**os.environ, "APPEND": f"driver={driver} loglevel=0"}, stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE, text=True, check=False)
    results: dict[str, Figures] = {}
    for line in done.stdout.splitlines():
        if found := re.fullmatch(r"result (\S+) (\S+) (-?\d+)", line):
            results.setdefault(found[1], {})[found[2]] = int(found[3])
        elif line:
            sys.exit(f"no figures, as {driver} gave: {line}")
    if done.returncode:
        sys.exit(f"no figures, as QEMU ended with status {done.returncode}")
    for figures in results.values():
        if "panel-cpu" in figures:
            figures["cpu"] -= figures["panel-cpu"]
    return results


def ms(ns: float) -> str:
    return f"{ns / 1e6:.3f}"


def ratio(ours: float, theirs: float) -> str:
    return f"1/{theirs / ours:.0f}" if 0 < 10 * ours < theirs else f"{ours / theirs:.2f}"


def row(title: str, who: str, f: Figures, limit: float) -> list[str]:
    return [title, who, ms(f["glass"]), f"{f['glass'] / limit:.2f}", ms(f["cpu"]),
            ms(f["panel-cpu"]), ms(f["write"]),
            *(f"{f[key]:.0f}" for key in ("bytes", "accesses", "wakeups", "blanked"))]


def table(ours: dict[str, Figures], theirs: dict[str, Figures]) -> list[list[str]]:
    rows = [["work", "driver", "glass ms", "x limit", "CPU ms", "panel ms", "write ms",
             "bytes", "GPIO", "wake-ups", "blanked"]]
    for name, title, limit in FRAMES:
        rows.append(row(title, "ours", ours[name], limit))
        if name in theirs:
            rows.append(row("", "kernel's", theirs[name], limit))
            rows.append(["", "ratio", *(
                ratio(ours[name][key], theirs[name][key]) if key else ""
                for key in ("glass", "", "cpu", "", "write", "bytes", "accesses", "", ""))])
    return rows


def main() -> None:
    if subprocess.run([SCRIPTS / "guest.sh", KERNEL], check=False).returncode:
        sys.exit(1)
    print("  measuring (a few minutes)", file=sys.stderr)
    with ThreadPoolExecutor() as pool:
        ours, theirs = pool.map(measure, ["hd44780-gpio", "hd44780"])

    rows = table(ours, theirs)
    widths = [max(map(len, column)) for column in zip(*rows)]
    for cells in rows:
        print(*(cell.ljust(width) if i < 2 else cell.rjust(width)
                for i, (cell, width) in enumerate(zip(cells, widths))), sep="  ")

    frame = ours["frame"]["glass"]
    print(f"""
40x4 frame over 20x4 frame: {ours['40x4']['glass'] / frame:.2f}
busy flag over timed writes: {ours['polled']['glass'] / ours['timed']['glass']:.2f}
wake-ups in an idle second: {ours['idle']['wakeups'] - ours['unbound']['wakeups']:.0f}
longest wait of an interrupt during frames: {ours['latency']['latency'] / 1e3:.1f} us
writer that never pauses, longest between changes of a cell: \
{ours['flood']['stale'] / frame:.2f} frames
the same, from its last write to the glass: {ours['flood']['glass'] / frame:.2f} frames
CPU for 1000 frames in one write over 100: {ours['1000']['cpu'] / ours['100']['cpu']:.1f}
kernel memory gained by those: {ours['1000']['memory']:.0f} kB and \
{ours['100']['memory']:.0f} kB""")


if __name__ == "__main__":
    main()
