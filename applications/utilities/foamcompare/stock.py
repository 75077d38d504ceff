# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds OpenFOAM's own solvers."""

import os
import shutil
from pathlib import Path

from foamtools.workspace import CaseError


def find_program(name: str) -> str:
    """The stock solver itself, although a launcher of that name may come first on PATH."""
    for folder in os.get_exec_path():
        found = shutil.which(name, path=folder)
        if found and Path(found).resolve().parent.name != "launchers":
            return os.path.abspath(found)
    raise CaseError(f"OpenFOAM's own {name} is not on PATH. Load OpenFOAM's environment.")
