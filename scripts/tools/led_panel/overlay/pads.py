# SPDX-License-Identifier: GPL-2.0-only
"""The pins of a chip's package that a node's pinctrl-0 takes.

Each maker writes them in its own way. A way that is not known here gives no
pads, and so no conflict is seen.
"""

from __future__ import annotations

from typing import NamedTuple

from .gpios import Line, allwinner_name, is_allwinner
from .tree import Node, Tree


class Pad(NamedTuple):
    controller: Node
    name: str


def _names(group: Node, controller: Node) -> list[str]:
    names = group.strings("pins")
    names += [f"gpio{number}" for number in group.cells("brcm,pins")]
    # Four cells for each pin, which start with its bank and its number
    rockchip = group.cells("rockchip,pins")
    names += [f"GPIO{bank}_{pin}"
              for bank, pin in zip(rockchip[::4], rockchip[1::4])]

    # TI and NXP name a pad by its register, the first cell of each entry.
    registers = group.cells("pinctrl-single,pins")
    registers = registers[::controller.number("#pinctrl-cells", 1) + 1]
    if controller.compatible.startswith(("fsl,imx5", "fsl,imx6", "fsl,imx7d",
                                         "fsl,imx8m", "fsl,imx9")):
        registers = [offset for offset in group.cells("fsl,pins")[::6]
                     if offset]
    return names + [f"{offset:#x}" for offset in registers]


def pads_of(tree: Tree, node: Node) -> set[Pad]:
    pads = set()
    for state in tree.targets(node, "pinctrl-0"):
        controller = next((above for above in state.ancestors()
                           if "compatible" in above), tree.root)
        # What a pin controller sets for itself is only a default.
        if controller is not node:
            pads |= {Pad(controller, name) for group in state.walk()
                     for name in _names(group, controller)}
    return pads


def pad_of(line: Line) -> Pad:
    """The pad of a GPIO line, named as pads_of() would name it."""
    controller = line.controller
    if is_allwinner(controller):
        return Pad(controller, allwinner_name(line))
    if "rockchip,gpio-bank" in controller.compatible and controller.parent:
        banks = [node for node in controller.parent.children.values()
                 if "gpio-controller" in node]
        return Pad(controller.parent,
                   f"GPIO{banks.index(controller)}_{line.number}")
    return Pad(controller, f"gpio{line.number}")
