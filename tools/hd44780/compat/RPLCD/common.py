# SPDX-License-Identifier: GPL-2.0
"""RPLCD's constants, for raw commands."""

from ..controller import CONSTANTS

globals().update(CONSTANTS)
RS_INSTRUCTION, RS_DATA = 0, 1
