# SPDX-License-Identifier: GPL-2.0-only
"""led-panel overlay: the device tree for a board on any host.

board.py and chips.py say what the panel is, and host.py what the host has.
on_spi.py, on_i2c.py and on_gpios.py join the two, as the Changes of
changes.py, and boot.py knows how a boot loader takes the result.
"""

from __future__ import annotations

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

from ..panel import Error
from . import (board, boot, bus, chips, fdt, listing, on_gpios, on_i2c, on_spi,
               parts)
from .changes import Changes
from .host import I2C, RUNNING, SPI, Host
from .parameters import HELP, Parameters

SUFFIXES = (".dtbo", ".dtso", ".dtb")


def _connect(changes: Changes, chosen: board.Board, given: Parameters) -> None:
    host, part = changes.host, chosen.part
    described = chips.describe(chosen, given)
    kind = I2C if part.bus == parts.I2C else SPI
    name = given.text("bus")
    needs_a_bus = part.bus != parts.FOUR_WIRE or chosen.name == "holtek-spi"

    if name or needs_a_bus:
        node = None if name else host.pi_bus(kind)
        node = node or bus.find(host, name, kind, part.name)
        connect = on_i2c.connect if kind == I2C else on_spi.connect
        connect(changes, node, chosen, described, given)
    else:
        on_gpios.connect(changes, chosen, described, given)
    if chosen.buttons:
        on_gpios.add_buttons(changes, chosen, given)
    given.refuse_the_rest(chosen.name)


def _check_output(output: str, tree: str | None) -> None:
    if not output.endswith(SUFFIXES):
        raise Error(f"{output!r} does not say what to write: end it in .dtbo "
                    "for an overlay, .dtso for its source, or .dtb for the "
                    "whole tree")
    if (tree and os.path.exists(tree) and os.path.exists(output)
            and os.path.samefile(tree, output)):
        raise Error(f"{output!r} is the host's own tree: write to a new file, "
                    "and keep that one to boot from")


def _write(output: str, data: bytes) -> None:
    """Whole or not at all, since a boot may depend on the file."""
    target = os.path.realpath(output)
    try:
        with tempfile.TemporaryDirectory(
                dir=os.path.dirname(target)) as folder:
            with open(f"{folder}/new", "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            os.replace(file.name, target)
    except OSError as error:
        raise Error(f"cannot write {output!r}: {error.strerror}; give "
                    "--output another place") from None


def _loaders(host: Host, tree: str | None, root: Path) -> list[boot.Loader]:
    compatible = host.tree.root.compatible
    if tree is None or boot.runs_on(root, compatible):
        return boot.installed(root)
    return boot.likely(host.is_pi, compatible)


def _with_room(changes: Changes, loaders: list[boot.Loader],
               growth: int) -> list[boot.Loader]:
    """From extlinux.conf, an overlay that does not fit spoils the tree."""
    roomy = []
    for loader in loaders:
        room = boot.ROOM.get(loader.kind, growth)
        if growth <= room:
            roomy.append(loader)
            continue
        changes.warnings.append(
            f"this overlay adds {growth} bytes to the tree, and {loader.kind} "
            f"has room for {room}: ask for the whole tree, with --output "
            "NAME.dtb")
    if not roomy:
        raise Error(changes.warnings[-1])
    return roomy


def _boot_lines(loaders: list[boot.Loader], output: str | None,
                whole: bool) -> list[str]:
    name = re.sub(r"[^A-Za-z0-9_+-]", "-", Path(output or "sign").stem)
    what = "it"
    if not output or output.endswith(".dtso"):
        what = "the compiled overlay"
    said = []
    for number, loader in enumerate(loaders):
        copy_to, lines = boot.step(loader, name, whole)
        said.append(f"{'Or copy' if number else 'Copy'} {what} to {copy_to}, "
                    f"and put this into {boot.where(loader, whole)}:")
        said += [f"    {line}" for line in lines]
    return said


def run(name: str | None, words: list[str], tree: str | None,
        output: str | None, root: Path = Path("/")) -> None:
    if name is None:
        if output is not None:
            raise Error("--output needs a board: 'led-panel overlay' lists "
                        "them")
        lines = list(listing.boards())
        if tree is not None or (root / RUNNING).is_dir():
            lines += listing.connections(Host(tree, root))
        else:
            lines.append("This system has no device tree: --tree FILE lists "
                         "another's buses.")
        print("\n".join(lines))
        return

    if output is not None:
        _check_output(output, tree)
    whole = output is not None and output.endswith(".dtb")
    given = Parameters(words)
    chosen = board.find(name, given)
    host = Host(tree, root, whole)
    changes = Changes(host, whole)
    _connect(changes, chosen, given)

    source = changes.source(chosen.title)
    try:
        overlay = fdt.from_source(source)
        merged = changes.applied(overlay)
    except fdt.Refused as why:
        raise Error(f"the overlay does not apply to this tree ({why}): take "
                    "another bus, or another tree") from None
    loaders = _loaders(host, tree, root)
    if not whole:
        growth = len(merged) - len(fdt.edit(host.tree.blob, {}))
        loaders = _with_room(changes, loaders, growth)
    elif tree is None:
        changes.warnings.append(
            "this tree holds what the boot loader added to it, and suits only "
            "this one machine: for others, give their .dtb with --tree")

    if output is None:
        print(source, end="", flush=True)
    elif whole:
        _write(output, merged)
    else:
        _write(output, overlay if output.endswith(".dtbo")
               else source.encode())
    for loader in loaders:
        changes.warnings += boot.caveats(loader, whole)
    said = [f"led-panel: warning: {text}" for text in changes.warnings]
    print("\n".join(said + _boot_lines(loaders, output, whole)),
          file=sys.stderr)


def command(parser: argparse.ArgumentParser, words: list[str]) -> None:
    parser.epilog = f"{HELP}\n{parser.epilog}"
    parser.add_argument(
        "board", nargs="?", metavar="BOARD",
        help="a board or a part; without it, list them and the host's buses")
    parser.add_argument("parameters", nargs="*", metavar="NAME=VALUE",
                        help="the parameters below")
    parser.add_argument("--tree", metavar="FILE",
                        help="the host's .dtb, if not the running tree")
    parser.add_argument(
        "--output", metavar="FILE",
        help="NAME.dtbo, its source NAME.dtso, or the whole tree NAME.dtb")
    args = parser.parse_intermixed_args(words)
    run(args.board, args.parameters, args.tree, args.output)
