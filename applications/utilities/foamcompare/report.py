# SPDX-License-Identifier: GPL-3.0-or-later
"""The comparison as a table of text and as one HTML page."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

import numpy as np
from foamtools import logs, pages
from matplotlib.figure import Figure

from .solving import Outcome


def _column(outcome: Outcome) -> dict[str, str]:
    unsteady = outcome.plan.time_accurate
    ending = "converged" if outcome.converged else "not converged"
    return {
        "result": "FAILED" if outcome.failure else "finished" if unsteady else ending,
        "time steps" if unsteady else "iterations": str(outcome.steps),
        "time, s": f"{outcome.run.seconds:.2f}",
        "memory, MB": f"{outcome.run.megabytes:.0f}",
        **{
            label: f"{outcome.quality[key]:.1e}" if key in outcome.quality else "-"
            for label, key in (("mass imbalance", "massImbalance"), ("checkerboard", "checkerboard"))
        },
    }


def _rows(outcomes: Sequence[Outcome], gaps: dict[str, float]) -> list[list[str]]:
    columns = [_column(outcome) for outcome in outcomes]
    return (
        [["", *(outcome.solver for outcome in outcomes)]]
        + [[label, *(column[label] for column in columns)] for label in columns[0]]
        + [[f"difference in {name}", "", f"{100 * gap:.3g}%"] for name, gap in gaps.items()]
    )


def as_text(outcomes: Sequence[Outcome], gaps: dict[str, float]) -> str:
    width = max(15, len(outcomes[0].solver))
    table = [f"{label:18}{theirs:>{width}}{ours:>23}" for label, theirs, ours in _rows(outcomes, gaps)]
    return "\n".join(table + [f"\n{o.solver} failed:\n{o.failure}" for o in outcomes if o.failure])


def _residuals(outcomes: Sequence[Outcome]) -> str:
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    for axes, outcome in zip(figure.subplots(1, 2, sharey=True), outcomes):
        histories = logs.residual_histories(outcome.run.log)
        for name, history in histories.items():
            axes.plot(range(1, len(history) + 1), [r or np.nan for r in history], label=name.replace("$", r"\$"))
        count = "time step" if outcome.plan.time_accurate else "iteration"
        axes.set(title=outcome.solver, xlabel=count, ylabel="initial residual", yscale="log")
        if histories:
            axes.legend()
    return pages.plot(figure, "Residual histories")


def _histories(outcomes: Sequence[Outcome]) -> str:
    labels = list(dict.fromkeys(label for outcome in outcomes for label in outcome.histories))
    if not labels:
        return ""
    columns = min(len(labels), 3)
    rows = -(-len(labels) // columns)
    figure = Figure(figsize=(10, 2.8 * rows), layout="constrained")
    for index, label in enumerate(labels):
        axes = figure.add_subplot(rows, columns, index + 1)
        settled = []
        for outcome, style in zip(outcomes, ("-", "--")):
            time, values = outcome.histories.get(label, np.empty((0, 2))).T
            axes.plot(time, values, style, label=outcome.solver)
            settled += list(values[min(3, len(values) // 2) :])
        # The first steps of an impulsive start would dwarf the rest
        margin = 0.05 * np.ptp(settled)
        if margin > 0:
            axes.set_ylim(min(settled) - margin, max(settled) + margin)
        axes.set(xlabel="time", title=label.replace("$", r"\$"))
    figure.axes[0].legend()
    return "<h2>Histories</h2>" + pages.plot(figure, "Histories in time")


def _profiles(outcomes: Sequence[Outcome]) -> str:
    lines = sorted({axis for outcome in outcomes for _, axis in outcome.profiles})
    if not lines:
        return "<p>There is no result to sample.</p>"
    figure = Figure(figsize=(10, 5.6), layout="constrained")
    grid = figure.subplots(2, len(lines), squeeze=False)
    for outcome, style in zip(outcomes, ("-", "--")):
        for (name, axis), rows in outcome.profiles.items():
            axes = grid["Up".index(name), lines.index(axis)]
            values = np.linalg.norm(rows[:, 1:], axis=1) if name == "U" else rows[:, 1]
            axes.plot(rows[:, 0], values, style, label=outcome.solver)
            axes.set(xlabel=axis, ylabel="|U|" if name == "U" else name)
    grid[0, 0].legend()
    return pages.plot(figure, "Line profiles")


def page(
    case_name: str, outcomes: Sequence[Outcome], gaps: dict[str, float], images: dict[str, bytes], note: str
) -> str:
    failures = "".join(f"<h2>{o.solver} failed</h2><pre>{escape(o.failure)}</pre>" for o in outcomes if o.failure)
    fields = "".join(pages.image(png, name) for name, png in images.items())
    flat = any(int.from_bytes(png[20:24], "big") < int.from_bytes(png[16:20], "big") / 3 for png in images.values())
    return pages.page(
        f"{case_name}: {outcomes[0].solver} and {outcomes[1].solver}",
        Path(__file__).with_name("report.html"),
        layout="flat" if flat else "fields",
        case=escape(case_name),
        table=pages.table(_rows(outcomes, gaps)),
        failures=failures,
        stopping=(
            "The fields are those at endTime, so the differences include the time errors of both solvers."
            if outcomes[0].plan.time_accurate
            else "Each solver stopped by the case's own criterion, so the differences include what is left of both "
            "iteration errors."
        ),
        histories=_histories(outcomes),
        residuals=_residuals(outcomes),
        profiles=_profiles(outcomes),
        fields=fields or f"<p>{escape(note or 'Pictures need both results.')}</p>",
    )
