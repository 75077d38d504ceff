# SPDX-License-Identifier: GPL-3.0-or-later
"""A case means what it means to its own solver: what that would not read changes nothing here."""

import os
import re
from pathlib import Path

import numpy as np
import pytest
from support import buoyant_flows, flows, meshes
from support.case import SOLVER, Running, fixed, patch_field
from support.foundation import FoundationCase
from support.measures import EITHER_ALGORITHM, gap, largest
from support.unsteady_flows import for_ico, for_pimple, for_piso, in_simple, pimple

LAUNCHERS = Path(os.environ["COLLOCATED_LAUNCHERS"])
STEPS = 6


def steady(path):
    return flows.cavity(path, 6).iterate(STEPS)


def unsteady(path):
    return for_pimple(flows.cavity(path, 6), "Euler", 0.1, 0.1 * STEPS)


def porous(path):
    case = steady(path)
    case.write("constant/porosityProperties", {"bed": bed(case)})
    return case


def non_newtonian(path):
    return thicken(for_ico(for_piso(unsteady(path))))


def heated(path):
    return buoyant_flows.heated_cavity(path, 6, 1e4).iterate(STEPS)


# name: a case for it, its dictionary, and whether it marches in time
STOCK_SOLVERS = {
    "simpleFoam": (steady, "SIMPLE", False),
    "porousSimpleFoam": (porous, "SIMPLE", False),
    "buoyantBoussinesqSimpleFoam": (heated, "SIMPLE", False),
    "pimpleFoam": (unsteady, "PIMPLE", True),
    "buoyantBoussinesqPimpleFoam": (lambda path: buoyant_flows.for_pimple(heated(path), "Euler", 1, 6), "PIMPLE", True),
    "pisoFoam": (lambda path: for_piso(unsteady(path)), "PISO", True),
    "nonNewtonianIcoFoam": (non_newtonian, "PISO", True),
    "icoFoam": (lambda path: for_ico(for_piso(unsteady(path))), "PISO", True),
}


def case_for(solver, path):
    case = STOCK_SOLVERS[solver][0](path).control(application=solver)
    return case.set(f"fvSolution/{STOCK_SOLVERS[solver][1]}/nOuterCorrectors", None)


def bed(case):
    zoned = flows.add_porous_zone(case, (0, 0, -1), (0.5, 1, 2), 500)
    return zoned.files.pop("fvOptions")["porous"]["explicitPorositySourceCoeffs"]


def thicken(case):
    law = {"k": 0.1, "n": 1.5, "nuMin": 1e-3, "nuMax": 1}
    case.files["transportProperties"].update(transportModel="powerLaw", powerLawCoeffs=law)
    return case


def add_rotor(case):
    rotor = {"cellZone": "rotor", "origin": flows.REST, "axis": (0, 0, 1), "omega": 3}
    meshes.zone(case, "rotor", (0.3, 0.3, -1), (0.7, 0.7, 2)).set("MRFProperties/rotor", rotor)


def add_section(name, **entries):
    return lambda case: case.set(f"fvSolution/{name}", {"pRefCell": 3, "pRefValue": 7, **entries})


STEADY = [name for name, (_, _, marches) in STOCK_SOLVERS.items() if not marches]
BY_PIMPLE = ["pimpleFoam", "buoyantBoussinesqPimpleFoam"]
ICO = ["icoFoam", "nonNewtonianIcoFoam"]
BY_PISO = ["pisoFoam", *ICO]

# as the log names it: how it is added, and the solvers that do not read it
LEFT_OVERS = {
    "SIMPLE in system/fvSolution": (
        add_section("SIMPLE", nOuterCorrectors=5, residualControl={"U": 1}),
        BY_PIMPLE + BY_PISO,
    ),
    "PIMPLE in system/fvSolution": (add_section("PIMPLE", nOuterCorrectors=5, coupled="yes"), STEADY + BY_PISO),
    "PISO in system/fvSolution": (add_section("PISO", nCorrectors=4), STEADY + BY_PIMPLE),
    "SIMPLE/nOuterCorrectors in system/fvSolution": (lambda case: case.simple(nOuterCorrectors=4), STEADY),
    "PISO/nOuterCorrectors in system/fvSolution": (
        lambda case: case.set("fvSolution/PISO/nOuterCorrectors", 4),
        BY_PISO,
    ),
    "relaxationFactors in system/fvSolution": (
        lambda case: case.set('fvSolution/relaxationFactors/equations/".*"', 0.3),
        ICO,
    ),
    "ddtSchemes in system/fvSchemes": (lambda case: case.set("fvSchemes/ddtSchemes/default", "Euler"), STEADY),
    "adjustTimeStep in system/controlDict": (
        lambda case: case.control(adjustTimeStep="yes", maxCo=5),
        STEADY + BY_PISO,
    ),
    "transportModel in constant/transportProperties": (thicken, ["icoFoam"]),
    "constant/fvOptions": (
        lambda case: case.write("constant/fvOptions", flows.add_force(case, (1, 0, 0)).files.pop("fvOptions")),
        ICO,
    ),
    "constant/MRFProperties": (add_rotor, ICO),
    "constant/turbulenceProperties": (
        lambda case: case.set("turbulenceProperties", {"simulationType": "RAS", "RAS": {"RASModel": "kEpsilon"}}),
        ICO,
    ),
    "constant/porosityProperties": (
        lambda case: case.write("constant/porosityProperties", {"bed": bed(case)}),
        [name for name in STOCK_SOLVERS if name != "porousSimpleFoam"],
    ),
    "constant/g": (
        lambda case: buoyant_flows.set_gravity(case, (0, -9.81, 0)),
        [name for name in STOCK_SOLVERS if "buoyant" not in name],
    ),
    "constant/thermophysicalProperties": (
        lambda case: case.write("constant/thermophysicalProperties", {"thermoType": {"type": "heRhoThermo"}}),
        STOCK_SOLVERS,
    ),
    "constant/SRFProperties": (lambda case: case.write("constant/SRFProperties", {"SRFModel": "rpm"}), STOCK_SOLVERS),
}


