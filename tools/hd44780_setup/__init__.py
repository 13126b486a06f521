# SPDX-License-Identifier: GPL-2.0
"""hd44780-setup: identify, start and save character displays. The entry point is cli.py."""
