# SPDX-License-Identifier: GPL-3.0-or-later
"""What simpleFoam converges on, both algorithms converge on, and to its answer."""

import numpy as np
import pytest
from support import flows, meshes
from support.case import Case, fixed, given, patch_field, scalar_solver
from support.flows import NO_SLIP, REST
from support.measures import ALGORITHMS_AND_RANKS, RANKS, gap, in_full, largest, on_ranks


@pytest.mark.parametrize(
    "n, factors, ranks",
    [(20, (0.9, 0.3), 2), (40, (0.9, 0.3), 1), (40, (0.8, 0.5), 1), (40, (0.7, 0.7), 1), (20, (0.9, 0.3), 1)]
    + [in_full(40, factors, 2) for factors in ((0.9, 0.3), (0.8, 0.5), (0.7, 0.7))],
)
def test_aggressive_relaxation(path, n, factors, ranks):
    case = flows.cavity(path, n, scheme="linear")
    aggressive = case.variant().relax(*factors).stop_on(U=1e-6, p=1e-6)
    theirs = aggressive.by_simple_foam(1e-6)
    assert aggressive.converge(ranks=ranks).iterations < 1.5 * theirs.iterations
    assert "Remedy" not in aggressive.log
    assert gap(aggressive, case.converge("-coupled")) < 1e-3


@RANKS
def test_factors_that_diverge_are_lowered(path, ranks):
    sound = flows.cavity(path, 32, 1000, scheme="linear").converge("-coupled")
    aggressive = sound.variant().relax(0.95, 0.99).converge(ranks=ranks)
    assert "Remedy (restart)" in aggressive.log
    assert gap(aggressive, sound) < 1e-7


def test_the_wall_law_holds_while_the_model_is_relaxed(path):
    n, nu = 32, 1e-4
    case = flows.add_turbulence(flows.cavity(path, n, 1 / nu, scheme="linear"), "kOmegaSST")
    case.set("nut/boundaryField/wall", patch_field("nutUWallFunction", 0)).relax(0.95, 0.99).simple(consistent="no")
    before, again, _ = case.variant().iterate(200).solve().log.partition("Remedy (restart)")
    assert again
    case.iterate(before.count("\nTime =") + 5).solve()
    nut = case.patches("nut")["top"]
    # Elsewhere the cell lies in the viscous layer
    logarithmic = nut > 0
    y, slip = 0.5 / n, np.linalg.norm(case["U"][-n:] - (1, 0, 0), axis=1)[logarithmic]
    friction = np.sqrt((nu + nut[logarithmic]) * slip / y)
    assert len(slip) and slip / friction == pytest.approx(np.log(9.8 * y * friction / nu) / 0.41, rel=1e-3)


def tee(path, gradient):
    case = flows.fluid(meshes.polyhedral_tee(Case(path), 0.27), 0.5, "linearUpwind grad(U)")
    case.field("U", REST, sides=NO_SLIP, inlet=fixed((0, -1, 0))).field("p", 0, outlet=fixed(0))
    case.set("fvSchemes/gradSchemes/default", gradient).relax(0.7, 0.3)
    return case.simple(nNonOrthogonalCorrectors=2, errorControl=1e-6)


@on_ranks("gradient", ["leastSquares", "Gauss linear"], ["leastSquares"])
def test_polyhedra_whose_walls_are_plain_patches(path, gradient, ranks):
    case = tee(path, gradient).converge(ranks=ranks)
    assert "Concave cells" in case.attempt("checkMesh", "-allGeometry", "-constant")
    assert gap(case.variant().converge("-coupled", ranks=ranks), case) < 1e-5
    # The branch is three cells wide; the pipe beyond it is resolved
    beyond = case.centres[:, 0] > 2
    theirs = case.by_simple_foam(1e-6)["U"][beyond]
    uncorrected = case.variant().simple(skewCorrection="no").converge("-coupled")
    assert np.linalg.norm(uncorrected["U"][beyond] - theirs) < 0.05 * np.linalg.norm(theirs)


@ALGORITHMS_AND_RANKS
def test_a_few_wrongly_oriented_faces(path, flags, ranks):
    def dent(points):
        dented = np.isclose(points[:, :2] % 0.5, 0.25).all(1, keepdims=True)
        return points + dented * (0.04, 0.04, 0)

    regular = flows.cavity(path, 20, scheme="upwind").relax(0.7, 0.3).simple(errorControl=1e-6)
    case = meshes.move_points(regular.variant(), dent)
    assert "incorrectly oriented" in case.attempt("checkMesh", "-constant")
    assert gap(case.converge(*flags, ranks=ranks), regular.converge()) < 0.03


