# SPDX-License-Identifier: GPL-2.0-only
"""Each command of led-panel: its arguments, and what it prints.

A module that only one command needs is imported by that command, so that the
others start sooner.
"""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from . import clear, state
from .errors import Error
from .panel import LEDS, find, matching, panels
from .play import show_picture
from .stderr import say
from .text_commands import parse_color, run_notify, run_text

STANDARD_INPUT = 0


def _show(parser: ArgumentParser, words: list[str]) -> None:
    parser.add_argument("file", metavar="FILE",
                        help="any that Pillow opens; - is standard input")
    args = parser.parse_args(words)
    file = STANDARD_INPUT if args.file == "-" else args.file
    show_picture(find(args.panel), file, notify=say)


def _fill(parser: ArgumentParser, words: list[str]) -> None:
    parser.add_argument("color", metavar="COLOR",
                        help="a name, or '#rrggbb' in quotes")
    args = parser.parse_args(words)
    wanted = parse_color(parser, args.color)
    clear.fill(find(args.panel), wanted, say)


def _clear(parser: ArgumentParser, words: list[str]) -> None:
    clear.clear(find(parser.parse_args(words).panel))


def _reset(parser: ArgumentParser, words: list[str]) -> None:
    clear.reset(find(parser.parse_args(words).panel))


def _list(parser: ArgumentParser, words: list[str]) -> None:
    for panel in matching(parser.parse_args(words).panel):
        count = len(panel["cascade"].split())
        chip = state.part(panel) or state.driver(panel) or "chip"
        print(panel.name, f"{panel.width}x{panel.height}",
              panel["frame_format"], f"{count} x {chip}")


def _view(parser: ArgumentParser, words: list[str]) -> None:
    from .view import view

    panel = find(parser.parse_args(words).panel)
    in_color = sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    print(view(panel, in_color))


def _doctor(parser: ArgumentParser, words: list[str]) -> None:
    from .doctor import closed_log_cure, examine, kernel_log

    name = parser.parse_args(words).panel
    chosen, faults = [], []
    if name is None:
        chosen = panels()
    else:
        try:
            chosen = matching(name)
        except Error as error:
            faults.append(f"{error}.")
    log = kernel_log()
    faults += examine(chosen, log or "")
    if not chosen and not faults:
        faults.append(f"There is no panel in {LEDS}.")
    if faults:
        print("\n".join(faults))
    else:
        print("No fault found. If the panel stays dark, run "
              "'led-panel wiring patterns' to check its wires.")
    if log is None:
        print(f"The kernel's log was not read: {closed_log_cure()}.")
    if faults:
        sys.stdout.flush()
        sys.exit(1)


def _wiring(parser: ArgumentParser, words: list[str]) -> None:
    from .wiring import run

    parser.add_argument(
        "command", choices=["list", "patterns", "walk"],
        help="list the panels, show test patterns, or work out the LED map")
    parser.add_argument("name", nargs="?", metavar="PANEL",
                        help="the same as --panel")
    parser.add_argument("--brightness", type=int, metavar="N",
                        help="the brightness for the test")
    parser.add_argument("--leds", type=Path, default=LEDS, metavar="DIR",
                        help="where the panels are (%(default)s)")
    parser.allow_abbrev = True  # as holtek-wiring has always allowed
    args = parser.parse_intermixed_args(words)
    run(args.command, args.name or args.panel, args.leds, args.brightness)


def _overlay(parser: ArgumentParser, words: list[str]) -> None:
    from .overlay import command

    command(parser, words)


class Command(NamedTuple):
    run: Callable[[ArgumentParser, list[str]], None]
    description: str
    examples: list[str]
    takes_panel: bool = True


COMMANDS = {
    "list": Command(
        _list, "Name each panel, with its size, format and chips.", [""]),
    "text": Command(run_text, "Show text in any script.", [
        '"Hello, 21°C"', '--color orange --icon sun.png "こんにちは"',
        '--font 3x5 "$(date +%H:%M)"', "--wait --file headline.txt",
        '-- "$anything"']),
    "notify": Command(run_notify, "Show a notice once, over the content.", [
        '--color red "Someone is at the door"', "--follow --file -"]),
    "show": Command(
        _show, "Show a picture or an animation.", ["--panel sign cat.gif"]),
    "fill": Command(_fill, "Light the whole panel in one colour.", ["orange"]),
    "clear": Command(_clear, "Blank the panel, and drop its notices.", [""]),
    "reset": Command(
        _reset, "Clear the panel, and reset its text and effects.", [""]),
    "view": Command(_view, "Draw the panel's frame in the terminal.", [""]),
    "doctor": Command(_doctor, "Say why there is no panel or no light.", [""]),
    "wiring": Command(
        _wiring, "Find out how a dark or scrambled board is wired.",
        ["patterns", "walk > map.txt"]),
    "overlay": Command(
        _overlay, "Write the device tree for a board on any host.",
        ["sure-3208 bus=spi1 boards=2 label=sign --output sign.dtbo", ""],
        takes_panel=False),
}
