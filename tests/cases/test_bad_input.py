# SPDX-License-Identifier: GPL-3.0-or-later
"""Slips are explained before anything is written, in serial and on two ranks."""

import re

import numpy as np
import pytest
from support import flows, meshes
from support.case import SOLVER, Case, fixed, given, patch_field
from support.measures import RANKS, gap, on_ranks

SIMPLE = "fvSolution/SIMPLE/"
DIVERGENCE = "fvSchemes/divSchemes/div(phi,U)"

# name: the entries to change, and what the message must say
ERRORS = {
    "missing field": ({"transportProperties/scalars/T": {"D": 1}}, r"0/T.*missing.*[Cc]reate"),
    "unknown scheme": ({DIVERGENCE: "Gauss hybird"}, r"fvSchemes.*div\(phi,U\).*hybird.*hybrid"),
    "missing scheme": ({"fvSchemes/divSchemes": {"default": "none"}}, r"fvSchemes.*div\(phi,U\).*missing.*Write"),
    "unknown diffusivity": ({DIVERGENCE: "Gauss hybrid DX"}, r"fvSchemes.*'DX' was not found.*give a number"),
    "diffusivity in wrong units": (
        {DIVERGENCE: "Gauss hybrid DX", "transportProperties/DX": "[1 -1 -1 0 0 0 0] 0.01"},
        r"dimensions of DX are \[1 -1 -1 0 0 0 0\], and must be \[0 2 -1 0 0 0 0\].*cannot run as it is",
    ),
    "negative viscosity": ({"transportProperties/nu": -0.01}, r"transportProperties, entry nu.*positive"),
    "infinite viscosity": ({"transportProperties/nu": "inf"}, r"transportProperties.*not a finite number"),
    "negative diffusivity": ({"transportProperties/scalars/T": {"D": -1}}, r"scalars/T/D.*not negative"),
    "relaxation above 1": ({"fvSolution/relaxationFactors/equations/U": 1.5}, r"fvSolution.*equations/U.*at most 1"),
    "relaxation of 0": ({"fvSolution/relaxationFactors/fields/p": 0}, r"fvSolution.*fields/p.*above 0"),
    "pressure in Pa": ({"p/dimensions": "[1 -1 -2 0 0 0 0]"}, r"0/p, entry dimensions.*Pa.*divide"),
    "lid points inwards": ({"U/boundaryField/top": fixed((0, -1, 0))}, r"0/U.*no way out.*top: 1 m3/s in"),
    "flow rate with no outlet": (
        {"U/boundaryField/top": patch_field("flowRateInletVelocity", flows.REST, volumetricFlowRate=1)},
        r"no way out.*top",
    ),
    "fluxes differ": (
        {"U/boundaryField/left": fixed((1, 0, 0)), "U/boundaryField/right": fixed((0.999, 0, 0))},
        r"differ by 0.001.*left: 1 .*right: 0.99.*zeroGradient",
    ),
    "unknown interpolation": ({SIMPLE + "faceInterpolation": "Rhie"}, r"faceInterpolation.*RhieChow or linear"),
    "reference outside": ({SIMPLE + "pRefCell": None, SIMPLE + "pRefPoint": (5, 5, 5)}, r"pRefPoint.*outside"),
    "unsupported time scheme": ({"fvSchemes/ddtSchemes/default": "RungeKutta"}, r"RungeKutta.*not supported"),
    "no viscosity": ({"transportProperties/nu": 0}, r"transportProperties, entry nu.*is 0.*positive"),
    "PIMPLE's tolerances": (
        {SIMPLE + "residualControl": {"U": {"tolerance": 1e-5, "relTol": 0}}},
        r"residualControl/U.*one number",
    ),
    "all at once": (
        {
            "transportProperties/nu": -1,
            "fvSolution/relaxationFactors/equations/U": 2,
            "p/dimensions": "[1 -1 -2 0 0 0 0]",
        },
        r"entry nu.*equations/U.*entry dimensions",
    ),
}
WARNINGS = {
    "p under equations": (
        {"fvSolution/relaxationFactors": {"equations": {"U": 0.9, "p": 0.3}}},
        r"equations/p.*under 'fields'",
    ),
    "p not relaxed": ({SIMPLE + "consistent": "no"}, r"fields/p.*p 0.3"),
    "both fixed": ({"p/boundaryField/top": fixed(0)}, r"0/p, entry boundaryField/top.*both fixed"),
    "atmospheric outlet": (
        {"p/boundaryField/right": fixed(101325), "U/boundaryField/right": patch_field("zeroGradient")},
        r"right is at 101325.*starts at 0",
    ),
    "mistyped keyword": ({SIMPLE + "errorContorl": 1e-3}, r"errorContorl.*errorControl"),
    "a tolerance for nothing": (
        {SIMPLE + "errorControl": None, SIMPLE + "residualControl": {"U": 1e-5, "Uz": 1e-5}},
        r"Uz.*no effect.*Ux Uy",
    ),
    "PIMPLE alone": (
        {"controlDict/application": "simpleFoam", "fvSolution/SIMPLE": None, "fvSolution/PIMPLE": {"nCorrectors": 2}},
        r"SIMPLE.*no such dict.*Not read.*PIMPLE",
    ),
    "local time steps": ({"fvSchemes/ddtSchemes/default": "localEuler"}, r"localEuler.*takes steadyState"),
    "no reference": ({SIMPLE + "pRefCell": None}, r"no pRefCell or pRefPoint: taking"),
}


