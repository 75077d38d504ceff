# SPDX-License-Identifier: GPL-3.0-or-later
"""The answer belongs to the discrete equations, not to the way that they were solved."""

import numpy as np
import pytest
from support import flows, meshes
from support.case import Case, fixed, patch_field
from support.measures import gap, in_full, largest

COUPLED = ("-coupled",)


def porous_channel(path):
    return flows.add_porous_zone(flows.channel(path), (1, 0, 0), (1.5, 0.6, 1), 200, 5)


def driven_periodic_channel(path, kind="cyclic"):
    case = flows.periodic_channel(path, (12, 10), 0.02, kind)
    return flows.add_force(meshes.zone(case, "pump", (0, 0, 0), (0.3, 0.5, 1)), (1, 0.3, 0), "pump")


FLOWS = {
    "cavity": lambda path: flows.cavity(path, 20, 400),
    "cube": lambda path: flows.cavity(path, 8, 100, dimensions=3),
    "skewed": lambda path: meshes.shear(flows.cavity(path, 16, 100, "linearUpwind grad(U)"), 30),
    "porous": porous_channel,
    "cyclic": driven_periodic_channel,
    "cyclicAMI": lambda path: driven_periodic_channel(path, "cyclicAMI"),
    "MRF": lambda path: flows.taylor_couette(path, 12, rotating_frame=True),
}


@pytest.mark.parametrize("name", FLOWS)
def test_relaxation_and_algorithm_do_not_change_the_answer(path, name):
    case = FLOWS[name](path).control(endTime=30000).converge()
    for factors in ((0.2, 0.8), (0.7, 0.3), (0.5,), (0.95,)):
        assert gap(case.variant().relax(*factors).converge(), case) < 1e-7, factors


@pytest.mark.parametrize("ways", [[((), 2), (COUPLED, 1), (COUPLED, 3)], in_full([((), 3), (COUPLED, 2)])])
@pytest.mark.parametrize("name", FLOWS)
def test_ranks_and_coupling_do_not_change_the_answer(path, name, ways):
    case = FLOWS[name](path).converge()
    for flags, ranks in ways:
        other = case.variant().converge(*flags, ranks=ranks)
        assert gap(other, case) < 1e-7, (flags, ranks)
        assert gap(other, case, "phi") < 1e-7, (flags, ranks)
        assert np.ptp(other["p"] - case["p"]) < 1e-6 * np.ptp(case["p"]), (flags, ranks)


@pytest.mark.parametrize(
    "p, U",
    [
        ({"solver": "PCG", "preconditioner": "DIC"}, {"solver": "PBiCGStab", "preconditioner": "DILU"}),
        ({"solver": "PBiCGStab", "preconditioner": "DIC"}, {"solver": "PBiCG", "preconditioner": "DILU"}),
        ({"solver": "smoothSolver", "smoother": "DIC"}, {"solver": "GAMG", "smoother": "GaussSeidel"}),
        ({"solver": "GAMG", "smoother": "lineTDMA"}, {"solver": "lineTDMA"}),
    ],
)
@pytest.mark.parametrize("ranks", [1, 2])
def test_linear_solvers_do_not_change_the_answer(path, p, U, ranks):
    case = driven_periodic_channel(path).converge()
    other = case.variant().set("fvSolution/solvers", {"p": {**p, "relTol": 0.05}, "U": {**U, "relTol": 0.1}})
    assert gap(other.converge(ranks=ranks), case) < 1e-7
    assert U["solver"] + ":  Solving for Ux" in other.log


def test_correctors_and_the_predictor_do_not_change_the_answer(path):
    case = FLOWS["skewed"](path).converge()
    assert gap(case.variant().simple(nNonOrthogonalCorrectors=2).converge(), case) < 1e-7
    assert gap(case.variant().simple(momentumPredictor="no").relax(0.7, 0.3).converge(), case) < 1e-7


@pytest.mark.parametrize("name", ["cavity", "porous"])
def test_a_restart_goes_on_exactly(path, name):
    whole = FLOWS[name](path).iterate(60).solve()
    parts = whole.variant().iterate(30).solve().control(startFrom="latestTime", endTime=60).solve()
    assert parts.iterations == 30
    assert max(gap(parts, whole, field) for field in ("U", "p", "phi")) < 1e-10


