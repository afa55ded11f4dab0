# SPDX-License-Identifier: GPL-2.0-only
"""The nodes whose place an overlay takes: a spidev, and an earlier panel."""

from __future__ import annotations

import re

from .tree import Node

OUR_BUSES = ("holtek,4wire-gpio", "holtek,4wire-spi")
SPIDEVS = ("spidev", "rohm,dh2228fv", "rohm,bh2228fv", "armbian,spi-dev")


def is_spidev(node: Node) -> bool:
    return (node.name.startswith("spidev")
            or any(name.endswith(SPIDEVS)
                   for name in node.strings("compatible")))


def is_ours(node: Node) -> bool:
    """A chip of ours, or a bus that was made for such chips alone."""
    if re.search(r"holtek,ht16(32|35|d31|d35)", node.compatible):
        return True
    if node.compatible == "spi-gpio":
        return bool(node.children) and all(map(is_ours,
                                               node.children.values()))
    return node.compatible in OUR_BUSES
