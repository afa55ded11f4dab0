# SPDX-License-Identifier: GPL-2.0-only
"""sabrelite.py draw DIR: write each panel's pictures.
sabrelite.py sign|gray|wall TRACE: check that the trace leaves the last lit.

The registers are those of the i.MX6's reference manual.
"""

import random
import re
import sys
from pathlib import Path

SIZES = {"sign": 64 * 8, "gray": 28 * 8, "wall": 64 * 16 * 3}
ECSPI1_TXDATA, ECSPI1_CONREG = 0x2008004, 0x2008008
GPIO5_DR, GPIO5_GDIR = 0x20ac000, 0x20ac004
SELECTS = [10, 11, 12]
SHIFT_DATA, SHIFT_CLOCK = 14, 15
OUTPUTS = [f"Q{n}" for n in range(8)]


def pictures(panel):
    """The second differs in a few places, so that it is sent in parts."""
    noise = random.Random(panel)
    first = noise.randbytes(SIZES[panel])
    last = bytearray(first)
    for at in noise.sample(range(len(last)), 9):
        last[at] ^= 0xff
    return first, bytes(last)


def messages(trace, select):
    """The bits that MOSI carries each time that a select is low.

    A select is a line of GPIO5, or an output of the Sure 3216's 74HC164.
    """
    found, registers = [], {GPIO5_DR: 0, GPIO5_GDIR: 0, ECSPI1_CONREG: 0}
    low, left, outputs, clock = [], 0, [1] * len(OUTPUTS), 0
    for match in re.finditer(r"addr (0x\w+) value (0x\w+)", trace):
        address, value = int(match[1], 16), int(match[2], 16)
        if address in registers:
            registers[address] = value
            driven_low = registers[GPIO5_GDIR] & ~registers[GPIO5_DR]
            driven_high = registers[GPIO5_GDIR] & registers[GPIO5_DR]
            old_clock, clock = clock, driven_high >> SHIFT_CLOCK & 1
            if clock > old_clock:
                outputs = [driven_high >> SHIFT_DATA & 1] + outputs[:-1]
            was, low = low, [n for n in SELECTS if driven_low >> n & 1]
            low += [name for name, high in zip(OUTPUTS, outputs) if not high]
            if select in low and select not in was:
                found.append("")
        elif address == ECSPI1_TXDATA:
            # The first word of a burst carries the bits that fill no word.
            left = left or (registers[ECSPI1_CONREG] >> 20) + 1
            count = left % 32 or 32
            left -= count
            assert len(low) <= 1, f"the lines {low} are low at once"
            if select in low:
                found[-1] += f"{value:032b}"[-count:]
    return list(filter(None, found))


def ht1632(bits_of_each):
    """Whether each (ROW, COM) is lit, with 8 COMs."""
    ram, commands = [None] * 256, []
    for bits in bits_of_each:
        if bits.startswith("101"):
            for at, bit in enumerate(bits[10:], 4 * int(bits[3:10], 2)):
                ram[at % 256] = bit == "1"
        else:
            assert bits.startswith("100"), bits
            commands += [int(bits[at:at + 8], 2)
                         for at in range(3, len(bits) - 8, 9)]
    assert [code for code in commands if code in (0, 1)][-1] == 1, "SYS DIS"
    assert [code for code in commands if code in (2, 3)][-1] == 3, "LED OFF"
    assert [code for code in commands if code >> 4 == 2][-1] & 4 == 0, "COMs"
    return lambda row, com: ram[8 * row + com]


def ht16d35(bits_of_each):
    """The gray level of each (ROW, COM)."""
    ram, settings = [None] * 224, {}
    for bits in bits_of_each:
        opcode, *rest = int(bits, 2).to_bytes(len(bits) // 8, "big")
        if opcode == 0x80:
            com, row = divmod(rest[0], 32)
            for at, level in enumerate(rest[1:], 28 * com + row):
                ram[at % 224] = level
        else:
            settings[opcode] = rest
    assert settings[0x35] == [3], "the display is off"
    assert settings[0x31] == [0], "binary mode"
    assert settings[0x37] != [0], "no brightness"
    return lambda row, com: ram[28 * com + row]


def check(panel, trace):
    picture = pictures(panel)[1]
    if panel == "sign":
        chips = [ht1632(messages(trace, line)) for line in SELECTS[:2]]
        shown = [chips[x // 32](x % 32 // 8 * 8 + y, x % 8)
                 for y in range(8) for x in range(64)]
        wanted = [byte >= 128 for byte in picture]
    elif panel == "wall":
        chips = [ht1632(messages(trace, output)) for output in OUTPUTS]
        shown = [chips[x // 32 * 4 + y // 8 * 2 + x % 32 // 16](row, y % 8)
                 for y in range(16) for x in range(64)
                 for row in (16 + x % 16, x % 16)]
        # Red and green; the boards have no blue.
        wanted = [byte >= 128 for at, byte in enumerate(picture) if at % 3 < 2]
    else:
        chip = ht16d35(messages(trace, SELECTS[2]))
        shown = [chip(27 - x, 7 - y) for y in range(8) for x in range(28)]
        wanted = [byte // 4 for byte in picture]
    assert shown == wanted, f"shown {shown}, wanted {wanted}"


if sys.argv[1] == "draw":
    for panel in SIZES:
        for name, picture in zip(["first", "last"], pictures(panel)):
            Path(sys.argv[2], f"{panel}.{name}").write_bytes(picture)
else:
    check(sys.argv[1], Path(sys.argv[2]).read_text())
