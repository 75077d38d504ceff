#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws u along the upright centre line beside the published values, in the terminal and as centreLine.png."""

import re
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

# Ghia, Ghia and Shin (1982), J. Comput. Phys. 48, 387, table I, for Re 1000: u at each y.
GHIA = {
    0.0547: -0.18109,
    0.0625: -0.20196,
    0.0703: -0.22220,
    0.1016: -0.29730,
    0.1719: -0.38289,
    0.2813: -0.27805,
    0.4531: -0.10648,
    0.5000: -0.06080,
    0.6172: 0.05702,
    0.7344: 0.18719,
    0.8516: 0.33304,
    0.9531: 0.46604,
    0.9609: 0.51117,
    0.9688: 0.57492,
    0.9766: 0.65928,
}
COLUMNS, ROWS = 65, 15
LOWEST, HIGHEST = -0.4, 1.0

Values = NDArray[np.float64]


def centre_line(field: Path) -> tuple[Values, Values]:
    """y and u, from the bottom wall to the lid of an even square mesh."""
    cells = field.read_text().split("internalField")[1].split("boundaryField")[0]
    u = np.array(re.findall(r"\((\S+) \S+ \S+\)", cells), dtype=float)
    n = round(len(u) ** 0.5)
    middle = u.reshape(n, n)[:, (n - 1) // 2 : n // 2 + 1].mean(axis=1)
    return np.r_[0, (np.arange(n) + 0.5) / n, 1], np.r_[0, middle, 1]


def print_plot(y: Values, u: Values) -> None:
    canvas = [[" "] * COLUMNS for _ in range(ROWS)]
    curve = [(place, float(np.interp(place, y, u))) for place in np.linspace(0, 1, COLUMNS)]
    for mark, points in ((".", curve), ("o", list(GHIA.items()))):
        for place, speed in points:
            row = round((HIGHEST - speed) / (HIGHEST - LOWEST) * (ROWS - 1))
            canvas[min(max(row, 0), ROWS - 1)][round(place * (COLUMNS - 1))] = mark
    for level, line in zip(np.linspace(HIGHEST, LOWEST, ROWS), canvas):
        print(f"{round(level, 1) + 0:6.1f} |{''.join(line)}".rstrip())
    print(f"       +{'-' * COLUMNS}\n        {'y = 0'.ljust(COLUMNS - 5)}y = 1")


def save_plot(y: Values, u: Values, picture: Path) -> None:
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    axes.plot(y, u, label="simpleCollocatedFoam")
    axes.plot(list(GHIA), list(GHIA.values()), "ko", label="Ghia, Ghia and Shin, Re 1000")
    axes.set(xlabel="y", ylabel="u at x = 0.5")
    axes.legend()
    figure.savefig(picture, dpi=110)


def main() -> None:
    case = Path(__file__).resolve().parent
    y, u = centre_line(max(case.glob("[1-9]*"), key=lambda folder: folder.stat().st_mtime) / "U")
    print("Plot: u along the upright centre line (.) against Ghia's table for Re 1000 (o)")
    print_plot(y, u)
    save_plot(y, u, case / "centreLine.png")
    difference = np.abs(np.interp(list(GHIA), y, u) - list(GHIA.values())).max()
    print(f"They differ by at most {difference:.3f} of the lid's speed. The picture is {case / 'centreLine.png'}.")


if __name__ == "__main__":
    main()
