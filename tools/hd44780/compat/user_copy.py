# SPDX-License-Identifier: GPL-2.0
"""Loading a library file that the user has copied beside a script.

People edit these copies. One that differs only in its address is replaced, and gives its
address to the replacement. One with other changes is run as it is, on a model of the backpack.
"""

from __future__ import annotations

import ast
import builtins
import sys
import time
from types import ModuleType
from typing import Any

from . import backpack, i2c_lib

# All that the classes of the unedited files contain: the names of classes, functions, their
# parameters, what they call and what they store between calls, and numbers.
STOCK_NAMES = set("""
    lcd Lcd i2c_device I2CDevice CustomCharacters __init__ self sleep SMBus
    addr addr_default port bus cmd data mode charvalue string line pos state fontdata
    write_cmd write_cmd_arg write_block_data write_byte write_byte_data
    read read_data read_block_data read_byte read_byte_data
    lcd_strobe lcd_write_four_bits lcd_write lcd_write_char lcd_clear backlight lcd_backlight
    lcd_display_string lcd_display_string_pos lcd_display_extended_string lcd_load_custom_chars
    load_custom_characters_data ord int range format match group findall check_output decode exists
    lcd_device chars_list SESSION_STATE_BACKLIGHT
""".split()) | {f"char_{number}_data" for number in range(1, 9)}
STOCK_NUMBERS = {0, 1, 2, 3, 4, 6, 8, 16, 0x14, 0x27, 0x40, 0x48, 0x50, 0x54, 0x58, 0x60, 0x68,
                 0x70, 0x78, 0x80, 0x94, 0xc0, 0xd4, 0xf0}
PINS = {"Rs": backpack.RS, "En": backpack.ENABLE, "ENABLE": backpack.ENABLE}
BUS_WRITES = {"write_byte", "write_cmd"}
# The waits for the controller are no longer than this.
MAX_SKIPPED_SLEEP_S = 0.005


def _is_edited(tree: ast.Module) -> bool:
    names: set[str] = set()
    numbers: set[int] = set()
    for top in tree.body:
        for node in ast.walk(top) if isinstance(top, (ast.ClassDef, ast.FunctionDef)) else ():
            if isinstance(node, (ast.ClassDef, ast.FunctionDef)):
                names.add(node.name)
            elif isinstance(node, ast.arg):
                names.add(node.arg)
            elif isinstance(node, ast.Call):
                names.add(getattr(node.func, "attr", "") or getattr(node.func, "id", ""))
            elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                names.add(node.attr)
            elif isinstance(node, ast.Global):
                names.update(node.names)
            elif isinstance(node, ast.Constant) and isinstance(node.value, int):
                numbers.add(node.value)
    return bool(names & BUS_WRITES) and not (names <= STOCK_NAMES and numbers <= STOCK_NUMBERS)


def _run(module: ModuleType, tree: ast.Module, path: str) -> None:
    """Run the copy with its own smbus and time. The script's other devices keep the real ones."""
    def sleep(seconds: float) -> None:
        if seconds > MAX_SKIPPED_SLEEP_S or sys._getframe(1).f_globals is not vars(module):
            time.sleep(seconds)

    fast_time = ModuleType("time")
    vars(fast_time).update(vars(time), sleep=sleep)
    modules = {"smbus": backpack, "smbus2": backpack, "i2c_lib": i2c_lib, "time": fast_time}

    def import_(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (),
                level: int = 0) -> ModuleType:
        if name in modules and not level or fromlist and name.endswith("i2c_lib"):
            return modules[name.rpartition(".")[2]]
        if tuple(fromlist or ()) == ("i2c_lib",):
            return sys.modules[__package__]
        return builtins.__import__(name, globals, locals, fromlist, level)

    vars(module).update(__file__=path, __builtins__={**vars(builtins), "__import__": import_})
    exec(compile(tree, path, "exec", dont_inherit=True), vars(module))


def load_copy(module: ModuleType, path: str, replacement: ModuleType) -> ModuleType:
    """Return what importing the file at path gives: module, filled in, or the replacement."""
    with open(path, "rb") as file:
        source = file.read()
    try:
        tree = ast.parse(source, path)
    except (SyntaxError, ValueError):
        # Many copies are for Python 2.
        return replacement
    constants = {target.id: node.value.value for node in tree.body
                 if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant)
                 for target in node.targets if isinstance(target, ast.Name)}
    # The model has the usual wiring, so a copy for another backpack cannot run on it.
    if _is_edited(tree) and all(constants.get(name, pin) == pin for name, pin in PINS.items()):
        _run(module, tree, path)
        return module

    vars(replacement).update(constants, **PINS)
    return replacement
