# SPDX-License-Identifier: GPL-3.0-or-later
"""meshStudy and compareSimpleFoam solve exactly the user's case, and say what a new user needs to know."""

import shutil

import pytest
from foamtools import foamfiles
from support import flows, held_out_flows, meshes
from support.case import Case, Folder, fixed, patch_field
from support.measures import in_full
from support.studies import band_over_error, study


def driven_channel(path, cells=(4, 8)):
    """With nu = 0.1, the scheme's mean speed is 1 + 2/n^2."""
    return flows.add_force(flows.periodic_channel(path, cells), (1.2, 0, 0))


@pytest.mark.parametrize(
    "directive", ['#include "../../shared/fluid"', in_full('#includeIfPresent "$FOAM_CASE/../shared/fluid"')]
)
@pytest.mark.usefixtures("without_pictures")
def test_includes_from_outside_the_case_and_theirs(path, directive):
    case = driven_channel(path).set("transportProperties/nu", 7).stop_on(U=1e-7).save()
    (path.parent / "shared").mkdir()
    (path.parent / "shared/fluid").write_text('#includeIfPresent "<case>/../shared/more"')
    (path.parent / "shared/more").write_text('#includeIfPresent "../viscosity"')
    (path.parent / "viscosity").write_text("nu 0.1;")
    foamfiles.override(path / "constant/transportProperties", directive)
    assert study(case)[1]["meanSpeed"]["value"] == pytest.approx(1 + 2 / 64)
    case.run("compareSimpleFoam")
    for solver in ("simpleFoam", "simpleCollocatedFoam"):
        assert Folder(path / "comparison" / solver)["U"][:, 0].mean() == pytest.approx(1 + 2 / 64, rel=1e-3)


@pytest.mark.parametrize("end, speed", [(3000, 2), in_full(500, 1)])
def test_each_input_has_its_value_at_the_users_end_time(path, end, speed):
    (path.parent / "speeds").write_text("((0 (1 0 0)) (700 (1 0 0)) (1500 (2 0 0)))")
    table = {"type": "tableFile", "file": '"../speeds"', "outOfBounds": "clamp"}
    case = flows.channel(path, (12, 6)).set(
        "U/boundaryField/left", patch_field("uniformFixedValue", uniformValue=table)
    )
    case.control(endTime=end, functions={"out": flows.average_on("right", "phi", operation="sum")})
    assert study(case.save())[1]["sum(right,phi)"]["value"] == pytest.approx(speed)


def test_a_field_that_is_made_at_write_times_is_studied_and_a_stale_one_left_out(path):
    rarely = {"executeControl": "writeTime", "writeControl": "writeTime"}
    mean = {"mean": "on", "prime2Mean": "off", "base": "iteration"}
    functions = {
        "speed": flows.field_function("mag", field="U", result="speed", **rarely),
        "average": flows.field_function("fieldAverage", fields=["p", mean]),
        "mean": flows.volume_average("speed", "pMean", **rarely),
    }
    output, results = study(driven_channel(path).control(functions=functions).save())
    assert results["volAverage(speed)"]["order"] == pytest.approx(2, rel=1e-3) and len(results) == 1
    assert "volAverage(pMean) is left out" in output


def test_a_case_that_publishes_only_residuals_gets_the_default_results(path):
    residuals = {"type": "solverInfo", "libs": ['"libutilityFunctionObjects.so"'], "fields": ["U"]}
    assert "meanSpeed" in study(driven_channel(path).control(functions={"residuals": residuals}).save())[1]


def test_a_frozen_flow_needs_no_pressure_and_gets_the_means_of_its_scalars(path):
    case, truths = held_out_flows.slug_flow(path, 12, "linear")
    results = study(case.control(functions=None).save())[1]
    assert 1 < band_over_error(results["volAverage(T)"], truths["volAverage(T)"]) < 5 and len(results) == 1


@pytest.mark.full
def test_one_layer_that_is_split_in_three_directions_keeps_its_order(path):
    sides = {**meshes.periodic(), "back": "symmetry", "front": "symmetry"}
    case = flows.fluid(meshes.box(Case(path), (2, 4, 1), **sides), 0.1).field("U", flows.REST, wall=flows.NO_SLIP)
    (flows.add_force(case, (1.2, 0, 0)).save().path / "system/blockMeshDict").unlink()
    output, results = study(case)
    assert "8, 64 and 512" in output and results["meanSpeed"]["order"] == pytest.approx(2, rel=1e-3)


@pytest.mark.full
def test_a_duct_that_is_two_cells_wide_on_a_coarse_mesh_is_three_dimensional(path):
    case, truths = held_out_flows.square_duct(path, 4, "linear")
    result = study(case.save())[1]["volAverage(U)_x"]
    assert 1 < result["order"] < 2.5 and band_over_error(result, truths["volAverage(U)_x"]) > 1


@pytest.mark.parametrize("bounds, snaps", [((0.29, 0.51), True), in_full((-1, 2), False)])
def test_a_zone_that_takes_another_volume_on_another_mesh_is_named(path, bounds, snaps):
    case = flows.channel(path, (40, 8), 1).set("U/boundaryField/wall", patch_field("slip"))
    flows.add_porous_zone(case, (bounds[0], -1, -1), (bounds[1], 2, 2), 100)
    assert ("The zone 'porous'" in study(case.save())[0]) == snaps


@pytest.mark.usefixtures("without_pictures")
def test_the_comparison_makes_the_zones_of_a_case_without_a_mesh(path):
    case = flows.add_porous_zone(flows.channel(path), (1, -1, -1), (2, 2, 2), 100).stop_on(U=1e-6)
    own = case.variant().converge()
    shutil.rmtree(case.save().path / "constant/polyMesh")
    case.run("compareSimpleFoam")
    assert Folder(path / "comparison/simpleCollocatedFoam")["p"] == pytest.approx(own["p"], rel=1e-3)


def test_the_report_of_the_channel_tutorial_explains_itself(path):
    case = flows.tutorial(path, "channel")
    output = case.run("meshStudy")
    for text in (output, (path / "meshStudy/report.html").read_text()):
        assert "inlet meets walls" in text and "-finer" in text and "kinematic" in text and "a quarter of it" in text
        assert "99%" not in text and "force(walls)_y" in text.partition("Zero on every mesh")[2]


@pytest.mark.full
def test_an_inlet_profile_makes_no_singular_corner(path):
    case = flows.channel(path, (24, 12), scheme="upwind", nu=0.01)
    y = case.face_centres("left")[:, 1]
    output, results = study(case.set("U/boundaryField/left", fixed(flows.along_x(30 * (y * (1 - y)) ** 2))).save())
    assert min(result["order"] or 2 for result in results.values()) < 1.5 and "singular" not in output
