# SPDX-License-Identifier: GPL-2.0-only
"""The line that makes a boot loader use an overlay, or a whole tree."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from . import host

PI, ARMBIAN, BEAGLEBONE, EXTLINUX = ("config.txt", "armbianEnv.txt",
                                     "uEnv.txt", "extlinux.conf")
# Where each one's file may be; the first is the usual place.
FOLDERS = {PI: ["/boot/firmware", "/boot"],
           ARMBIAN: ["/boot"],
           BEAGLEBONE: ["/boot"],
           EXTLINUX: ["/boot/extlinux", "/boot/firmware/extlinux"]}
# The bytes by which U-Boot, and Armbian's script, let an overlay grow a tree
ROOM = {EXTLINUX: 8192, ARMBIAN: 65536}


class Loader(NamedTuple):
    kind: str  # the name of its file
    folder: str
    # What its file holds today, if that can be read
    text: str = ""

    @property
    def file(self) -> str:
        return f"{self.folder}/{self.kind}"

    def setting(self, pattern: str) -> str:
        """The rest of the last line that starts with the pattern."""
        values = re.findall(rf"(?mi)^[ \t]*{pattern}(.*)", self.text)
        return str(values[-1]).strip() if values else ""


class Step(NamedTuple):
    copy_to: str
    lines: list[str]


def _read(path: Path) -> str:
    try:
        return path.read_bytes().decode(errors="replace")
    except OSError:
        return ""


def is_pi(root: Path) -> bool:
    return host.is_pi(_read(root / host.RUNNING / "model"),
                      _read(root / host.RUNNING / "compatible"))


def runs_on(root: Path, compatible: str) -> bool:
    """Whether the running system is the board with these compatibles."""
    running = _read(root / host.RUNNING / "compatible")
    return bool(running) and running.split("\0")[:-1] == compatible.split()


def likely(on_pi: bool, compatible: str) -> list[Loader]:
    """For a host whose /boot is out of reach."""
    if on_pi:
        kinds = [PI]
    elif "ti,am335x-bone" in compatible or "beagle" in compatible:
        kinds = [BEAGLEBONE, EXTLINUX]
    else:
        kinds = [EXTLINUX, ARMBIAN]
    return [Loader(kind, FOLDERS[kind][0]) for kind in kinds]


def installed(root: Path) -> list[Loader]:
    """The running system's, or else the likely ones."""
    compatible = _read(root / host.RUNNING / "compatible")
    # U-Boot looks for extlinux.conf before it looks for a script.
    kinds = [EXTLINUX, ARMBIAN, BEAGLEBONE]
    for kind in [PI, *kinds] if is_pi(root) else kinds:
        for folder in FOLDERS[kind]:
            file = root / folder.lstrip("/") / kind
            if not file.exists():
                continue
            loader = Loader(kind, folder, _read(file))
            # Other boards have a uEnv.txt too, with other settings.
            if kind != BEAGLEBONE or re.search("uname_r=|uboot_overlay",
                                               loader.text):
                return [loader]
    return likely(is_pi(root), compatible)


def _for_pi(loader: Loader, name: str, whole: bool) -> Step:
    if whole:
        return Step(f"{loader.folder}/{name}.dtb", [f"device_tree={name}.dtb"])
    folder = loader.setting("os_prefix=") + "overlays"
    return Step(f"{loader.folder}/{folder}/{name}.dtbo", [f"dtoverlay={name}"])


def _appended(word: str, words: str) -> str:
    """The words, with this one at their end unless they have it."""
    return " ".join(dict.fromkeys([*words.split(), word]))


def _for_armbian(loader: Loader, name: str, whole: bool) -> Step:
    if whole:
        return Step(f"/boot/dtb/{name}.dtb", [f"fdtfile={name}.dtb"])
    names = _appended(name, loader.setting("user_overlays="))
    return Step(f"/boot/overlay-user/{name}.dtbo", [f"user_overlays={names}"])


