# SPDX-License-Identifier: GPL-2.0
"""i2c_lib.py, which comes with lcddriver.py."""

from __future__ import annotations

from .backpack import SMBus


class i2c_device:
    def __init__(self, addr: int, port: int | None = 1) -> None:
        self.addr = addr
        self.bus = SMBus(port)

    def write_cmd(self, cmd: int) -> None:
        self.bus.write_byte(self.addr, cmd)

    def write_cmd_arg(self, cmd: int, data: int) -> None:
        self.bus.write_byte_data(self.addr, cmd, data)

    def __getattr__(self, name: str) -> object:
        if name.startswith(("read", "write_")):
            raise NotImplementedError(f"hd44780: {name}() is not available on the display's bus")
        raise AttributeError(name)
