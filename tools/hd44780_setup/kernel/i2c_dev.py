# SPDX-License-Identifier: GPL-2.0
"""Probing I2C addresses and expanders through /dev/i2c-N, without the driver."""

from __future__ import annotations

import array
import errno
import fcntl
import os
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from .. import system
from ..errors import Failure
from .buses import Bus

# These are from linux/i2c-dev.h and linux/i2c.h.
I2C_SLAVE, I2C_FUNCS, I2C_SMBUS = 0x0703, 0x0705, 0x0720
WRITE, READ = 0, 1
QUICK, BYTE, BYTE_DATA = 0, 1, 2
CAN_QUICK, CAN_READ_BYTE, CAN_WRITE_BYTE, CAN_WRITE_BYTE_DATA = 0x10000, 0x20000, 0x40000, 0x100000
SMBUS_DATA_BYTES = 34

# A Grove module hangs when it is read, and the other controllers here do not answer.
NEVER_READ = range(0x3C, 0x3F)

MCP23008_IODIR = 0x00


class Expander(NamedTuple):
    has_registers: bool
    takes_one_byte: bool = False


class Adapter:
    def __init__(self, bus: Bus) -> None:
        self._descriptor = os.open(f"/dev/i2c-{bus.number}", os.O_RDWR)
        functions = array.array("L", [0])
        fcntl.ioctl(self._descriptor, I2C_FUNCS, functions)
        self._functions = functions[0]

    def __enter__(self) -> Adapter:
        return self

    def __exit__(self, *exception: object) -> None:
        os.close(self._descriptor)

    def _can(self, functions: int) -> bool:
        return self._functions & functions == functions

    def _transfer(self, direction: int, kind: int, command: int = 0, value: int = 0) -> int:
        data = array.array("B", [value] * SMBUS_DATA_BYTES)
        fcntl.ioctl(self._descriptor, I2C_SMBUS,
                    struct.pack("BBIP", direction, command, kind, data.buffer_info()[0]))
        return data[0]

    def answers(self, address: int) -> bool | None:
        """Probe an address without sending data. Return None if that cannot be done safely."""
        probes = []
        if self._can(CAN_QUICK):
            probes.append((WRITE, QUICK))
        if self._can(CAN_READ_BYTE) and address not in NEVER_READ:
            probes.append((READ, BYTE))
        for direction, kind in probes:
            try:
                fcntl.ioctl(self._descriptor, I2C_SLAVE, address)
                self._transfer(direction, kind)
                return True
            except OSError as error:
                # Some adapters claim to send empty messages, and then refuse to.
                if error.errno != errno.EOPNOTSUPP:
                    return False
        return None

    def identify(self, address: int) -> Expander:
        """Tell a PCF8574 from an MCP23008, which need different protocols.

        The bytes 00 FF leave either chip with all its pins released, as after power-on: one
        takes them as two states of its pins, the other as its register of directions. A
        lone 00 then pulls a PCF8574's pins low, and only points the MCP23008 at that register.
        """
        if not self._can(CAN_READ_BYTE | CAN_WRITE_BYTE | CAN_WRITE_BYTE_DATA):
            return Expander(has_registers=False)
        try:
            fcntl.ioctl(self._descriptor, I2C_SLAVE, address)
            self._transfer(WRITE, BYTE_DATA, MCP23008_IODIR, 0xFF)
            released = self._transfer(READ, BYTE)
            self._transfer(WRITE, BYTE, MCP23008_IODIR)
            has_registers = self._transfer(READ, BYTE) != 0
        except OSError as error:
            if error.errno == errno.EBUSY:
                raise Failure(f"{address:#04x} belongs to a driver") from error
            raise Failure(f"nothing answers at {address:#04x} ({error.strerror}); check the "
                          "address, the supply, and that SDA and SCL have not changed places"
                          ) from error
        return Expander(has_registers, takes_one_byte=not has_registers and not released)


@contextmanager
def access() -> Iterator[bool]:
    """Load i2c-dev temporarily if need be, and yield whether /dev/i2c-N is available."""
    present = Path("/sys/class/i2c-dev").exists()
    loaded = not present and system.run("modprobe", "i2c-dev")
    try:
        yield present or loaded
    finally:
        if loaded:
            system.run("rmmod", "i2c-dev")
