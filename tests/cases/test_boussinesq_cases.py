# SPDX-License-Identifier: GPL-3.0-or-later
"""The cases of OpenFOAM's Boussinesq solvers run unchanged, and bad ones are explained."""

import json
import re

import numpy as np
import pytest
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.buoyant_flows import STEADY_SOLVER, UNSTEADY_SOLVER, gap_in_t, heated_cavity
from support.case import SOLVER, Case, fixed, patch_field
from support.measures import ALGORITHMS, ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap, largest, published, rms
from support.needs import known_failure
from support.unsteady_tutorials import copy_of


def small_cavity(path):
    return heated_cavity(path, 24, 1e4, 3).stop_on(**{'".*"': 1e-7})


def test_it_writes_the_stock_solvers_fields_and_either_goes_on_from_the_other(path):
    case = small_cavity(path).simple(pRefCell=7, pRefValue=2).set("hRef", {"dimensions": "[0 1 0 0 0]", "value": 0.3})
    ours, theirs = case.variant().converge(), case.variant().converge(solver=STEADY_SOLVER)
    names = [{file.name for file in run.times[-1].iterdir()} for run in (ours, theirs)]
    assert names[0] == names[1] and gap(ours, theirs) < 0.01 and ours["p"][7] == pytest.approx(2, abs=1e-7)
    assert max(largest(ours[name] - theirs[name]) for name in ("p", "p_rgh")) < 1e-4
    for name in ("p", "p_rgh"):
        assert largest(ours.patches(name)["left"] - theirs.patches(name)["left"]) < 1e-4

    expected = ours["U"], theirs["U"]
    ours.control(startFrom="latestTime").converge(solver=STEADY_SOLVER)
    theirs.control(startFrom="latestTime").converge("-coupled")
    assert largest(theirs["U"] - expected[0]) < 1e-6 and largest(ours["U"] - expected[1]) < 1e-6


@ALGORITHMS_AND_RANKS
def test_an_unsteady_case_follows_the_stock_solver(path, flags, ranks):
    case = buoyant.for_pimple(heated_cavity(path, 24, 1e5, 3), "backward", 0.2, 20)
    theirs = case.variant().set("fvSolution/PIMPLE/nOuterCorrectors", 3).solve(solver=UNSTEADY_SOLVER)
    case.solve(*flags, ranks=ranks)
    assert gap(case, theirs) < 0.02 and gap_in_t(case, theirs) < 0.01


def test_a_turbulent_room_has_the_stock_solvers_wall_functions(path):
    case = buoyant.relax(buoyant.ventilated_room(path, 4), 0.3, 0.7, 0.7)
    theirs = case.variant().iterate(1000).solve(solver=STEADY_SOLVER)
    case.simple(errorControl=1e-4)
    coupled, plain = case.variant().converge("-coupled", ranks=2), case.converge()
    assert "takes the fast path" in coupled.log and gap(coupled, plain) < 1e-3
    assert np.mean(plain["T"]) == pytest.approx(np.mean(theirs["T"]), abs=0.1)
    assert plain.patches("alphat")["bottom"].mean() == pytest.approx(theirs.patches("alphat")["bottom"].mean(), rel=0.1)


@EITHER_ALGORITHM
def test_a_declared_scalar_with_the_same_diffusivity_and_walls_equals_the_temperature(path, flags):
    case = heated_cavity(path, 12, 1e4)
    diffusivity = case.files["transportProperties"]["nu"] / buoyant.AIR["Pr"]
    case.scalar("s", 0, {"D": diffusivity}, "linear", left=fixed(0.5), right=fixed(-0.5)).converge(*flags)
    assert largest(case["s"] - (case["T"] - 300)) < 1e-7


@EITHER_ALGORITHM
def test_a_tall_porous_slot_has_darcys_velocity(path, flags):
    case = meshes.box(Case(path), (12, 40), (1, 10, 1))
    buoyant.enclose(case, 1e6, 300, left=fixed(300.5), right=fixed(299.5)).simple(errorControl=1e-6)
    flows.add_porous_zone(case, (-1, -1, -1), (2, 11, 2), 1e6).converge(*flags)
    x = case.centres[240:252, 0]
    rising = 9.81 * buoyant.AIR["beta"] * (0.5 - x) / (1e6 * case.files["transportProperties"]["nu"])
    assert case["U"][240:252, 1] == pytest.approx(rising, rel=0.005)


