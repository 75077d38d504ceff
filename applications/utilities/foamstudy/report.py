# SPDX-License-Identifier: GPL-3.0-or-later
"""The study as a table of text and as one HTML page."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

import numpy as np
from foamtools import pages
from matplotlib.figure import Figure

from .findings import Finding, users_of
from .solving import Solution

_TERMS = {
    "order": "how fast the error falls with the cell size. At 2, cells of half the size leave a quarter of it.",
    "asymptotic": "the cells are small enough for the error to fall at the scheme's own order, so the extrapolated "
    "value can be trusted.",
    "units": "those of the case. Its pressure is kinematic, in m2/s2, and so is a force with rhoInf 1, such as "
    "force(WALL). Multiply them by the density for Pa and N.",
}


def _rows(findings: Sequence[Finding]) -> list[list[str]]:
    rows = [["result", "value", "uncertainty", "relative", "extrapolated", "order", "convergence"]]
    for finding in findings:
        limit = finding.limit
        share = finding.uncertainty / abs(finding.value) if finding.value else np.inf
        rows.append(
            [
                finding.name,
                f"{finding.value:.6g}",
                f"{finding.uncertainty:.2g}",
                f"{float(f'{100 * share:.2g}'):g}%" if share < 1 else "spans zero",
                "-" if limit.extrapolated is None else f"{limit.extrapolated:.6g}",
                "-" if limit.order is None else f"{limit.order:.2f}",
                limit.behaviour,
            ]
        )
    return rows


def _shown(findings: Sequence[Finding]) -> list[Finding]:
    return [finding for finding in findings if not finding.is_zero]


def as_text(findings: Sequence[Finding], remarks: Sequence[str]) -> str:
    rows = _rows(_shown(findings))
    widths = [max(map(len, column)) for column in zip(*rows)]
    table = ["  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:-1], widths[1:]), row[-1]]) for row in rows]
    return "\n".join([*table, "", *remarks, "", *(f"{term.capitalize()}: {text}" for term, text in _TERMS.items())])


def _plot(finding: Finding, spacings: Sequence[float]) -> str:
    figure = Figure(figsize=(4.4, 3), layout="constrained")
    axes = figure.subplots()
    interval = (finding.value - finding.uncertainty, finding.value + finding.uncertainty)
    axes.axhspan(*interval, color="C0", alpha=0.15, linewidth=0, label="uncertainty")
    axes.plot(spacings, finding.values, "o-", color="C0", fillstyle="none", label="meshes")
    axes.plot(1, finding.value, "o", color="C0", label="your mesh")
    if finding.limit.extrapolated is not None:
        axes.plot(0, finding.limit.extrapolated, "D", color="C1", clip_on=False, label="extrapolated")
    axes.set(xlabel="cell size, relative to your mesh", xlim=(0, None))
    axes.ticklabel_format(axis="y", useOffset=False, scilimits=(-3, 4))
    axes.legend(fontsize="small")
    caption = f"<figcaption><b>{escape(finding.name)}</b>: {finding.limit.behaviour}</figcaption>"
    return f"<figure>{caption}{pages.plot(figure, f'{finding.name} against the cell size')}</figure>"


def page(case_name: str, solutions: Sequence[Solution], findings: Sequence[Finding], remarks: Sequence[str]) -> str:
    shown = _shown(findings)
    spacings = [solution.spacing / users_of(solutions).spacing for solution in solutions]
    meshes = [f"{solution.mesh.size:,} cells" + " (yours)" * solution.is_users for solution in solutions]
    values = [[finding.name, *(f"{value:.7g}" for value in finding.values)] for finding in shown]
    return pages.page(
        f"{case_name}: mesh study",
        Path(__file__).with_name("report.html"),
        case=escape(case_name),
        cells=f"{users_of(solutions).mesh.size:,}",
        table=pages.table(_rows(shown)),
        remarks="".join(f"<li>{escape(text)}</li>" for text in remarks),
        terms="".join(f"<dt>{term}</dt><dd>{escape(text)}</dd>" for term, text in _TERMS.items()),
        plots="".join(_plot(finding, spacings) for finding in shown),
        values=pages.table([["result", *meshes], *values]),
    )
