#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Prints the lift and the drag, and draws the pressure on the aerofoil as pressure.png."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure


def newest(case: Path, pattern: str) -> Path:
    return max((case / "postProcessing").glob(pattern), key=lambda file: file.stat().st_mtime)


def coefficients(table: Path) -> dict[str, float]:
    lines = table.read_text().splitlines()
    headings = [line for line in lines if line.startswith("#")][-1]
    return dict(zip(headings.split()[1:], map(float, lines[-1].split())))


def main() -> None:
    case = Path(__file__).resolve().parent
    x, y, _, p = np.loadtxt(newest(case, "pressure/*/*.raw")).T
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    for name, side in (("upper side", y > 0), ("lower side", y < 0)):
        order = x[side].argsort()
        axes.plot(x[side][order], 2 * p[side][order], label=name)
    axes.set(xlabel="x over the chord", ylabel="pressure coefficient")
    axes.invert_yaxis()
    axes.legend()
    figure.savefig(case / "pressure.png", dpi=110)

    last = coefficients(newest(case, "coefficients/*/coefficient*.dat"))
    print(f"Plot: the pressure on the aerofoil is in {case / 'pressure.png'}.")
    print(f"Lift coefficient {last['Cl']:.3f}, drag coefficient {last['Cd']:.4f}.")
    print("On a far finer and wider grid, NASA's CFL3D gives 1.091 and 0.0123 for 10 degrees.")


if __name__ == "__main__":
    main()
