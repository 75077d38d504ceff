# SPDX-License-Identifier: GPL-3.0-or-later
"""adjustTimeStep, timeErrorControl, and restarts with a varying step."""

import re
import signal

import numpy as np
import pytest
from support import flows
from support import unsteady_flows as unsteady
from support.case import Running, fixed, patch_field
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, RANKS, gap, rms
from support.needs import USES_SCALED_FIXED_VALUE
from support.unsteady_flows import for_pimple, in_simple, pimple, step_lengths, steps_of, time_error_of


def pulsating_channel(path, end=2, scheme="backward"):
    pulse = patch_field("uniformFixedValue", uniformValue=unsteady.sine(0.5, 1, (1, 0, 0), (1, 0, 0)))
    case = flows.channel(path, scheme="linear").field("U", (1, 0, 0), wall=flows.NO_SLIP, left=pulse)
    return for_pimple(case, scheme, 0.02, end, 1e-10)


def courant_numbers(case):
    return np.array(re.findall(r"^Courant Number mean: (\S+) max: (\S+)$", case.log, re.M), dtype=float)


def names_of_times(case):
    return [folder.name for folder in case.times]


@RANKS
def test_the_courant_number_sets_the_step_as_in_pimple_foam(path, ranks):
    case = for_pimple(flows.channel(path), "Euler", 0.005, 5).control(adjustTimeStep="yes", maxCo=0.8, maxDeltaT=10)
    ours, theirs = case.variant().solve(ranks=ranks), case.solve(solver="pimpleFoam")
    assert steps_of(ours) == (pytest.approx(theirs.iterations, rel=0.05), 0)
    assert courant_numbers(ours)[-1] == pytest.approx(courant_numbers(theirs)[-1], rel=0.05)
    assert courant_numbers(ours)[5:, 1].max() < 0.81


@pytest.mark.parametrize("settings", [{}, {"timeErrorControl": 1e-3}], ids=["maxCo", "timeErrorControl"])
def test_write_times_and_end_time_are_met_exactly_and_max_delta_t_is_obeyed(path, settings):
    case = pimple(pulsating_channel(path, 1), **settings)
    case.control(adjustTimeStep="yes", maxCo=5, maxDeltaT=0.0251, writeInterval=0.3, timePrecision=14)
    probe = {"type": "probes", "libs": ['"libsampling.so"'], "fields": ["U"], "probeLocations": [(1, 0.4, 0.5)]}
    case.control(functions={"probe": {**probe, "writeControl": "adjustableRunTime", "writeInterval": 0.1}}).solve()
    assert names_of_times(case) == ["0", "0.3", "0.6", "0.9", "1"]
    assert case.table("probe", "U")[:, 0] == pytest.approx(np.arange(1, 11) / 10, abs=1e-12)
    assert 0.02 < step_lengths(case.control(functions=None).solve()).max() <= 0.0251


@pytest.mark.parametrize("settings", ["PIMPLE", "SIMPLE"])
def test_a_step_that_is_stored_with_the_initial_fields_is_not_taken(path, settings):
    case = pulsating_channel(path).control(adjustTimeStep="yes", maxCo=0.5, maxDeltaT=0.02)
    case.write("0/uniform/time", {"value": 0, "name": '"0"', "index": 0, "deltaT": 1, "deltaT0": 1})
    assert steps_of((case if settings == "PIMPLE" else in_simple(case, nOuterCorrectors=5)).solve())[0] == 100


@pytest.mark.parametrize("scheme, order, constant", [("Euler", 1, 1 / 2), ("backward", 2, 1 / 3)])
def test_the_stated_error_of_a_step_is_the_schemes_truncation_error(path, scheme, order, constant):
    # The vortex decays as exp(-t), so a step adds the error constant times step^(order + 1)
    case = for_pimple(unsteady.taylor_green(path), scheme, 0.02, 0.5, 1e-10).solve()
    case.control(startFrom="latestTime", endTime=1).solve()
    assert time_error_of(case) == pytest.approx(constant * 0.02 ** (order + 1), rel=0.15)


