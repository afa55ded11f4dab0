# SPDX-License-Identifier: GPL-2.0-only
"""A board apart from any host: one of dts/boards/, or a bare part."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..panel import Error
from . import fdt, macros, source
from .parameters import Parameters, nearest
from .parts import FOUR_WIRE, I2C, PARTS, THREE_WIRE, Part
from .tree import Node

HERE = Path(__file__).parent
BOARDS = HERE / "boards"
NO_LED = 0xffffffff
MAX_COLOR = 3
MAX_MAP_BYTES = 1 << 16
MAP = "holtek,led-map"

# The Pi's overlays for any chip: their default part, and their parts' buses
ANY_CHIP = {
    "holtek-spi": ("ht1632c", [FOUR_WIRE, THREE_WIRE]),
    "holtek-i2c": ("ht16d35b", [I2C]),
    "holtek-gpio": ("ht1632c", [FOUR_WIRE]),
}
# The Pi's overlays for a board on the kernel's spi-gpio
ON_SPI_GPIO = {"sure-3208-spi-gpio": "sure-3208"}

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


class Button(NamedTuple):
    node: str
    label: str
    pi_gpio: int
    code: int


class Tile(NamedTuple):
    """One chip of a board, and the rectangle of it that the chip lights."""

    properties: source.Properties
    x: int
    y: int
    width: int
    height: int


@dataclass
class Board:
    name: str
    title: str
    part: Part
    width: int
    height: int
    tiles: list[Tile]
    label: str = ""
    speed: int = 500000
    brightness: int = 0
    has_shift_register: bool = False
    buttons: list[Button] = field(default_factory=list)


@cache
def _common_macros() -> dict[str, macros.Macro]:
    return macros.definitions((HERE / "holtek-led.h").read_text()
                              + (BOARDS / "constants.h").read_text())


def _macros_of(name: str) -> dict[str, macros.Macro]:
    text = (BOARDS / f"{name}.dtsi").read_text()
    return {**_common_macros(), **macros.definitions(DEFAULTS + text)}


def _evaluate(body: str, defined: dict[str, macros.Macro]) -> Node:
    text = macros.expand(body, defined)
    return fdt.read(fdt.from_source(f"/dts-v1/; / {{ {text} }};")).root


def titles() -> dict[str, str]:
    names = sorted(file.stem for file in BOARDS.glob("*.dtsi"))
    return {name: macros.expand("BOARD_TITLE", _macros_of(name)).strip('" ')
            for name in names}


def _extent(led_map: list[int]) -> tuple[int, int]:
    leds = [cell for cell in led_map if cell != NO_LED]
    return (max(cell & 0xfff for cell in leds) + 1,
            max(cell >> 12 & 0xfff for cell in leds) + 1)


def _as_source(node: Node, name: str) -> str:
    value = node.properties[name]
    if name == MAP:
        return source.table(node.cells(name))
    if re.fullmatch(b"[ -~]+\0", value):
        return source.string(node.string(name))
    return source.cells(*node.cells(name)) if value else ""


def _shipped(name: str) -> Board:
    defined = _macros_of(name)
    facts = _evaluate("""
        title = BOARD_TITLE; label = BOARD_LABEL;
        width = <BOARD_WIDTH>; height = <BOARD_HEIGHT>; chips = <BOARD_CHIPS>;
        speed = <BOARD_SPEED>; brightness = <BOARD_BRIGHTNESS>;
        shift-register = <BOARD_SHIFT_REGISTER>;
        BOARD_BUTTONS""", defined)
    size = facts.number("width"), facts.number("height")

    tiles = []
    for n in range(facts.number("chips")):
        own = f"BOARD_CHIP_{n}" if f"BOARD_CHIP_{n}" in defined else ""
        place = _evaluate(f"x = <BOARD_X({n})>; y = <BOARD_Y({n})>;"
                          f"chip {{ BOARD_CHIP {own} }};", defined)
        chip = place.children["chip"]
        tiles.append(Tile(
            {key: _as_source(chip, key) for key in chip.properties},
            place.number("x"), place.number("y"),
            *(_extent(chip.cells(MAP)) if MAP in chip else size)))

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


def _read_map(file: str) -> tuple[list[int], tuple[int, int] | None]:
    """The cells, and the rows and commons that the walk wrote above them."""
    cure = "give what 'led-panel wiring walk' printed"
    try:
        with open(file, "rb") as opened:
            data = opened.read(MAX_MAP_BYTES + 1)
    except OSError as error:
        raise Error(f"cannot read {file!r}: {error.strerror}; {cure}")
    is_utf16 = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    text = data.decode("utf-16" if is_utf16 else "utf-8-sig", "replace")

    # Only cells may pass, since dtc would also obey an /include/.
    found = re.fullmatch(rf"\s*{MAP}\s*=\s*(<[\w\s(),+*-]*>)\s*;\s*",
                         macros.COMMENT.sub(" ", text))
    if not found or len(data) > MAX_MAP_BYTES:
        raise Error(f"{file!r} is not a whole {MAP}: {cure}")
    try:
        node = _evaluate(f"map = {' '.join(found[1].split())};",
                         _common_macros())
    except (ValueError, fdt.Refused):
        raise Error(f"the map in {file!r} has a cell that is neither a number "
                    f"nor a macro of holtek-led.h: {cure}") from None

    heading = re.search(r"/\* (\d{1,4}) rows of (\d{1,4}) commons \*/",
                        " ".join(text.split()))
    if not heading:
        return node.cells("map"), None
    return node.cells("map"), (int(heading[1]), int(heading[2]))


def _check_leds(led_map: list[int], commons: int) -> None:
    seen: dict[int, int] = {}
    for at, cell in enumerate(led_map):
        where = f"cell {at} of the map (COM {at % commons})"
        if cell == NO_LED:
            continue
        if cell >> 24 > MAX_COLOR:
            raise Error(f"{where} is no LED: write HOLTEK_LED(x, y, color), "
                        "with x and y from 0 to 4095")
        if cell in seen:
            raise Error(f"{where} is the same LED as cell {seen[cell]}: give "
                        "each LED its own place or colour")
        seen[cell] = at
    if not seen:
        raise Error("the map has no LED: run 'led-panel wiring walk' again")


def _matrix(part: Part, given: Parameters,
            walked: tuple[int, int] | None) -> tuple[int, int]:
    """The rows and commons. Without parameters, a walk's heading has them."""
    if walked and (walked[1] not in part.commons
                   or not 0 < walked[0] <= part.max_rows(walked[1])):
        raise Error(f"the map has {walked[0]} rows of {walked[1]} commons, "
                    f"which an {part.name} cannot drive: name the part that "
                    "was walked")
    choices = [str(count) for count in sorted(part.commons)]
    commons = int(given.word("commons", choices,
                             str(walked[1] if walked else part.commons[0])))
    most = part.max_rows(commons)
    rows = given.number("rows", 1, most, walked[0] if walked else most)
    if walked and walked != (rows, commons):
        raise Error(f"the map has {walked[0]} rows of {walked[1]} commons: "
                    "leave out rows= and commons=")
    return rows, commons


