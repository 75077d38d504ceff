# SPDX-License-Identifier: GPL-3.0-or-later
"""The cases of pimpleFoam, pisoFoam and icoFoam run unchanged."""

import re

import numpy as np
import pytest
from support import flows, unsteady_tutorials
from support import unsteady_flows as unsteady
from support.case import SOLVER, fixed
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap
from support.needs import known_failure_of_release
from support.unsteady_flows import for_pimple, in_simple, iterations_of, pimple


def starting_cavity(path, scheme="backward"):
    return for_pimple(flows.cavity(path, 16, 100, "linear"), scheme, 0.025, 1)


def solves_in_last_step(case, field):
    """(solver, initial residual, final residual)"""
    pattern = rf"^(\w+): +Solving for {field}, Initial residual = (\S+), Final residual = (\S+),"
    found = re.findall(pattern, case.log.rpartition("\nTime = ")[2], re.M)
    return [(solver, float(initial), float(final)) for solver, initial, final in found]


@ALGORITHMS_AND_RANKS
@pytest.mark.parametrize("application", ["icoFoam", SOLVER])
def test_an_ico_foam_case_needs_only_nu(path, application, flags, ranks):
    expected = starting_cavity(path.with_name("pimple")).control(functions={"lid": flows.forces_on("top")}).solve()
    case = unsteady.for_ico(unsteady.for_piso(starting_cavity(path))).control(application=application)
    case.control(functions={"lid": flows.forces_on("top")}).solve(*flags, ranks=ranks)
    assert gap(case, expected) < 1e-3 and "Warning" not in case.log
    assert case.table("lid", "force.dat")[-1, 1] == pytest.approx(expected.table("lid", "force.dat")[-1, 1], rel=1e-3)


def test_the_last_iteration_takes_the_final_solvers(path):
    case = pimple(starting_cavity(path), nOuterCorrectors=3)
    case.set("fvSolution/solvers/pFinal", {"solver": "PCG", "preconditioner": "DIC", "tolerance": 1e-11, "relTol": 0})
    solves = solves_in_last_step(case.solve(), "p")
    assert [solver for solver, _, _ in solves] == ["GAMG", "GAMG", "PCG"] and solves[-1][2] < 1e-11 < solves[-2][2]


def test_the_final_solvers_alone_are_enough_for_one_outer_corrector(path):
    case = flows.off_the_fast_path(for_pimple(flows.turbulent_channel(path), "Euler", 0.05, 1))
    expected = case.variant().solve()
    solvers = case.files["fvSolution"]["solvers"]
    case.set("fvSolution/solvers", {key: entry for key, entry in solvers.items() if "Final" in key})
    assert gap(case.solve(), expected, "k") < 1e-3


@pytest.mark.parametrize("tolerances", [{"tolerance": 1e-7, "relTol": 0}, {"tolerance": 0, "relTol": 1e-3}])
def test_residual_control_ends_the_iterations_of_a_step(path, tolerances):
    case = pimple(starting_cavity(path), nOuterCorrectors=50, residualControl={'"(U|p)"': tolerances}).solve()
    residuals = [initial for _, initial, _ in solves_in_last_step(case, "p")]
    target = max(tolerances["tolerance"], tolerances["relTol"] * residuals[0])
    assert residuals[-2] < target < residuals[-3] and "missed" not in case.log
    assert "40 steps missed residualControl" in pimple(case.variant(), nOuterCorrectors=2).solve().log


@pytest.mark.parametrize("final", [1, 0.7])
def test_the_answer_does_not_depend_on_relaxation(path, final):
    case = pimple(starting_cavity(path), nOuterCorrectors=3)
    relaxed = case.variant().set(
        "fvSolution/relaxationFactors", {"fields": {"p": 0.3}, "equations": {"U": 0.7, "UFinal": final}}
    )
    assert gap(relaxed.solve(), case.solve()) < 1e-3


@pytest.mark.parametrize("only_final, count", [(None, 1), ("yes", 1), ("no", 3)])
def test_turb_on_final_iter_only(path, only_final, count):
    case = for_pimple(
        flows.turbulent_channel(path), "Euler", 0.05, 1, nOuterCorrectors=3, turbOnFinalIterOnly=only_final
    )
    assert len(solves_in_last_step(case.solve(), "k")) == count