def test_a_layer_may_be_periodic_across_gravity_and_not_along_it(path):
    case = meshes.box(Case(path), (24, 12), (2 * np.pi / 3.117, 1, 1), **meshes.periodic())
    x, y, _ = case.centres.T
    start = 300.5 - y + 0.01 * np.sin(3.117 * x + 1) * np.sin(np.pi * y)
    buoyant.enclose(case, 5000, start, bottom=fixed(300.5), top=fixed(299.5)).simple(errorControl=1e-5)
    roll = buoyant.benard_layer(path.with_name("roll"), 12, 5000).converge("-coupled")
    two_rolls = buoyant.nusselt(case.variant().converge("-coupled"), "bottom")
    assert two_rolls == pytest.approx(2 * buoyant.nusselt(roll, "bottom"), rel=1e-3)
    assert re.search(r"boundary, entry left:\s+This periodic", case.set("g/value", (9.81, 0, 0)).solve(status=1).log)


def test_a_case_for_this_solver_is_buoyant_by_its_solvers_and_needs_no_alphat_if_laminar(path):
    case = small_cavity(path)
    expected = case.variant().converge("-coupled")
    del case.files["alphat"]
    assert gap(case.control(application=SOLVER).variant().converge("-coupled"), expected) == 0


@pytest.mark.parametrize("application", ["simpleFoam", SOLVER])
def test_an_isothermal_case_with_left_over_files_stays_isothermal(path, application):
    case = flows.cavity(path, 8).control(application=application)
    expected = case.variant().converge()
    left_over = heated_cavity(path.with_name("buoyant"), 8, 1e5).files
    case.files.update({name: left_over[name] for name in ("g", "p_rgh", "T", "alphat")})
    case.files["transportProperties"].update(buoyant.AIR)
    case.set("fvSolution/solvers/p_rgh", left_over["fvSolution"]["solvers"]["p_rgh"]).converge()
    assert gap(case, expected) == 0 and case.summary["plan"]["unread"] == ["constant/g"]


PROPERTY = "transportProperties/"
ERRORS = {
    "no beta": ({PROPERTY + "beta": None}, r"transportProperties, entry beta:.*needs this entry.*1/K"),
    "a word for beta": ({PROPERTY + "beta": "air"}, r"transportProperties, entry beta:.*1/K"),
    "no TRef": ({PROPERTY + "TRef": None}, r"entry TRef:.*needs this entry"),
    "Pr": ({PROPERTY + "Pr": 0}, r"entry Pr:.*value is 0.*Prandtl"),
    "Prt": ({PROPERTY + "Prt": -1}, r"entry Prt:.*value is -1"),
    "a number for g": ({"g/value": 9.81}, r"constant/g, entry value:.*\(0 0 -9.81\)"),
    "units of g": ({"g/dimensions": "[0 1 -1 0 0 0 0]"}, r"constant/g, entry dimensions:.*acceleration"),
    "T twice": ({PROPERTY + "scalars/T/D": 1}, r"entry scalars/T:.*already"),
    "no solver for T": ({"fvSolution/solvers/T": None}, r"entry solvers/T"),
    "frozen": ({"fvSolution/SIMPLE/frozenFlow": "yes"}, r"entry frozenFlow:.*cannot be frozen"),
    "p_rgh in Pa": ({"p_rgh/dimensions": "[1 -1 -2 0 0 0 0]"}, r"0/p_rgh, entry dimensions:.*in Pa"),
}


@pytest.mark.parametrize("name", ERRORS)
def test_a_bad_setting_is_named(path, name):
    changes, message = ERRORS[name]
    case = heated_cavity(path, 4, 1e3)
    for entry, value in changes.items():
        case.set(entry, value)
    assert re.search(message, case.solve(status=1).log, re.S), case.log[-1500:]
    assert len(case.times) == 1


@pytest.mark.parametrize("file", ["constant/g", "0/T", "0/p_rgh"])
def test_a_missing_file_is_named(path, file):
    case = heated_cavity(path, 4, 1e3).save()
    (path / file).unlink()
    assert re.search(rf"Error in {file}:\s+.*missing", case.run(SOLVER, status=1))


