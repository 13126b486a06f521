# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings for the manual."""

project: str = "hd44780-gpio"
highlight_language: str = "none"
html_show_copyright: bool = False
