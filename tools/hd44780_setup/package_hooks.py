# SPDX-License-Identifier: GPL-2.0
"""The commands that the package runs when it is installed or removed, to keep a board bootable."""

from __future__ import annotations

from .stores import changes, uenv
from .stores.blocks import BootFile
from .system import System


def _make(planned: list[changes.Change]) -> None:
    for change in changes.effective(planned):
        change.show()
        change.make()


def migrate(system: System) -> None:
    """Update the files that an earlier version wrote."""
    _make(uenv.migrate(system))


def prepare_uninstall(system: System) -> None:
    """Disable the user's overlays that would fail once the package's overlays are gone."""
    migrate(system)
    # This does not ask which board it is, since it may run in a chroot.
    bone = uenv.UEnv(system, BootFile.read(system.path(uenv.PATH)))
    _make([bone.without_dependents(lambda file: file.startswith(uenv.OVERLAYS)).change])
