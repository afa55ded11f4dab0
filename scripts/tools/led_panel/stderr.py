# SPDX-License-Identifier: GPL-2.0-only
"""A command's errors and warnings, one line each."""

from __future__ import annotations

import functools
import sys
from contextlib import suppress


def say(line: str, prog: str = "led-panel") -> None:
    # A sign goes on when its log has gone.
    with suppress(OSError):
        print(f"{prog}:", *line.splitlines(), file=sys.stderr, flush=True)


@functools.lru_cache(maxsize=256)
def say_once(line: str) -> None:
    """The cache keeps a feed from repeating a warning for every line."""
    say(line)
