# SPDX-License-Identifier: GPL-2.0
"""Read and write flattened device trees, and find out whether an overlay would apply."""

from __future__ import annotations

import os
import struct
from collections.abc import Iterator, Mapping
from pathlib import Path

# From the Devicetree Specification, chapter 5.
MAGIC, VERSION, LAST_COMPATIBLE_VERSION = 0xD00DFEED, 17, 16
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9
HEADER = struct.Struct(">10I")
NO_RESERVED_MEMORY = bytes(16)

MAX_DEPTH = 64


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def strings(*values: str) -> bytes:
    return b"".join(value.encode() + b"\0" for value in values)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


class Node:
    def __init__(self, properties: Mapping[str, bytes] | None = None,
                 children: Mapping[str, Node] | None = None) -> None:
        self.properties = dict(properties or {})
        self.children = dict(children or {})

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode(errors="replace").split("\0")[:-1]

    def cells(self, name: str) -> list[int]:
        data = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(data) // 4}I", data))

    def child(self, name: str) -> Node | None:
        """As in libfdt, a name without a unit address matches one that has it."""
        return next((node for other, node in self.children.items()
                     if name in (other, other.partition("@")[0])), None)

    def find(self, path: str) -> Node | None:
        """Look up an absolute path, or one that starts with an alias."""
        alias, _, rest = path.partition("/")
        start = self.children.get("aliases", Node()).strings(alias) if alias else ["/"]
        node = self if start else None
        for name in filter(None, f"{''.join(start)}/{rest}".split("/")):
            node = node.child(name) if node else None
        return node

    def walk(self, name: str = "") -> Iterator[tuple[str, Node]]:
        """Yield the name and the node of all that are enabled, from this one down."""
        if self.strings("status") in ([], ["okay"], ["ok"]):
            yield name, self
            for child_name, child in self.children.items():
                yield from child.walk(child_name)

    def merge(self, other: Node) -> None:
        self.properties.update(other.properties)
        for name, child in other.children.items():
            (self.child(name) or self.children.setdefault(name, Node())).merge(child)

    def copy(self) -> Node:
        return Node(self.properties, {name: node.copy() for name, node in self.children.items()})


def parse(data: bytes) -> Node | None:
    """Return the root node, or None if the data is not a valid tree."""
    try:
        magic, _, offset, names, *_ = HEADER.unpack_from(data)
        stack = [Node()]
        while magic == MAGIC and len(stack) < MAX_DEPTH:
            token, = struct.unpack_from(">I", data, offset)
            offset += 4
            if token == BEGIN_NODE:
                name = data[offset:data.index(0, offset)]
                stack.append(stack[-1].children.setdefault(name.decode("latin-1"), Node()))
                offset += len(_padded(name + b"\0"))
            elif token == PROPERTY:
                size, at = struct.unpack_from(">2I", data, offset)
                name = data[names + at:data.index(0, names + at)]
                stack[-1].properties[name.decode("latin-1")] = data[offset + 8:offset + 8 + size]
                offset += 8 + size + -size % 4
            elif token == END_NODE:
                stack.pop()
            elif token != NOP:
                return stack[0].children.get("") if token == END else None
    except (struct.error, ValueError, IndexError):
        pass
    return None


def read_directory(path: Path) -> Node:
    """Read a tree in the form that the kernel shows in sysfs."""
    node = Node()
    for entry in os.scandir(path):
        if entry.is_dir():
            node.children[entry.name] = read_directory(Path(entry.path))
        elif os.access(entry.path, os.R_OK):
            node.properties[entry.name] = Path(entry.path).read_bytes()
    return node


def serialize(root: Node) -> bytes:
    names = bytearray()

    def encode(name: str, node: Node) -> bytes:
        data = cells(BEGIN_NODE) + _padded(strings(name))
        for key, value in node.properties.items():
            data += cells(PROPERTY, len(value), len(names)) + _padded(value)
            names.extend(strings(key))
        return data + b"".join(encode(*child) for child in node.children.items()) + cells(END_NODE)

    tree = encode("", root) + cells(END)
    tree_at = HEADER.size + len(NO_RESERVED_MEMORY)
    names_at = tree_at + len(tree)
    header = HEADER.pack(MAGIC, names_at + len(names), tree_at, names_at, HEADER.size, VERSION,
                         LAST_COMPATIBLE_VERSION, 0, len(names), len(tree))
    return header + NO_RESERVED_MEMORY + tree + bytes(names)


def apply_overlay(tree: Node, overlay: Node) -> set[str]:
    """Merge an overlay's nodes and labels, and return the labels and paths that the tree lacks.

    With any of those, libfdt would fail and invalidate the whole tree. Phandles are not adjusted.
    """
    symbols = tree.children.setdefault("__symbols__", Node())
    fixups = overlay.children.get("__fixups__", Node())
    missing = {f"&{label}" for label in fixups.properties if label not in symbols.properties}
    labels = {use: label for label in fixups.properties for use in fixups.strings(label)}

    targets = {}
    for name, fragment in overlay.children.items():
        if "__overlay__" not in fragment.children:
            continue
        path = "".join(fragment.strings("target-path")
                       or symbols.strings(labels.get(f"/{name}:target:0", "")))
        target = tree.find(path) if path else None
        if target:
            target.merge(fragment.children["__overlay__"])
            targets[f"/{name}"] = path.rstrip("/")
        elif "target-path" in fragment.properties:
            missing.add(path)

    own = overlay.children.get("__symbols__", Node())
    for label in own.properties:
        fragment_path, _, rest = "".join(own.strings(label)).partition("/__overlay__")
        symbols.properties[label] = strings(targets.get(fragment_path, "") + rest)
    return missing
