# SPDX-License-Identifier: GPL-2.0-only
"""A picture goes to "frame", and an animation to the driver if it fits."""

from __future__ import annotations

import itertools
import math
import os
import time
from collections.abc import Callable

from .change import replace
from .panel import Error, Panel

MAX_FRAMES = 64
MIN_FRAME_MS, MAX_FRAME_MS = 10, 60000
MAX_LOOPS = 2**32 - 1


def need_pillow(what: str) -> None:
    try:
        import PIL.Image  # noqa: F401
    except ImportError:
        raise Error(f"{what} needs Pillow: install the package python3-pil, "
                    "or Pillow with pip in a virtual environment") from None


def show_picture(panel: Panel, file: str | os.PathLike[str], *,
                 notify: Callable[[str], object] | None = None) -> None:
    """Show a picture or an animation, as "led-panel show" does.

    An animation that does not fit the driver is played by this call, which
    first gives the reason to notify(). That also hears of a dark picture.
    """
    need_pillow("a picture")
    from .picture import load

    frames, loops = load(panel, file)
    settings: dict[str, object] = {"frame_curve": "gamma"}
    if panel["scroll"] == "right":  # as text from the right has left it
        settings["scroll"] = "auto"

    # The driver gives all pictures the same time, so a longer one is repeated.
    step = math.gcd(*(ms for _, ms in frames))
    if len(frames) == 1:
        replace(panel, {"frame": frames[0][0]}, settings)
        if notify and not any(frames[0][0]):
            notify("the picture is all dark: black gives no light, and nor "
                   "does what is transparent")
    elif (MIN_FRAME_MS <= step <= MAX_FRAME_MS
          and sum(ms for _, ms in frames) <= MAX_FRAMES * step):
        pictures = [data for data, ms in frames for _ in range(ms // step)]
        replace(panel, {"animation": b"".join(pictures),
                        "animation_frames": len(pictures)},
                {**settings, "animation_frame_ms": step,
                 "animation_loops": loops})
    else:
        replace(panel, {"frame": frames[0][0]}, settings)
        if notify:
            notify(f"the animation does not fit the driver's {MAX_FRAMES} "
                   "pictures of equal length, so this program plays it; "
                   "Ctrl-C stops")
        due = time.monotonic()
        for _ in range(loops) if loops else itertools.count():
            for data, ms in frames:
                panel["frame"] = data
                # A slow bus sets the pace, and is not made up for later.
                due = max(due + ms / 1000, time.monotonic())
                time.sleep(max(0, due - time.monotonic()))
