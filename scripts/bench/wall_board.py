#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The walls that walls.py times. As a program, print their device tree."""

from dataclasses import dataclass

from board import I2C_HZ, bus, display
from search import TRANSFER_US

SPI_HZ = 1000000
COMMONS = 8
RED, GREEN = 1, 2
# The 74HC164's outputs follow the lines of a simulated GPIO controller.
FIRST_OUTPUT = 64


@dataclass(frozen=True)
class Chip:
    bus: str
    address: int
    model: str
    left: int
    top: int


@dataclass(frozen=True)
class Wall:
    title: str
    label: str
    part: str
    chips: tuple[Chip, ...]
    # For each ROW: its column in the chip's tile, and its colour or 0
    rows: tuple[tuple[int, int], ...]

    @property
    def buses(self) -> list[str]:
        return sorted({chip.bus for chip in self.chips})


def on_i2c(count: int) -> Wall:
    """Each bus has a row of two chips, which is all that it can address."""
    label = f"i2c{count}"
    chips = tuple(
        Chip(f"{label}-{row}", address, f"{label}-{row}.{address:x}",
             28 * column, COMMONS * row)
        for row in range(count) for column, address in enumerate((0x68, 0x69)))
    return Wall("2 HT16D35B on each I2C bus", label, "ht16d35b", chips,
                tuple((x, 0) for x in range(28)))


def on_spi(count: int) -> Wall:
    label = f"spi{count}"
    chips = tuple(
        Chip(f"{label}-{row}", column, f"{label}-{row}.{column}",
             32 * column, COMMONS * row)
        for row in range(count) for column in range(4))
    return Wall("4 HT1632D on each SPI bus", label, "ht1632d", chips,
                tuple((x, 0) for x in range(32)))


def sure_3216(kind: str, boards: int) -> Wall:
    """Boards of four chips, in rows of four boards."""
    label = f"{kind}{boards}"
    chips = []
    for select in range(4 * boards):
        board, quarter = divmod(select, 4)
        chips.append(Chip(label, select, f"{label}.{FIRST_OUTPUT + select}",
                          board % 4 * 32 + quarter % 2 * 16,
                          board // 4 * 16 + quarter // 2 * COMMONS))
    return Wall("Sure 3216", label, "ht1632c", tuple(chips),
                tuple((x, color) for color in (GREEN, RED) for x in range(16)))


SPREAD = [make(count) for make in (on_i2c, on_spi) for count in (1, 2, 4, 8)]
SHARED = {boards: sure_3216("shared", boards) for boards in (1, 4, 8, 16)}
BANGED = {boards: sure_3216("banged", boards) for boards in SHARED}


def chip_nodes(wall: Wall, bus_name: str) -> list[str]:
    nodes = []
    for index, chip in enumerate(wall.chips):
        if chip.bus != bus_name:
            continue
        text = f" holtek,origin = <{chip.left} {chip.top}>;"
        if not bus_name.startswith("i2c"):
            text += f" spi-max-frequency = <{SPI_HZ}>;"
        if any(color for _, color in wall.rows):
            cells = " ".join(str(color << 24 | y << 12 | x)
                             for x, color in wall.rows for y in range(COMMONS))
            text += f" holtek,led-map = <{cells}>;"
        nodes.append(display(wall.label, index, len(wall.chips), wall.part,
                             chip.address, text))
    return nodes


def cable(wall: Wall, shared: bool) -> str:
    """WR, DATA, CS and CLK are on the GPIOs 11, 10, 24 and 25."""
    pins = wall.label
    models = ", ".join(f'"ht1632c@q{chip.address},wr=11,data=10"'
                       for chip in wall.chips)
    text = (f'{pins}: {pins} {{ compatible = "holtek,sim-gpio";'
            " gpio-controller; #gpio-cells = <2>;"
            " holtek,sim-74hc164 = <24 25>;"
            f" holtek,sim-chips = {models}; }};\n")
    # As led-panel overlay describes them
    outputs = len(wall.chips) if shared else max(len(wall.chips), 16)
    selects = (f"select-data-gpios = <&{pins} 24 0>;"
               f" select-clock-gpios = <&{pins} 25 0>;"
               f" num-cs = <{outputs}>;")
    chips = chip_nodes(wall, pins)

    if not shared:
        return text + bus(
            f"{pins}-bus", f'compatible = "holtek,4wire-gpio"; {selects}'
            f" wr-gpios = <&{pins} 11 0>; data-gpios = <&{pins} 10 0>;", chips)

    return text + bus(
        f"{pins}-bus", 'compatible = "holtek,sim-pin-spi";'
        f" sck-gpios = <&{pins} 11 0>; mosi-gpios = <&{pins} 10 0>;"
        f" holtek,sim-transfer-us = <{TRANSFER_US}>;",
        [bus("spi@0", f'compatible = "holtek,4wire-spi"; {selects}'
             f" reg = <0>; spi-max-frequency = <{SPI_HZ}>;", chips)])


def main() -> None:
    print("/dts-v1/;\n/ { #address-cells = <1>; #size-cells = <1>;")
    for wall in SPREAD:
        for name in wall.buses:
            properties = (f'compatible = "holtek,sim-{name[:3]}";'
                          " holtek,sim-real-time;"
                          f" holtek,sim-transfer-us = <{TRANSFER_US}>;")
            if name.startswith("i2c"):
                properties += f" clock-frequency = <{I2C_HZ}>;"
            print(bus(name, properties, chip_nodes(wall, name)))
    for wall in SHARED.values():
        print(cable(wall, shared=True))
    for wall in BANGED.values():
        print(cable(wall, shared=False))
    print("};")


if __name__ == "__main__":
    main()
