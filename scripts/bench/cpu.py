# SPDX-License-Identifier: GPL-2.0-only
"""CPU time for each frame. Needs the real clock, and SPI0 to take no time."""

import os
import random
import struct
import subprocess
from collections.abc import Callable
from pathlib import Path

from board import PARTS, UNICORN, WALLS
from report import Report
from rig import INSTRUMENTS, PAGE, Panel, get, put

ROUNDS = 25
# A batch is short, so that some run with the CPU to themselves.
BATCH = 20
FLIP = bytes(byte ^ 0x80 for byte in range(256))


def get_picture(panel: Panel) -> bytes:
    return (panel.dir / "frame").read_bytes()


def same(panel: Panel, count: int) -> list[bytes]:
    return count * [get_picture(panel)]


def one_pixel(panel: Panel, count: int) -> list[bytes]:
    picture, pictures = bytearray(get_picture(panel)), []
    for _ in range(count):
        at = random.randrange(0, panel.size, panel.channels)
        pixel = slice(at, at + panel.channels)
        picture[pixel] = picture[pixel].translate(FLIP)
        pictures.append(bytes(picture))
    return pictures


def noise(panel: Panel, count: int) -> list[bytes]:
    return [random.randbytes(panel.size) for _ in range(count)]


def stripes(panel: Panel, count: int) -> list[bytes]:
    """Many short runs and no wide gap give a planner the most to weigh."""
    picture, pictures = bytearray(get_picture(panel)), []
    for _ in range(count):
        picture[::2] = picture[::2].translate(FLIP)
        pictures.append(bytes(picture))
    return pictures


LOADS: dict[str, Callable[[Panel, int], list[bytes]]] = {
    "Same": same, "One pixel": one_pixel, "Random": noise, "Stripes": stripes}


def time_batch(panel: Panel, load: str) -> float:
    """Microseconds for each frame, by the stopwatch in the kernel."""
    pictures = b"".join(LOADS[load](panel, BATCH))
    frame = os.open(panel.dir / "frame", os.O_WRONLY)
    put(INSTRUMENTS / "frame_fd", frame)
    put(INSTRUMENTS / "frame_size", panel.size)
    put(INSTRUMENTS / "play", pictures)
    os.close(frame)
    panel.require(load == "Same" or int(get(INSTRUMENTS / "bus_calls"))
                  >= BATCH, "frames did not reach the bus")
    return int(get(INSTRUMENTS / "elapsed_ns")) / BATCH / 1000


def whole_programs(report: Report, frames: Path) -> None:
    panel = Panel(UNICORN)
    lookup = Path.home() / "map"
    lookup.write_bytes(b"".join(
        struct.pack("H", leds.get((row, com), panel.size))
        for leds in panel.wiring() for com in range(8) for row in range(28)))

    for name, files in (
            ("One write to frame", [panel.dir / "frame"]),
            ("Whole RAM through spidev",
             [*sorted(Path("/dev").glob("spidev*")), lookup])):
        ns = int(subprocess.check_output([frames, *files]))
        report.row("CPU time of a whole program",
                   {"Unicorn HAT Mini, random pictures": name,
                    "µs for each frame": ns / 1000})


def measure(report: Report, frames: Path) -> None:
    random.seed(0)
    specs = [*PARTS, UNICORN, *(spec for pair in WALLS for spec in pair)]
    panels = [Panel(spec) for spec in specs]
    best = {spec: dict.fromkeys(LOADS, float("inf")) for spec in specs}
    # Round by round, so that a busy moment cannot spoil all of one figure
    for _ in range(ROUNDS):
        for panel in panels:
            for load, time in best[panel.spec].items():
                best[panel.spec][load] = min(time, time_batch(panel, load))

    for spec in specs:
        report.row("CPU time in the drivers, in µs for each frame",
                   {"Panel": spec.title, **best[spec]})
    whole_programs(report, frames)

    time = max(best[UNICORN].values())
    report.target("Unicorn HAT Mini, µs in the drivers, worst", "< 20",
                  f"{time:.1f}", time < 20, timed=True)

    # sysfs takes a page at a time, and each write brings all chips up to date.
    ratios: dict[int, list[float]] = {}
    for small, large in WALLS:
        writes = len(range(0, Panel(large).size, PAGE))
        ratios.setdefault(writes, []).extend(
            best[large][load] / best[small][load] for load in LOADS)
    for writes, found in sorted(ratios.items()):
        report.target(
            f"CPU time of 40 chips over that of 4, {writes}-page frame, worst",
            "<= 11", f"{max(found):.1f}", max(found) <= 11, timed=True)
