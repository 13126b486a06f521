#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Print a tree's /auxdisplay on one line, with GPIO controllers by their labels.

Usage: describe-node.py TREE. A controller without a label is the expander, since
dtmerge keeps an overlay's labels private. "muxed" lists the GPIOs that its
pinctrl-single pads lead to in mode 7, by the tree's own gpio-ranges.
"""

import struct
import sys

import libfdt

from dtparam import properties


def cells(data, count):
    return list(struct.iter_unpack(f">{count}I", data))


def main():
    with open(sys.argv[1], "rb") as file:
        tree = libfdt.Fdt(file.read())
    labels = {tree.path_offset(path[:-1].decode(), libfdt.QUIET_NOTFOUND): label
              for label, path in properties(tree, tree.path_offset("/__symbols__")).items()}
    node = properties(tree, tree.path_offset("/auxdisplay"))
    words = [node["compatible"][:-1].decode(),
             "%dx%d" % cells(node["display-width-chars"] + node["display-height-chars"], 2)[0]]

    for name in "data", "rs", "rw", "enable", "backlight":
        if lines := cells(node.get(f"{name}-gpios", b""), 3):
            words.append(f"{name}=" + ",".join(
                f"{labels.get(tree.node_offset_by_phandle(chip), 'pcf')}.{pin}" + "!" * flags
                for chip, pin, flags in lines).replace("gpio.", "").replace("pcf.", "P"))
    for name, value in sorted(node.items()):
        if name == "hit,rom":
            words.append(value[:-1].decode())
        elif name.startswith("hit,"):
            words.append(name[4:] + (f"={cells(value, 1)[0][0]}" if value else ""))

    if "pinctrl-0" in node:
        pads = {pad + i: f"{label}.{line + i}" for offset, label in labels.items() if offset >= 0
                for _, line, pad, count
                in cells(properties(tree, offset).get("gpio-ranges", b""), 4)
                for i in range(count)}
        words.append("muxed=" + ",".join(
            pads[offset // 4] for group, in cells(node["pinctrl-0"], 1)
            for offset, _, mode
            in cells(tree.getprop(tree.node_offset_by_phandle(group), "pinctrl-single,pins"), 3)
            if mode == 7))
    print(*words)


if __name__ == "__main__":
    main()