def test_the_converged_cavity_satisfies_the_textbook_equations(path):
    n, nu = 20, 1 / 400
    case = flows.cavity(path, n, 1 / nu).converge()
    h = 1 / n
    U, p = case["U"].reshape(n, n, 3), case["p"].reshape(n, n)
    owner, neighbour = (case.labels(name)[: len(case["phi"])] for name in ("owner", "neighbour"))
    east, north = np.zeros((2, n, n))
    east.flat[owner[neighbour == owner + 1]] = case["phi"][neighbour == owner + 1]
    north.flat[owner[neighbour == owner + n]] = case["phi"][neighbour == owner + n]
    west, south = np.roll(east, 1, 1), np.roll(north, 1, 0)

    def link(outflow):
        return np.maximum(0, np.maximum(-outflow, nu - outflow / 2))

    def shifted(field, i, j):
        return np.roll(field, (-j, -i), (0, 1))

    links = {(1, 0): link(east), (-1, 0): link(-west), (0, 1): link(north), (0, -1): link(-south)}
    a_P = sum(links.values()) + east - west + north - south
    assert 0 < np.mean(np.abs(east) > 2 * nu) < 1
    assert largest(east - west + north - south) / h < 1e-7
    for c, (i, j), flux in ((0, (1, 0), east), (1, (0, 1), north)):
        u = U[..., c]
        solved = (
            sum(a * shifted(u, *to) for to, a in links.items()) - h * (shifted(p, i, j) - shifted(p, -i, -j)) / 2
        ) / a_P
        assert largest((solved - u)[1:-1, 1:-1]) < 1e-7
        four_points = shifted(p, 2 * i, 2 * j) - 3 * shifted(p, i, j) + 3 * p - shifted(p, -i, -j)
        on_face = (u + shifted(u, i, j)) / 2 + h / 4 * (1 / a_P + 1 / shifted(a_P, i, j)) / 2 * four_points
        assert largest((on_face - flux / h)[1:-2, 1:-2]) < 1e-7


@pytest.mark.parametrize("interpolation, least, most", [("RhieChow", 0, 1e-6), ("linear", 0.999, 1.001)])
def test_a_checkerboard_decays_only_with_rhie_chow(path, interpolation, least, most):
    board = (-1.0) ** np.add.outer(range(8), range(8)).ravel()
    case = meshes.box(Case(path), (8, 8), **meshes.periodic(), **meshes.periodic("bottom", "top"))
    flows.fluid(case, 0.01).field("U", (1, 0, 0)).field("p", board).relax(0.7, 0.3)
    case.simple(faceInterpolation=interpolation).iterate(200).solve()
    assert least <= abs(np.mean(board * case["p"])) < most


def test_a_pressure_offset_changes_neither_the_answer_nor_the_stop(path):
    for flags in ((), ("-coupled",)):
        case = flows.channel(path / str(len(flags))).simple(errorControl=None, residualControl={"p": 1e-6, "U": 1e-6})
        raised = case.variant().field("p", 101325, right=fixed(101325)).converge(*flags)
        assert raised.iterations == case.converge(*flags).iterations
        assert gap(raised, case) < 1e-8


def test_outflow_is_scaled_where_no_pressure_is_fixed(path):
    case = flows.channel(path).converge()
    for flags in ((), ("-coupled",)):
        floating = case.variant().field("p", 0, right=patch_field("zeroGradient")).converge(*flags)
        assert floating.patches("phi")["right"].sum() == pytest.approx(1, abs=1e-9)
        assert gap(floating, case) < 0.01


def test_a_run_that_restarts_forgets_what_crossed_an_ami_between_ranks(path):
    case = FLOWS["cyclicAMI"](path).set("transportProperties/nu", 5e-3).control(endTime=30000)
    case.set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss linear").simple(errorControl=1e-4)
    case.decomposition = {"method": "simple", "coeffs": {"n": (2, 1, 1)}}
    aggressive = case.variant().relax(0.97, 1).simple(consistent="no").converge(ranks=2)
    assert "Remedy (restart)" in aggressive.log and gap(aggressive, case.converge("-coupled")) < 1e-3
