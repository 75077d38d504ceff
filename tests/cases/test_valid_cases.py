# SPDX-License-Identifier: GPL-3.0-or-later
"""The checks refuse nothing that simpleFoam runs."""

import shutil

import pytest
from support import flows, meshes
from support.case import patch_field, text
from support.measures import ALGORITHMS_AND_RANKS, RANKS, gap

# Entries that leave the answer as it is
HARMLESS = {
    "a default factor of 0": {
        "fvSolution/relaxationFactors": {"fields": {"default": 0, "p": 1}, "equations": {"default": 0, "U": 0.9}}
    },
    "a factor of 0 for an unused field": {"fvSolution/relaxationFactors/equations/k": 0},
    "no predictor and no solver for U": {"fvSolution/SIMPLE/momentumPredictor": "no", "fvSolution/solvers/U": None},
    "a coupled linear solver": {
        "fvSolution/solvers/U": {
            "type": "coupled",
            "solver": "PBiCCCG",
            "preconditioner": "DILU",
            "tolerance": (1e-15,) * 3,
            "relTol": (0.1,) * 3,
        }
    },
}


@ALGORITHMS_AND_RANKS
@pytest.mark.parametrize("name", HARMLESS)
def test_harmless_entries(path, name, flags, ranks):
    usual = flows.cavity(path, 8).converge()
    case = usual.variant()
    for entry, value in HARMLESS[name].items():
        case.set(entry, value)
    assert gap(case.converge(*flags, ranks=ranks), usual) < 1e-7


@ALGORITHMS_AND_RANKS
def test_a_closed_vessel_with_a_rotating_zone_and_a_slip_wall(path, flags, ranks):
    case = meshes.zone(flows.fluid(flows.cavity(path, 18), 0.02, "upwind"), "rotor", (0.33, -1, -1), (0.67, 2, 2))
    axis = {"origin": (0.5, 0.5, 0), "axis": (0, 0, 1), "omega": 0.5}
    case.set("MRFProperties/rotor", {"cellZone": "rotor", "nonRotatingPatches": [], **axis})
    case.field("U", flows.REST, wall=flows.NO_SLIP, right=patch_field("slip")).converge(*flags, ranks=ranks)
    assert gap(case, case.by_simple_foam(1e-6)) < 0.05


@RANKS
def test_a_start_folder_whose_files_end_in_a_semicolon(path, ranks):
    case = flows.cavity(path, 8).control(startFrom="latestTime").save()
    shutil.copytree(path / "0", path / "1")
    for file in (path / "1").iterdir():
        file.write_text(file.read_text().rstrip() + ";\n")
    assert gap(case.converge(ranks=ranks), case.variant().converge()) < 1e-7


@RANKS
@pytest.mark.parametrize("directive", ["#include", "#sinclude"])
def test_a_condition_from_the_atmospheric_library_needs_no_libs_entry(path, directive, ranks):
    ground = {"z0": "uniform 0.01", "zGround": "uniform 0", "d": "uniform 0", "zDir": (0, 1, 0)}
    profile = patch_field("atmBoundaryLayerInletVelocity", flowDir=(1, 0, 0), Uref=1, Zref=1, **ground)
    case = flows.channel(path).set("U/boundaryField/left", {directive: '"<constant>/wind"'})
    (path / "constant/wind").write_text(text(profile))
    if ranks > 1:
        case.control(libs=['"libatmosphericModels.so"']).save().decompose(ranks)
    case.control(libs=None).set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss upwind").save()
    case.run("simpleCollocatedFoam", ranks=ranks)
    if ranks > 1:
        case.control(libs=['"libatmosphericModels.so"']).save().run("reconstructPar", "-latestTime")
    assert case.patches("U")["left"][-1, 0] == pytest.approx(1, abs=0.02)


def test_a_fixed_time_format_starts_from_the_folder_0(path):
    case = flows.cavity(path, 8).control(timeFormat="fixed", timePrecision=3).converge("-coupled")
    assert case.times[-1].name == f"{case.iterations}.000"
