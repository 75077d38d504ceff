# SPDX-License-Identifier: GPL-3.0-or-later
"""The level of a scalar, or of the coordinates, changes neither an answer nor the way to it."""

import numpy as np
import pytest
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.case import fixed
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap
from support.unsteady_flows import for_pimple, iterations_of, steps_of, time_error_of


def warmed_cavity(path, level):
    """In the end all of it has the temperature of the floor."""
    case = flows.cavity(path, 12).scalar("T", level, {"D": 0.01}, "upwind", bottom=fixed(level + 5))
    return case.set("fvSolution/relaxationFactors/equations/T", 0.9)


@ALGORITHMS_AND_RANKS
def test_a_temperature_in_kelvin_has_its_whole_rise_when_the_run_stops(path, flags, ranks):
    counts = []
    for level in (0, 300):
        case = warmed_cavity(path / str(level), level).stop_on(U=1e-3, p=1e-2).converge(*flags, ranks=ranks)
        assert case["T"] == pytest.approx(level + 5, abs=0.02)
        counts.append(case.iterations)
    assert counts[1] == pytest.approx(counts[0], rel=0.05, abs=2)


def test_the_time_error_of_a_scalar_does_not_depend_on_its_level(path):
    cases = [for_pimple(warmed_cavity(path / str(level), level), "backward", 0.05, 1, 1e-10) for level in (0, 300)]
    errors = [time_error_of(case.solve(), "T") for case in cases]
    assert errors[1] == pytest.approx(errors[0], rel=0.1) and errors[0] > 1e-5


@EITHER_ALGORITHM
def test_the_round_off_of_a_uniform_temperature_is_no_time_error(path, flags):
    case = flows.cavity(path, 8).scalar("T", 300, {"D": 0.01}, "upwind")
    case.set("fvOptions/heater", flows.scalar_source("T", 5, timeStart=1, duration=1))
    for_pimple(case, "backward", 0.05, 3, timeErrorControl=1e-4).solve(*flags)
    assert case["T"] == pytest.approx(305, abs=0.01) and steps_of(case)[0] < 300


def test_a_limited_tracer_takes_hardly_more_work_than_an_unlimited_one(path):
    work = []
    for scheme in ("linearUpwind grad(T)", "limitedLinear 1"):
        case = flows.channel(path / scheme[:7], nu=0.01).scalar("T", 0, {"D": 1e-4}, scheme, left=fixed(1))
        for_pimple(case, "backward", 0.02, 3, timeErrorControl=1e-3).solve()
        work.append(iterations_of(case))
    assert steps_of(case)[1] < 0.1 * steps_of(case)[0] and work[1] < 3 * work[0]


@EITHER_ALGORITHM
def test_a_room_far_above_the_reference_height_converges_as_fast(path, flags):
    near = buoyant.heated_cavity(path, 12, 1e4).simple(errorControl=1e-5)
    far = near.variant()
    meshes.move_points(far, lambda points: points + np.array([0, 2000, 0]))
    assert far.converge(*flags).iterations <= 1.1 * near.converge(*flags).iterations + 2 and gap(far, near) < 1e-4
