# SPDX-License-Identifier: GPL-2.0-only
"""The demo's panels as an onlooker sees them.

The light comes from the chip models, and each LED's place from the device
tree. Nothing here asks the drivers.
"""

import os
import struct
from pathlib import Path

Color = tuple[int, int, int]
Picture = list[list[Color]]

MODELS = Path("/sys/kernel/debug/holtek-sim")
TREE = Path("/sys/firmware/devicetree/base")
NO_LED = 0xFFFFFFFF
FULL = 65535
GAMMA = 2.2

# The panels, and the colour of those LEDs that the device tree calls white
TINTS = {
    "sign": (255, 255, 255),
    "ht1632": (255, 40, 30),
    "ht1635": (60, 255, 60),
    "ht16d31": (90, 170, 255),
    "unicorn": (255, 255, 255),
    "chain": (255, 170, 0),
}
PRIMARIES = {1: (255, 0, 0), 2: (0, 255, 0), 3: (0, 0, 255)}


def cells(node: Path, name: str) -> tuple[int, ...]:
    data = (node / name).read_bytes() if (node / name).exists() else b""
    return struct.unpack(f">{len(data) // 4}I", data)


def label(node: Path) -> str:
    if (node / "label").exists():
        return (node / "label").read_text().rstrip("\0")
    return node.name


class Chip:
    def __init__(self, node: Path, tint: Color) -> None:
        model = MODELS / f"{label(node.parent)}.{cells(node, 'reg')[0]:x}"
        # Kept open, since system calls are slow in UML.
        self.files = {name: os.open(model / name, os.O_RDONLY)
                      for name in ("intensity", "counters", "state")}
        self.part = self.value("state", "part").upper()

        lines = self.intensities()
        commons, rows = len(lines), len(lines[0])
        left, top = cells(node, "holtek,origin") or (0, 0)
        wiring = cells(node, "holtek,led-map") or [
            com << 12 | row for row in range(rows) for com in range(commons)]
        self.leds = [
            (*divmod(index, commons), left + (cell & 0xFFF),
             top + (cell >> 12 & 0xFFF), PRIMARIES.get(cell >> 24, tint))
            for index, cell in enumerate(wiring) if cell != NO_LED]

    def read(self, name: str) -> list[list[str]]:
        text = os.pread(self.files[name], 8192, 0).decode()
        return [line.split() for line in text.splitlines()]

    def value(self, name: str, key: str) -> str:
        return next(" ".join(line[1:]) for line in self.read(name)
                    if line[0] == key)

    def intensities(self) -> list[list[int]]:
        return [list(map(int, line)) for line in self.read("intensity")]


class Panel:
    def __init__(self, name: str, nodes: list[Path]) -> None:
        self.name = name
        self.chips = [Chip(node, TINTS[name]) for node in nodes]
        leds = [led for chip in self.chips for led in chip.leds]
        self.width = 1 + max(led[2] for led in leds)
        self.height = 1 + max(led[3] for led in leds)
        self.colored = len({led[4] for led in leds}) > 1
        count = f"{len(nodes)} x " if len(nodes) > 1 else ""
        self.parts = count + self.chips[0].part

    def look(self) -> Picture:
        picture = [[(0, 0, 0)] * self.width for _ in range(self.height)]
        for chip in self.chips:
            lines = chip.intensities()
            for row, com, x, y, color in chip.leds:
                if lines[com][row]:
                    light = (lines[com][row] / FULL) ** (1 / GAMMA)
                    red, green, blue = (
                        old + round(light * new)
                        for old, new in zip(picture[y][x], color))
                    picture[y][x] = red, green, blue
        return picture

    def bus_bytes(self) -> int:
        return sum(int(chip.value("counters", "bytes")) for chip in self.chips)

    def chip_effects(self) -> list[str]:
        """What moves by itself in the first chip."""
        effects = self.chips[0].value("state", "effects").split()
        return [effect for effect in effects if effect != "mask"]


def find() -> dict[str, Panel]:
    nodes = list(TREE.glob("*/display@*"))
    by_label = {label(node): node for node in nodes}
    by_phandle = {cells(node, "phandle"): node for node in nodes}
    return {
        name: Panel(name, [by_label[name]] + [
            by_phandle[(phandle,)]
            for phandle in cells(by_label[name], "holtek,tiles")])
        for name in TINTS}
