# SPDX-License-Identifier: GPL-2.0-only
"""An LED map, and the file of one that 'led-panel wiring walk' printed."""

from __future__ import annotations

import re

from ..errors import Error
from . import fdt, macros

NO_LED = 0xffffffff
MAX_COLOR = 3
MAX_MAP_BYTES = 1 << 16
MAP = "holtek,led-map"


def extent(led_map: list[int]) -> tuple[int, int]:
    """The width and height. A cell has x and y in 12 bits each."""
    leds = [cell for cell in led_map if cell != NO_LED]
    return (max(cell & 0xfff for cell in leds) + 1,
            max(cell >> 12 & 0xfff for cell in leds) + 1)


def read(file: str) -> tuple[list[int], tuple[int, int] | None]:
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
        node = macros.evaluate(f"map = {' '.join(found[1].split())};",
                               macros.common())
    except (ValueError, fdt.Refused):
        raise Error(f"the map in {file!r} has a cell that is neither a number "
                    f"nor a macro of holtek-led.h: {cure}") from None

    heading = re.search(r"/\* (\d{1,4}) rows of (\d{1,4}) commons \*/",
                        " ".join(text.split()))
    if not heading:
        return node.cells("map"), None
    return node.cells("map"), (int(heading[1]), int(heading[2]))


def check(led_map: list[int], commons: int) -> None:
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
