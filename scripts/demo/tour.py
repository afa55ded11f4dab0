#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The tour: each command beside what the models' LEDs then show."""

import sys

import draw
import panels
from panels import Panel
from scenes import TOUR, Shell

HEADING = "Holtek LED drivers on simulated chips"
FRAME_S = 0.04
# A plain tour looks this often, and prints these frames of what moves.
PLAIN_FRAME_S = 0.4
PLAIN_FRAMES = (1, 3)


def live(board: dict[str, Panel], shell: Shell, screen: draw.Screen) -> None:
    for number, scene in enumerate(TOUR, 1):
        panel = board.get(scene.panel or "")
        head = [f"{HEADING} ({number} of {len(TOUR)}; Ctrl-C stops)",
                scene.title, ""]
        earlier: list[str] = []
        for step in scene.steps:
            latest = [f"{draw.BOLD}$ {command}{draw.RESET}"
                      for command in step.commands]
            for _ in shell.play(step, panel, FRAME_S):
                leds = (draw.large(panel, screen.columns) if panel else
                        draw.overview(board.values(), screen.columns))
                screen.show([*head, *leds, "", *earlier, *latest])
            earlier += [f"$ {command}" for command in step.commands]


def plain(board: dict[str, Panel], shell: Shell) -> None:
    print(HEADING)
    for scene in TOUR:
        panel = board.get(scene.panel or "")
        print(f"\n== {scene.title}")
        for step in scene.steps:
            print("", *(f"$ {command}" for command in step.commands), sep="\n")
            for frame in shell.play(step, panel, PLAIN_FRAME_S):
                if frame not in PLAIN_FRAMES[:1 + step.moves]:
                    continue
                for shown in [panel] if panel else board.values():
                    print(f"{draw.title(shown)}, after "
                          f"{frame * PLAIN_FRAME_S:.1f} s",
                          *draw.plain(shown), draw.traffic(shown), sep="\n")
    print()


def main() -> None:
    board, shell = panels.find(), Shell()
    if draw.is_terminal():
        with draw.screen() as screen:
            live(board, shell, screen)
    else:
        plain(board, shell)
    print('That was the tour. "make demo-shell" gives you this board.')


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
