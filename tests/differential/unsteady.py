# SPDX-License-Identifier: GPL-3.0-or-later
"""Random unsteady cases, judged against pimpleFoam at a small step."""

import subprocess

import numpy as np
from support import flows
from support.buoyant_flows import UNSTEADY_SOLVER, is_buoyant
from support.case import patch_field
from support.measures import gap
from support.unsteady_flows import pimple, sine

from .buoyancy import add_buoyancy
from .composing import compose
from .judging import (
    FALSE_JET,
    FROM_SIMPLE_FOAM,
    NO_FINER_SOLUTION,
    SHRINKING_GAP,
    SKEW_CORRECTED,
    UNSETTLED_STOCK,
    as_the_stock_solver_discretises,
    has_false_jet,
    is_unsettled,
    make_consistent,
)
from .numerics import OTHERS

STEP_REFINEMENT = 8

# Seconds. It takes longer only where its pressure solver no longer converges.
STOCK_PATIENCE = 240

# Where pimpleFoam's two answers are further apart, neither is a reference
LARGEST_STOCK_ERROR = 0.25

# Where the time scheme's own error leads, the two solvers' errors are about equal
OVER_STOCK_ERROR = 1.2
NEGLIGIBLE_ERROR = 0.002


def make_unsteady(case, duct, scales, draws):
    # Debian's Boussinesq solvers are no reference on any other mesh
    if duct.is_orthogonal and draws.extra("buoyant", 0.5):
        add_buoyancy(case, duct, scales, draws)
    passage = scales.length / scales.speed
    end = float(f"{draws.pick('duration', 0.5, 1, 2) * passage:.2g}")
    step = end / draws.pick("steps", 20, 40, 80)
    case.control(application=UNSTEADY_SOLVER if is_buoyant(case) else "pimpleFoam", writeControl="adjustableRunTime")
    case.control(startTime=scales.start, endTime=scales.start + end, deltaT=step)
    case.control(writeInterval=end).set("fvSchemes/ddtSchemes/default", draws.pick("time scheme", "Euler", "backward"))
    if draws.chance("adjustTimeStep", 0.4):
        case.control(adjustTimeStep="yes", maxCo=draws.pick("maxCo", 0.5, 1, 3), maxDeltaT=step)

    has_inlet = draws.made.get("inlet") in ("ramp", "fixedValue") and not draws.made.get("fixed outflow")
    if has_inlet or (duct.drive == "lid" and not draws.made.get("lid at rest")):
        wave = sine(draws.between("pulse", 0.1, 0.9), 1 / end, scales.stream, scales.stream)
        driven = patch_field("uniformFixedValue", uniformValue={**wave, "t0": scales.start})
        if draws.extra("short pulse", 0.4):
            rows = zip((0, 0.5, 0.6, 0.7, 2), (1, 1, 2, 1, 1))
            driven = flows.speed_table(*((scales.start + when * end, u * scales.speed) for when, u in rows))
        case.set(f"U/boundaryField/{'top' if duct.drive == 'lid' else 'left'}", driven)

    solution = case.files["fvSolution"]
    for field in ("U", f'"{OTHERS}"', *(("p_rgh", "T") if is_buoyant(case) else ("p",))):
        solver = solution["solvers"][field] = {**solution["solvers"][field], "tolerance": 1e-7}
        final = f'"{OTHERS}Final"' if field[0] == '"' else f"{field}Final"
        solution["solvers"][final] = {**solver, "relTol": 0}
    outer = draws.pick("nOuterCorrectors", 1, 1, 1, 2, 4)
    if outer == 1 or not draws.chance("relaxed", 0.5):
        del solution["relaxationFactors"]
    solution["PIMPLE"] = {**solution["SIMPLE"], "consistent": "no", "pRefValue": scales.level}
    pimple(case, nOuterCorrectors=outer, nCorrectors=draws.pick("nCorrectors", 2, 2, 3))
    pimple(case, turbOnFinalIterOnly=draws.pick("turbOnFinalIterOnly", None, None, "no"))


def _at_small_step(case, refinement=1, lengthening=1):
    """`refinement` is that of the mesh."""
    controls = case.files["controlDict"]
    small = case.variant().set("fvSchemes/ddtSchemes/default", "backward").set("fvSolution/relaxationFactors", None)
    for limit in ("deltaT", "maxDeltaT", "maxCo"):
        division = STEP_REFINEMENT * (1 if limit == "maxCo" else refinement) / lengthening
        if limit in controls:
            small.control(**{limit: controls[limit] / division})
    return pimple(small, nOuterCorrectors=2, nCorrectors=2, momentumPredictor="yes", turbOnFinalIterOnly="no")