def changed(case, changes):
    for entry, value in changes.items():
        case.set(entry, value)
    return case.control(writePrecision=6).save()


def assert_refused(case, ranks, message):
    before = case.contents()
    log = case.run(SOLVER, ranks=ranks, status=None, timeout=60)
    assert re.search(message, log, re.S), log[-1500:]
    assert "printStack" not in log and not re.search("delete|remove", log, re.I)
    assert case.contents() == before


def decomposed(case, ranks):
    if ranks > 1:
        case.save().decompose(ranks)
    return case


@on_ranks("name", ERRORS, ["missing field", "lid points inwards", "fluxes differ", "reference outside", "all at once"])
def test_error(path, name, ranks):
    changes, message = ERRORS[name]
    in_fields = any(entry[:2] in ("U/", "p/") for entry in changes)
    case = flows.cavity(path, 8)
    case = decomposed(changed(case, changes), ranks) if in_fields else changed(decomposed(case, ranks), changes)
    assert_refused(case, ranks, message)


@on_ranks("name", WARNINGS, ["no reference"])
def test_warning(path, name, ranks):
    changes, message = WARNINGS[name]
    log = decomposed(changed(flows.cavity(path, 8), changes), ranks).run(SOLVER, "-dry-run", ranks=ranks, timeout=60)
    assert re.search(message, log, re.S), log[-1500:]


def test_a_sound_case_draws_no_warning(path):
    assert "Warning" not in flows.cavity(path).save().run(SOLVER, "-dry-run")


@RANKS
def test_a_missing_pressure_file(path, ranks):
    case = decomposed(flows.cavity(path, 8).save(), ranks)
    (case.path / ("processor1/0/p" if ranks > 1 else "0/p")).unlink()
    assert_refused(case, ranks, r"0/p.*missing")


@RANKS
@pytest.mark.parametrize("binary", [False, True])
def test_nan_in_a_field(path, ranks, binary):
    marker = 0.125
    case = (
        flows.cavity(path, 8)
        .field("p", np.r_[marker, np.zeros(63)])
        .control(writeFormat="binary" if binary else "ascii")
        .save()
    )
    case.run("foamFormatConvert")
    old, new = (np.float64(marker).tobytes(), np.float64("nan").tobytes()) if binary else (b"0.125", b"nan")
    for field in decomposed(case, 1 if ranks == 1 else 2).path.glob("**/0/p"):
        field.write_bytes(field.read_bytes().replace(old, new))
    assert_refused(case, ranks, r"0/p.*NaN")


