# SPDX-License-Identifier: GPL-2.0-only
"""What crosses the wires, by the models' counters. Needs simulated time."""

import random
from collections import Counter
from dataclasses import dataclass
from time import monotonic, sleep

from board import PARTS, UNICORN, Spec
from report import Report
from rig import WIDE_TEXT, Panel, get, put

TABLE = "Clocks for each change"
SCROLL_STEPS = 40
RANDOM_CHANGES = 100
DRIFT_STEPS = 1000
DRIFT_STEP_MS = 20
# The driver's steps of a fade are at least 10 ms apart.
SAME_STEP_US = 5000


@dataclass
class Change:
    sent: Counter[str]
    fewest: int


class Meter(Panel):
    def __init__(self, spec: Spec) -> None:
        super().__init__(spec)
        self.leds = self.wiring()
        self.shown = self.view()
        self.whole = sum(spec.ram.whole(len(chip[0])) for chip in self.shown)
        self.changes: list[Change] = []
        self.random = random.Random(spec.title)
        self.counters()

    def measure(self) -> Change:
        """The traffic since the last call, and the least that would do."""
        before, self.shown = self.shown, self.view()
        ram = self.spec.ram
        self.changes.append(Change(self.counters(), sum(
            ram.fewest({ram.cell(row, com) for row, com in leds
                        if old[com][row] != new[com][row]})
            for leds, old, new in zip(self.leds, before, self.shown))))
        return self.changes[-1]

    def show(self, **content: object) -> Change:
        self.set(**content)
        change = self.measure()
        picture = get(self.dir / "frame")
        self.require(picture == content.get("frame", picture) and all(
            chip[com][row] == picture[at] * self.levels >> 8
            for leds, chip in zip(self.leds, self.shown)
            for (row, com), at in leds.items()), "the picture is wrong")
        return change

    def pictures(self) -> dict[str, list[Change]]:
        self.show(frame=bytes(self.size))
        # White, so that a colour panel has three LEDs to change
        dot = bytearray(self.size)
        at = (self.height // 2 * self.width + self.width // 4) * self.channels
        dot[at:at + self.channels] = b"\xff" * self.channels
        pixel = self.show(frame=bytes(dot))

        digits = 5 if self.width >= 28 else 2 if self.width >= 11 else 1
        self.show(message="12:34"[-digits:])
        digit = self.show(message="12:35"[-digits:])

        self.set(scroll_step_ms=1000)
        self.show(message=WIDE_TEXT)
        start, steps = monotonic(), []
        for step in range(SCROLL_STEPS):
            sleep(start + step + 1.5 - monotonic())
            steps.append(self.measure())
        self.require(any(step.fewest for step in steps), "nothing scrolled")

        # With its top bit turned over, every LED changes.
        picture = self.random.randbytes(self.size)
        self.show(frame=picture)
        picture = bytes(byte ^ 0x80 for byte in picture)
        new = self.show(frame=picture)
        same = self.show(frame=picture)

        return {"one pixel": [pixel], "last digit": [digit],
                "scroll step": steps, "new picture": [new],
                "same picture": [same]}

    def random_changes(self) -> None:
        """From one byte of the picture to all, evenly on a log scale."""
        picture = bytearray(get(self.dir / "frame"))
        for _ in range(RANDOM_CHANGES):
            count = round(self.size ** self.random.random())
            for at in self.random.sample(range(self.size), count):
                picture[at] ^= 0x80
            self.show(frame=bytes(picture))

    def traffic(self, seconds: float) -> Counter[str]:
        self.counters()
        sleep(seconds)
        return self.counters()

    def fade(self, kind: str) -> tuple[int, Counter[str]]:
        """The steps in a software fade's second cycle, and their traffic."""
        self.set(offload=0, fade_period_ms=4000, fade=kind)
        sleep(4 + 3.5)
        for model in self.models:
            put(model / "trace", 1)
        self.counters()
        sleep(4)
        times = sorted(int(line.split()[0]) for model in self.models
                       for line in (model / "trace").read_text().splitlines())
        sent = self.counters()
        for model in self.models:
            put(model / "trace", 0)
        self.set(fade="off", offload=1)

        self.require(times, f"no {kind} was seen")
        return 1 + sum(later - earlier > SAME_STEP_US
                       for earlier, later in zip(times, times[1:])), sent

    def offloaded(self) -> int:
        """The clocks in 10 s of a blink that the chip runs."""
        for period in (500, 1000, 1800):
            self.set(fade_period_ms=period, fade="blink")
            if self.get("offload_active"):
                break
        self.require(self.get("offload_active"), "no blink was offloaded")
        clocks = self.traffic(10)["clocks"]
        self.set(fade="off")
        return clocks

    def drift(self) -> int:
        """The most steps by which a scrolling column is ever off the clock."""
        line = b"\xff" * self.channels + bytes(
            (self.width - 1) * self.channels)
        self.set(offload=0, frame=line * self.height,
                 scroll_step_ms=DRIFT_STEP_MS)
        start, worst = monotonic(), 0
        self.set(scroll="right")
        # Often enough that a lag of a whole turn cannot hide
        for step in range(0, DRIFT_STEPS + 1, 20):
            sleep(start + (step + 0.5) * DRIFT_STEP_MS / 1000 - monotonic())
            columns = {at // self.channels % self.width
                       for leds, chip in zip(self.leds, self.view())
                       for (row, com), at in leds.items() if chip[com][row]}
            self.require(len(columns) == 1, "the column is lost")
            lag = (step - columns.pop()) % self.width
            worst = max(worst, min(lag, self.width - lag))
        self.set(scroll="auto", offload=1)
        return worst


def add_row(report: Report, meter: Meter, name: str, changes: list[Change],
            count: int) -> None:
    sent = sum((change.sent for change in changes), Counter[str]())
    fewest = sum(change.fewest for change in changes)
    report.row(TABLE, {
        "Panel": meter.spec.title, "Change": name,
        "Clocks": round(sent["clocks"] / count),
        "Fewest": round(fewest / count), "Whole RAM": meter.whole,
        "Transactions": sent["transactions"] / count,
        "Bus µs": round(sent["bus_ns"] / count / 1000)})


def measure(report: Report) -> None:
    meters = [Meter(spec) for spec in (*PARTS, UNICORN)]
    idle, drift, fade_ram, fade_commands = [0, 0, 0], 0, 0, 0.0

    for meter in meters:
        rows = meter.pictures()
        for name, changes in rows.items():
            add_row(report, meter, name, changes, len(changes))
        meter.random_changes()
        idle[0] += rows["same picture"][0].sent["clocks"]
        idle[1] += meter.traffic(60)["clocks"]
        # Chips that share no clock offload nothing.
        if len(meter.models) == 1:
            idle[2] += meter.offloaded()

        for kind in ("blink", "breathe"):
            steps, sent = meter.fade(kind)
            commands = steps * len(meter.models)
            fade_commands = max(fade_commands, sent["transactions"] / commands)
            fade_ram += sent["ram_writes"]
        add_row(report, meter, "fade step",
                [Change(sent, commands * meter.spec.ram.command())], steps)
        drift = max(drift, meter.drift())

    pairs = [(change, meter.whole)
             for meter in meters for change in meter.changes]
    over = max(change.sent["clocks"] / max(change.fewest, 1)
               for change, _ in pairs)
    share = max(change.sent["clocks"] / whole for change, whole in pairs)
    if any(change.sent["clocks"] < change.fewest for change, _ in pairs):
        raise SystemExit("The driver beat the search, so that is wrong.")
    pixel, new = (rows[name][0].sent["clocks"]
                  for name in ("one pixel", "new picture"))

    report.target(f"Clocks over the fewest, worst of {len(pairs)} changes",
                  "<= 1.05", f"{over:.2f}", over <= 1.05)
    report.target("Clocks over a whole-RAM write, worst", "<= 1",
                  f"{share:.2f}", share <= 1)
    report.target("Unicorn HAT Mini, clocks for one pixel", "40", pixel,
                  pixel == 40)
    report.target("Unicorn HAT Mini, clocks for a new picture", "<= 3096", new,
                  new <= 3096)
    for name, clocks in zip(("the same picture", "a still panel",
                             "an offloaded effect"), idle):
        report.target(f"Clocks for {name}", "0", clocks, not clocks)
    report.target("Software fade, commands for each chip and step", "1",
                  f"{fade_commands:.2f}", fade_commands <= 1)
    report.target("Software fade, writes to RAM", "0", fade_ram, not fade_ram)
    report.target(f"Software scroll, steps off the clock in {DRIFT_STEPS}",
                  "<= 1", drift, drift <= 1)
