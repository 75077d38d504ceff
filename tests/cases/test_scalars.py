# SPDX-License-Identifier: GPL-3.0-or-later
"""Steady transport of scalars."""

import numpy as np
import pytest
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.case import SOLVER, Case, fixed, patch_field, scalar_solver
from support.measures import ALGORITHMS, gap, in_full, largest, published

FAMILY = ["hybrid", "powerLaw", "exponential"]


def between_fixed_ends(path, scheme, diffusivity, speed=1, grading=1):
    return flows.rod(path, 10, speed, grading).scalar(
        "T", 0.5, {"D": diffusivity}, scheme, left=fixed(0), right=fixed(1)
    )


@pytest.mark.parametrize("peclet, grading", [(1e-3, 1), (5, 1), (-50, 1), (30, 4), (500, 1)])
def test_exponential_is_exact_in_one_dimension(path, peclet, grading):
    case = between_fixed_ends(path, "exponential", 1 / abs(peclet), np.sign(peclet), grading).iterate(10).solve()
    assert largest(case["T"] - np.expm1(peclet * case.centres[:, 0]) / np.expm1(peclet)) < 1e-8


@pytest.mark.parametrize("scheme", FAMILY)
def test_the_family_stays_within_the_end_values(path, scheme):
    case = between_fixed_ends(path, scheme, 1).iterate(10)
    for diffusivity in (1e6, 0.06, 0.04, 1e-3, 1e-13, 0):
        T = case.variant().set("transportProperties/scalars/T/D", diffusivity).solve()["T"]
        assert -1e-9 <= T.min() and T.max() <= 1 + 1e-9, diffusivity


def test_linear_does_not(path):
    assert between_fixed_ends(path, "linear", 0.01).converge()["T"].min() < -0.1


@pytest.mark.parametrize("scheme", FAMILY)
@pytest.mark.parametrize("named, ranks", [("DT", 1), ("0.01", 2)])
def test_the_family_works_in_scalar_transport_foam(path, scheme, named, ranks):
    case = flows.rod(path, 20, 1).set("transportProperties", {"DT": "DT [0 2 -1 0 0 0 0] 0.01"})
    case.set("fvSchemes/divSchemes/div(phi,T)", f"Gauss {scheme} {named}").set(
        "fvSolution/solvers/T", scalar_solver(relTol=0)
    )
    case.field("T", 0, left=fixed(0), right=fixed(1)).iterate(1).solve(solver="scalarTransportFoam", ranks=ranks)
    # Between inner cells the steps in T grow by a_W/a_E, at a Peclet number of 5.
    A = {"hybrid": 0, "powerLaw": 0.5**5, "exponential": 5 / np.expm1(5)}[scheme]
    steps = np.diff(case["T"])
    assert steps[-2] / steps[-1] == pytest.approx(A / (A + 5), abs=1e-9)


@pytest.mark.parametrize("scheme", FAMILY)
def test_the_family_works_for_momentum_in_both_solvers(path, scheme):
    case = flows.cavity(path, 32, 1000, scheme).converge()
    assert gap(case, case.for_simple_foam().converge(solver="simpleFoam")) < 0.03
    assert (
        gap(case, case.variant().set("fvSchemes/divSchemes/div(phi,U)", f"Gauss {scheme} 1e-3").converge("-coupled"))
        < 1e-7
    )


@pytest.mark.parametrize(
    "ratio, scheme, tolerance",
    [
        (10, "hybrid", 0.02),
        (100, "powerLaw", 0.02),
        in_full(100, "exponential", 0.02),
        (1000, "linear", 0.03),
        (1000000, "linearUpwind grad(T)", 0.03),
    ],
)
def test_smith_and_hutton(path, ratio, scheme, tolerance):
    n = 200 if ratio == 100 else 80
    case = meshes.block_mesh(
        Case(path),
        [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (-1, 0, 1)],
        [
            item
            for i in (0, 1)
            for item in ("hex", [i + k for k in (0, 1, 4, 3, 6, 7, 10, 9)], (n, n, 1), "simpleGrading", (1, 1, 1))
        ],
        {
            "inlet": {"type": "patch", "faces": [(0, 1, 7, 6)]},
            "outlet": {"type": "patch", "faces": [(1, 2, 8, 7)]},
            "walls": {"type": "wall", "faces": [(0, 3, 9, 6), (3, 4, 10, 9), (4, 5, 11, 10), (2, 5, 11, 8)]},
        },
    )

    def velocity(points):
        x, y, _ = points.T
        return np.c_[2 * y * (1 - x**2), -2 * x * (1 - y**2), 0 * x]

    case.field(
        "U",
        velocity(case.centres),
        walls=patch_field("slip"),
        **{end: fixed(velocity(case.face_centres(end))) for end in ("inlet", "outlet")},
    )
    case.scalar(
        "T",
        0,
        {"D": 1 / ratio},
        scheme,
        walls=fixed(0),
        inlet=fixed(1 + np.tanh(10 * (2 * case.face_centres("inlet")[:, 0] + 1))),
    )
    outlet, table = case.simple(frozenFlow="yes", errorControl=1e-4).converge()["T"][n * n :][:n], published(
        "smith1982"
    )
    assert largest(np.interp(table["x"], (np.arange(n) + 0.5) / n, outlet) - table[f"phi{ratio}"]) < tolerance


