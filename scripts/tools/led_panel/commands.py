# SPDX-License-Identifier: GPL-2.0-only
"""Each command of led-panel: its arguments, and what it prints."""

from __future__ import annotations

import functools
import os
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from . import charset, clear, color, textfile
from .notice import notify
from .panel import LEDS, Error, Panel, find, matching, panels
from .play import MAX_LOOPS, show_picture
from .text import draw_banner, show_text

TEXT_OPTIONS = {
    "--file": ("FILE", "take the text from it; - is standard input"),
    "--font": ("FONT", "5x7, 3x5, or another font's name or file"),
    "--color": ("COLOR", "a name, or '#rrggbb' in quotes"),
    "--icon": ("FILE", "a picture to put before the text"),
}


def say(line: str, prog: str = "led-panel") -> None:
    # A sign goes on when its log has gone.
    with suppress(OSError):
        print(f"{prog}:", *line.splitlines(), file=sys.stderr, flush=True)


@functools.lru_cache(maxsize=256)
def _warn(line: str) -> None:
    """The cache keeps a feed from repeating a warning for every line."""
    say(line)


def _color(parser: ArgumentParser, name: str) -> color.Color:
    try:
        return color.parse(name)
    except Error as error:
        parser.error(str(error))


def _parse_text(parser: ArgumentParser, words: list[str],
                valued: dict[str, tuple[str, str]], wait: str) -> Namespace:
    """The arguments of text and notify. The text itself is in "text"."""
    parser.usage = "%(prog)s [options] TEXT | --file FILE"
    for option, (value, meaning) in valued.items():
        parser.add_argument(option, metavar=value, help=meaning)
    parser.add_argument("--wait", action="store_true", help=wait)
    parser.add_argument("--follow", action="store_true",
                        help="with --file, show each line as it arrives")

    # Whatever is not exactly an option is text, such as "-5°C".
    texts: list[str] = []
    options, rest = [], iter(words)
    for word in rest:
        if word == "--":
            texts += rest
        elif word in (*valued, "--panel"):
            given = next(rest, None)
            options.append(word if given is None else f"{word}={given}")
        elif (word in ("--wait", "--follow", "--help", "-h")
              or word.partition("=")[0] in (*valued, "--panel")):
            options.append(word)
        else:
            texts.append(word)
    args = parser.parse_args(options)

    if args.follow and args.file is None:
        parser.error("--follow needs --file, which may be -")
    if not texts and args.file is None:
        parser.error("give one text, in quotes, or else --file")
    if len(texts) > 1 or texts and args.file is not None:
        parser.error("give one text, in quotes, or else --file, not "
                     f"{' '.join(map(repr, texts)):.80}")
    args.text = texts[0] if texts else None
    if args.color is not None:
        args.color = _color(parser, args.color)
    return args


def _feed(panel: Panel, args: Namespace, show: Callable[[str], None]) -> None:
    """Show the text, the file, or each line of the file."""
    if args.file is None:
        show(args.text)
    elif args.follow:
        _follow(panel, args, show)
    else:
        show(textfile.read(args.file, say))


def _follow(panel: Panel, args: Namespace,
            show: Callable[[str], None]) -> None:
    # A wrong font or icon would fail every line, so try them first.
    if args.icon is not None or args.font not in (None, *charset.FONTS):
        draw_banner(panel, "", args.font, args.color, args.icon, None)
    skipped = False
    for line in textfile.lines(args.file):
        if "\ufffd" in line:
            _warn("some bytes of the input are not UTF-8; convert it with "
                  "iconv")
            line = line.replace("\ufffd", "?")
        try:
            show(line)
        except Error as error:
            if not os.access(panel.path / "message", os.W_OK):
                raise
            _warn(f"a line is left out: {error}")
            skipped = True
    if skipped:
        sys.exit(1)


def _text(parser: ArgumentParser, words: list[str]) -> None:
    args = _parse_text(parser, words, {
        **TEXT_OPTIONS,
        "--loops": ("N", "stop scrolling after N passes; 0 is for ever"),
    }, wait="scroll once, and return when that has ended")
    loops = None
    if args.loops is not None:
        if (not re.fullmatch("[0-9]{1,10}", args.loops)
                or int(args.loops) > MAX_LOOPS):
            parser.error(f"--loops takes a number from 0 to {MAX_LOOPS}")
        loops = int(args.loops)
    panel = find(args.panel)
    _feed(panel, args, lambda text: show_text(
        panel, text, font=args.font, color=args.color, icon=args.icon,
        loops=loops, wait=args.wait, warn=_warn))


def _notify(parser: ArgumentParser, words: list[str]) -> None:
    args = _parse_text(parser, words, TEXT_OPTIONS,
                       wait="return when the notice has ended")
    panel = find(args.panel)

    def show(text: str) -> None:
        # A feed's blank line is no reason to cover the content.
        if text.strip() or not args.follow:
            notify(panel, text, font=args.font, color=args.color,
                   icon=args.icon, wait=args.wait, warn=_warn)

    _feed(panel, args, show)


def _show(parser: ArgumentParser, words: list[str]) -> None:
    parser.add_argument("file", metavar="FILE",
                        help="any that Pillow opens; - is standard input")
    args = parser.parse_args(words)
    show_picture(find(args.panel),
                 0 if args.file == "-" else args.file, notify=say)


def _fill(parser: ArgumentParser, words: list[str]) -> None:
    parser.add_argument("color", metavar="COLOR",
                        help="a name, or '#rrggbb' in quotes")
    args = parser.parse_args(words)
    wanted = _color(parser, args.color)
    clear.fill(find(args.panel), wanted, say)


def _clear(parser: ArgumentParser, words: list[str]) -> None:
    clear.clear(find(parser.parse_args(words).panel))


def _reset(parser: ArgumentParser, words: list[str]) -> None:
    clear.reset(find(parser.parse_args(words).panel))


def _part(panel: Panel) -> str:
    # A panel that is bind-mounted has no way to its device.
    if "device/modalias" in panel:
        if names := re.findall(r"ht16[\w-]+", panel["device/modalias"]):
            return str(names[-1])
    # Under driver_override, the device has the name of another part.
    if "device/driver" in panel:
        return (panel.path / "device/driver").resolve().name
    return "chip"


def _list(parser: ArgumentParser, words: list[str]) -> None:
    for panel in matching(parser.parse_args(words).panel):
        count = len(panel["cascade"].split())
        print(panel.name, f"{panel.width}x{panel.height}",
              panel["frame_format"], f"{count} x {_part(panel)}")


def _view(parser: ArgumentParser, words: list[str]) -> None:
    from .view import view

    print(view(find(parser.parse_args(words).panel),
               sys.stdout.isatty() and not os.environ.get("NO_COLOR")))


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
    print("\n".join(faults) or "No fault found. If the panel stays dark, run "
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
    parser.allow_abbrev = True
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
    "text": Command(_text, "Show text in any script.", [
        '"Hello, 21°C"', '--color orange --icon sun.png "こんにちは"',
        '--font 3x5 "$(date +%H:%M)"', "--wait --file headline.txt",
        '-- "$anything"']),
    "notify": Command(_notify, "Show a notice once, over whatever shows.", [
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