@EITHER_ALGORITHM
@pytest.mark.parametrize("scheme, tolerances", [("Euler", (1e-3, 1e-5)), ("backward", (1e-4, 1e-6))])
def test_each_step_adds_about_the_error_that_is_asked_for(path, scheme, tolerances, flags):
    case = for_pimple(unsteady.taylor_green(path, 16), scheme, 1, 2, 1e-12).control(maxCo=0.01, adjustTimeStep="yes")
    limit = for_pimple(case.variant(), "backward", 0.002, 2, 1e-12).control(adjustTimeStep="no").solve()
    for tolerance in tolerances:
        run = pimple(case.variant(), timeErrorControl=tolerance).solve(*flags)
        assert time_error_of(run) <= tolerance
        assert 0.1 * tolerance < gap(run, limit) / steps_of(run)[0] < tolerance


@pytest.mark.parametrize("section", ["PIMPLE", "PISO", "SIMPLE"])
def test_time_error_control_stands_in_any_of_the_three(path, section):
    case = pimple(pulsating_channel(path, 1), timeErrorControl=1e-4)
    expected = case.variant().solve()
    case.files["fvSolution"][section] = case.files["fvSolution"].pop("PIMPLE")
    assert gap(case.solve(), expected) < 1e-12 and np.ptp(step_lengths(case)) > 0.01


def ramped_lid(path, ramp):
    lid = patch_field(
        "uniformFixedValue", uniformValue=f"table ((0 (1 0 0)) (2 (1 0 0)) ({2 + ramp} (2 0 0)) (9 (2 0 0)))"
    )
    return for_pimple(flows.cavity(path, 12, 20, "linear").set("U/boundaryField/top", lid), "backward", 0.1, 2.5, 1e-10)


@ALGORITHMS_AND_RANKS
def test_a_step_that_misses_is_repeated_and_leaves_no_trace(path, flags, ranks):
    case = ramped_lid(path, 0.1).control(functions={"mean": flows.volume_average("U")})
    limit = case.variant().control(deltaT=0.002).solve()
    taken, repeated = steps_of(pimple(case, timeErrorControl=1e-5).solve(*flags, ranks=ranks))
    assert repeated == case.log.count("The step is repeated: it adds an error of") > 0
    assert time_error_of(case) <= 1e-5 and gap(case, limit) < taken * 1e-5
    times = case.table("mean", "volFieldValue.dat")[:, 0]
    assert len(times) == taken and (np.diff(times) > 0).all() and names_of_times(case) == ["0", "2.5"]


def test_a_jump_of_the_inflow_is_passed_and_reported(path):
    jump = patch_field(
        "uniformFixedValue", uniformValue="table ((0 (1 0 0)) (0.3 (1 0 0)) (0.300000000001 (2 0 0)) (9 (2 0 0)))"
    )
    case = pulsating_channel(path, 1).set("U/boundaryField/left", jump)
    limit = case.variant().control(deltaT=0.002).solve()
    pimple(case, timeErrorControl=1e-4).solve()
    assert "missed timeErrorControl however short" in case.log and steps_of(case)[0] < 400 and gap(case, limit) < 0.01


def test_a_random_inflow_stops_the_run_with_the_reason(path):
    noise = patch_field("turbulentInlet", (1, 0, 0), referenceField="uniform (1 0 0)", fluctuationScale=(0.2, 0.2, 0))
    case = pimple(pulsating_channel(path).set("U/boundaryField/left", noise), timeErrorControl=1e-4).solve(status=1)
    assert "no step is short enough for timeErrorControl" in case.log and len(case.times) == 2


def test_an_end_time_just_after_a_write_time_and_within_the_first_step(path):
    case = pulsating_channel(path, 0.301).control(deltaT=5, adjustTimeStep="yes", maxCo=1, writeInterval=0.3)
    assert names_of_times(case.solve()) == ["0", "0.3", "0.301"]


