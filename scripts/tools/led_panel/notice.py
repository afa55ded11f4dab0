# SPDX-License-Identifier: GPL-2.0-only
"""A notice covers the panel once, and changes none of its settings."""

from __future__ import annotations

import errno
import os

from . import dark
from .color import Color, spans, to_color
from .errors import Error, Warn
from .lock import locked
from .panel import Panel, wait_until
from .prepare import draw_banner, drivers_can_draw, tidy
from .state import message_color

# At the start of a notice, these choose its font.
FONT_CODES = {"5x7": "\x1b[10m", "3x5": "\x1b[11m"}


def notify(panel: Panel, text: str, *, font: str | None = None,
           color: str | Color | None = None,
           icon: str | os.PathLike[str] | None = None, wait: bool = False,
           warn: Warn = None) -> None:
    """Show a notice in any script, as "led-panel notify" does.

    warn() gets a line if a character has no font, or the panel stays dark.
    """
    text, rgb = tidy(text), to_color(color)
    if not text and icon is None:
        return
    # Where "text" would set frame_curve, a notice brings its gamma along.
    has_gamma = panel["frame_curve"] == "gamma"
    curve = None if has_gamma or panel["gray_levels"] == "2" else dark.GAMMA

    coded = text if rgb is None else _colored(text, rgb, curve)
    coded = FONT_CODES.get(font or "", "") + coded
    if icon is None and drivers_can_draw(panel, coded, font):
        number = _join_queue(panel, coded, None)
        as_on_a_screen = rgb is not None
        pixels = dark.text_pixels(panel, text, rgb or message_color(panel))
    else:
        banner = draw_banner(panel, text, font, rgb, icon, warn)
        as_on_a_screen = rgb is not None or banner.has_pictures
        data = banner.data.translate(curve if as_on_a_screen else None)
        direction = " right" if banner.from_right else ""
        number = _join_queue(panel, f"{banner.width}{direction}", data)
        pixels = banner.data if any(banner.data) else b""

    dark.report_notice(panel, warn, pixels, has_gamma or as_on_a_screen)
    if wait:
        wait_until(panel, "notices",
                   lambda: int(panel["notices_ended"]) >= number)


def _colored(text: str, default: Color, curve: bytes | None) -> str:
    """With every colour spelled out, so that message_color plays no part."""
    coded, last = "", None
    for span, color in spans(text, default):
        if span and color != last:
            coded += "\x1b[38;2;%d;%d;%dm" % tuple(
                bytes(color).translate(curve))
            last = color
        coded += span
    return coded


def _join_queue(panel: Panel, line: str, banner: bytes | None) -> int:
    """Wait for room. Return what notices_ended will be after this notice."""
    number = 0

    def joined() -> bool:
        nonlocal number
        with locked(panel):
            try:
                _write(panel, line, banner)
            except Error as error:
                if getattr(error.__cause__, "errno", None) != errno.EBUSY:
                    raise
                return False
            number = _accepted(panel)
        return True

    wait_until(panel, "notices", joined)
    return number


def _write(panel: Panel, line: str, banner: bytes | None) -> None:
    if banner is None:
        panel["notice"] = line
        return
    # The driver copies a notice out of the file "banner".
    before = panel.read("banner", len(banner))
    try:
        panel["banner"] = banner
        panel["notice_banner"] = line
    finally:
        panel["banner"] = before


def _accepted(panel: Panel) -> int:
    """How many notices the panel has ever taken."""
    while True:
        ended, queued = panel["notices_ended"], panel["notices"]
        if panel["notices_ended"] == ended:
            return int(ended) + int(queued)