@pytest.mark.parametrize(
    "file, application",
    [("radiationProperties", STEADY_SOLVER), ("radiationProperties", SOLVER), ("thermophysicalProperties", SOLVER)],
)
def test_radiation_and_compressible_flow_are_refused_by_name(path, file, application):
    case = heated_cavity(path, 4, 1e3).control(application=application)
    case.write(f"constant/{file}", {"radiationModel": "P1"})
    assert f"Error in constant/{file}" in case.solve(status=1).log


def test_a_calculated_pressure_points_to_the_buoyant_solver(path):
    case = flows.cavity(path, 4).field("p", 0, wall=patch_field("calculated", 0))
    assert re.search(rf"Error in 0/p.*cannot be 'calculated'.*{STEADY_SOLVER}", case.solve(status=1).log, re.S)


def test_a_large_change_of_density_and_an_unusual_property_get_warnings(path):
    case = heated_cavity(path, 4, 1e3)
    assert "Warning" not in case.solve("-dry-run").log
    heated = case.variant().set("fvOptions/heater", flows.scalar_source("T", 10)).solve("-coupled")
    assert re.search(r"(?s)Summary.*Warning +beta times the range of T", heated.log)
    log = case.set("T/boundaryField/left", fixed(399.5)).set(PROPERTY + "Pr", 7.1e6).solve("-dry-run").log
    assert re.search(r"entry beta:\s+beta times the range of T is 0.3", log)
    assert re.search(r"entry Pr:\s+.*unusual", log)


def test_function_objects_see_the_static_pressure_also_in_post_processing(path):
    case = buoyant.enclose(meshes.box(Case(path), (4, 4)), 1e3, 310).control(functions={"all": flows.forces_on('".*"')})
    weight = -9.81 * (1 - 10 * buoyant.AIR["beta"])
    assert case.converge().table("all", "force.dat")[-1, 2] == pytest.approx(weight)
    case.run("rm", "-r", "postProcessing")
    case.run(SOLVER, "-postProcess", "-latestTime")
    assert case.table("all", "force.dat")[-1, 2] == pytest.approx(weight)


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize("solver", [STEADY_SOLVER, UNSTEADY_SOLVER])
def test_the_comparison_picks_the_buoyant_solver(path, solver, named):
    case = heated_cavity(path, 4, 1e3)
    case = case if solver == STEADY_SOLVER else buoyant.for_pimple(case, "Euler", 1, 2)
    assert case.control(application=solver if named else SOLVER).plan()["stockSolver"] == solver


@pytest.mark.usefixtures("without_pictures")
def test_the_comparison_has_the_difference_in_temperature(path):
    case = small_cavity(path).save()
    case.run("compareSimpleFoam", "-coupled")
    figures = json.loads((path / "comparison/report.json").read_text())
    expected = gap_in_t(case.variant().converge("-coupled"), case.variant().converge(solver=STEADY_SOLVER))
    assert figures["stockSolver"] == STEADY_SOLVER and figures["difference"]["T"] == pytest.approx(expected, rel=0.01)


def test_the_mesh_study_covers_the_published_heat_flow(path):
    case = heated_cavity(path, 48, 1e5).save()
    case.run("meshStudy")
    results = json.loads((path / "meshStudy/report.json").read_text())["results"]
    exact = published("heatedCavity")["Nu"][2] * case.files["transportProperties"]["nu"] / buoyant.AIR["Pr"]
    found = results["heatFlow(left)"]
    assert abs(found["value"] - exact) < found["uncertainty"] < 0.05 * exact
    assert found["extrapolated"] == pytest.approx(exact, rel=0.002) and "meanSpeed" in results


def tutorial_runs(path, name, end, algorithms=ALGORITHMS, **stock_controls):
    """The stock solver's run, and then this solver's."""
    solver, _, within = name.partition("/")
    case = flows.openfoam_tutorial(path, within, solver)
    case.append("system/controlDict", {"endTime": end, "writeInterval": end, "writeControl": "runTime"})
    case.append("system/controlDict", {"writeFormat": "binary"})
    ours = [copy_of(case, f"ours{len(flags)}").solve(*flags) for flags in algorithms]
    case.append("system/controlDict", stock_controls)
    return case.solve(solver=solver), *ours