@RANKS
def test_inverted_cells(path, ranks):
    case = meshes.move_points(
        flows.cavity(path, 8), lambda x: x + [0.4, 0.4, 0] * np.isclose(x[:, :2], 0.5).all(1, keepdims=True)
    )
    assert_refused(decomposed(case.save(), ranks), ranks, r"polyMesh.*negative volume.*checkMesh")


@RANKS
def test_an_inlet_that_is_cut_off_from_the_outlet(path, ranks):
    case = meshes.two_boxes(Case(path), (6, 4), sealed=True, left="patch", right="patch")
    flows.drive_through(case, 0.1).set(
        "U/boundaryField/ends", patch_field("surfaceNormalFixedValue", refValue=given(-1))
    )
    assert_refused(decomposed(case.save(), ranks), ranks, r"2 regions.*from \(0\S+ 2\.1\S+ .*no way out.*ends")


@RANKS
def test_tilted_empty_patches(path, ranks):
    case = meshes.move_points(flows.channel(path), lambda x: x + np.outer(x[:, 0], (0, 0, np.radians(0.1))))
    assert_refused(decomposed(case.save(), ranks), ranks, r"back, front.*not normal to x, y or z.*transformPoints")


@RANKS
def test_empty_patches_two_cells_apart_give_the_flow_of_one_layer(path, ranks):
    case = flows.channel(path, (6, 4, 2), back="empty", front="empty").converge(ranks=ranks)
    assert "more than one cell apart" in case.log
    assert case["U"][:24] == pytest.approx(flows.channel(path.with_name("thin"), (6, 4)).converge()["U"], abs=2e-2)


@pytest.mark.parametrize("key", ["top", "wall", '"t.*"'])
@pytest.mark.parametrize("condition", ["symmetryPlane", "cyclic", "cyclicAMI", "wedge"])
def test_a_constraint_on_a_wall_by_its_name_group_or_pattern(path, condition, key):
    case = flows.cavity(path, 8).set("p/boundaryField", {'".*"': patch_field("zeroGradient")})
    case.set(f"p/boundaryField/{key}", patch_field(condition)).save()
    assert_refused(case, 1, rf"0/p, entry boundaryField/top:.*patch of type '{condition}'.*polyMesh/boundary")


@RANKS
def test_a_wall_function_on_a_patch_that_is_no_wall(path, ranks):
    case = decomposed(flows.turbulent_channel(path).save(), ranks)
    for boundary in case.path.glob("**/polyMesh/boundary"):
        boundary.write_text(re.sub(r"type\s+wall;", "type patch;", boundary.read_text()))
    assert_refused(case, ranks, r"0/nut, entry boundaryField/top:.*WallFunction' needs a patch of type 'wall'")


@RANKS
def test_an_inlet_with_no_dissipation(path, ranks):
    case = flows.turbulent_channel(path).set("omega/boundaryField/left", fixed(0))
    assert_refused(decomposed(case.save(), ranks), ranks, r"0/omega, entry boundaryField/left.*positive")


def test_a_hybrid_scheme_with_no_known_diffusivity_in_another_solver(path):
    case = (
        flows.rod(path, 5, 1)
        .for_simple_foam()
        .field("T", 0)
        .set("transportProperties", {"DT": "DT [0 2 -1 0 0 0 0] 1"})
    )
    case.set("fvSchemes/divSchemes/div(phi,T)", "Gauss hybrid").solve(solver="scalarTransportFoam", status=1)
    assert re.search(r"fvSchemes.*needs a diffusivity.*Gauss hybrid DT", case.log, re.S)


def test_a_reference_point_on_a_processor_boundary(path):
    case = flows.cavity(path, 8).simple(pRefCell=None, pRefPoint=(0.5, 0.5, 0.5), pRefValue=3)
    case.decomposition = {"method": "simple", "coeffs": {"n": (2, 1, 1)}}
    assert gap(case.variant().converge(ranks=2), case.converge(), "p") < 1e-8
    assert np.abs(case["p"] - 3).min() < 1e-12
