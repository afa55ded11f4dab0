#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""guest.py DIRECTORY clocks|memory|cpu: in UML, measure, and write NAME.json.

The directory also holds the instruments that scripts/bench/run has built.
"""

import json
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

import clocks
import cpu
import memory
from report import Report
from rig import MODELS


def main(out: Path, name: str) -> None:
    for module in ("holtek-bench.ko", "holtek-panel.ko"):
        subprocess.run(["insmod", out / module], check=True)
    subprocess.run(["modprobe", "-a", "holtek-sim", "ht1632", "ht1635",
                    "ht16d31", "ht16d35"], check=True)

    report = Report()
    if name == "clocks":
        clocks.measure(report)
    elif name == "memory":
        memory.measure(report)
    else:
        cpu.measure(report, out / "frames")

    breaches = (MODELS / "breaches").read_text()
    if breaches:
        sys.exit(breaches)
    (out / f"{name}.json").write_text(json.dumps(asdict(report)))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
