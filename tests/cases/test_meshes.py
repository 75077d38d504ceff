# SPDX-License-Identifier: GPL-3.0-or-later
"""Meshes that are hard on a solver, and properties that hold on any mesh."""

import numpy as np
import pytest
from support import flows, meshes
from support.case import Case, fixed
from support.measures import ALGORITHMS, gap, largest, rms

SEEDS = range(3)


@pytest.mark.parametrize("tetrahedra, spacing, tolerance", [(False, 0.04, 0.03), (True, 0.09, 0.08)])
def test_prisms_and_tetrahedra(path, tetrahedra, spacing, tolerance):
    case = meshes.gmsh_box(Case(path), spacing, tetrahedra=tetrahedra)
    flows.drive_lid(case, 50, "linearUpwind grad(U)").simple(nNonOrthogonalCorrectors=1).converge()
    assert gap(case.variant().converge("-coupled", ranks=2), case) < 1e-7
    uncorrected = case.variant().simple(skewCorrection="no").converge("-coupled")
    assert gap(uncorrected, case.for_simple_foam(1e-6).converge(solver="simpleFoam")) < tolerance


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_seventy_degrees_of_non_orthogonality(path, flags):
    case = flows.add_force(meshes.shear(flows.periodic_channel(path, (8, 24)), 70), (1, 0, 0))
    y, height = case.centres[:, 1], np.cos(np.radians(70))
    case.relax(0.7, 0.3).simple(errorControl=1e-6, nNonOrthogonalCorrectors=1).control(endTime=20000).converge(*flags)
    assert largest(case["U"] - flows.along_x(5 * y * (height - y))) < 0.005 * 1.25 * height**2

    cavity = meshes.shear(flows.cavity(path.with_name("cavity"), 24), 70).relax(0.7, 0.2).simple(errorControl=1e-6)
    assert gap(cavity.converge(*flags), cavity.for_simple_foam(1e-6).converge(solver="simpleFoam")) < 0.04


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_an_aspect_ratio_of_a_thousand(path, flags):
    case = flows.channel(path, (20, 32), 625, 0.01).simple(errorControl=1e-6)
    assert gap(case.converge(*flags), case.for_simple_foam(1e-7).converge(solver="simpleFoam")) < 0.005

    pushed = case.variant().field("U", flows.REST, wall=flows.NO_SLIP).field("p", 0, left=fixed(75), right=fixed(0))
    y = case.centres[:, 1]
    assert largest(pushed.converge(*flags)["U"] - flows.along_x(6 * y * (1 - y))) < 0.002


def distorted(path, seed):
    """A channel with a dye that enters between 0 and 1, on a mesh with random points."""
    case = meshes.jiggle(flows.channel(path, (18, 8), nu=0.02), 0.03, seed)
    case.set("fvSchemes/laplacianSchemes/laplacian(DT,T)", "Gauss linear uncorrected")
    return case.scalar("T", 0.5, {"D": 10.0 ** -(seed + 2)}, left=fixed(np.random.default_rng(seed).integers(0, 2, 8)))


@pytest.mark.parametrize("seed", SEEDS)
def test_mass_is_conserved_and_a_scalar_bounded(path, seed):
    case = distorted(path, seed).converge(ranks=1 + seed % 2)
    owner, neighbour, flux = case.labels("owner"), case.labels("neighbour"), case["phi"]
    outflow = np.bincount(owner[: len(flux)], flux, 18 * 8) - np.bincount(neighbour, flux)
    outflow[::18] += case.patches("phi")["left"]
    outflow[17::18] += case.patches("phi")["right"]
    assert largest(outflow) < 1e-9
    assert -1e-9 < case["T"].min() < case["T"].max() < 1 + 1e-9


@pytest.mark.parametrize("seed", SEEDS)
def test_the_numbering_does_not_matter(path, seed):
    case = distorted(path, seed).set("T/boundaryField/left", fixed(1)).converge()
    other = case.variant()
    other.write(
        "system/renumberMeshDict",
        {"writeMaps": "no", "sortCoupledFaceCells": "no", "method": "manual", "manualCoeffs": {"dataFile": '"order"'}},
    )
    order = np.random.default_rng(seed).permutation(18 * 8)
    other.write_list("constant/order", "labelList", order)
    other.run("renumberMesh", "-overwrite", "-dict", "system/renumberMeshDict")
    assert largest(other.converge("-coupled")["U"] - case["U"][order]) < 1e-7


@pytest.mark.parametrize("seed", SEEDS)
def test_rotation_and_scaling_do_not_matter(path, seed):
    random = np.random.default_rng(seed)
    rotation = np.linalg.qr(random.normal(size=(3, 3)))[0]
    rotation *= np.linalg.det(rotation)
    length, speed = 10 ** random.uniform(-4, 4, 2)
    case = flows.cavity(path, 6, 200, dimensions=3)
    meshes.move_points(
        case, lambda x: x + random.uniform(-0.04, 0.04, x.shape) * (abs(x - 0.5).max(1, keepdims=True) < 0.49)
    )
    other = meshes.move_points(case.variant(), lambda x: length * x @ rotation)
    other.set("transportProperties/nu", length * speed / 200).set(
        "U/boundaryField/top", fixed(tuple(speed * rotation[0]))
    )
    turned = other.converge(*ALGORITHMS[seed % 2])["U"]
    assert rms(turned @ rotation.T / speed - case.converge()["U"]) < 1e-8