def with_left_overs(case, solver):
    added = [name for name, (_, unread_by) in LEFT_OVERS.items() if solver in unread_by]
    for name in added:
        LEFT_OVERS[name][0](case)
    case.control(application=solver)
    return added


def pressure_of(case):
    return "p_rgh" if "p_rgh" in case.files else "p"


@pytest.mark.parametrize("solver", STOCK_SOLVERS)
def test_left_overs_change_nothing_and_are_named_in_one_line(path, solver):
    case = case_for(solver, path)
    clean = case.variant().solve()
    added = with_left_overs(case, solver)
    case.solve()
    assert case.iterations == STEPS and gap(case, clean) == 0 and gap(case, clean, pressure_of(case)) == 0

    (line,) = re.findall(rf"^Not read in this \S+ run of a case for {solver}: (.*)", case.log, re.M)
    assert sorted(line.split(", ")) == sorted(added) == sorted(case.summary["plan"]["unread"])
    assert "Not read" not in clean.log and "-->" not in case.log


@pytest.mark.parametrize("solver", ["simpleFoam", "pimpleFoam", *BY_PISO])
def test_the_stock_solver_does_not_read_them_either(path, solver):
    case = case_for(solver, path)
    case.set("fvSchemes/laplacianSchemes/default", "Gauss linear corrected")
    clean = case.variant().solve(solver=solver)
    with_left_overs(case, solver)
    assert gap(case.solve(solver=solver), clean) == 0


def test_left_overs_on_two_ranks_and_under_coupled_steps(path):
    case = case_for("simpleFoam", path)
    clean = case.variant().solve("-coupled", ranks=2)
    with_left_overs(case, "simpleFoam")
    assert gap(case.solve("-coupled", ranks=2), clean) == 0 and case.log.count("Not read") == 1


@pytest.mark.parametrize("solver", STOCK_SOLVERS)
def test_the_name_and_the_files_alone_lead_to_one_plan(path, solver):
    case = case_for(solver, path)
    _, dictionary, marches = STOCK_SOLVERS[solver]
    named = case.plan()
    assert (named["stockSolver"], named["dictionary"], named["buoyant"]) == (solver, dictionary, "buoyant" in solver)
    assert named["timeMode"] == ("timeAccurate" if marches else "steady")
    for application in (SOLVER, None, "myOwnFoam"):
        assert case.control(application=application).plan() == {**named, "application": application}


def test_the_name_may_stand_in_quotes(path):
    case = steady(path).set("fvSchemes/ddtSchemes/default", "Euler").control(application='"simpleFoam"')
    assert case.plan()["timeMode"] == "steady"


def test_a_launcher_goes_before_application(path):
    case = unsteady(path)
    expected = case.variant().solve()
    case.control(application="simpleFoam").set("fvSolution/SIMPLE", {"residualControl": {"U": 1}})
    assert gap(case.solve(solver=LAUNCHERS / "pimpleFoam"), expected) == 0


@EITHER_ALGORITHM
def test_a_left_over_time_scheme_does_not_hold_back_the_turbulence_model(path, flags):
    case = flows.turbulent_channel(path, "kEpsilon").iterate(10).control(application="simpleFoam")
    clean = case.variant().solve(*flags)
    case.set("fvSchemes/ddtSchemes/default", "Euler").control(deltaT=1e-4, endTime=1e-3)
    assert gap(case.solve(*flags), clean, "k") == 0


def test_this_solvers_keywords_work_from_simple_beside_piso(path):
    case = case_for("icoFoam", path).set("fvSolution/SIMPLE", {"coupled": "yes", "timeErrorControl": 1e-3})
    plan = case.solve().summary["plan"]
    assert "coupled:" in case.log and plan["unread"] == [] and case.summary["timeErrors"]["U"] < 1e-3


def test_a_march_under_simple_is_accurate_with_one_outer_corrector(path):
    case = for_pimple(flows.cavity(path, 12), "backward", 0.02, 1)
    finer = pimple(case.variant(), nOuterCorrectors=3).control(deltaT=0.005).solve()
    in_simple(case, residualControl={"U": 1}).set("fvSolution/relaxationFactors/equations/U", 0.5).solve()
    assert case.iterations == 50 and gap(case, finer) < 0.005


