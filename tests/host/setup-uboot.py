#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Apply overlays with the real libfdt, in place and past any failure, as BeagleBoard's U-Boot does.

Usage: setup-uboot.py boot TREE ROOT [OUTPUT]    follow ROOT/boot/uEnv.txt
       setup-uboot.py subsets TREE OVERLAY...    try each alone, each ordered pair, and all

It prints each boot that ends with an invalid tree. It shares no code with hd44780-setup.
"""

import ctypes
import itertools
import sys
from pathlib import Path

libfdt = ctypes.CDLL("libfdt.so.1")
libfdt.fdt_strerror.restype = ctypes.c_char_p

# U-Boot's default for fdt_buffer.
SPARE_BYTES = 0x60000


def apply(base, overlays):
    data = Path(base).read_bytes()
    tree = ctypes.create_string_buffer(data, len(data) + SPARE_BYTES)
    assert libfdt.fdt_open_into(tree, tree, len(tree)) == 0
    for overlay in overlays:
        libfdt.fdt_overlay_apply(tree, ctypes.create_string_buffer(Path(overlay).read_bytes()))
    error = libfdt.fdt_check_full(tree, ctypes.c_size_t(len(tree)))
    if error:
        print(libfdt.fdt_strerror(error).decode(), *(Path(overlay).name for overlay in overlays))
    return tree.raw


def boot(base, root, output=None):
    lines = Path(root, "boot/uEnv.txt").read_bytes().decode().split("\n")
    environment = dict(line.lstrip(" \t").partition("=")[::2] for line in lines)
    names = [*(f"uboot_overlay_addr{slot}" for slot in range(8)), "dtb_overlay"]
    files = [f"{root}/{environment.get(name, '')}" for name in names
             if environment.get("enable_uboot_overlays")]
    tree = apply(base, [file for file in files if Path(file).is_file()])
    if output:
        Path(output).write_bytes(tree)


def subsets(base, *overlays):
    for chosen in (*zip(overlays), *itertools.permutations(overlays, 2), overlays):
        apply(base, chosen)


if __name__ == "__main__":
    {"boot": boot, "subsets": subsets}[sys.argv[1]](*sys.argv[2:])
