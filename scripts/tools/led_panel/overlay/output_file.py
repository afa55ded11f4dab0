# SPDX-License-Identifier: GPL-2.0-only
"""The file that --output names."""

from __future__ import annotations

import os
import tempfile

from ..errors import Error

SUFFIXES = (".dtbo", ".dtso", ".dtb")


def check(output: str, tree: str | None) -> None:
    if not output.endswith(SUFFIXES):
        raise Error(f"{output!r} does not say what to write: end it in .dtbo "
                    "for an overlay, .dtso for its source, or .dtb for the "
                    "whole tree")
    if (tree and os.path.exists(tree) and os.path.exists(output)
            and os.path.samefile(tree, output)):
        raise Error(f"{output!r} is the host's own tree: write to a new file, "
                    "and keep that one to boot from")


def write(output: str, data: bytes) -> None:
    """Write all of the file or nothing, since a boot may depend on it."""
    target = os.path.realpath(output)
    try:
        with tempfile.TemporaryDirectory(
                dir=os.path.dirname(target)) as folder:
            with open(f"{folder}/new", "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            os.replace(file.name, target)
    except OSError as error:
        raise Error(f"cannot write {output!r}: {error.strerror}; give "
                    "--output another place") from None