@EITHER_ALGORITHM
def test_a_scalar_that_marches_in_a_case_for_a_steady_solver_is_carried_by_the_converged_flow(path, flags):
    case = flows.channel(path, (12, 6)).control(application="simpleFoam")
    flow = case.variant().converge()
    case.scalar("T", 0, {"D": 0.01}, left=fixed(1)).set("fvSchemes/ddtSchemes/ddt(T)", "backward")
    case.simple(errorControl=None).control(deltaT=0.05, endTime=1, writeInterval=20)
    frozen = case.variant().simple(frozenFlow="yes").save()
    for name in ("U", "phi"):
        (frozen.path / "0" / name).write_bytes((flow.times[-1] / name).read_bytes())
    frozen.run(SOLVER)
    assert gap(case.solve(*flags), flow) < 1e-3 and gap(case, frozen, "T") < 5e-3
    assert case.summary["plan"]["marchingFields"] == ["T"] and 0.2 < np.mean(case["T"]) < 0.5


def test_a_wrong_edit_of_the_controls_is_refused(path):
    case = steady(path).iterate(10**8).control(runTimeModifiable="yes")
    with Running(case.control(OptimisationSwitches={"fileModificationSkew": 0}).save()) as run:
        case.simple(errorControl=7).save_dated(seconds_ahead=60)
    assert run.status == 1 and "Error in system/fvSolution, entry SIMPLE/errorControl" in run.log
    assert case.summary["verdict"] == "refused"


def foundation_cavity(path, application=None):
    return FoundationCase(steady(path), application)


@pytest.mark.parametrize("command", [[SOLVER], [LAUNCHERS / "foamRun"]], ids=["flag", "launcher"])
def test_a_solver_on_the_command_line_goes_before_the_application(path, command):
    """For simpleFoam the walls would turn with the zone, and for foamRun they stay at rest."""
    case = FoundationCase(flows.taylor_couette(path, 6, rotating_frame=True).iterate(STEPS))
    case.set("MRFProperties/rotor/nonRotatingPatches", None).simple(coupled="no")
    expected = case.variant().solve()
    case.control(solver=None, application="simpleFoam")
    assert largest(case.variant().solve()["U"] - expected["U"]) > 0.5
    assert gap(case.solve("-solver", "incompressibleFluid", solver=command[0]), expected) == 0


def test_esis_files_beside_those_of_a_case_for_foam_run_are_not_read(path):
    case = foundation_cavity(path)
    case.write("constant/transportProperties", {"transportModel": "Newtonian", "nu": 5})
    case.write("constant/turbulenceProperties", {"simulationType": "RAS", "RAS": {"RASModel": "kEpsilon"}})
    unread = case.assert_equals_twin().summary["plan"]["unread"]
    assert unread == ["constant/transportProperties", "constant/turbulenceProperties"]


def test_foam_run_takes_the_older_names_of_its_files(path):
    case = steady(path)
    expected = case.variant().solve()
    assert gap(case.control(application=None, solver="incompressibleFluid").solve(), expected) == 0
    assert case.summary["plan"]["line"] == "Foundation"


def test_a_layout_for_both_lines_is_read_as_the_line_that_the_rest_of_the_case_shows(path):
    case = steady(path).control(application="simpleFoam")
    (path / "constant/momentumTransport").write_text(
        'FoamFile { version 2.0; format ascii; class dictionary; object momentumTransport; }\n'
        '#include "turbulenceProperties"\n'
    )
    expected = case.variant().solve()
    assert expected.summary["plan"]["line"] == "ESI"

    case.write("system/probes", {"points": [(0.5, 0.5, 0.5)], "fields": ["p"]})
    with open(path / "system/probes", "a") as file:
        file.write('#includeEtc "caseDicts/postProcessing/probes/probes.cfg"\n')
    with open(case.save().path / "system/controlDict", "a") as file:
        file.write("functions\n{\n#includeFunc probes\n}\n")
    case.run(SOLVER)
    assert gap(case, expected) == 0 and case.summary["plan"]["line"] == "Foundation"
    assert len(case.table("probes", "p")) >= STEPS


def test_a_mistyped_keyword_is_not_taken_for_a_missing_file(path):
    log = foundation_cavity(path).set("momentumTransport", {"simulationtype": "laminar"}).refusal()
    assert "Did you mean 'simulationType'" in log and "file is missing" not in log


def test_a_compressible_case_is_told_so_at_once(path):
    case = foundation_cavity(path, "buoyantFoam").set("physicalProperties", {"thermoType": {"type": "heRhoThermo"}})
    buoyant_flows.set_gravity(case, (0, -9.81, 0)).field("p_rgh", 0, wall=patch_field("fixedFluxPressure", 0))
    assert re.findall(r"Error in (\S+), .*\n\s+This is a compressible case", case.refusal()) == [
        "constant/physicalProperties"
    ]
