# SPDX-License-Identifier: GPL-3.0-or-later
"""What an unsteady run does over time."""

import re
from pathlib import Path

import numpy as np
from foamtools import foamfiles
from foamtools.foamfiles import Array

SUM_OF_U = "comparisonSumOfU"
MOST_HISTORIES = 9

# Of the tables that hold more than is worth a plot
LEADING_COLUMNS = {"force": ("force x", "force y", "force z"), "moment": ()}
LEADING_COEFFICIENTS = ("Cd", "Cl")


def request(copy: Path) -> None:
    """Adds the sum of each component's magnitude of U, so that every case has a history."""
    foamfiles.override(
        copy / "system/controlDict",
        f'functions {{ {SUM_OF_U} {{ type volFieldValue; libs ("libfieldFunctionObjects.so"); operation sumMag; '
        "fields (U); writeFields no; log no; } }",
    )


def _columns(table: Path) -> dict[str, Array]:
    lines = table.read_text(errors="replace").splitlines()
    try:
        rows = np.array([re.sub("[()]", " ", line).split() for line in lines if line[:1] != "#"], dtype=float)
    except ValueError:
        return {}
    if rows.ndim != 2 or len(rows) < 2:
        return {}
    heading = next((line for line in reversed(lines) if line[:1] == "#"), "").split()[2:]
    numbered = [f"{table.stem}, column {i + 1}" for i in range(1, rows.shape[1])]
    names = LEADING_COLUMNS.get(table.stem, heading if len(heading) == len(numbered) else numbered)
    found = {name: rows[:, [0, i + 1]] for i, name in enumerate(names)}
    return {name: found[name] for name in LEADING_COEFFICIENTS if name in found} or found


def read(copy: Path) -> dict[str, Array]:
    """By label: rows of the time and the value, from the tables of the function objects. Forces come first."""
    found = {}
    tables = [path for path in copy.glob("postProcessing/*/*/*") if path.is_file() and path.suffix in ("", ".dat")]
    for table in sorted(tables, key=lambda path: (path.stem not in ("coefficient", "force"), path)):
        function = table.parts[-3]
        columns = _columns(table)
        if function == SUM_OF_U:
            columns = {f"sum of |U{axis}| over the cells": rows for axis, rows in zip("xyz", columns.values())}
        size = max((np.abs(rows[:, 1]).max() for rows in columns.values()), default=0)
        for name, rows in columns.items():
            if np.ptp(rows[:, 1]) > 1e-9 * size:
                found[name if function == SUM_OF_U else f"{function}: {name}"] = rows
    return dict(list(found.items())[:MOST_HISTORIES])
