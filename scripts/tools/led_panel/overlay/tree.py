# SPDX-License-Identifier: GPL-2.0-only
"""A device tree in memory, to be looked at."""

from __future__ import annotations

import struct
from collections.abc import Iterator


class Node:
    """No property's value makes a method fail, however damaged it is."""

    def __init__(self, name: str, parent: Node | None) -> None:
        self.name = name
        self.parent = parent
        self.path: str = "/"
        self.properties: dict[str, bytes] = {}
        self.children: dict[str, Node] = {}
        if parent:
            self.path = f"{parent.path.rstrip('/')}/{name}"
            parent.children[name] = self

    def __contains__(self, name: str) -> bool:
        return name in self.properties

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def number(self, name: str, default: int = 0) -> int:
        cells = self.cells(name)
        return cells[0] if cells else default

    def strings(self, name: str) -> list[str]:
        value = self.properties.get(name, b"")
        return value.decode(errors="replace").split("\0")[:-1]

    def string(self, name: str) -> str:
        strings = self.strings(name)
        return strings[0] if strings else ""

    @property
    def compatible(self) -> str:
        """All of its compatibles, with spaces between them."""
        return " ".join(self.strings("compatible"))

    @property
    def is_on(self) -> bool:
        return self.string("status") in ("", "ok", "okay")

    def ancestors(self) -> Iterator[Node]:
        node = self.parent
        while node:
            yield node
            node = node.parent

    def walk(self) -> Iterator[Node]:
        """This node and all below it, in the order of the tree."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children.values()))

    def __str__(self) -> str:
        if "compatible" in self:
            return f"{self.path} ({self.string('compatible')})"
        return self.path


class Tree:
    def __init__(self, root: Node, blob: bytes) -> None:
        self.root = root
        self.blob = blob
        self.by_path = {node.path: node for node in root.walk()}
        self.by_phandle = {node.number("phandle"): node
                           for node in root.walk() if node.number("phandle")}
        self.aliases = self._table("/aliases")
        self.labels = self._table("/__symbols__")

    def _table(self, path: str) -> dict[str, Node]:
        table = self.by_path.get(path)
        if not table:
            return {}
        return {name: self.by_path[table.string(name)]
                for name in table.properties
                if table.string(name) in self.by_path}

    def targets(self, node: Node, name: str) -> list[Node]:
        """The nodes that a list of bare phandles names."""
        return [self.by_phandle[phandle] for phandle in node.cells(name)
                if phandle in self.by_phandle]