def _let_the_stream_in(case):
    """At `freestream` pimpleFoam takes the inflow from the cells, although its U there shows the stream. So from rest
    it solves another problem, in which the stream sets in slowly."""
    inlet = case.files["U"]["boundaryField"].get("left", {})
    return case.set("U/boundaryField/left/type", "fixedValue") if inlet.get("type") == "freestream" else case


def _by_pimple_foam(case):
    """Its solution, or None if it fails or its step collapses."""
    controls = case.files["controlDict"]
    collapse = {"type": "minTimeStep", "minValue": controls["deltaT"] / 30}
    stop = {"type": "runTimeControl", "libs": ['"libutilityFunctionObjects.so"'], "conditions": {"collapse": collapse}}
    case = _let_the_stream_in(case.variant()).control(functions={"stop": stop}).save()
    try:
        case.log = case.attempt(controls["application"], timeout=STOCK_PATIENCE)
    except subprocess.TimeoutExpired:
        return None
    ended = "\nEnd\n" in case.log and np.isclose(float(case.times[-1].name), controls["endTime"], atol=0)
    if not ended:
        return None
    # A run that has diverged may be held by limitVelocity
    limit = case.files.get("fvOptions", {}).get("limit", {}).get("max", np.inf)
    return case if 0 < np.linalg.norm(case["U"], axis=1).max() < 0.99 * limit else None


def _solved(case, what, *flags, ranks=1):
    try:
        return case.variant().solve(*flags, ranks=ranks)
    except AssertionError as failure:
        raise AssertionError(f"{what} failed:\n{failure}") from None


def _explain_by_refinement(path, draws, coarse, our_coarse, coarse_gap):
    fine = compose(path.with_name("refined"), draws, 2, make_unsteady)
    make_consistent(fine, draws)
    at_longer_step = _at_small_step(fine, 2, 4)
    fine = _at_small_step(fine, 2)
    theirs = _by_pimple_foam(fine)
    if theirs is None:
        return NO_FINER_SOLUTION
    ours = _solved(as_the_stock_solver_discretises(fine), "the refined case")
    fine_gap = gap(ours, theirs)
    if fine_gap < max(FROM_SIMPLE_FOAM, 0.8 * coarse_gap):
        return SHRINKING_GAP
    if has_false_jet(theirs, ours, our_coarse):
        return FALSE_JET
    message = f"the gap to pimpleFoam stays: {coarse_gap:.1%}, and {fine_gap:.1%} on a finer mesh"
    assert is_unsettled(fine_gap, coarse, theirs, _by_pimple_foam(at_longer_step)), message
    return UNSETTLED_STOCK


def _error_of_the_scheme(case, their_limit):
    """pimpleFoam's with its steps iterated out. With fewer iterations, their error may cancel a part of that."""
    iterated = pimple(case.variant().set("fvSolution/relaxationFactors", None), nOuterCorrectors=20)
    theirs = _by_pimple_foam(iterated)
    return gap(theirs, their_limit) if theirs else 0


def judge_unsteady(path, draws):
    """Asserts the promises, and gives the excuses that they needed. None if pimpleFoam does not solve the case."""
    case = compose(path, draws, extend=make_unsteady)
    small = _at_small_step(case)
    theirs = _by_pimple_foam(case)
    their_limit = theirs and _by_pimple_foam(small)
    if not their_limit or gap(theirs, their_limit) > LARGEST_STOCK_ERROR:
        return None

    limit = _solved(small, "the run at a small step")
    allowed = OVER_STOCK_ERROR * gap(theirs, their_limit) + NEGLIGIBLE_ERROR
    on_two_ranks = draws.pick("on two ranks", *[None] * 10, "plain", "coupled")
    for mode, flags in (("plain", ()), ("coupled", ("-coupled",))):
        error = gap(_solved(case, f"the {mode} run", *flags, ranks=1 + (on_two_ranks == mode)), limit)
        if error >= allowed:
            allowed = max(allowed, OVER_STOCK_ERROR * _error_of_the_scheme(case, their_limit) + NEGLIGIBLE_ERROR)
        assert error < allowed, f"the {mode} run's time error is {error:.2%}, and {allowed:.2%} is allowed"

    if draws.chance("timeErrorControl", 0.3):
        controlled = _solved(pimple(case.variant(), timeErrorControl=1e-4), "the run under timeErrorControl")
        error = gap(controlled, limit)
        assert error < max(allowed, 0.02), f"under timeErrorControl the time error is {error:.2%}"

    apart = gap(limit, their_limit)
    if apart > FROM_SIMPLE_FOAM and SKEW_CORRECTED in limit.log:
        limit = _solved(as_the_stock_solver_discretises(small), "the run without skew correction")
        apart = gap(limit, their_limit)
    return [_explain_by_refinement(path, draws, their_limit, limit, apart)] if apart > FROM_SIMPLE_FOAM else []