def report(show, name, **differences):
    listing = ", ".join(f"{quantity} {difference:.1%}" for quantity, difference in differences.items())
    show(f"{name}, from the stock solver's: {listing}")


def test_the_unsteady_hot_room_tutorial(path, show):
    """The stock solver takes a quarter of the step, since at the tutorial's own it is 19% from that answer."""
    name = f"{UNSTEADY_SOLVER}/hotRoom"
    theirs, plain, coupled = tutorial_runs(path, name, 200, deltaT=0.5)
    report(show, name, U=gap(plain, theirs), T=gap_in_t(plain, theirs))
    assert max(gap(plain, theirs), gap_in_t(plain, theirs)) < 0.1 and gap(coupled, plain) < 0.02


@pytest.mark.full
def test_the_benard_cells_tutorial(path, show):
    """Round-off decides where its rolls lie, so only their strength is compared."""
    name = f"{UNSTEADY_SOLVER}/BenardCells"
    theirs, *ours = tutorial_runs(path, name, 1000)
    report(show, name, speed=rms(ours[0]["U"]) / rms(theirs["U"]) - 1)
    assert [rms(run["U"]) for run in ours] == pytest.approx([rms(theirs["U"])] * 2, rel=0.05)


@pytest.mark.full
def test_the_steady_hot_room_tutorial_beside_a_converged_run_of_the_stock_solver(path, show):
    """Its mean T is the slowest mode, which neither added relaxation nor a lower CFL number may hold up."""
    endless = {"endTime": 5000, "writeInterval": 1000}
    theirs, plain, coupled = tutorial_runs(path, f"{STEADY_SOLVER}/hotRoom", 1000, **endless)
    rise = np.mean(coupled["T"] - 300)
    their_rise = np.mean(theirs["T"] - 300)
    report(show, "hotRoom, converged", U=gap(coupled, theirs), rise=rise / their_rise - 1)
    assert gap(coupled, theirs) < 0.2 and rise == pytest.approx(their_rise, rel=0.1)
    assert abs(buoyant.result(coupled, "heatImbalance")) < 1e-3 * buoyant.result(coupled, "heatFlow(floor)")
    assert np.mean(plain["T"] - 300) > 0.95 * np.mean(theirs.at(1000, "T") - 300)


@pytest.mark.full
@known_failure("neither solver converges on the steady hotRoom, and their mean T differs", "they are too far apart")
def test_the_steady_hot_room_tutorial_at_its_own_end_time(path, show):
    name = f"{STEADY_SOLVER}/hotRoom"
    theirs, plain = tutorial_runs(path, name, 1000, [()])
    report(show, name, U=gap(plain, theirs), T=gap_in_t(plain, theirs))
    assert max(gap(plain, theirs), gap_in_t(plain, theirs)) < 0.2, "they are too far apart"


@pytest.mark.full
@pytest.mark.parametrize("flags, end", [((), 1500), (("-coupled",), 600)], ids=["plain", "coupled"])
def test_the_igloo_tutorial_loses_the_heat_of_its_fridges_through_its_walls(path, show, flags, end):
    """Debian's stock solver diverges on this mesh, so the laws of heat are the reference."""
    case = flows.openfoam_tutorial(path, "iglooWithFridges", STEADY_SOLVER)
    case.append("system/controlDict", {"endTime": end, "writeInterval": end})
    heat = {name: result.value for name, result in case.solve(*flags).results.items()}
    supplied = sum(flow for name, flow in heat.items() if "Fridge" in name)
    lost = -heat["heatFlow(igloo)"] - heat["heatFlow(ground)"]
    show(f"iglooWithFridges, after {end} iterations: the walls lose {lost / supplied:.1%} of the fridges' heat")
    assert supplied > 0 and lost == pytest.approx(supplied, rel=0.05)

    # No air is colder than the walls or warmer than the fridges, and the warm air rises
    assert 265 < case["T"].min() and case["T"].max() < 303
    assert np.average((case["T"] - case["T"].mean()) * case["U"][:, 2], weights=case.volumes) > 0
