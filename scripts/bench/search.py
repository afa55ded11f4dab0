# SPDX-License-Identifier: GPL-2.0-only
"""The least time for a change, from the datasheets and by plain search.

This shares neither code nor method with the drivers' planner.
"""

from collections.abc import Callable
from dataclasses import dataclass

# An estimate of a transfer's interrupt and wake-up, on a Raspberry Pi 3 or 4
TRANSFER_US = 20


def time_us(clocks: float, transfers: float, hz: int,
            transfer_us: float = TRANSFER_US) -> float:
    return clocks * 1e6 / hz + transfers * transfer_us


# The clocks of one transaction that writes so many cells of RAM


def four_wire(nibbles: int) -> int:
    """A mode of 3 bits and an address of 7, all padded to whole bytes."""
    return (10 + 4 * nibbles + 7) // 8 * 8


def three_wire(cells: int) -> int:
    """A command and an address."""
    return 8 * (2 + cells)


def i2c(cells: int) -> int:
    """A start, the device, a command, an address, and a stop."""
    return 1 + 9 * (3 + cells) + 1


@dataclass(frozen=True)
class Ram:
    burst: Callable[[int], int]
    rows: int
    commons: int
    cell_leds: int = 1      # one gray LED, or so many COMs of a ROW
    by_line: bool = False   # no burst may leave its COM's line
    last_column: int = -1   # the column that shows the last ROW, if earlier

    @property
    def cells(self) -> int:
        return self.rows * self.commons // self.cell_leds

    def cell(self, row: int, com: int) -> int:
        if row == self.last_column:
            row = self.rows - 1
        if self.cell_leds == 1:
            return com * self.rows + row
        return (row * self.commons + com) // self.cell_leds

    def command(self) -> int:
        """An opcode and a parameter, or a 4-wire command in whole bytes."""
        return self.burst(0)

    def whole(self, rows: int) -> tuple[int, int]:
        """The clocks and transfers for all the RAM of so many ROWs."""
        if self.by_line:
            return self.commons * self.burst(self.rows), self.commons
        return self.burst(self.cells * rows // self.rows), 1

    def least_us(self, changed: set[int], hz: int) -> float:
        if self.by_line:
            return sum(
                self.cover(runs({cell for cell in changed
                                 if cell // self.rows == line}), hz)
                for line in range(self.commons))

        # The address wraps, so try the circle opened before each run.
        found = runs(changed)
        again = [(first + self.cells, last + self.cells)
                 for first, last in found]
        return min((self.cover(found[cut:] + again[:cut], hz)
                    for cut in range(len(found))), default=0)

    def cover(self, found: list[tuple[int, int]], hz: int) -> float:
        """The best of all ways to group neighbouring runs into bursts.

        Splitting a run cannot help: two bursts that touch cost more than one.
        """
        best = [0.0]
        for _, last in found:
            best.append(min(
                before + time_us(self.burst(last - first + 1), 1, hz)
                for before, (first, _) in zip(best, found)))
        return best[-1]


def runs(cells: set[int]) -> list[tuple[int, int]]:
    return list(zip(sorted(cell for cell in cells if cell - 1 not in cells),
                    sorted(cell for cell in cells if cell + 1 not in cells)))
