# SPDX-License-Identifier: GPL-2.0
"""Turn Ctrl-C, SIGTERM and SIGHUP into an exception, so that unwinding undoes the run."""

from __future__ import annotations

import signal
from collections.abc import Iterator
from contextlib import contextmanager

from .errors import Cancelled

TERMINATING = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT)


def _cancel(number: int, frame: object) -> None:
    # A second Ctrl-C must not interrupt the cleanup after the first.
    for other in TERMINATING:
        signal.signal(other, signal.SIG_IGN)
    raise Cancelled(128 + number)


def cancel_on_signals() -> None:
    for number in TERMINATING:
        # A signal that is already ignored, as under nohup, stays ignored.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _cancel)


def block_until_exit() -> None:
    """Block the signals for the rest of the run, whose last steps must not be interrupted."""
    signal.pthread_sigmask(signal.SIG_BLOCK, TERMINATING)


def unblock() -> None:
    """Undo block_until_exit(), when the run goes on after all."""
    signal.pthread_sigmask(signal.SIG_UNBLOCK, TERMINATING)


@contextmanager
def blocked() -> Iterator[None]:
    """Defer the signals until the block ends."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, TERMINATING)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
