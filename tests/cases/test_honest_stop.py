# SPDX-License-Identifier: GPL-3.0-or-later
"""A run is called converged when, and only when, its answer is final."""

import re

import pytest
from support import flows, meshes
from support.case import fixed, patch_field
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap, largest

USUAL = {"p": 1e-2, "U": 1e-3}


@ALGORITHMS_AND_RANKS
def test_loose_tolerances_are_overruled_once(path, flags, ranks):
    exact = flows.cavity(path, 64, 1000).converge("-coupled")
    loose = exact.variant().relax(0.7, 0.3).stop_on(p=0.5, U=0.1).converge(*flags, ranks=ranks)
    assert 1e-5 < gap(loose, exact) < 0.02
    assert loose.log.count("going on: residualControl is met") == 1


@EITHER_ALGORITHM
def test_a_restart_from_a_loosely_converged_state_ends_at_once(path, flags):
    case = flows.cavity(path, 32, 1000).relax(0.7, 0.3).stop_on(**USUAL).converge(*flags)
    assert case.control(startFrom="latestTime").converge(*flags).iterations == 1


@EITHER_ALGORITHM
def test_a_restart_of_an_edited_case_does_not(path, flags):
    case = flows.cavity(path, 32, 1000).relax(0.7, 0.3).stop_on(**USUAL).converge(*flags)
    exact = case.set("transportProperties/nu", 0.002).variant().simple(errorControl=1e-6).converge("-coupled")
    assert gap(case.control(startFrom="latestTime").converge(*flags), exact) < 0.02


@ALGORITHMS_AND_RANKS
def test_a_mean_velocity_force_from_rest(path, flags, ranks):
    case = flows.periodic_channel(path, nu=0.02).set("fvOptions/drive", flows.mean_velocity_force((1, 0, 0)))
    y = case.relax(0.7, 0.3).stop_on(U=1e-6).converge(*flags, ranks=ranks).centres[:, 1]
    assert largest(case["U"] - flows.along_x(6 * y * (1 - y))) < 0.01


def ramp(*points):
    return "table (" + " ".join(f"({time} {value})" for time, value in points) + ")"


def inlet(*speeds):
    table = ramp(*((time, f"({speed} 0 0)") for time, speed in speeds))
    return {"U/boundaryField/left": patch_field("uniformFixedValue", uniformValue=table)}


PUSH = {"type": "vectorSemiImplicitSource", "selectionMode": "cellZone", "cellZone": "pump", "volumeMode": "specific"}
PUSH["injectionRateSuSp"] = {"U": ((5, 0, 0), 0)}
# name: the entries with an input that is final from iteration 300, the same without the wait, and the reason given
LATE_INPUTS = {
    "ramp": (inlet((0, 0.9), (300, 1)), {}, "U on the patch left"),
    "late step": (inlet((0, 0.1), (299, 0.1), (300, 1)), {}, "U on the patch left"),
    "outlet pressure": (
        {"p/boundaryField/right": patch_field("uniformFixedValue", uniformValue=ramp((0, 1), (299, 1), (300, 0)))},
        {},
        "p on the patch right",
    ),
    "force": ({"fvOptions/push": {**PUSH, "timeStart": 300, "duration": 1e9}}, {"fvOptions/push": PUSH}, "push"),
}


@ALGORITHMS_AND_RANKS
@pytest.mark.parametrize("name", LATE_INPUTS)
def test_an_input_that_is_still_to_change_is_waited_for(path, name, flags, ranks):
    late, at_once, reason = LATE_INPUTS[name]
    base = meshes.zone(flows.channel(path), "pump", (1, 0, 0), (2, 0.5, 1))
    case, exact = base.variant().stop_on(**USUAL), base.variant()
    for each, changes in ((case, late), (exact, at_once)):
        for entry, value in changes.items():
            each.set(entry, value)
    assert 300 <= case.converge(*flags, ranks=ranks).iterations < 400
    assert gap(case, exact.converge()) < 0.02
    assert len(re.findall(f"going on: .*{reason} is still to change", case.log)) == 1


@ALGORITHMS_AND_RANKS
def test_a_stuck_residual_is_named(path, flags, ranks):
    # A model with a fast path would ignore its linear solver
    case = flows.off_the_fast_path(flows.turbulent_channel(path, "kOmega")).control(endTime=3000)
    exact = case.variant().simple(errorControl=1e-9).converge()
    # Its solver gives up above the tolerance that is asked of it
    case.set("fvSolution/solvers/k", {**case.files["fvSolution"]["solvers"]["U"], "tolerance": 1e-6})
    case.stop_on(U=1e-8, k=1e-9).converge(*flags, ranks=ranks)
    assert re.search(r"stopped changing.*\s+The residual of k is stuck at \S+e-0[67]", case.log)
    assert case.iterations < 600 and gap(case, exact) < 1e-5


@ALGORITHMS_AND_RANKS
def test_a_slow_flow_at_a_high_pressure_level(path, flags, ranks):
    gauge = flows.drive_through(flows.channel(path), 5e-6, (1e-4, 0, 0)).stop_on(U=1e-7, p=1e-7)
    case = gauge.variant().field("p", 1e5, right=fixed(1e5)).converge(*flags, ranks=ranks)
    assert "converged (residualControl)" in case.log
    assert gap(case, gauge.converge(*flags)) < 1e-5


@EITHER_ALGORITHM
def test_round_off_is_not_called_unsteady(path, flags):
    log = flows.channel(path).field("p", 1e5, right=fixed(1e5)).iterate(1500).solve(*flags).log
    assert re.search(r"estimated error +U (at round-off|\S+e-1\d)", log) and "unsteady" not in log


@ALGORITHMS_AND_RANKS
def test_a_tolerance_for_one_component_is_honoured(path, flags, ranks):
    case = flows.channel(path).stop_on(p=1e-2, Ux=1e-9).converge(*flags, ranks=ranks)
    assert case.residuals["Ux"][-1] < 1e-9 < case.residuals["Ux"][-2]


@ALGORITHMS_AND_RANKS
def test_the_last_iteration_is_written(path, flags, ranks):
    case = flows.cavity(path).iterate(3).control(writeInterval=100).solve(*flags, ranks=ranks)
    assert [time.name for time in case.times] == ["0", "3"]
    assert gap(case, case.variant().iterate(3).solve(*flags, ranks=ranks)) == 0