@pytest.mark.parametrize("scheme", ["Euler", "backward"])
@pytest.mark.parametrize("model", ["kEpsilon", "realizableKE", "RNGkEpsilon", "kOmega", "kOmegaSST", "SpalartAllmaras"])
def test_the_fast_path_marches_as_openfoams_model_does(path, model, scheme):
    case = for_pimple(flows.turbulent_channel(path, model, "limitedLinear 1"), scheme, 0.05, 2, 1e-10)
    pimple(case, nOuterCorrectors=6, turbOnFinalIterOnly="no")
    theirs = flows.off_the_fast_path(case.variant()).solve()
    assert "takes the fast path" in case.solve().log and "from OpenFOAM's equations" not in case.log
    assert gap(case, theirs, "nut") < 2e-3


@pytest.mark.parametrize("model", ["Smagorinsky", "WALE", "kEqn"])
def test_a_subgrid_model_acts_as_in_pimple_foam(path, model):
    case = flows.add_turbulence(unsteady.taylor_green(path, 32, 1e-3), "kEpsilon")
    # Coefficients so large that the model sets the decay
    settings = {"LESModel": model, "delta": "cubeRootVol", "turbulence": "on", f"{model}Coeffs": {"Ck": 0.5, "Cw": 3}}
    for_pimple(case.set("turbulenceProperties", {"simulationType": "LES", "LES": settings}), "backward", 0.04, 2)
    ours, theirs = case.variant().solve(), case.variant().solve(solver="pimpleFoam")
    laminar = case.set("turbulenceProperties/simulationType", "laminar").solve()
    assert gap(ours, theirs) < 0.2 * gap(laminar, theirs) and gap(ours, theirs, "nut") < 0.05


@pytest.mark.parametrize("first, second", [("pimpleFoam", SOLVER), (SOLVER, "pimpleFoam")])
def test_either_solver_goes_on_from_the_others_fields(path, first, second):
    whole = starting_cavity(path).control(writeInterval=0.5)
    parts = whole.variant().control(endTime=0.5).solve(solver=first)
    parts.control(startFrom="latestTime", endTime=1).solve(solver=second)
    by_first, by_second = (whole.variant().solve(solver=solver) for solver in (first, second))
    assert gap(parts, by_second) < 0.5 * gap(by_first, by_second) < 0.03


def test_a_parallel_run_goes_on_from_a_serial_one(path):
    whole = starting_cavity(path).control(writeInterval=0.5)
    parts = whole.variant().control(endTime=0.5).solve().control(startFrom="latestTime", endTime=1).save()
    parts.write("system/decomposeParDict", {"numberOfSubdomains": 2, "method": "scotch"})
    parts.run("decomposePar", "-latestTime")
    parts.run(SOLVER, ranks=2)
    parts.run("reconstructPar", "-latestTime")
    assert gap(parts, whole.solve()) < 1e-5


def test_a_march_under_simple_is_the_same_as_under_pimple(path):
    case = pimple(starting_cavity(path), nOuterCorrectors=3).set("fvSolution/relaxationFactors/equations/U", 0.7)
    moved = in_simple(case.variant()).solve()
    assert iterations_of(moved) == iterations_of(case.solve()) >= 120 and gap(moved, case) == 0


def test_simple_without_them_lends_pimple_its_keywords(path):
    case = starting_cavity(path).set("fvSolution/SIMPLE", {"coupled": "yes"})
    assert gap(case.solve(), starting_cavity(path.with_name("flag")).solve("-coupled")) == 0


def test_field_average_and_a_transported_field_follow_the_steps(path):
    case = unsteady.accelerating_plug(path, 0.01, 1).control(adjustTimeStep="yes", maxCo=0.03, maxDeltaT=0.05)
    mean = flows.field_function("fieldAverage", fields=["U", {"mean": "on", "prime2Mean": "off", "base": "time"}])
    case.control(functions={"mean": {**mean, "writeControl": "writeTime"}, "s": flows.transport("s", D=0.01)})
    case.field("s", 0, left=fixed(1)).set("fvSchemes/divSchemes/div(phi,s)", "Gauss upwind").solve()
    assert case["UMean"][:, 0] == pytest.approx(0.5, rel=0.03)
    theirs = case.variant().solve(solver="pimpleFoam")
    assert gap(case, theirs, "s") < 0.01


