# SPDX-License-Identifier: GPL-2.0
"""The driver's messages in the kernel log."""

from __future__ import annotations

import os
import re

# A record starts with its priority. The driver gives its reasons as errors and warnings.
RECORD = re.compile(r"([0-4]),[^;]*;(hd44780[-_](?:gpio|configfs)\b.*)")


class Log:
    """The log from its start, or from now on. It is empty for those who may not read it."""

    def __init__(self, from_now: bool = False) -> None:
        self._descriptor: int | None = None
        try:
            self._descriptor = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        except OSError:
            return
        if from_now:
            os.lseek(self._descriptor, 0, os.SEEK_END)

    def __enter__(self) -> Log:
        return self

    def __exit__(self, *exception: object) -> None:
        if self._descriptor is not None:
            os.close(self._descriptor)

    @property
    def is_readable(self) -> bool:
        return self._descriptor is not None

    def lines(self) -> list[str]:
        lines = []
        while self._descriptor is not None:
            try:
                record = os.read(self._descriptor, 8192).decode(errors="replace")
            except BrokenPipeError:
                # The kernel has overwritten some records; the next read continues after them.
                continue
            except BlockingIOError:
                break
            match = RECORD.match(record)
            if match and not re.search(r": probe (with|of) ", match[2]):
                lines.append(match[2])
        return lines


def reason(line: str) -> str:
    """Return a message without its device prefix and its error code."""
    return re.sub(r"^hd44780(-gpio \S+|_configfs: \S+): (error -\w+: )?", "", line)
