# SPDX-License-Identifier: GPL-3.0-or-later
"""No time step is kept without a word if it has not converged, and none passes over a change of an input."""

import numpy as np
import pytest
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.case import Case, fixed, patch_field
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap, largest
from support.unsteady_flows import for_pimple, pimple, steps_of


def stirred_stratification(path, end):
    """The step is many periods of the gravity waves that the lid excites."""
    case = flows.cavity(path, 12, scheme="linear").set("transportProperties/nu", 1e-4)
    case.set("U/boundaryField/top", fixed((0.1, 0, 0)))
    buoyant.add_buoyancy(case, 295 + 10 * case.centres[:, 1], bottom=fixed(295), top=fixed(305))
    return buoyant.for_pimple(case, "backward", 40, end, coupled="no").control(writeInterval=80)


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_fixed_step_that_does_not_converge_is_taken_in_parts(path, ranks):
    case = stirred_stratification(path, 240).solve(ranks=ranks)
    assert steps_of(case)[1] > 0 and "did not converge, and" not in case.log
    assert case["T"].min() > 294 and case["T"].max() < 306 and largest(case["U"]) < 0.1
    written = {folder.name for folder in (path / "processor0" if ranks > 1 else path).glob("[0-9]*")}
    assert written == {"0", "80", "160", "240"}


def test_such_a_run_restarts_exactly(path):
    whole = stirred_stratification(path, 240)
    parts = whole.variant().control(startFrom="latestTime")
    for end in (80, 160, 240):
        parts.control(endTime=end).solve()
    assert gap(parts, whole.solve()) < 1e-9


def test_a_scalar_that_grows_without_bound_ends_the_run(path):
    case = flows.cavity(path, 8).scalar("T", 1, {"D": 0.01, "S": "polynomial ((1 2))"})
    assert "T diverged" in for_pimple(case, "Euler", 0.1, 5).solve(status=1).log


def lid_at_rest(path, end, *rows):
    case = flows.cavity(path, 10, 20, "linear").set("U/boundaryField/top", flows.speed_table(*rows))
    return for_pimple(case, "backward", 0.1, end, 1e-10)


@ALGORITHMS_AND_RANKS
def test_a_short_pulse_after_a_long_rest_is_not_passed_over(path, flags, ranks):
    pulse = [(0, 0), (0.02, 1), (0.04, 0), (1, 0)]
    limit = lid_at_rest(path / "limit", 0.2, *pulse).control(deltaT=5e-4).solve()
    case = lid_at_rest(path / "late", 500.2, (0, 0), *((500 + time, speed) for time, speed in pulse))
    pimple(case, timeErrorControl=1e-4).solve(*flags, ranks=ranks)
    assert gap(case, limit) < 5e-3 and steps_of(case)[0] < 600
    assert largest(case["U"]) == pytest.approx(largest(limit.solve(solver="pimpleFoam")["U"]), rel=0.06)


@pytest.mark.parametrize("control", [{"timeErrorControl": 1e-4}, {}], ids=["timeErrorControl", "maxCo"])
def test_a_heater_that_is_on_for_a_moment_adds_its_heat(path, control):
    case = flows.cavity(path, 6).field("U", flows.REST, wall=flows.NO_SLIP).scalar("T", 300, {"D": 0.01})
    case.set("fvOptions/heater", flows.scalar_source("T", 10, timeStart=70, duration=0.5))
    for_pimple(case, "Euler", 0.01, 100, **control).control(adjustTimeStep="yes", maxCo=1, maxDeltaT=50)
    assert case.solve()["T"] == pytest.approx(305, abs=0.02)


def test_a_ramp_is_the_same_after_any_wait(path):
    cases = [lid_at_rest(path / str(wait), wait + 1, (-1, 0), (wait, 0), (wait + 1, 1)) for wait in (0, 10**6)]
    assert gap(*(pimple(case, timeErrorControl=1e-5).control(timePrecision=15).solve() for case in cases)) < 1e-3


def test_crank_nicolson_takes_a_coefficient_that_is_ramped(path):
    case = flows.rod(path, 10)
    mode = np.sin(np.pi * case.centres[:, 0])
    ramp = "CrankNicolson ocCoeff { type scale; scale linearRamp; duration 0.01; value 1; }"
    case.scalar("T", mode, {"D": 1}, left=fixed(0), right=fixed(0)).march(ramp, 0.005, 0.2)
    decay = np.exp(-0.2 * (20 * np.sin(np.pi / 20)) ** 2)
    # Euler's error is 5%
    assert case.set("fvSolution/solvers/T/relTol", 0).solve()["T"] == pytest.approx(decay * mode, rel=5e-3)


def extract_vent(path):
    """A vent draws 0.4 m/s through an eighth of a wall, and the opposite side is open."""
    case = meshes.box(Case(path), (16, 16), left="patch")
    meshes.cut_openings(case, vent=((0.999, 0.5, -1), (2, 0.625, 2)))
    flows.fluid(case, 1e-3, "linearUpwind grad(U)").field("p", 0, left=fixed(0))
    opening = patch_field("pressureInletOutletVelocity", flows.REST)
    return case.field("U", flows.REST, wall=flows.NO_SLIP, left=opening, vent=fixed((0.4, 0, 0)))


@EITHER_ALGORITHM
@pytest.mark.parametrize("unsteady", [False, True], ids=["steady", "unsteady"])
def test_a_fixed_outflow_converges_to_the_suction_of_bernoulli(path, flags, unsteady):
    case = extract_vent(path).control(functions={"suction": flows.average_on("vent", "p")})
    if unsteady:
        assert steps_of(for_pimple(case, "backward", 0.1, 10).solve(*flags)) == (100, 0)
        assert "did not converge" not in case.log
    else:
        case.simple(errorControl=1e-5).converge(*flags)
    assert case.results["areaAverage(vent,p)"].value == pytest.approx(-0.5 * (0.4**2 - 0.05**2), rel=0.1)
    assert largest(case["U"]) < 0.4
