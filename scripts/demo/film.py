#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""film.py BOARD.dtb OUT.gif: in UML, record commands and the models' LEDs."""

import socket
import subprocess
import sys
from importlib import import_module
from typing import Any

import draw
import panels
import pictures
from machine import Machine
from panels import Panel
from scenes import TEXT, Step, play

# Debian's Pillow has no type annotations.
Image, ImageDraw, ImageFont = (
    import_module(f"PIL.{name}")
    for name in ("Image", "ImageDraw", "ImageFont"))

FONT = ImageFont.truetype(
    "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf", 14)
SIZE = 484, 204
MARGIN, MAX_PITCH, MAX_HEIGHT = 18, 14, 128
FRAME_MS = 100

OFF_CAMERA = """modprobe -a holtek-sim ht1632 ht1635 ht16d31 ht16d35
cd /sys/class/leds
for p in *; do cat $p/max_brightness > $p/brightness; done
echo 1800 > sign/fade_period_ms
echo 1600 > unicorn/notice_ms
echo 3x5 | tee {unicorn,ht1632}/font
echo center | tee {chain,ht1632}/message_align
echo 2 > ht1632/message_lines"""
# Only the last command of a step shows.
FILM = [
    ("sign", Step(TEXT.steps[0].commands, 3.4, moves=True)),
    ("chain", Step(["echo Łódź Αθήνα Київ ♥ > chain/message"], 2)),
    ("ht1632", Step([r"printf '12:34\vRain at 5' > ht1632/message"], 2.2,
                    moves=True)),
    ("unicorn", Step([r"printf '\e[33m12\e[m:\e[36m34' > unicorn/message"],
                     1.4)),
    ("unicorn", Step([r"printf '\e[31mDoor' > unicorn/notice"], 3.2,
                     moves=True)),
    ("unicorn", Step(["cat ~/wave > unicorn/banner",
                      "echo 60 > unicorn/banner_width"], 2, moves=True)),
    ("sign", Step(["echo OPEN > sign/message", "echo breathe > sign/fade"],
                  1.8, moves=True, silent=True)),
]


def shoot(panel: Panel, command: str) -> Any:
    image = Image.new("RGB", SIZE, (13, 13, 13))
    pen = ImageDraw.Draw(image)
    pen.text((MARGIN, 14), f"$ {command}", (235, 235, 235), FONT)
    pen.text((MARGIN, SIZE[1] - 30), f"simulated {panel.parts}, "
             f"bus bytes: {panel.bus_bytes()}", (150, 150, 150), FONT)

    pitch = min(MAX_PITCH, SIZE[0] // panel.width, MAX_HEIGHT // panel.height)
    led = pitch * 3 // 4
    left = (SIZE[0] - panel.width * pitch + pitch - led) // 2
    top = (SIZE[1] - panel.height * pitch + pitch - led) // 2
    for y, row in enumerate(panel.look()):
        for x, color in enumerate(row):
            corner = left + x * pitch, top + y * pitch
            pen.rectangle(
                (*corner, corner[0] + led - 1, corner[1] + led - 1),
                draw.on_board(color))
    return image


def main(tree: str, path: str) -> None:
    pictures.write()
    ours, theirs = socket.socketpair()
    end = theirs.fileno()
    subprocess.Popen(["bash"], stdin=end, stdout=end, stderr=end)
    theirs.close()
    machine = Machine(ours)
    machine.run(OFF_CAMERA)
    board = panels.find(machine, tree)
    frames = [shoot(board[name], step.commands[-1]) for name, step in FILM
              for _ in play(machine, step, board[name], FRAME_MS / 1000)]
    machine.check()
    frames[0].save(path, save_all=True, append_images=frames[1:],
                   duration=FRAME_MS, loop=0)


if __name__ == "__main__":
    main(*sys.argv[1:])
