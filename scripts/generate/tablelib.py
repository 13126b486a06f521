# SPDX-License-Identifier: GPL-2.0
"""Read the chips, backpacks and ROMs from the driver, and the properties from the bindings.

The driver's tables are compiled on the host, with scripts/generate/tablelib/.
"""

from __future__ import annotations

import importlib
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[1]
DRIVER = TOP / "drivers/auxdisplay/hd44780-gpio"
SOURCES = [DRIVER / "chip/chips.c", DRIVER / "chip/serial.c", DRIVER / "probe/backpacks.c",
           HERE / "tablelib/dump.c"]

EXPANDER_PINS = 8

# Debian's PyYAML has no type annotations, so an import statement would fail mypy.
yaml = importlib.import_module("yaml")

Entry = dict[str, Any]


class Chip(NamedTuple):
    """A controller under one of its compatibles."""

    name: str
    compatible: str
    has_spi: bool
    data_ns: int
    clear_ns: int
    rom: str
    max_rows: int
    is_oled: bool
    has_contrast: bool
    has_follower: bool
    has_direction: bool
    has_segments: bool


class Backpack(NamedTuple):
    """A backpack, with the number of the expander's pin for each signal."""

    name: str
    compatible: str
    data: list[int]
    rs: int
    rw: int | None
    enable: int
    backlight: int | None
    backlight_active_low: bool

    @property
    def expander(self) -> str:
        return self.compatible.rpartition("-")[2]

    @property
    def second_enable(self) -> int:
        """The pin for a second controller: RW's, or the unused one if RW is grounded."""
        used = {*self.data, self.rs, self.enable, self.backlight}
        return self.rw if self.rw is not None else min(set(range(EXPANDER_PINS)) - used)


class Driver(NamedTuple):
    """In each list the default comes first. default_backpacks has one for each expander."""

    parallel: list[Chip]
    serial: list[Chip]
    backpacks: list[Backpack]
    default_backpacks: list[Backpack]
    roms: list[str]
    font_tables: dict[str, str]
    new_device_sizes: dict[str, list[str]]

    def backpack(self, name: str) -> Backpack:
        return next(backpack for backpack in self.backpacks if backpack.name == name)


class Property(NamedTuple):
    """The type is bool, gpios, string, u32 or u32_array; bindings has the files' stems."""

    name: str
    type: str
    bindings: list[str]
    minimum: int
    maximum: int


def without_vendor(compatible: str) -> str:
    return compatible.rpartition(",")[2]


def _run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def _dump() -> dict[str, list[Entry]]:
    """Compile and run dump.c, and return its entries by table."""
    with tempfile.TemporaryDirectory() as name:
        directory = Path(name)
        gcc: list[str | Path] = ["gcc", "-Wall", "-Werror", "-I", directory, "-I", DRIVER,
                                 "-include", HERE / "tablelib/host.h",
                                 "-DEXPORT_SYMBOL_IF_KUNIT(symbol)="]

        # host.h replaces the kernel's headers. Create an empty file for each missing one.
        for header in _run(*gcc, "-M", "-MG", *SOURCES).split():
            if header.startswith("linux/"):
                (directory / header).parent.mkdir(parents=True, exist_ok=True)
                (directory / header).touch()
        _run(*gcc, "-r", "-o", directory / "dump.o", *SOURCES)

        # The expanders' descriptors are in code for the kernel. Only their addresses are used.
        undefined = _run("nm", "--undefined-only", directory / "dump.o").split()
        (directory / "expanders.c").write_text(
            "".join(f"char {symbol};\n" for symbol in undefined if symbol.startswith("hd44780_")))
        _run("gcc", "-o", directory / "dump", directory / "dump.o", directory / "expanders.c")
        output = _run(directory / "dump")

    tables = defaultdict(list)
    for line in output.splitlines():
        entry = json.loads(line)
        tables[entry.pop("table")].append(entry)
    return tables


def _check_match_tables(tables: dict[str, list[Entry]]) -> None:
    """Each compatible needs a device ID with the same descriptor, for use without a tree."""
    for bus in "i2c", "spi":
        compatibles = {(without_vendor(entry["name"]), entry["descriptor"])
                       for entry in tables[f"{bus}_of"]}
        ids = {(entry["name"], entry["descriptor"])
               for entry in tables[f"{bus}_ids"] if not entry["width"]}
        for name, _ in compatibles ^ ids:
            sys.exit(f"probe/{bus}-ids.h: {name} must be in both tables, with the same data")

    matched = {entry["descriptor"] for entry in tables["platform_of"] + tables["i2c_of"]}
    for name in {entry["name"] for entry in tables["chips"]} - matched:
        sys.exit(f"probe/*-ids.h: no compatible points at the chip {name}")