@ALGORITHMS_AND_RANKS
def test_a_maxwell_fluid_whose_polymer_outweighs_its_solvent(path, flags, ranks):
    case = flows.channel(path, (30, 12), nu=0.02).relax(0.7, 0.3).set("fvSolution/solvers/sigma", scalar_solver())
    case.set("turbulenceProperties/laminar", {"laminarModel": "Maxwell", "MaxwellCoeffs": {"nuM": 0.2, "lambda": 0.05}})
    case.field("sigma", (0,) * 6).set("sigma/dimensions", "[0 2 -2 0 0 0 0]")
    case.set("fvSchemes/divSchemes/div(phi,sigma)", "bounded Gauss upwind").simple(errorControl=1e-6)
    case.set("fvSolution/relaxationFactors/equations/sigma", 0.7)
    assert gap(case.converge(*flags, ranks=ranks), case.by_simple_foam(1e-6)) < 0.01


@ALGORITHMS_AND_RANKS
def test_an_outlet_at_atmospheric_pressure_and_an_interior_at_zero(path, flags, ranks):
    gauge = flows.channel(path, nu=0.02).converge()
    case = gauge.variant().set("p/boundaryField/right", fixed(101325)).converge(*flags, ranks=ranks)
    assert gap(case, gauge) < 1e-7
    assert largest(case["p"] - 101325 - gauge["p"]) < 1e-6


@ALGORITHMS_AND_RANKS
def test_a_start_with_no_dissipation(path, flags, ranks):
    sound = flows.turbulent_channel(path).simple(errorControl=1e-6).converge()
    case = sound.variant().set("omega/internalField", given(0)).converge(*flags, ranks=ranks)
    assert "0/omega, entry internalField" in case.log
    assert gap(case, sound) < 1e-5


@ALGORITHMS_AND_RANKS
def test_a_periodic_duct_one_cell_long(path, flags, ranks):
    ends = {**meshes.periodic(), "top": "symmetry", "front": "symmetry"}
    case = flows.fluid(meshes.box(Case(path), (1, 24, 24), grading=(1, 30, 30), **ends), 1.5e-4)
    case.field("U", (1, 0, 0), wall=NO_SLIP).set("fvOptions/drive", flows.mean_velocity_force((1, 0, 0)))
    flows.add_turbulence(case, "kOmegaSST").set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss upwind")
    # Its residuals of p and of the cross flow are round-off over round-off
    theirs = case.variant().stop_on(k=1e-7, omega=1e-7).converge(solver="simpleFoam")
    assert gap(case.simple(errorControl=1e-6).converge(*flags, ranks=ranks), theirs) < 1e-3


@ALGORITHMS_AND_RANKS
def test_a_steep_fan_at_the_inlet(path, flags, ranks):
    case = flows.channel(path, (30, 12), nu=0.002, scheme="upwind").relax(0.7, 0.3).simple(errorControl=1e-7)
    case.set("U/boundaryField/left", patch_field("pressureInletOutletVelocity", REST))
    case.set("p/boundaryField/left", flows.fan_inlet(case, 20, 2)).converge(*flags, ranks=ranks)
    total = case.patches("p")["left"] + 0.5 * (case.patches("U")["left"] ** 2).sum(1)
    assert total == pytest.approx(20 - 10 * case.patches("phi")["right"].sum(), rel=1e-5)
    assert gap(case, case.by_simple_foam(1e-6)) < 0.01
    assert "with SIMPLE" not in case.log


@ALGORITHMS_AND_RANKS
@pytest.mark.parametrize(
    "kind, entries, drop, speed",
    [
        # Without friction, the drop along the duct is (D nu + I u/2) u length, or minus the fan's 4 - 5 u
        ("porousBafflePressure", {"D": 400, "I": 80, "length": 0.1}, 6, 1),
        ("fan", {"jumpTable": "polynomial ((4 0) (-5 1))"}, -1, 0.6),
    ],
    ids=["porous", "fan"],
)
def test_a_baffle_whose_jump_depends_on_the_flux(path, kind, entries, drop, speed, flags, ranks):
    case = meshes.baffle(flows.channel(path, (12, 4), top="symmetry", bottom="symmetry"), 1.5, 2, "cyclic")
    jump = patch_field(kind, 0, patchType="cyclic", jump=given(0), **entries)
    case.field("p", 0, baffle_master=jump, baffle_slave=jump, left=fixed(drop), right=fixed(0)).field("U", REST)
    assert largest(case.relax(0.7, 0.3).converge(*flags, ranks=ranks)["U"] - (speed, 0, 0)) < 1e-6


@ALGORITHMS_AND_RANKS
def test_a_start_that_has_diverged_is_discarded(path, flags, ranks):
    case = flows.channel(path)
    from_rest = case.variant().converge(*flags)
    case.set("U/internalField", 1e10 * np.random.default_rng(1).normal(size=(192, 3)) * (1, 1, 0))
    assert "starts from rest" in case.converge(*flags, ranks=ranks).log
    assert gap(case, from_rest) < 1e-6 and case.iterations < 1.5 * from_rest.iterations