def test_a_fin_with_a_convective_end(path):
    m, biot = 2, 1.5
    case = flows.rod(path, 100).scalar(
        "T",
        0,
        {"D": 3, "S": f"polynomial (({3 * m**2 * 20} 0) ({-3 * m**2} 1))"},
        left=fixed(100),
        right=patch_field("convectiveFlux", h=3 * biot, Tf=20),
    )
    s = m * (1 - case.centres[:, 0])
    exact = 20 + 80 * (np.cosh(s) + biot / m * np.sinh(s)) / (np.cosh(m) + biot / m * np.sinh(m))
    assert largest(case.converge(ranks=2)["T"] - exact) < 0.01


def test_a_diffusivity_that_depends_on_the_scalar(path):
    case = flows.rod(path, 100).scalar("T", 0, {"D": "table ((0 1) (1 3))"}, left=fixed(0), right=fixed(1)).converge()
    assert largest(case["T"] + case["T"] ** 2 - 2 * case.centres[:, 0]) < 2e-4


def test_conduction_in_an_annulus(path):
    case = meshes.annulus_sector(Case(path), (40, 20), (1, 2), 30).simple(frozenFlow="yes").field("U", flows.REST)
    case.scalar("T", 0, {"D": 1}, left=fixed(1), right=fixed(0)).set(
        "fvSolution/solvers/T", {"solver": "PCG", "preconditioner": "DIC"}
    )
    assert largest(case.converge()["T"] - np.log(2 / np.hypot(*case.centres[:, :2].T)) / np.log(2)) < 3e-4


@pytest.mark.parametrize("flags, ranks", [((), 1), (("-coupled",), 2)])
def test_heat_in_equals_heat_out(path, flags, ranks):
    case = flows.channel(path).scalar(
        "T", 0, {"D": 0.02, "S": 0.5}, left=fixed(0), bottom=patch_field("convectiveFlux", q=2)
    )
    case.set(
        "fvOptions/heater",
        {
            "type": "scalarSemiImplicitSource",
            "selectionMode": "all",
            "volumeMode": "absolute",
            "injectionRateSuSp": {"T": (0.25, 0)},
        },
    ).simple(errorControl=1e-13)
    T = case.converge(*flags, ranks=ranks)["T"].reshape(8, 24)
    conducted_upstream = np.sum(0.02 * T[:, 0] * 2)
    assert case.patches("phi")["right"] @ T[:, -1] + conducted_upstream == pytest.approx(
        2 * 3 + 0.5 * 3 + 0.25, abs=1e-11
    )


def test_the_nusselt_number_between_isothermal_plates(path):
    case = flows.channel(path, (200, 40), 20).scalar("T", 1, {"D": 0.005}, "linear", left=fixed(1), wall=fixed(0))
    case.simple(errorControl=1e-6).converge("-coupled")
    T, u = (values.reshape(40, 200)[:, 160] for values in (case["T"], case["U"][:, 0]))
    assert 2 * (T[0] * 80) / np.average(T, weights=u) == pytest.approx(7.54, abs=0.02)


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_scalars_take_part_in_residual_control(path, flags):
    case = flows.channel(path).simple(errorControl=None, residualControl={"U": 1e-2, "p": 1e-2, "dye": 1e-9})
    for name in ("T", "dye"):
        case.scalar(name, 0, {"D": 0.01}, left=fixed(1), wall=fixed(0))
    assert case.converge(*flags).residuals["dye"][-1] < 1e-9
    assert gap(case.variant().simple(errorControl=1e-9).converge(), case, "T") < 1e-6


def heated_floor(case):
    """2 units enter through each unit of its area, of which it has 3."""
    return case.set("T/boundaryField/bottom", patch_field("convectiveFlux", 0, q=2))


def test_post_processing_keeps_the_gradient_on_a_heated_wall(path):
    case = heated_floor(flows.channel(path).scalar("T", 0, {"D": 0.02}, left=fixed(0))).converge()
    case.control(functions={"slope": flows.field_function("grad", field="T")}).save()
    case.run(SOLVER, "-postProcess", "-latestTime")
    assert case.patches("grad(T)")["bottom"][:, 1] == pytest.approx(-2 / 0.02)


def test_convective_flux_under_a_function_object(path):
    case = heated_floor(flows.channel(path).scalar("T", 0, {"D": 0.02}, "upwind", left=fixed(0)))
    declared = case.variant().converge()
    case.set("transportProperties/scalars", None).control(functions={"heat": flows.transport("T", D=0.02)})
    assert gap(case.converge(), declared, "T") < 1e-6


def test_convective_flux_in_the_stock_buoyant_solver(path):
    case = buoyant.heated_cavity(path, 10, 1e3).set("T/boundaryField/left", patch_field("convectiveFlux", 300, q=5e-3))
    T = case.for_simple_foam(1e-8).converge(solver=buoyant.STEADY_SOLVER)["T"].reshape(10, 10)
    diffusivity = case.files["transportProperties"]["nu"] / buoyant.AIR["Pr"]
    assert diffusivity * (T[:, -1] - 299.5).mean() / 0.05 == pytest.approx(5e-3, rel=1e-3)
