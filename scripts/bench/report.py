#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""report.py [--update PAGE] RESULTS...: print the benchmark's tables as reST.

Fails if a target was missed. In PAGE, the table that follows a comment
".. bench: TITLE" is replaced by the one of that title.
"""

import argparse
import json
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

from search import TRANSFER_US

NOTE = f"""\
A change's time is its clocks on a chip model's bus, plus {TRANSFER_US} µs for
each transfer. That is an estimate for a Raspberry Pi 3 or 4, not a
measurement. A library sends the whole RAM, at the same clock.
"""
ON_PAGE = re.compile(r"^(\.\. bench: (.+)\n\n)(?:.+\n)+", re.MULTILINE)


@dataclass
class Report:
    tables: dict[str, list[list[str]]] = field(default_factory=dict)
    targets: list[list[str]] = field(default_factory=list)

    def row(self, table: str, values: dict[str, object]) -> None:
        rows = self.tables.setdefault(table, [list(values)])
        rows.append([f"{value:.1f}" if isinstance(value, float) else str(value)
                     for value in values.values()])

    def at_most(self, what: str, measured: float, limit: float) -> None:
        self.judge(what, f"<= {limit}", measured, measured <= limit)

    def under(self, what: str, measured: float, limit: float) -> None:
        self.judge(what, f"< {limit}", measured, measured < limit)

    def judge(self, what: str, target: str, value: float, met: bool) -> None:
        self.targets.append([what, target, f"{value:.4g}",
                             "met" if met else "MISSED"])

    def missed(self) -> int:
        return sum(target[-1] == "MISSED" for target in self.targets)


def table(rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["=" * width for width in widths]
    return "".join(
        "  ".join(cell.rjust(width) if cell.replace(".", "").isdigit()
                  else cell.ljust(width)
                  for cell, width in zip(row, widths)).rstrip() + "\n"
        for row in (rule, rows[0], rule, *rows[1:], rule))


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--update", type=Path)
    parser.add_argument("results", type=Path, nargs="+")
    args = parser.parse_args()

    reports = [Report(**json.loads(path.read_text())) for path in args.results]
    targets = [target for report in reports for target in report.targets]
    tables: dict[str, list[list[str]]] = {}
    for report in reports:
        for title, (head, *rows) in report.tables.items():
            tables.setdefault(title, [head]).extend(rows)
    tables["Targets"] = [["What", "Target", "Measured", "Verdict"], *targets]

    print(NOTE)
    for title, rows in tables.items():
        print(title, "=" * len(title), "", table(rows), sep="\n")

    missed = sum(report.missed() for report in reports)
    if missed:
        sys.exit(f"{missed} of {len(targets)} targets missed")

    if args.update:
        args.update.write_text(ON_PAGE.sub(
            lambda old: old[1] + table(tables[old[2]])
            if old[2] in tables else old[0], args.update.read_text()))


if __name__ == "__main__":
    main()
