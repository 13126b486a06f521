#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Set a Raspberry Pi overlay's parameters, after its documentation, for fdtoverlay.

Usage: dtparam.py INPUT OUTPUT [NAME[=VALUE]...]. Debian has no dtmerge, and this
knows only the forms that overlays/ uses.
"""

import re
import sys

import libfdt

TARGET = re.compile(r"([^:?={]+)(?::(\d+)|(\?))?(?:=(.*)|\{(.*)\})?")


def number(value):
    return {"true": 1, "on": 1, "false": 0, "off": 0}.get(value) if value.isalpha() \
        else int(value, 0)


def look_up(table, value):
    pairs = {key: (result.strip("'") if equals else key) for key, equals, result
             in re.findall(r"([^,=]*)(=?)('[^']*'|[^,]*),?", table) if key or equals}
    return pairs.get(value) or pairs.get("") or sys.exit(f"unknown value {value}")


def switch_fragments(tree, operations, value):
    for sign, index in re.findall(r"([-+=])(\d+)", operations):
        on = number(value) if sign == "=" else sign == "+"
        node = tree.first_subnode(tree.path_offset(f"/fragment@{index}"))
        rename(tree, node, f"/fragment@{index}", "__overlay__" if on else "__dormant__")


def rename(tree, node, parent, name):
    """The lists of references go by path, so they have to follow."""
    old, new = f"{parent}/{tree.get_name(node)}", f"{parent}/{name}"
    tree.set_name(node, name)
    local = tree.path_offset(f"/__local_fixups__{old}", libfdt.QUIET_NOTFOUND)
    if local >= 0:
        tree.set_name(local, name)
    for path in "/__fixups__", "/__symbols__":
        for key, paths in properties(tree, tree.path_offset(path)).items():
            tree.setprop(tree.path_offset(path), key, paths.replace(old.encode(), new.encode()))


def properties(tree, node):
    found = {}
    offset = tree.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        prop = tree.get_property_by_offset(offset)
        found[prop.name] = bytes(prop)
        offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
    return found


def assign(tree, node, target, value):
    name, offset, boolean, literal, table = TARGET.fullmatch(target).groups()
    value = literal or (look_up(table, value) if table else value)
    if boolean and number(value):
        tree.setprop(node, name, b"")
    elif boolean:
        tree.delprop(node, name, libfdt.QUIET_NOTFOUND)
    elif offset:
        cells = bytearray(properties(tree, node).get(name, b""))
        cells[int(offset):int(offset) + 4] = number(value).to_bytes(4, "big")
        tree.setprop(node, name, bytes(cells))
    else:
        tree.setprop_str(node, name, value)


def main():
    source, output, *parameters = sys.argv[1:]
    with open(source, "rb") as file:
        tree = libfdt.Fdt(file.read())
    tree.resize(tree.totalsize() + 4096)
    overrides = properties(tree, tree.path_offset("/__overrides__"))

    for name, _, value in (parameter.partition("=") for parameter in parameters):
        for phandle, target in re.findall(rb"(....)([^\0]*)\0", overrides[name], re.DOTALL):
            if any(phandle):
                node = tree.node_offset_by_phandle(int.from_bytes(phandle, "big"))
                assign(tree, node, target.decode(), value or "true")
            else:
                switch_fragments(tree, target.decode(), value or "true")

    with open(output, "wb") as file:
        file.write(tree.as_bytearray())


if __name__ == "__main__":
    main()