def _bare(name: str, part: Part, given: Parameters) -> Board:
    led_map, walked = None, None
    if "map" in given:
        led_map, walked = _read_map(given.text("map"))
    rows, commons = _matrix(part, given, walked)

    properties = {"compatible": source.string(f"holtek,{part.name}")}
    if rows != part.max_rows(commons):
        properties["holtek,rows"] = source.cells(rows)
    if commons != part.commons[0]:
        properties["holtek,commons"] = source.cells(commons)
    size = rows, commons
    if led_map is not None:
        if len(led_map) != rows * commons:
            raise Error(f"the map has {len(led_map)} cells, and {rows} rows "
                        f"of {commons} commons need {rows * commons}: correct "
                        "the map, or rows= and commons=")
        _check_leds(led_map, commons)
        properties[MAP] = source.table(led_map)
        size = _extent(led_map)
    return Board(name, part.name.upper(), part, *size,
                 [Tile(properties, 0, 0, *size)])


def find(name: str, given: Parameters) -> Board:
    if name in PARTS:
        return _bare(name, PARTS[name], given)
    if name in ANY_CHIP:
        default, buses = ANY_CHIP[name]
        choices = [part.name for part in PARTS.values() if part.bus in buses]
        return _bare(name, PARTS[given.word("part", choices, default)], given)

    shipped = [file.stem for file in BOARDS.glob("*.dtsi")]
    if name not in [*shipped, *ON_SPI_GPIO]:
        bare = name.removeprefix("holtek,")
        hint = nearest(bare, [*shipped, *PARTS])
        if "," in bare:
            hint = "put spaces before the parameters, not commas; "
        elif "=" in bare:
            hint = "name one before the parameters; "
        raise Error(f"there is no board or part {name!r}: {hint}"
                    "'led-panel overlay' lists them")
    board = _shipped(ON_SPI_GPIO.get(name, name))
    board.name = name
    return board
