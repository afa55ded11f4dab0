# SPDX-License-Identifier: GPL-2.0-only
"""CPU time to draw a step of a scroll, for short and for the longest content.

Any write draws the present step again. The scroll is held meanwhile, so that
nothing is sent, and the bus's share cannot hide a difference.
"""

import os
from time import sleep

from board import PARTS, UNICORN, WALLS
from report import Report
from rig import BATCH, Fastest, Panel, play

PLACES = 6
ROUNDS = 10


def message(panel: Panel, unit: str, longest: bool) -> None:
    count = 2048 // len(unit.encode()) if longest else panel.width // 6 + 2
    panel.set(message=unit * count)


def time_step(panel: Panel, best: Fastest, *content: object) -> float:
    """Microseconds at the worst of some places, on both sides of the wrap."""
    file = os.open(panel.dir / "scroll_restart", os.O_WRONLY)
    worst = 0.0
    for place in range(PLACES):
        panel.set(scroll="left" if place < PLACES // 2 else "right",
                  scroll_step_ms=10)
        sleep(0.11)
        panel.set(scroll_step_ms=0)
        panel.require(panel.get("scrolling") == "1", "nothing scrolls")
        for _ in range(ROUNDS):
            us = best.add(panel.spec, *content, place,
                          us=play(file, b"1" * BATCH))
        worst = max(worst, us)
    os.close(file)
    return worst


def measure(report: Report, best: Fastest) -> None:
    narrowest = min(PARTS, key=lambda spec: spec.ram.rows)
    ratios = []
    for panel in map(Panel, (narrowest, UNICORN, WALLS[0][1])):
        for name, unit in (("Message", "W"), ("Colour codes", "\33[31mЖ\33[m"),
                           ("Banner", "")):
            times = []
            for longest in (False, True):
                if unit:
                    message(panel, unit, longest)
                else:
                    panel.show_banner(longest)
                times.append(time_step(panel, best, name, longest))
            report.row("CPU time to draw a step of a scroll, in µs",
                       {"Panel": panel.spec.title, "Content": name,
                        "Short": times[0], "Longest": times[1]})
            ratios.append(times[1] / times[0])
        panel.set(banner_width=0, scroll="auto", scroll_step_ms=100)

    report.at_most("Scroll step, longest content over short, worst",
                   max(ratios), 2)
