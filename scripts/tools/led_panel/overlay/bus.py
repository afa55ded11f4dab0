# SPDX-License-Identifier: GPL-2.0-only
"""A bus of the host: finding it, switching it on, and taking a place on it."""

from __future__ import annotations

import re

from ..errors import Error
from . import gpios
from .changes import Changes
from .host import I2C, Host
from .pads import pads_of
from .replaceable import is_ours, is_spidev
from .source import cells
from .tree import Node

# The compatibles of controllers that are made for flash chips
FLASH_ONLY = re.compile("qspi|ospi|quadspi|f(lex)?spi|spifc|sfc|-nor|-fiu")


def find(host: Host, name: str, kind: str, part: str) -> Node:
    """The bus of that name. Without a name, a Pi has one on its header."""
    if not name and (default := host.pi_bus(kind)):
        return default
    known = [host.name(bus) for bus in host.buses
             if host.buses[bus] == kind and not is_ours(bus)]
    cure = (f"give one of {', '.join(known)}" if known
            else f"the host has no {kind.upper()} bus")
    if not name:
        raise Error(f"an {part} needs bus=: {cure}")
    # The kernel's own name for i2c3 is i2c-3.
    bus = host.find(re.sub(r"^i2c-(?=\d+$)", "i2c", name))
    if not bus:
        raise Error(f"there is no bus {name!r}: {cure}")
    if host.buses.get(bus) != kind:
        raise Error(f"{name} is not the {kind.upper()} bus that an {part} "
                    f"needs: {cure}")
    if is_ours(bus):
        raise Error(f"{name} is the bus of an earlier panel: leave out bus=, "
                    "and give its pins")
    return bus


def devices(bus: Node) -> list[Node]:
    return [node for node in bus.children.values() if "reg" in node]


def is_absent(node: Node) -> bool:
    """Only "disabled" counts: a "reserved" device is there, for firmware."""
    return node.string("status") == "disabled"


def _is_a_branch(host: Host, bus: Node) -> bool:
    """Whether the bus is behind an I2C multiplexer, and so needs no pins."""
    return any(host.buses.get(above) == I2C or "i2c-parent" in above
               for above in bus.ancestors())


def _check_pins(changes: Changes, bus: Node) -> None:
    """Refuse a bus whose pins are in use.

    Of two drivers that want a pin, the later fails. That may be the disk's.
    """
    host = changes.host
    users = [user for line in gpios.lines_of(host.tree, bus)
             for user in changes.users(line)]
    users += [user for pad in pads_of(host.tree, bus)
              for user in changes.users(pad)]
    for user in sorted(users, key=str):
        if not is_ours(user):
            raise Error(f"{host.name(bus)} shares a pin with {user}, and "
                        "cannot be switched on: take another bus")
        changes.switch_off(user)


def switch_on(changes: Changes, bus: Node) -> None:
    host = changes.host
    name = host.name(bus)
    if not bus.is_on and not is_absent(bus):
        raise Error(f"{name} is {bus.string('status')!r}, and not for Linux "
                    "to use: take another bus")
    for above in bus.ancestors():
        if not above.is_on:
            raise Error(f"{name} is a part of {above}, which is off: switch "
                        "that on in the host's tree, or take another bus")
    if "spi-slave" in bus:
        raise Error(f"{name} is set up as a target, and makes no clock: take "
                    "another bus")
    if bus.number("#address-cells", 1) != 1 or bus.number("#size-cells"):
        raise Error(f"{name} is for memory chips only: take another bus")
    if not bus.is_on:
        _check_pins(changes, bus)

    is_bit_banged = bus.compatible.endswith("-gpio")
    if not ("pinctrl-0" in bus or is_bit_banged or _is_a_branch(host, bus)):
        changes.warnings.append(
            f"{name} has no pins assigned: unless the boot loader sets them "
            "up, give it a pinctrl-0, or load the host's own overlay for "
            "this bus first")
    if FLASH_ONLY.search(bus.compatible):
        changes.warnings.append(
            f"{name} is made for flash chips, and may not send other messages")

    changes.block(bus).properties.update({"#address-cells": cells(1),
                                          "#size-cells": cells(0)})
    changes.switch_on(bus)


def make_room(changes: Changes, device: Node, place: str, cure: str) -> None:
    """Clear a select or an address of the device that has it, or refuse."""
    if is_spidev(device):
        # Even if it is off now: an earlier overlay of ours may have done that,
        # and will be gone at the next boot.
        changes.switch_off(device)
    elif is_absent(device):
        if not is_ours(device):
            changes.warnings.append(
                f"{place} is that of {device}, which is switched off: make "
                "sure that no such chip is fitted")
    elif is_ours(device):
        changes.switch_off(device)
    else:
        raise Error(f"{place} belongs to {device}: {cure}")


def chip_names(address: int) -> list[str]:
    """Names for a chip's node. Earlier nodes may have taken the first ones."""
    return [f"display{suffix}@{address:x}"
            for suffix in ["", "-1", "-2", "-3"]]


def one_for_each(first: list[int], boards: int, per_board: int,
                 parameter: str) -> list[int]:
    """Each chip's select or address, from the first, or from each board's."""
    if len(first) == boards * per_board:
        places = first
    elif len(first) == boards:
        places = [place + n for place in first for n in range(per_board)]
    elif len(first) == 1:
        places = [first[0] + n for n in range(boards * per_board)]
    else:
        raise Error(f"{parameter}= has {len(first)} numbers for boards="
                    f"{boards}: give the first, or one for each board")
    if len(set(places)) != len(places):
        raise Error(f"{parameter}= gives two chips the same place: give each "
                    "its own")
    return places
