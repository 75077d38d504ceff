# SPDX-License-Identifier: GPL-3.0-or-later
"""The fields of function objects, and every other solved field, count in "converged"."""

import re

import numpy as np
import pytest
from differential.stated_errors import field_errors
from support import flows, meshes
from support.case import SOLVER, fixed, scalar_solver
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, RANKS, gap

USUAL = {"p": 1e-2, "U": 1e-3}
OUTLET = "weightedAverage(right,s)"


def with_tracer(case, scheme="upwind", relaxation=0.5, kind="scalarTransport", inlet=0, **entries):
    case.field("s", 0, left=fixed(inlet)).set("fvSchemes/divSchemes/div(phi,s)", f"bounded Gauss {scheme}")
    case.set("fvSolution/solvers/s", scalar_solver(tolerance=1e-5))
    case.set("fvSolution/relaxationFactors/equations/s", relaxation)
    outlet = flows.average_on("right", "s", operation="weightedAverage", weightField="phi")
    return case.control(functions={"tracer": flows.transport("s", kind, **{"D": 1e-9, **entries}), "out": outlet})


def age_of_air(path, source=None, **options):
    """Whatever the flow, the mean age of what leaves is the volume over the flow rate: 3."""
    ageing = {"ageing": source or flows.scalar_source("s", 1)}
    return with_tracer(flows.channel(path), fvOptions=ageing, **options).stop_on(**USUAL)


def outlet_of(case):
    return case.results[OUTLET]


@ALGORITHMS_AND_RANKS
def test_the_age_of_air_has_converged_when_the_run_stops(path, flags, ranks):
    age = outlet_of(age_of_air(path).converge(*flags, ranks=ranks))
    assert abs(age.value / 3 - 1) < min(0.01, 2 * age.error + 1e-6)


@EITHER_ALGORITHM
@pytest.mark.parametrize("timing", [{"executeInterval": 50}, {"executeControl": "writeTime"}, {"timeStart": 200}])
def test_so_has_that_of_an_object_which_runs_seldom_or_late(path, flags, timing):
    assert outlet_of(age_of_air(path, **timing).converge(*flags)).value == pytest.approx(3, rel=0.01)


@EITHER_ALGORITHM
def test_energy_transport_meets_the_heat_balance(path, flags):
    case = age_of_air(path, kind="energyTransport", rhoInf=1, Cp=2, kappa=1e-9).set("s/dimensions", "[0 0 0 1 0 0 0]")
    assert outlet_of(case.simple(errorControl=1e-5).converge(*flags)).value == pytest.approx(1.5, rel=3e-5)


@RANKS
@pytest.mark.parametrize("scheme", ["upwind", "linearUpwind grad(s)", "limitedLinear 1"])
def test_a_tracer_does_not_slow_coupled_steps_down_and_solves_the_objects_equation(path, scheme, ranks):
    flow = flows.channel(path, (48, 16)).simple(errorControl=1e-6)
    case = with_tracer(flow.variant(), scheme, 0.9, D=0.005).set("s/boundaryField/wall", fixed(1))
    assert case.converge("-coupled", ranks=ranks).iterations <= 2 * flow.converge("-coupled", ranks=ranks).iterations

    # The last line for s is OpenFOAM's own solve, by the object
    assert float(re.findall(r"PBiCGStab:  Solving for s, Initial residual = (\S+),", case.log)[-1]) < 1e-6


@pytest.mark.parametrize("declared", [False, True], ids=["object", "declared"])
def test_a_sink_sets_the_level_in_a_closed_domain(path, declared):
    case, source = flows.cavity(path), flows.scalar_source("s", 1, -0.01)
    if declared:
        case.scalar("s", 0, {"D": 1e-3}, "upwind").set("fvOptions/source", source)
    else:
        with_tracer(case, fvOptions={"source": source}, D=1e-3).field("s", 0).set("controlDict/functions/out", None)
    assert case.simple(errorControl=1e-6).converge("-coupled")["s"] == pytest.approx(100, rel=1e-5)
    assert case.iterations < 30


def test_a_constraint_of_the_object_holds_under_coupled_steps(path):
    hold = {"type": "scalarFixedValueConstraint", "selectionMode": "cellZone", "cellZone": "dose"}
    case = with_tracer(flows.channel(path), fvOptions={"hold": {**hold, "fieldValues": {"s": 2}}})
    meshes.zone(case, "dose", (1, -1, -1), (1.5, 2, 2)).simple(errorControl=1e-6).converge("-coupled")
    assert case["s"][case.centres[:, 0] > 1] == pytest.approx(2, rel=1e-5) and case.iterations < 30


@EITHER_ALGORITHM
def test_an_objects_field_is_enough_for_a_frozen_flow(path, flags):
    case = with_tracer(flows.rod(path, 10, 0.5), fvOptions={"ageing": flows.scalar_source("s", 1)})
    assert outlet_of(case.simple(errorControl=1e-6).converge(*flags)).value == pytest.approx(2, rel=1e-5)


def test_residual_control_may_name_the_field(path):
    case = age_of_air(path).stop_on(**USUAL, s=1e-9).set("fvSolution/solvers/s", scalar_solver()).converge()
    assert case.residuals["s"][-2] < 1e-9 < case.residuals["s"][-4] and "Warning" not in case.log


@EITHER_ALGORITHM
def test_a_result_ahead_of_a_front_is_not_called_zero(path, flags):
    case = with_tracer(flows.channel(path, (60, 4)), relaxation=0.2, inlet=1)
    early = case.variant().iterate(5).solve(*flags)
    assert outlet_of(early).value == pytest.approx(1, abs=0.01) or np.isinf(outlet_of(early).error)
    stopped = case.simple(errorControl=None, resultControl={f'"{OUTLET}"': 1e-3}).converge(*flags)
    assert outlet_of(stopped).value == pytest.approx(1, rel=2e-3)


