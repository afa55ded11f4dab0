#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""show [NAME]: draw a panel's LEDs until Ctrl-C, or those of all panels.

Without a terminal, print them once.
"""

import sys
import time

import draw
import panels

FRAME_S = 0.04


def main(names: list[str]) -> None:
    names = [name.rstrip("/").rpartition("/")[2] for name in names]
    if len(names) > 1 or not set(names) <= set(panels.TINTS):
        sys.exit(f"usage: show [{'|'.join(panels.TINTS)}]")
    chosen = [panel for panel in panels.find().values()
              if panel.name in names or not names]

    if not draw.is_terminal():
        for panel in chosen:
            print(draw.title(panel), *draw.plain(panel), draw.traffic(panel),
                  sep="\n")
        return

    with draw.screen() as screen:
        while True:
            lines = (draw.large(chosen[0], screen.columns) if names else
                     draw.overview(chosen, screen.columns))
            screen.show([*lines, "Ctrl-C returns to the prompt."])
            time.sleep(FRAME_S)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        pass
