# SPDX-License-Identifier: GPL-2.0
"""Adafruit's CircuitPython library for character LCDs."""
