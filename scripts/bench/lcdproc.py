#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Compare ttylcd with LCDd's own hd44780 driver, on a 20x4 with a PCF8574 at 100 kHz.

Both run in Debian's LCDd. The CPU time is the whole guest's, less the virtual panel's,
so it includes LCDd's main loop, its client and the kernel. A still screen shows that share.
"""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

QEMU_SCRIPTS = Path(__file__).resolve().parents[1] / "qemu"
KERNEL = "6.12-arm64-bench"
# One rotation of the client's five screens.
SECONDS = 25

# The names in tests/guest/bench-lcdproc.sh, and their titles.
WORKS = {
    "still": "still screen",
    "heartbeat": "the same with the heartbeat",
    "scroller": "scrolling row",
    "client": "five screens of lcdproc",
}


def measure(driver: str) -> dict[str, tuple[float, float]]:
    """Return the I2C bytes and the milliseconds of CPU time in each second, by work."""
    done = subprocess.run(
        [QEMU_SCRIPTS / "boot.sh", KERNEL, "icount", "900", "/guest/bench-lcdproc.sh"],
        env={**os.environ, "APPEND": f"driver={driver} seconds={SECONDS} loglevel=0"},
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True, check=False)
    lines = [line for line in done.stdout.splitlines() if line]
    results = {found[1]: (int(found[2]) / SECONDS, int(found[3]) / 1e6 / SECONDS)
               for line in lines if (found := re.fullmatch(r"result (\S+) (\d+) (\d+)", line))}
    if done.returncode or results.keys() != WORKS.keys() or len(lines) != len(WORKS):
        sys.exit(f"no figures, as {driver} gave status {done.returncode} and:\n{done.stdout}")
    return results


def main() -> None:
    if subprocess.run([QEMU_SCRIPTS / "guest.sh", KERNEL], check=False).returncode:
        sys.exit(1)
    print("  measuring LCDd", file=sys.stderr)
    with ThreadPoolExecutor() as pool:
        ours, theirs = pool.map(measure, ["ttylcd", "hd44780"])

    print(f"\n{'LCDd, in each second':27}{'I2C bytes':>18}{'CPU ms':>18}")
    print(" " * 27 + f"{'ttylcd':>9}{'hd44780':>9}" * 2)
    for work, title in WORKS.items():
        (our_bytes, our_cpu), (their_bytes, their_cpu) = ours[work], theirs[work]
        missed = their_bytes and (our_bytes >= their_bytes or our_cpu >= their_cpu)
        print(f"{title:27}{our_bytes:9.0f}{their_bytes:9.0f}{our_cpu:9.3f}{their_cpu:9.3f}"
              + ("  to be lower: MISSED" if missed else ""))


if __name__ == "__main__":
    main()
