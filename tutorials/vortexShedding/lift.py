#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the lift against time, in the terminal and as lift.png, and gives its Strouhal number."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

# Williamson (1989), J. Fluid Mech. 206, 579, for parallel shedding at Re 100.
MEASURED_STROUHAL = 0.164
PERIODS = 3
COLUMNS, ROWS, LARGEST = 72, 11, 0.5

Values = NDArray[np.float64]


def read_lift(case: Path) -> tuple[Values, Values]:
    table = max(case.glob("postProcessing/coefficients/*/coefficient*.dat"), key=lambda file: file.stat().st_mtime)
    heading = [line for line in table.read_text().splitlines() if line.startswith("#")][-1].split()[1:]
    rows = np.loadtxt(table)
    return rows[:, 0], rows[:, heading.index("Cl")]


def upward_crossings(time: Values, lift: Values) -> Values:
    i = np.flatnonzero((lift[:-1] < 0) & (lift[1:] >= 0))
    return np.asarray(time[i] - lift[i] * (time[i + 1] - time[i]) / (lift[i + 1] - lift[i]))


def print_plot(time: Values, lift: Values) -> None:
    rows = np.round((1 - np.interp(np.linspace(time[0], time[-1], COLUMNS), time, lift) / LARGEST) * (ROWS - 1) / 2)
    for row, level in enumerate(np.linspace(LARGEST, -LARGEST, ROWS)):
        print(f"{round(level, 1) + 0:5.1f} |{''.join('*' if each == row else ' ' for each in rows)}".rstrip())
    print(f"      +{'-' * COLUMNS}\n       {f't = {time[0]:.0f}'.ljust(COLUMNS - 7)}t = {time[-1]:.0f}")


def save_plot(time: Values, lift: Values, title: str, picture: Path) -> None:
    figure = Figure(figsize=(8, 3.6), layout="constrained")
    axes = figure.subplots()
    axes.plot(time, lift)
    axes.set(xlabel="time", ylabel="lift coefficient", ylim=(-LARGEST, LARGEST), title=title)
    figure.savefig(picture, dpi=110)


def main() -> None:
    case = Path(__file__).resolve().parent
    time, lift = read_lift(case)
    crossings = upward_crossings(time, lift)[-1 - PERIODS :]
    if len(crossings) > PERIODS:
        # The diameter and the speed are 1
        finding = f"Strouhal number {PERIODS / np.ptp(crossings):.3f}; Williamson measured {MEASURED_STROUHAL}"
    else:
        finding = "The run is too short for a Strouhal number"
    print("Plot: the lift coefficient over the second half of the run")
    print_plot(time[time > time[-1] / 2], lift[time > time[-1] / 2])
    save_plot(time, lift, finding, case / "lift.png")
    print(f"{finding}. The picture is {case / 'lift.png'}.")


if __name__ == "__main__":
    main()