@EITHER_ALGORITHM
def test_the_run_waits_for_a_late_source_of_the_object(path, flags):
    case = age_of_air(path, flows.scalar_source("s", 1, timeStart=300, duration=1e6)).converge(*flags)
    assert "the fvOption ageing is still to change" in case.log and outlet_of(case).value == pytest.approx(3, rel=0.01)


def test_a_field_whose_object_has_ended_gets_no_error(path):
    case = age_of_air(path, timeEnd=5).converge()
    assert "estimated error  s unknown" in case.log and outlet_of(case).stale_field == "s"


@EITHER_ALGORITHM
def test_a_slow_field_of_the_model_holds_the_run(path, flags):
    # With so little turbulence, the flow does not notice it
    case = flows.off_the_fast_path(flows.turbulent_channel(path, "RNGkEpsilon"))
    case.set("transportProperties/nu", 0.05).control(endTime=5000)
    exact = case.variant().simple(errorControl=1e-6).converge(*flags)
    slow = case.set("fvSolution/relaxationFactors/equations/k", 0.1).stop_on(**USUAL).converge(*flags)
    assert gap(slow, exact, "k") < min(0.02, 2 * field_errors(slow)["k"])


def test_a_field_that_its_linear_solver_never_moves_gets_no_error(path):
    case = flows.turbulent_channel(path, "kOmega").set("fvSolution/solvers/k", scalar_solver(tolerance=10))
    assert "estimated error  k unknown" in case.control(endTime=2000).stop_on(U=1e-5).converge().log


def heated(path):
    case = flows.channel(path).scalar("T", 0, {"D": 0.01}, left=fixed(0), wall=fixed(1))
    return case.set("fvSolution/relaxationFactors/equations/T", 0.1).stop_on(U=1e-6)


def test_a_restart_takes_each_fields_own_error_from_the_record(path):
    case = heated(path)
    exact = case.variant().simple(errorControl=1e-9).converge("-coupled")
    assert 1e-4 < gap(case.converge(), exact, "T") < 0.02
    case.control(startFrom="latestTime").simple(errorControl=1e-5).converge()
    assert gap(case, exact, "T") < 2 * field_errors(case)["T"] <= 2e-5


def test_a_record_of_format_2_serves_for_the_velocity_alone(path):
    flow = flows.channel(path).stop_on(**USUAL).converge()
    case = heated(path.with_name("heated")).converge()
    for each in (flow, case):
        each.write(f"{each.times[-1].name}/uniform/convergence", {"error": 1e-9, "residual": 1e-2})
        each.control(startFrom="latestTime").simple(errorControl=1e-5).converge()
    assert flow.iterations == 1 and case.iterations > 20


def cavity_with_speed(path, **timing):
    speed = flows.field_function("mag", field="U", result="speed", **timing)
    square = flows.field_function("magSqr", field="speed", result="square")
    case = flows.cavity(path).control(functions={"speed": speed, "square": square})
    case.set("controlDict/functions/mean", flows.volume_average("speed", "square"))
    return case.simple(errorControl=None, resultControl={'"mean/.*"': 1e-4})


@ALGORITHMS_AND_RANKS
def test_a_field_that_is_made_at_write_times_is_brought_up_to_date(path, flags, ranks):
    case = cavity_with_speed(path, executeControl="writeTime", writeControl="writeTime")
    speed = np.linalg.norm(flows.cavity(path.with_name("exact")).converge("-coupled")["U"], axis=1)
    results = case.converge(*flags, ranks=ranks).results
    assert "(resultControl)" in case.log
    assert results["volAverage(speed)"].value == pytest.approx(speed.mean(), rel=2e-4)
    assert results["volAverage(square)"].value == pytest.approx((speed**2).mean(), rel=2e-4)


@EITHER_ALGORITHM
def test_one_that_is_no_longer_made_gives_no_claim_nor_does_what_is_made_of_it(path, flags):
    case = cavity_with_speed(path, timeEnd=3).solve(*flags)
    assert [result.stale_field for result in case.results.values()] == ["speed", "square"]
    assert "(resultControl)" not in case.log and "its field speed is not up to date" in case.log


def test_a_running_mean_gives_no_claim(path):
    mean = {"mean": "on", "prime2Mean": "off", "base": "iteration"}
    functions = {"average": flows.field_function("fieldAverage", fields=["U", mean])}
    log = flows.cavity(path).control(functions={**functions, "mean": flows.volume_average("UMean")}).converge().log
    assert re.search(r"volAverage\(UMean\)_x .* error unknown", log)


def test_a_result_that_is_round_off_gets_no_small_error(path):
    case = meshes.shear(flows.channel(path), 20).field("U", (1, 0, 0), wall=fixed((1, 0, 0)), left=fixed((1, 0, 0)))
    results = case.control(functions={"top": flows.forces_on("top")}).converge().results
    assert results and all(abs(each.value) < 1e-10 for each in results.values())
    assert [name for name, each in results.items() if each.value and each.error < 1e-6] == []


def test_residuals_are_no_results(path):
    residuals = {"type": "solverInfo", "libs": ['"libutilityFunctionObjects.so"'], "fields": ["U", "p"]}
    case = flows.cavity(path).control(functions={"residuals": residuals}).converge(solver=SOLVER)
    assert not case.results and list(case.path.glob("postProcessing/residuals/0/*.dat"))
