# SPDX-License-Identifier: GPL-2.0-only
"""What a panel is and what it shows, where that takes more than one read."""

from __future__ import annotations

import re

from .color import Color
from .panel import Panel


def content(panel: Panel) -> dict[str, bytes]:
    """The writes that would bring back what the panel shows."""
    pixels = panel.width * panel.height
    if frames := int(panel["animation_frames"]):
        size = frames * pixels * panel.channels
        return {"animation": panel.read("animation", size),
                "animation_frames": panel.read("animation_frames")}
    if "banner_width" in panel and (width := int(panel["banner_width"])):
        size = width * panel.height * panel.channels
        return {"banner": panel.read("banner", size),
                "banner_width": panel.read("banner_width")}
    if panel["message"]:
        return {"message": panel.read("message")}
    return {"frame": panel.read("frame")}


def message_color(panel: Panel) -> Color:
    red, green, blue = map(int, panel["message_color"].split())
    return red, green, blue


def trigger(panel: Panel) -> str:
    if "trigger" in panel:
        if chosen := re.search(r"\[(.+)\]", panel["trigger"]):
            return chosen[1]
    return "none"


def blanked_framebuffer(panel: Panel) -> str | None:
    for file in panel.path.glob("device/graphics/fb*/blanked"):
        if int(file.read_text()):
            return file.parent.name
    return None
