#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""report.py [--update PAGE] RESULTS...: print the benchmark's tables as reST.

Fails if a target was missed, other than one of CPU time.
"""

import argparse
import json
import sys
from dataclasses import dataclass, field
from pathlib import Path

BEGIN = ".. From here, scripts/bench/run --update writes the page.\n"
END = ".. It stops here.\n"


@dataclass
class Report:
    tables: dict[str, list[list[str]]] = field(default_factory=dict)
    targets: list[list[str]] = field(default_factory=list)

    def row(self, table: str, values: dict[str, object]) -> None:
        rows = self.tables.setdefault(table, [list(values)])
        rows.append([f"{value:.1f}" if isinstance(value, float) else str(value)
                     for value in values.values()])

    def target(self, what: str, target: str, measured: object, met: bool,
               timed: bool = False) -> None:
        """Time depends on the machine and its load, so it never fails."""
        verdict = "met" if met else "slow" if timed else "MISSED"
        self.targets.append([what, target, str(measured), verdict])


def table(title: str, rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["=" * width for width in widths]
    lines = ["  ".join(cell.rjust(width) if cell.replace(".", "").isdigit()
                       and title != "Targets" else cell.ljust(width)
                       for cell, width in zip(row, widths)).rstrip()
             for row in (rule, rows[0], rule, *rows[1:], rule)]
    return "\n".join([title, "=" * len(title), "", *lines, ""])


def main() -> None:
    parser = argparse.ArgumentParser()
    parser.add_argument("--update", type=Path)
    parser.add_argument("results", type=Path, nargs="+")
    args = parser.parse_args()

    reports = [Report(**json.loads(path.read_text())) for path in args.results]
    targets = [target for report in reports for target in report.targets]
    summary = table("Targets",
                    [["What", "Target", "Measured", "Verdict"], *targets])
    tables = [table(title, rows) for report in reports
              for title, rows in report.tables.items()]
    print(*tables, summary, sep="\n")

    missed = sum(target[-1] == "MISSED" for target in targets)
    if missed:
        sys.exit(f"{missed} of {len(targets)} targets missed")

    if args.update:
        before, rest = args.update.read_text().split(BEGIN)
        args.update.write_text("\n".join(
            [before + BEGIN, summary, *tables, END + rest.split(END)[1]]))


if __name__ == "__main__":
    main()
