# SPDX-License-Identifier: GPL-2.0
"""RPi_I2C_driver.py, which is copied beside a script."""

from . import copied

globals().update(copied.TIME_GLOBALS, **copied.GLOBALS)


class lcd(copied.CopiedLcd):
    _module = __name__