@USES_SCALED_FIXED_VALUE
def test_a_scaled_inflow_survives_a_repeated_step(path):
    inlet = patch_field(
        "scaledFixedValue", (1, 0, 0), scale="table ((0 1) (1 1) (1.1 2) (9 2))", refValue=fixed((1, 0, 0))
    )
    case = pimple(pulsating_channel(path).set("U/boundaryField/left", inlet), timeErrorControl=1e-4).solve()
    assert steps_of(case)[1] > 0 and case.patches("phi")["right"].sum() == pytest.approx(2)


def test_a_flow_that_starts_from_rest_is_not_taken_for_divergence(path):
    case = pimple(unsteady.accelerating_plug(path, 1e-4, 5), timeErrorControl=1e-4).solve()
    assert case["U"][:, 0] == pytest.approx(5, rel=1e-3) and steps_of(case)[0] < 60


def test_a_fluid_at_rest_takes_long_steps(path):
    case = flows.add_force(flows.cavity(path, 8).field("U", flows.REST, wall=flows.NO_SLIP), (0, -9.81, 0))
    assert steps_of(for_pimple(case, "backward", 0.01, 100, timeErrorControl=1e-4).solve())[0] < 60


@pytest.mark.parametrize("scheme", ["backward", "CrankNicolson 1", "explicit"])
def test_a_scalar_alone_sets_the_step(path, scheme):
    case = flows.rod(path, 10)
    case.scalar("T", np.sin(np.pi * case.centres[:, 0]), {"D": 1}, left=fixed(0), right=fixed(0))
    case.march(scheme, 0.1, 0.1).simple(timeErrorControl=1e-5).set("fvSolution/solvers/T/relTol", 0).solve()
    exact = np.sin(np.pi * case.centres[:, 0]) * np.exp(-0.1 * (20 * np.sin(np.pi / 20)) ** 2)
    assert time_error_of(case, "T") <= 1e-5
    assert 1e-5 < rms(case["T"] - exact) / rms(exact) < 1e-5 * steps_of(case)[0]


def turbulent_pulse(path, end):
    case = flows.add_turbulence(pulsating_channel(path, end).set("transportProperties/nu", 1e-4), "kOmegaSST")
    case.scalar("T", 0, {"D": 0.01}, "linearUpwind grad(T)", left=fixed(1))
    return for_pimple(case, "backward", 0.02, end, 1e-10)


VARYING = pytest.mark.parametrize(
    "settings, controls",
    [({}, {}), ({}, {"adjustTimeStep": "yes", "maxCo": 0.3}), ({"timeErrorControl": 1e-4}, {})],
    ids=["fixed", "maxCo", "timeErrorControl"],
)


@VARYING
@EITHER_ALGORITHM
def test_a_restart_goes_on_exactly(path, settings, controls, flags):
    whole = pimple(turbulent_pulse(path, 1), **settings).control(writeInterval=0.5, writePrecision=6, **controls)
    parts = whole.variant().control(endTime=0.5).solve(*flags).control(startFrom="latestTime", endTime=1).solve(*flags)
    whole.solve(*flags)
    assert max(gap(parts, whole, name) for name in ("U", "p", "T", "k")) < 1e-9


@VARYING
def test_an_interrupted_run_goes_on_exactly(path, settings, controls):
    case = pimple(pulsating_channel(path, 40), **settings).control(writeInterval=8, timePrecision=6, **controls).save()
    whole = case.variant().solve()
    with Running(case) as running:
        running.process.send_signal(signal.SIGINT)
    assert running.status == 130 and 3 <= float(case.times[-1].name) < 40
    interrupted = case.times[-1].name
    case.control(startFrom="latestTime").solve()
    assert {*names_of_times(case)} == {*names_of_times(whole), interrupted} and gap(case, whole) < 1e-9


@pytest.mark.parametrize("scheme", ["Euler", "backward"])
def test_so_does_a_second_restart(path, scheme):
    whole = pulsating_channel(path, 0.6, scheme).control(writeInterval=0.2)
    parts = whole.variant().control(startFrom="latestTime")
    for end in (0.2, 0.4, 0.6):
        parts.control(endTime=end).solve()
    assert gap(parts, whole.solve()) < 1e-9 and time_error_of(parts) <= time_error_of(whole)
