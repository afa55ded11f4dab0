# SPDX-License-Identifier: GPL-2.0-only
"""The boards that the files of dts/boards/ describe."""

from __future__ import annotations

import re

from . import led_map, macros, source
from .board import Board, Button, Tile
from .led_map import MAP
from .macros import BOARDS
from .parts import PARTS
from .tree import Node

# What a board's file may leave out
DEFAULTS = """
#define BOARD_SPEED 500000
#define BOARD_BRIGHTNESS 0
#define BOARD_CHIPS 1
#define BOARD_X(chip) 0
#define BOARD_Y(chip) 0
#define BOARD_SHIFT_REGISTER 0
#define BOARD_BUTTONS
#define BUTTON(node, text, gpio, key) \\
    node { label = text; pin = <gpio>; code = <key>; };
"""


def _macros_of(name: str) -> dict[str, macros.Macro]:
    text = (BOARDS / f"{name}.dtsi").read_text()
    return {**macros.common(), **macros.definitions(DEFAULTS + text)}


def names() -> list[str]:
    return sorted(file.stem for file in BOARDS.glob("*.dtsi"))


def titles() -> dict[str, str]:
    return {name: macros.expand("BOARD_TITLE", _macros_of(name)).strip('" ')
            for name in names()}


def _as_source(node: Node, name: str) -> str:
    value = node.properties[name]
    if name == MAP:
        return source.table(node.cells(name))
    if re.fullmatch(b"[ -~]+\0", value):
        return source.string(node.string(name))
    return source.cells(*node.cells(name)) if value else ""


def load(name: str) -> Board:
    """A board's file only has macros, so dtc works their values out."""
    defined = _macros_of(name)
    facts = macros.evaluate("""
        title = BOARD_TITLE; label = BOARD_LABEL;
        width = <BOARD_WIDTH>; height = <BOARD_HEIGHT>; chips = <BOARD_CHIPS>;
        speed = <BOARD_SPEED>; brightness = <BOARD_BRIGHTNESS>;
        shift-register = <BOARD_SHIFT_REGISTER>;
        BOARD_BUTTONS""", defined)
    size = facts.number("width"), facts.number("height")

    tiles = []
    for n in range(facts.number("chips")):
        own = f"BOARD_CHIP_{n}" if f"BOARD_CHIP_{n}" in defined else ""
        place = macros.evaluate(f"x = <BOARD_X({n})>; y = <BOARD_Y({n})>;"
                                f"chip {{ BOARD_CHIP {own} }};", defined)
        chip = place.children["chip"]
        properties = {key: _as_source(chip, key) for key in chip.properties}
        extent = led_map.extent(chip.cells(MAP)) if MAP in chip else size
        tiles.append(Tile(properties, place.number("x"), place.number("y"),
                          *extent))

    return Board(
        name, facts.string("title"),
        PARTS[chip.compatible.removeprefix("holtek,")], *size, tiles,
        label=facts.string("label"),
        speed=facts.number("speed"),
        brightness=facts.number("brightness"),
        has_shift_register=bool(facts.number("shift-register")),
        buttons=[Button(node.name, node.string("label"), node.number("pin"),
                        node.number("code"))
                 for node in facts.children.values()])
