# SPDX-License-Identifier: GPL-3.0-or-later
"""Holds every error that a random case's summary states against a much longer run."""

import shutil
from dataclasses import dataclass

from foamtools.foamfiles import relative_difference

from .composing import compose
from .judging import USUAL
from .results import add_scalar_and_results

ITERATIONS = 1000
NO_CRITERION = dict.fromkeys(("residualControl", "errorControl", "resultControl"))


@dataclass
class Statement:
    """An error of a field or a result, as stated and as the longer run shows it. Both are relative."""

    name: str
    stated: float
    true: float


def field_errors(case):
    return {name: error for name, error in case.summary["errors"].items() if error is not None}


def _draw_criterion(draws, name):
    tolerance = draws.magnitude(f"{name} tolerance", 1e-5, 1e-2)
    criteria = {
        "residualControl": USUAL if draws.chance(f"{name} as usual", 0.5) else {'".*"': tolerance},
        "errorControl": tolerance,
        "resultControl": {draws.pick(f"{name} key", '"mean/.*"', '"volAverage(speed)"', '".*"'): tolerance},
    }
    kind = draws.pick(name, *criteria)
    return {**NO_CRITERION, kind: criteria[kind]}


def _go_on(earlier, criterion, iterations):
    """A copy that starts from the last fields of another."""
    case = earlier.variant().simple(**criterion)
    shutil.copytree(earlier.times[-1], case.path / earlier.times[-1].name)
    return case.control(
        startFrom="latestTime", endTime=float(earlier.times[-1].name) + iterations, writeInterval=10**6
    )


def _has_ended(case, *flags):
    case.log = case.save().attempt("simpleCollocatedFoam", *flags)
    return "\nSummary\n" in case.log


def _statements(run, reference):
    found = []
    for name, stated in field_errors(run).items():
        if field_errors(reference).get(name, 1) < stated / 10 and abs(reference[name]).max() > 0:
            found.append(Statement(name, stated, relative_difference(run[name], reference[name])))
    final = reference.results
    for name, result in run.results.items():
        limit = final[name]
        # "Does not change" and "zero" are statements too
        claims = result.error < 1 and not result.amplitude and (result.value or limit.value)
        if claims and limit.error < max(result.error / 10, 1e-9):
            true = abs(result.value - limit.value) / (max(abs(limit.value), abs(result.value)) or 1)
            found.append(Statement(name, max(result.error, 1e-9), true))
    return found


def check_stated_errors(path, draws):
    """The statements of one run or two, if the case has a steady solution to hold them against."""
    flags = draws.pick("algorithm", (), ("-coupled",))
    restart = draws.pick("restart", None, None, "after converging", "after endTime")
    length = round(draws.magnitude("first length", 5, 300)) if restart == "after endTime" else ITERATIONS
    case = compose(path, draws, extend=add_scalar_and_results)
    runs = [case.simple(**_draw_criterion(draws, "criterion")).control(endTime=length, writeInterval=10**6)]
    if not _has_ended(case, *flags):
        return []
    if restart:
        runs.append(_go_on(case, _draw_criterion(draws, "second criterion"), ITERATIONS))
        if not _has_ended(runs[-1], *flags):
            return []
    if not runs[-1].converged:
        return []

    least = min(error for run in runs for error in [1e-6, *field_errors(run).values()])
    reference = _go_on(runs[-1], {**NO_CRITERION, "errorControl": max(least / 1000, 1e-11)}, ITERATIONS)
    # No record of an earlier error may serve as the reference's own
    (reference.times[-1] / "uniform/convergence").unlink()
    if not _has_ended(reference, *flags):
        return []
    return [statement for run in runs for statement in _statements(run, reference)]
