# SPDX-License-Identifier: GPL-3.0-or-later
"""Redraws the table and the figure of docs/validation.md, with simpleFoam on the same meshes."""

import re
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from . import validation
from .case import PROJECT
from .measures import fitted_order, largest, published

RESOLUTIONS = (32, 64, 128)
KINDS = ("uniform", "graded", "skewed", "triangular")


def measure(solve):
    """The table's column for one solver, as {label: (published, measured)}, and its curves."""
    rows, curves = {}, {}
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        coarse = validation.cavity(work / "coarse", 128, solve)[0]
        extrema, curves["cavity"] = validation.cavity(work / "cavity", 256, solve)
        for (name, value), fine, rough in zip(published("botella1998"), extrema, coarse):
            rows[f"cavity, 256²: {name}"] = value, f"{fine:.5f}"
            rows[f"cavity, extrapolated: {name}"] = value, f"{fine + (fine - rough) / 3:.5f}"

        lengths, curves["step"] = validation.step(work / "step", (900, 120), solve)
        for (name, value), length in zip(published("gartling1990"), lengths):
            rows[f"step, 900 x 120: {name.replace('_', ' ')}"] = value, f"{length:.2f}"

        loads, curves["cylinder"] = validation.cylinder(work / "cylinder", 64, solve)
        for (name, lower, upper), load in zip(published("schaefer1996"), loads):
            rows[f"cylinder, 81,920 cells: {name}"] = f"{lower} to {upper}", f"{load:.5g}"

        curves["leaning"], table = validation.skewed_cavity(work / "leaning", 128, solve), published("erturk2007")
        rows["skewed cavity, 128²: largest gap in u"] = (
            "",
            f"{largest(np.interp(table['s'], *curves['leaning']) - table['u']):.5f}",
        )

        for kind in KINDS:
            of_U, of_p, errors = validation.kovasznay_orders(work / kind, kind, RESOLUTIONS, solve)
            rows[f"Kovasznay, {kind}: order of U, of p"] = "", f"{of_U:.2f}, {of_p:.2f}"
            curves[kind] = RESOLUTIONS, errors
    return rows, curves


def draw(results, hybrid):
    figure = Figure(figsize=(11, 6.4), layout="constrained")
    panels = dict(zip(("cavity", "step", "cylinder", "leaning", "triangular", "hybrid"), figure.subplots(2, 3).flat))
    for (_, curves), name, style in zip(results, ("simpleCollocatedFoam", "simpleFoam"), ("-", "--")):
        for key in curves.keys() & panels.keys():
            panels[key].plot(*curves[key], style, label=name)
    for label, errors in hybrid.items():
        panels["hybrid"].plot(
            RESOLUTIONS, errors, "o-", label=f"{label}: order {fitted_order(RESOLUTIONS, errors):.2f}"
        )
    ghia, erturk = published("ghia1982"), published("erturk2007")
    panels["cavity"].plot(ghia["y"], ghia["u1000"], "k.", label="Ghia et al.")
    panels["leaning"].plot(erturk["s"], erturk["u"], "k.", label="Erturk and Dursun")
    panels["step"].plot(published("gartling1990")["value"][1:], [0, 0], "k.", label="Gartling")
    for key, title, x, y in (
        ("cavity", "Cavity, Re 1000", "y", "u"),
        ("step", "Step, Re 800", "x", "u next to the upper wall"),
        ("cylinder", "Cylinder, Re 20", "angle, degrees", "p on the wall"),
        ("leaning", "Cavity skewed by 45°", "fraction of the height", "u"),
        ("triangular", "Kovasznay flow on triangles", "cells a side", "error in U"),
        ("hybrid", "Hybrid scheme", "cells a side", "error"),
    ):
        panels[key].set(title=title, xlabel=x, ylabel=y)
        panels[key].legend(fontsize=8)
    for key in ("triangular", "hybrid"):
        panels[key].set(xscale="log", yscale="log", xticks=RESOLUTIONS, xticklabels=RESOLUTIONS)
        panels[key].tick_params(axis="x", which="minor", labelbottom=False)
    figure.savefig(PROJECT / "docs/images/validation.png", dpi=90)


def main():
    with ProcessPoolExecutor(2) as pool:
        results = list(pool.map(measure, (validation.ours, validation.simple_foam)))
    with tempfile.TemporaryDirectory() as folder:
        draw(
            results,
            {
                label: validation.decaying_wave_errors(Path(folder) / str(D), D, RESOLUTIONS)
                for label, D in (("above Peclet 2", 0.0002), ("below Peclet 2", 0.1))
            },
        )
    (ours, _), (theirs, _) = results
    table = "| quantity | published | simpleCollocatedFoam | simpleFoam |\n|---|---|---|---|\n" + "".join(
        f"| {label} | {value} | {measured} | {theirs[label][1]} |\n" for label, (value, measured) in ours.items()
    )
    page = PROJECT / "docs/validation.md"
    page.write_text(re.sub(r"\| quantity \|.*\n(\|.*\n)*", table, page.read_text()))


if __name__ == "__main__":
    main()
