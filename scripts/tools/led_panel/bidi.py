# SPDX-License-Identifier: GPL-2.0-only
"""The order of a line, from the FriBidi that Pillow's libraqm uses.

Pillow lays out one font at a time, so a mixture must be put in order here.
"""

from __future__ import annotations

import ctypes
from typing import NamedTuple

from PIL import ImageFont

from .errors import Error

AUTOMATIC, FROM_RIGHT = 0x40, 0x01


class Letter(NamedTuple):
    place: int  # from the left
    level: int  # odd from right to left
    joined: str  # its Arabic presentation form, or itself


def order(text: str) -> tuple[list[Letter], bool]:
    """A Letter for each character, and whether the line is from the right."""
    if not getattr(ImageFont, "core").HAVE_RAQM:
        raise Error("Pillow cannot lay text out: install the package "
                    "libfribidi0, or use the package python3-pil")
    visual = ctypes.create_unicode_buffer(len(text) + 1)
    places = (ctypes.c_int * len(text))()
    levels = (ctypes.c_byte * len(text))()
    direction = ctypes.c_uint32(AUTOMATIC)
    ctypes.CDLL("libfribidi.so.0").fribidi_log2vis(
        text, len(text), ctypes.byref(direction), visual, places, None, levels)
    shaped = visual.value
    # Only Arabic takes FriBidi's forms. Brackets are mirrored when drawn.
    return ([Letter(place, level,
                    shaped[place] if "\u0621" <= char <= "\u06d3" else char)
             for char, place, level in zip(text, places, levels)],
            bool(direction.value & FROM_RIGHT))
