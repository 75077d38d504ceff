#!/usr/bin/python3
# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws each scheme's outlet profile beside the published one."""

from pathlib import Path

from matplotlib.figure import Figure

# Smith and Hutton (1982), Numerical Heat Transfer, for rho/Gamma = 100 at x = 0, 0.1, ... 1.
PUBLISHED = [2.000, 1.940, 1.836, 1.627, 1.288, 0.869, 0.480, 0.209, 0.070, 0.017, 0.000]
STYLES = {"upwind": "-", "hybrid": "-", "powerLaw": "-", "exponential": "--", "linear": "-"}


def outlet_values(field: Path) -> list[float]:
    """The bottom row of the second of two square blocks."""
    values = field.read_text().split("internalField")[1].split("(")[1].split(")")[0].split()
    block = len(values) // 2
    return [float(value) for value in values[block : block + round(block**0.5)]]


def main() -> None:
    case = Path(__file__).parent
    latest = max(case.glob("[1-9]*"), key=lambda folder: folder.stat().st_mtime)
    figure = Figure(figsize=(6.4, 4), layout="constrained")
    axes = figure.subplots()
    for scheme, style in STYLES.items():
        values = outlet_values(latest / scheme)
        axes.plot([(i + 0.5) / len(values) for i in range(len(values))], values, style, label=scheme)
    axes.plot([i / 10 for i in range(11)], PUBLISHED, "ko", label="Smith and Hutton")
    axes.set(xlabel="x along the outlet", ylabel="scalar")
    axes.legend()
    figure.savefig(case / "outlet.png", dpi=110)


if __name__ == "__main__":
    main()