@EITHER_ALGORITHM
def test_a_rotating_zone_spins_up_as_in_pimple_foam(path, flags):
    case = for_pimple(flows.taylor_couette(path, 16, rotating_frame=True), "backward", 0.01, 0.5)
    assert gap(case.variant().solve(*flags), case.solve(solver="pimpleFoam")) < 0.01


@EITHER_ALGORITHM
def test_mean_velocity_force_holds_the_flow_rate_in_every_step(path, flags):
    case = for_pimple(flows.periodic_channel(path), "backward", 0.01, 0.5)
    case.set("fvOptions", {"drive": flows.mean_velocity_force((1, 0, 0))}).control(
        functions={"mean": flows.volume_average("U")}
    )
    ours = case.variant().solve(*flags)
    assert ours.table("mean", "volFieldValue.dat")[:, 1] == pytest.approx(1, abs=1e-4)
    assert gap(ours, case.solve(solver="pimpleFoam")) < 0.005


PIMPLE = "fvSolution/PIMPLE/"
ERRORS = {
    "tolerance": ({PIMPLE + "timeErrorControl": -1}, r"fvSolution, entry PIMPLE/timeErrorControl.*between 0 and 1"),
    "a word for it": ({PIMPLE + "timeErrorControl": "yes"}, r"PIMPLE/timeErrorControl.*such as 1e-4"),
    "steady": (
        {PIMPLE + "timeErrorControl": 1e-4, "fvSchemes/ddtSchemes/default": "steadyState"},
        r"PIMPLE/timeErrorControl.*marches in time.*backward",
    ),
    "correctors": ({PIMPLE + "nOuterCorrectors": 0}, r"PIMPLE/nOuterCorrectors.*at least 1"),
    "nested form": ({PIMPLE + "residualControl": {"U": {"tolerance": 1e-5}}}, r"residualControl/U/relTol.*Write"),
    "maxCo": ({"controlDict/adjustTimeStep": "yes", "controlDict/maxCo": 0}, r"controlDict, entry maxCo.*positive"),
    "final factor": ({"fvSolution/relaxationFactors/equations/UFinal": 2}, r"equations/UFinal.*at most 1"),
}


@pytest.mark.parametrize("name", ERRORS)
def test_a_bad_setting_is_named(path, name):
    changes, message = ERRORS[name]
    case = starting_cavity(path)
    for entry, value in changes.items():
        case.set(entry, value)
    assert re.search(message, case.solve(status=1).log, re.S), case.log[-1500:]
    assert len(case.times) == 1


@pytest.mark.parametrize("application", ["pimpleFoam", SOLVER])
def test_a_moving_mesh_is_refused_by_name(path, application):
    case = starting_cavity(path).control(application=application)
    case.write("constant/dynamicMeshDict", {"dynamicFvMesh": "dynamicMotionSolverFvMesh"})
    assert re.search(r"constant/dynamicMeshDict.*moving mesh", case.solve(status=1).log, re.S)
    case.write("constant/dynamicMeshDict", {"dynamicFvMesh": "staticFvMesh"})
    case.solve()


LONG_TUTORIALS = ("LES", "ellipse", "Fan", "Arrhenius", "planar", "RAS/pitzDaily", "TJunction")
TOO_FAR = "U is too far from the stock solver's"


def marked_tutorial(name):
    marks = [pytest.mark.full] * any(part in name for part in LONG_TUTORIALS)
    if name == "pisoFoam/RAS/cavity":
        marks.append(known_failure_of_release(2606, "the cavity with CoBlended is 10% from pisoFoam's", TOO_FAR))
    return pytest.param(name, marks=marks)


@pytest.mark.parametrize("name", [marked_tutorial(name) for name in unsteady_tutorials.TUTORIALS])
def test_a_tutorial_runs_beside_its_stock_solver(path, name, show):
    case, solver = unsteady_tutorials.prepared(path, name)
    theirs = unsteady_tutorials.copy_of(case, "stock").solve(solver=solver)
    coupled = unsteady_tutorials.copy_of(case, "coupled").solve("-coupled")
    case.solve()
    show(f"{name}: U is {gap(case, theirs):.1%} from {solver}'s")
    assert float(case.times[-1].name) == pytest.approx(float(theirs.times[-1].name)) and np.isfinite(case["p"]).all()
    assert gap(case, theirs) < unsteady_tutorials.TUTORIALS[name].largest_gap, TOO_FAR
    assert gap(coupled, case) < 0.02
