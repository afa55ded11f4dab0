# SPDX-License-Identifier: GPL-2.0-only
"""How the boards are wired, as formulas that owe nothing to the overlays."""

import contextlib
import io
import sys
from pathlib import Path

TOP = Path(__file__).resolve().parents[3]
RED, GREEN, BLUE = range(3)

# ROWs and COMs
CHIPS = {
    "ht1632c": (32, 8), "ht1632d": (32, 8), "ht1632d-2": (28, 8),
    "ht1635a": (44, 8), "ht1635b": (44, 8),
    "ht1635c": (44, 8), "ht1635d": (44, 8),
    "ht16d31a": (8, 9), "ht16d31b": (8, 9),
    "ht16d35a": (28, 8), "ht16d35b": (28, 8),
}


def unicorn(x, y):
    chip, c = divmod(x, 9)
    rows = {0: (27, 26, 25), 1: (24, 23, 22)}.get(
        c, (3 * c - 5, 3 * c - 3, 3 * c - 4)
    )
    return {
        color: (chip, row, (4, 7, 5, 6, 3, 1, 2)[y])
        for color, row in zip((RED, GREEN, BLUE), rows)
    }


def sure_3216(x, y):
    chip = 2 * (y // 8) + x // 16
    return {GREEN: (chip, x % 16, y % 8), RED: (chip, 16 + x % 16, y % 8)}


def straight(x, y):
    return x, y


def adafruit(x, y):
    return 8 * (x // 8) + y % 8, 8 * (y // 8) + x % 8


def green_2416(x, y):
    return x ^ 7, y


def jy_mcu(x, y):
    return 8 * (x // 8) + y, x % 8


ONE_CHIP_BOARDS = {
    "sure-3208": (32, 8, straight),
    "sure-3208-spi-gpio": (32, 8, straight),
    "sure-2416": (24, 16, straight),
    "sure-2416-green": (24, 16, green_2416),
    "firebeetle-24x8": (24, 8, straight),
    "adafruit-16x24": (24, 16, adafruit),
    "jy-mcu-3208": (32, 8, jy_mcu),
}


ON_I2C = ["ht1635b", "ht1635d", "ht16d31b", "ht16d35b"]


class Case:
    """A dtoverlay= line or the command's words, and what it should give."""

    def __init__(self, line, generated=False):
        self.line = line
        self.generated = generated
        self.overlay, *words = line.split(" " if generated else ",")
        self.given = dict(word.partition("=")[::2] for word in words)
        self.boards = self.number("boards", 1)
        self.cascade = self.given.get("cascade", "off") != "off"
        self.is_part = self.overlay.startswith(("holtek-", "ht16"))
        self.part = self.given.get("part") or {
            "unicorn-hat-mini": "ht16d35a", "holtek-i2c": "ht16d35b",
            **{part: part for part in CHIPS},
        }.get(self.overlay, "ht1632c")
        self.chips = self.boards * {
            "unicorn-hat-mini": 2, "sure-3216": 4
        }.get(self.overlay, 1)

    def __str__(self):
        return ("led-panel overlay " if self.generated else "") + self.line

    @property
    def bus(self):
        """spi0, i2c1 or gpio"""
        if "bus" in self.given:
            return self.given["bus"]
        if self.part in ON_I2C:
            return "i2c1"
        if self.overlay in ("holtek-spi", "unicorn-hat-mini"):
            return "spi0"
        if self.generated or self.overlay in (
                "holtek-gpio", "sure-3208-spi-gpio", "sure-3216"):
            return "gpio"
        return "spi0"

    def twin(self):
        """The same as a dtoverlay= line, in the command's words."""
        words = self.line.split(",")
        if self.bus != "gpio":
            words.append(f"bus={self.bus}")
        return Case(" ".join(words), generated=True)

    def number(self, name, default):
        """Of a pin, that of its line."""
        return int(self.given.get(name, str(default)).split(":")[-1], 0)

    def addresses(self, name, default):
        given = [int(word, 0) for word
                 in self.given.get(name, str(default)).split(",")]
        return given + [given[0] + n for n in range(len(given), self.chips)]

    def board(self):
        """Width, height, bytes a pixel, and a pixel's LEDs by colour."""
        if self.overlay == "unicorn-hat-mini":
            return 17, 7, 3, unicorn
        if self.overlay == "sure-3216":
            return 32, 16, 3, sure_3216
        if self.is_part:
            rows, commons = CHIPS[self.part]
            height = self.number("commons", commons)
            width = self.number("rows", 24 if height == 16 else rows)
            place = straight
        else:
            width, height, place = ONE_CHIP_BOARDS[self.overlay]
        return width, height, 1, lambda x, y: {0: (0, *place(x, y))}

    def grid(self):
        """The boards as they lie, in rows. None is a gap."""
        boards = list(range(self.boards))
        chain = self.given.get("chain", "right")
        if chain in ("left", "up"):
            boards.reverse()
        across = 1 if chain in ("up", "down") else self.boards
        across = self.number("columns", across)
        boards += [None] * (-len(boards) % across)
        return [boards[at:at + across] for at in range(0, len(boards), across)]

    def panel(self):
        """As board(), for the whole, with each LED's byte of a frame."""
        width, height, depth, leds = self.board()
        grid = self.grid()
        places = {}
        for down, boards in enumerate(grid):
            strip = {
                (board * self.chips // self.boards + chip, row, com):
                    (across * width + x, y, color)
                for across, board in enumerate(boards) if board is not None
                for x in range(width)
                for y in range(height)
                for color, (chip, row, com) in leds(x, y).items()
            }
            # A snake's row is an ordinary row, turned round as a whole.
            turned = self.given.get("chain") == "snake" and down % 2
            for led, (x, y, color) in strip.items():
                if turned:
                    x, y = len(boards) * width - 1 - x, height - 1 - y
                places[led] = x, down * height + y, color
        width, height = len(grid[0]) * width, len(grid) * height
        for _ in range(self.number("rotation", 0) // 90):
            places = {
                led: (y, width - 1 - x, color)
                for led, (x, y, color) in places.items()
            }
            width, height = height, width
        mirror = self.given.get("mirror")
        xs = range(width)[::-1 if mirror in ("horizontal", "both") else 1]
        ys = range(height)[::-1 if mirror in ("vertical", "both") else 1]
        return width, height, depth, {
            led: (ys[y] * width + xs[x]) * depth + color
            for led, (x, y, color) in places.items()
        }


def _lines_of(name):
    lines = (TOP / "scripts/test/boards" / name).read_text().splitlines()
    return [line for line in lines if line[:1].isalpha()]


def pi_cases():
    plain = sorted(path.stem for path in TOP.glob("dts/overlays/*.dtso"))
    return [Case(line) for line in plain + _lines_of("parameters")]


def generated_cases():
    return [case.twin() for case in pi_cases()] + [
        Case(line, generated=True) for line in _lines_of("commands")]


def generate(case, tree, output):
    """Run led-panel overlay, without the cost of a new Python."""
    sys.path.insert(0, str(TOP / "scripts/tools"))
    from led_panel.overlay import run

    board, *words = case.line.split(" ")
    with contextlib.redirect_stderr(io.StringIO()):
        run(board, words, str(tree), str(output))
