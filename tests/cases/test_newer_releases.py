# SPDX-License-Identifier: GPL-3.0-or-later
"""What cases may ask for in v2412 and later, and not in Debian's release."""

import numpy as np
import pytest
from foamtools import foamfiles
from support import flows, meshes
from support.case import LIBRARY, SOLVER, Case, fixed, patch_field
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap, rms
from support.needs import RELEASE


def test_relaxation_factors_that_vary_in_time(path):
    case = flows.cavity(path).relax(0.7, 0.3).converge()
    ramp = {"type": "scale", "scale": {"type": "linearRamp", "start": 0, "duration": 10}, "value": 0.3}
    ramped = case.variant().relax("table ((0 0.1) (20 0.7))", ramp).converge()
    assert gap(ramped, case) < 1e-7 and ramped.residuals["Ux"][2] != pytest.approx(case.residuals["Ux"][2], rel=0.01)
    assert "Warning" not in ramped.log


@EITHER_ALGORITHM
@pytest.mark.parametrize(
    "family, sections", [("fusedGauss", ("grad", "div", "laplacian")), ("relaxedNonOrthoGauss", ("laplacian",))]
)
def test_the_variants_of_gauss_give_its_answer(path, family, sections, flags):
    case = meshes.shear(flows.turbulent_channel(path), 20).simple(errorControl=1e-8).control(endTime=2000)
    other = case.variant().control(libs=[*LIBRARY, "fusedFiniteVolume"])
    for section in sections:
        schemes = other.files["fvSchemes"][f"{section}Schemes"]
        schemes.update({term: scheme.replace("Gauss", family) for term, scheme in schemes.items()})
    assert gap(other.converge(*flags), case.converge(*flags)) < 1e-6


def test_a_moving_mesh_is_refused_and_a_static_one_is_not(path):
    case = flows.cavity(path).save()
    case.write("constant/dynamicMeshDict", {"dynamicFvMesh": "dynamicRefineFvMesh"})
    said = case.run(SOLVER, status=1)
    assert "constant/dynamicMeshDict" in said and "dynamicRefineFvMesh is not supported" in said
    case.write("constant/dynamicMeshDict", {"dynamicFvMesh": "staticFvMesh"})
    case.converge()


def test_binary_boundary_data(path):
    case = flows.channel(path)
    # A speed whose bytes hold a typographic quote, and no zero
    speed = np.frombuffer(b"\x11\x11\xe2\x80\x9c\x11\xf0\x3f")[0]
    points = np.array([(0.001, y, z) for y in (-1.1, 2.1) for z in (-1.1, 2.1)])
    for name, values in (("points", points), ("0/U", np.tile((speed, 0.0011, 0.0011), (4, 1)))):
        file = path / "constant/boundaryData/left" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        header = foamfiles.header(file.name, "vectorField").replace("ascii", "binary")
        file.write_bytes(header.encode() + b"\n4\n(" + values.tobytes() + b")\n")
    mapped = (
        case.variant().set("U/boundaryField/left", patch_field("timeVaryingMappedFixedValue", (1, 0, 0))).converge()
    )
    assert "Warning" not in mapped.log
    assert gap(mapped, case.set("U/boundaryField/left", fixed((speed, 0.0011, 0.0011))).converge()) < 1e-7


@EITHER_ALGORITHM
def test_residuals_without_a_norm_are_those_of_simple_foam(path, flags):
    case = flows.cavity(path).set("fvSolution/solvers/U/norm", "none").iterate(1)
    theirs = case.variant().solve(solver="simpleFoam").residuals["Ux"]
    assert theirs != pytest.approx([1], abs=0.1) and case.solve(*flags).residuals["Ux"] == pytest.approx(theirs)


@ALGORITHMS_AND_RANKS
def test_a_periodic_ami_turns_the_velocity(path, flags, ranks):
    case = flows.fluid(meshes.staggered_sectors(Case(path), 16), 0.1, "linear").simple(errorControl=1e-6)
    joints = {'"inner|outer"': patch_field("cyclicAMI", patchType="cyclicPeriodicAMI")}
    turning = patch_field("rotatingWallVelocity", origin=flows.REST, axis=(0, 0, 1), omega=1)
    case.field("U", flows.REST, wall=flows.NO_SLIP, left=turning, **joints).field("p", 0, **joints)
    x, y, _ = case.converge(*flags, ranks=ranks).centres.T
    assert rms(case["U"] - np.c_[-y, x, 0 * x] * ((4 / (x**2 + y**2) - 1) / 3)[:, None]) < 2e-3


@pytest.mark.skipif(RELEASE < 2606, reason="OpenFOAM v2606")
def test_the_two_layer_treatment_of_k_epsilon_is_left_to_openfoam(path):
    case = flows.turbulent_channel(path, "kEpsilon").set("turbulenceProperties/RAS/twoLayerTreatment", "on")
    theirs = case.variant().solve(solver="simpleFoam")
    assert "lacks the option twoLayerTreatment" in case.solve("-coupled").log
    assert gap(case, theirs) < 0.01


@pytest.mark.parametrize("name", ["pitzDaily_fused", "rotatingCylinders"])
def test_a_newer_tutorial_runs_unchanged(path, name):
    def solved(solver, *flags):
        case = flows.openfoam_tutorial(path / f"{solver}{len(flags)}", name)
        case.append("system/controlDict", {"endTime": 1000, "writeInterval": 1000})
        return case.solve(*flags, solver=solver)

    theirs = solved("simpleFoam")
    assert gap(solved(SOLVER), theirs) < 0.02 and gap(solved(SOLVER, "-coupled"), theirs) < 0.02