def _for_beaglebone(loader: Loader, name: str, whole: bool) -> Step:
    if whole:
        release = loader.setting("uname_r=") or "$(uname -r)"
        return Step(f"/boot/dtbs/{release}/{name}.dtb", [f"dtb={name}.dtb"])
    path = f"/lib/firmware/{name}.dtbo"
    # The slots 0 to 3 would take the place of the capes' own overlays.
    slots = {key: loader.setting(f"{key}=") for key in [
        *(f"uboot_overlay_addr{n}" for n in range(4, 8)), "dtb_overlay"]}
    # Take the slot that has this file, else a free one, else the last cape's.
    usable = [key for key in slots if slots[key] == path]
    usable += [key for key in slots if not slots[key]]
    usable.append("uboot_overlay_addr3")
    lines = [f"{usable[0]}={path}"]
    if loader.setting("enable_uboot_overlays=") != "1":
        lines.insert(0, "enable_uboot_overlays=1")
    return Step(path, lines)


def _for_extlinux(loader: Loader, name: str, whole: bool) -> Step:
    """The paths in extlinux.conf start at the top of its partition.

    The kernel's path there shows whether that partition is / or /boot.
    """
    file = f"{name}.dtb" if whole else f"{name}.dtbo"
    folder = os.path.dirname(loader.folder)
    kernel = loader.setting(r"(?:linux|kernel)[ \t]")
    on_its_own_partition = kernel and not kernel.startswith(f"{folder}/")
    path = f"/{file}" if on_its_own_partition else f"{folder}/{file}"
    if kernel.startswith("../"):
        path = f"../{file}"
    if whole:
        return Step(f"{folder}/{file}", [f"fdt {path}"])
    paths = _appended(path, loader.setting(r"fdtoverlays[ \t]"))
    return Step(f"{folder}/{file}", [f"fdtoverlays {paths}"])


def step(loader: Loader, name: str, whole: bool) -> Step:
    return {PI: _for_pi, ARMBIAN: _for_armbian, BEAGLEBONE: _for_beaglebone,
            EXTLINUX: _for_extlinux}[loader.kind](loader, name, whole)


def where(loader: Loader, whole: bool) -> str:
    """Where the lines go. Of two lines of a kind, U-Boot takes the first."""
    if loader.kind != EXTLINUX:
        return loader.file
    keyword = "fdt or fdtdir" if whole else "fdtoverlays"
    return f"{loader.file}, in place of the entry's {keyword} line if any"


def instructions(loaders: list[Loader], output: str | None,
                 whole: bool) -> list[str]:
    name = re.sub(r"[^A-Za-z0-9_+-]", "-", Path(output or "sign").stem)
    what = "it"
    if not output or output.endswith(".dtso"):
        what = "the compiled overlay"
    said = []
    for number, loader in enumerate(loaders):
        copy_to, lines = step(loader, name, whole)
        said.append(f"{'Or copy' if number else 'Copy'} {what} to {copy_to}, "
                    f"and put this into {where(loader, whole)}:")
        said += [f"    {line}" for line in lines]
    return said


def caveats(loader: Loader, whole: bool) -> Iterator[str]:
    """Warnings about what the loader's file holds today."""
    if not loader.text:
        return
    if whole and loader.kind in (ARMBIAN, BEAGLEBONE):
        yield ("each kernel has its own folder of trees: after an update, "
               "write this tree again before you reboot")
    if loader.kind != EXTLINUX:
        return
    if not whole and not loader.setting(r"(?:fdt|devicetree)(?:dir)?[ \t]"):
        yield (f"U-Boot applies overlays only to a tree that it loads: give "
               f"{loader.file} an fdt or fdtdir line too")
    if "u-boot-update" in loader.text:
        name = "U_BOOT_FDT" if whole else "U_BOOT_FDT_OVERLAYS_DIR"
        yield (f"u-boot-update rewrites {loader.file}: to keep the line, set "
               f"{name} in /etc/default/u-boot")


def advice(root: Path) -> str:
    """How the running system gets a description of a board, in one line."""
    if not (root / host.RUNNING).is_dir():
        return ("This system has no device tree: name an I2C chip in its "
                "bus's new_device, or an SPI device's driver in its "
                "driver_override.")
    ways = []
    for loader in installed(root):
        copy_to, lines = step(loader, "sign", whole=False)
        ways.append(f"copy it to {copy_to} and put "
                    f"{' and '.join(map(repr, lines))} into {loader.file}")
    return ("Run 'led-panel overlay BOARD bus=BUS --output sign.dtbo', "
            f"{', or '.join(ways)}, and reboot.")
