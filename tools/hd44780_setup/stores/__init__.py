# SPDX-License-Identifier: GPL-2.0
"""The files in which displays are saved for the next boot."""