def _backpacks(tables: dict[str, list[Entry]]) -> list[Backpack]:
    expanders = {entry["name"]: entry["expander"] for entry in tables["backpacks"]}
    compatibles = {expanders[entry["descriptor"]]: entry["name"]
                   for entry in tables["i2c_of"] if entry["descriptor"] in expanders}

    def pin(mask: int) -> int:
        return mask.bit_length() - 1

    backpacks = []
    for entry in tables["backpacks"]:
        if entry["expander"] not in compatibles:
            sys.exit(f"probe/i2c-ids.h: no compatible has the expander of {entry['name']}")
        backpacks.append(Backpack(
            entry["name"], compatibles[entry["expander"]], [pin(mask) for mask in entry["data"]],
            pin(entry["rs"]), pin(entry["rw"]) if entry["rw"] else None, pin(entry["enable"]),
            pin(entry["backlight"]) if entry["backlight"] else None,
            bool(entry["backlight_active_low"])))
    return backpacks


def read_driver() -> Driver:
    tables = _dump()
    _check_match_tables(tables)
    descriptors = {entry.pop("name"): entry for entry in tables["chips"]}
    on_spi = {entry["name"] for entry in tables["spi_of"]}

    def chip(match: Entry) -> Chip:
        return Chip(without_vendor(match["name"]), match["name"], match["name"] in on_spi,
                    **descriptors[match["descriptor"]])

    sizes = defaultdict(list)
    for entry in tables["i2c_ids"]:
        if entry["width"]:
            stem, _, size = entry["name"].rpartition("-")
            if size != f"{entry['width']}x{entry['height']}":
                sys.exit(f"probe/i2c-ids.h: {entry['name']} has another size in its data")
            sizes[stem].append(size)

    # The compatibles are sorted by vendor; list the chips in the order of their device IDs.
    id_order = [entry["name"] for entry in tables["i2c_ids"]]
    serial = [chip(match) for match in tables["i2c_of"] if match["descriptor"] in descriptors]
    backpacks = _backpacks(tables)
    defaults = {match["descriptor"] for match in tables["i2c_of"]}
    raw, *roms = (entry["name"] for entry in tables["roms"])
    return Driver(parallel=[chip(match) for match in tables["platform_of"]],
                  serial=sorted(serial, key=lambda chip: id_order.index(chip.name)),
                  backpacks=backpacks,
                  default_backpacks=[board for board in backpacks if board.name in defaults],
                  roms=[*roms, raw],
                  font_tables={entry["name"]: entry["rom"] for entry in tables["font_tables"]},
                  new_device_sizes=sizes)


def read_bindings() -> dict[str, Entry]:
    """Return the schemas of each binding's properties, by the file's stem."""
    return {path.stem: yaml.safe_load(path.read_text(encoding="utf-8"))["properties"]
            for path in sorted((TOP / "dt-bindings").glob("*.yaml"))}


def _type(name: str, schema: Entry) -> str | None:
    """Return None for a property that only a device tree can have, such as a phandle."""
    definition = schema.get("$ref", "").rpartition("/")[2]
    if name.endswith("-gpios"):
        return "gpios"
    if schema.get("type") == "boolean":
        return "bool"
    if "string" in definition or name in ("compatible", "label"):
        return "string"
    if definition == "uint32" or name.endswith(("-ms", "-us", "-ns", "-microvolt")):
        return "u32"
    return "u32_array" if definition == "uint32-array" else None


def read_properties() -> list[Property]:
    """Return the properties that a software node can have, sorted by name."""
    schemas: dict[str, dict[str, Entry]] = defaultdict(dict)
    for stem, properties in read_bindings().items():
        for name, schema in properties.items():
            if isinstance(schema, dict):
                schemas[name][stem] = schema

    result = []
    for name, by_binding in sorted(schemas.items()):
        # A binding that only narrows a common property does not repeat its type.
        typed = [(kind, schema) for schema in by_binding.values() if (kind := _type(name, schema))]
        if typed:
            result.append(Property(name, typed[0][0], list(by_binding),
                                   min(schema.get("minimum", 0) for _, schema in typed),
                                   max(schema.get("maximum", 0) for _, schema in typed)))
    return result
