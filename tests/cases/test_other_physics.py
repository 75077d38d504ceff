# SPDX-License-Identifier: GPL-3.0-or-later
"""No file of physics is dropped silently."""

import json
import re

import pytest
from support import flows, meshes
from support.case import SOLVER, fixed, patch_field
from support.measures import ALGORITHMS_AND_RANKS, gap

AXES = {"origin": flows.REST, "e1": (1, 0, 0), "e2": (0, 1, 0)}
BED = {"type": "DarcyForchheimer", "cellZone": "bed", "d": (200, 200, 200), "f": (4, 4, 4), "coordinateSystem": AXES}


def plug(path, application="porousSimpleFoam"):
    """A uniform stream through a bed of unit length, which costs nu d + f/2 = 12 in p."""
    case = meshes.zone(flows.channel(path, (24, 4)), "bed", (1, -1, -1), (2, 2, 2)).control(application=application)
    case.write("constant/porosityProperties", {"bed": BED})
    return case.set("U/boundaryField/wall", patch_field("slip"))


@ALGORITHMS_AND_RANKS
def test_porosity_properties_give_the_exact_pressure_drop(path, flags, ranks):
    assert plug(path).converge(*flags, ranks=ranks)["p"].max() == pytest.approx(12)


def test_they_add_to_an_fv_option_of_the_same_name(path):
    case = flows.add_porous_zone(plug(path, SOLVER), (2, -1, -1), (2.5, 2, 2), 200)
    case.files["fvOptions"] = {"bed": case.files["fvOptions"]["porous"]}
    assert case.converge("-coupled")["p"].max() == pytest.approx(17)


@pytest.mark.usefixtures("without_pictures")
def test_an_implicit_porous_case_needs_no_solver_for_u_and_is_compared_with_its_own_solver(path):
    case = plug(path).set("fvSolution/solvers/U", None).simple(nUCorrectors=2).relax(0.7, 0.3).stop_on(p=1e-7)
    assert case.variant().converge()["p"].max() == pytest.approx(12, rel=1e-4)
    case.save().run("compareSimpleFoam")
    assert json.loads((path / "comparison/report.json").read_text())["difference"]["p"] < 0.1


def test_a_case_for_simple_foam_runs_as_there_and_is_told(path):
    case = plug(path, "simpleFoam").converge("-coupled")
    assert abs(case["p"]).max() < 1e-6 and re.search(r"Not read .*simpleFoam: constant/porosityProperties", case.log)


# file: its entries, a solver that would or might read it, and one that would not
FILES = {
    "constant/fvModels": ({"bed": BED}, "simpleFoam", "icoFoam"),
    "system/fvConstraints": ({"limit": {"type": "limitMag"}}, "pimpleFoam", "icoFoam"),
    "constant/SRFProperties": ({"SRFModel": "rpm"}, "SRFSimpleFoam", "simpleFoam"),
    "constant/radiationProperties": ({"radiationModel": "P1"}, "buoyantSimpleFoam", "simpleFoam"),
    "constant/regionProperties": ({"regions": ["fluid", ["air"]]}, "chtMultiRegionFoam", "simpleFoam"),
    "constant/thermophysicalProperties": ({"thermoType": {"type": "hePsiThermo"}}, "rhoSimpleFoam", "simpleFoam"),
}


@pytest.mark.parametrize("file", FILES)
def test_a_file_is_refused_if_the_application_would_read_it_and_else_named(path, file):
    entries, reader, other = FILES[file]
    case = flows.cavity(path, 4)
    case.write(file, entries)
    assert file in case.control(application=other).plan()["unread"]
    assert re.search(rf"Error in {file}:\s+.*{reader}", case.control(application=reader).solve(status=1).log)


@pytest.mark.parametrize("application", [SOLVER, None])
@pytest.mark.parametrize("file", ["constant/fvModels", "constant/SRFProperties", "constant/regionProperties"])
def test_where_the_files_decide_none_goes_unread(path, file, application):
    case = flows.cavity(path, 4).control(application=application)
    case.write(file, FILES[file][0])
    assert re.search(rf"Error in {file}:\s+.*would be lost.*remove the file", case.solve(status=1).log)


def test_fv_models_is_harmless_only_if_fv_options_has_all_its_entries(path):
    case = flows.add_porous_zone(flows.cavity(path, 4), (0, 0, -1), (0.5, 1, 2), 10).control(application="simpleFoam")
    case.write("constant/fvModels", {"porous": BED})
    assert case.plan()["unread"] == ["constant/fvModels"]
    case.write("constant/fvModels", {"porous": BED, "fan": {"type": "semiImplicitSource"}})
    assert "Error in constant/fvModels" in case.solve(status=1).log


def test_a_field_that_an_unknown_solver_transports_is_refused_until_it_is_declared(path):
    case = flows.cavity(path, 4).scalar("T", 300, None, top=fixed(350)).control(application="heatedSimpleFoam")
    assert re.search(r"Error in 0/T:.*heatedSimpleFoam.*scalars \{ T", case.solve(status=1).log, re.S)
    assert case.set("transportProperties/scalars/T", {"D": 0.01}).converge()["T"] == pytest.approx(350)


def test_left_over_gravity_and_turbulence_do_no_harm_to_an_unknown_solver(path):
    case = flows.cavity(path, 4).control(application="mySimpleFoam")
    expected = case.variant().converge()
    flows.add_turbulence(case, "kEpsilon").set("turbulenceProperties", {"simulationType": "laminar"})
    case.set("g", {"dimensions": "[0 1 -2 0 0 0 0]", "value": (0, -9.81, 0)})
    assert gap(case.converge(), expected) < 1e-8


def test_a_model_that_is_switched_off_is_not_mentioned(path):
    case = flows.cavity(path, 4).control(application="buoyantSimpleFoam")
    case.write("constant/radiationProperties", {"radiation": "off", "radiationModel": "P1"})
    case.write("constant/fvModels", {})
    assert "-->" not in case.solve("-dry-run").log
