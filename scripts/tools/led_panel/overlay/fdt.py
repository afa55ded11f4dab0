# SPDX-License-Identifier: GPL-2.0-only
"""Compiled trees, through the program dtc and its library libfdt.

The library is called through ctypes, since a virtual environment does not
see the system's Python binding for it.
"""

from __future__ import annotations

import ctypes
import ctypes.util
import subprocess
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from ..errors import Error
from .tree import Node, Tree

MAGIC = b"\xd0\x0d\xfe\xed"
HEADER_BYTES = 40
MAX_DEPTH = 64  # as in the kernel
INSTALL = "install the package device-tree-compiler"


class Refused(Exception):
    """What dtc or libfdt said of its input."""


@cache
def _libfdt() -> ctypes.CDLL:
    try:
        library = ctypes.CDLL("libfdt.so.1")
    except OSError:
        name = ctypes.util.find_library("fdt")
        if not name:
            raise Error(f"libfdt is missing: {INSTALL}") from None
        library = ctypes.CDLL(name)
    library.fdt_strerror.restype = ctypes.c_char_p
    library.fdt_get_name.restype = ctypes.c_char_p
    library.fdt_getprop_by_offset.restype = ctypes.c_void_p
    return library


def _checked(result: int) -> int:
    if result < 0:
        raise Refused(_libfdt().fdt_strerror(result).decode())
    return result


def _dtc(options: list[str], source: bytes = b"") -> bytes:
    try:
        done = subprocess.run(["dtc", "-q", "-O", "dtb", *options],
                              input=source, capture_output=True)
    except FileNotFoundError:
        raise Error(f"the program dtc is missing: {INSTALL}") from None
    if done.returncode:
        raise Refused(done.stderr.decode(errors="replace").partition("\n")[0])
    return done.stdout


def from_source(source: str) -> bytes:
    return _dtc(["-I", "dts", "-"], source.encode())


def from_directory(directory: Path) -> bytes:
    """The tree in sysfs. -f passes over the faults that boot loaders leave."""
    return _dtc(["-f", "-I", "fs", str(directory)])


def _read_properties(blob: bytes, offset: int, node: Node) -> None:
    library = _libfdt()
    name, length = ctypes.c_char_p(), ctypes.c_int()
    at = library.fdt_first_property_offset(blob, offset)
    while at >= 0:
        value = library.fdt_getprop_by_offset(
            blob, at, ctypes.byref(name), ctypes.byref(length))
        size = _checked(length.value)
        key = (name.value or b"").decode("latin-1")
        node.properties[key] = ctypes.string_at(value, size)
        at = library.fdt_next_property_offset(blob, at)


def read(blob: bytes) -> Tree:
    library = _libfdt()
    if len(blob) < HEADER_BYTES:
        raise Refused("FDT_ERR_TRUNCATED")
    _checked(library.fdt_check_full(blob, ctypes.c_size_t(len(blob))))

    branch: list[Node] = []  # from the root down to the latest node
    offset, depth = 0, ctypes.c_int(0)
    while offset >= 0 and depth.value >= 0:
        name = library.fdt_get_name(blob, offset, None)
        if name is None or depth.value > MAX_DEPTH:
            raise Refused("FDT_ERR_BADSTRUCTURE")
        del branch[depth.value:]
        node = Node(name.decode("latin-1"), branch[-1] if branch else None)
        branch.append(node)
        _read_properties(blob, offset, node)
        offset = library.fdt_next_node(blob, offset, ctypes.byref(depth))
    return Tree(branch[0], blob)


def _opened(blob: bytes, room: int) -> ctypes.Array[ctypes.c_char]:
    buffer = ctypes.create_string_buffer(len(blob) + room)
    _checked(_libfdt().fdt_open_into(blob, buffer, len(buffer)))
    return buffer


def _packed(buffer: ctypes.Array[ctypes.c_char]) -> bytes:
    _checked(_libfdt().fdt_pack(buffer))
    total_size = int.from_bytes(buffer.raw[4:8], "big")  # in the header
    return buffer.raw[:total_size]


def packed_size(blob: bytes) -> int:
    """The size without the padding that a build or a boot loader adds."""
    return len(_packed(_opened(blob, 0)))


def edit(blob: bytes,
         changes: Mapping[tuple[str, str], bytes | None]) -> bytes:
    """Set each (path, property), or delete it if its value is None."""
    library = _libfdt()
    buffer = _opened(blob, sum(64 + len(value or b"")
                               for value in changes.values()))
    for (path, name), value in changes.items():
        node = _checked(
            library.fdt_path_offset(buffer, path.encode("latin-1")))
        if value is None:
            _checked(library.fdt_delprop(buffer, node, name.encode()))
        else:
            _checked(library.fdt_setprop(buffer, node, name.encode(),
                                         value, len(value)))
    return _packed(buffer)


def apply(blob: bytes, overlay: bytes) -> bytes:
    buffer = _opened(blob, 2 * len(overlay))
    _checked(_libfdt().fdt_overlay_apply(buffer, _opened(overlay, 0)))
    return _packed(buffer)


def full_path(blob: bytes, path: str) -> str:
    """The full path of the node that libfdt takes this path for."""
    library, found = _libfdt(), ctypes.create_string_buffer(4096)
    node = _checked(library.fdt_path_offset(blob, path.encode("latin-1")))
    _checked(library.fdt_get_path(blob, node, found, len(found)))
    return found.value.decode("latin-1")
