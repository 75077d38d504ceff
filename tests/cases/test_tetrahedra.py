# SPDX-License-Identifier: GPL-3.0-or-later
"""With the usual schemes, the error on tetrahedra falls with refinement."""

import numpy as np
import pytest
from differential.judging import SKEW_CORRECTED
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.case import Case, fixed
from support.measures import EITHER_ALGORITHM, fitted_order, gap, in_full, largest, rms
from support.unsteady_flows import for_pimple, steps_of


def pipe(path, spacing, convection="linear"):
    """Driven by the pressure drop of Hagen and Poiseuille."""
    case = flows.fluid(meshes.tetrahedral_pipe(Case(path), spacing), 0.1, convection)
    case.field("U", flows.REST, wall=flows.NO_SLIP).field("p", 0, left=fixed(4.8), right=fixed(0))
    return case.simple(errorControl=1e-6)


def by_its_schemes(case):
    case.set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss skewCorrected linear")
    return flows.correct_skew(case).simple(skewCorrection="no")


def by_buoyancy(case):
    """The fluid is warm, and its lift takes the place of the pressure drop."""
    buoyant.add_buoyancy(case, 310, (-1.6 / (10 * buoyant.AIR["beta"]), 0, 0), "upwind", left=fixed(310))
    return case


def error_of(case):
    exact = flows.poiseuille(case.centres)
    return rms(case["U"] - exact, case.volumes) / rms(exact, case.volumes)


@pytest.mark.parametrize(
    "convection, change",
    [("linear", None), in_full("linearUpwind grad(U)", None), ("linear", by_its_schemes), ("linear", by_buoyancy)],
)
def test_poiseuille_flow_converges(path, convection, change):
    cases = [pipe(path / str(spacing), spacing, convection) for spacing in (0.2, 0.1)]
    errors = [error_of((change(case) if change else case).converge("-coupled")) for case in cases]
    assert errors[1] < 0.01 and fitted_order((5, 10), errors) > 1.5


def test_polyhedra_need_no_correction(path):
    errors = []
    for spacing in (0.2, 0.1):
        case = pipe(path / str(spacing), spacing)
        meshes.dual(case, 60)
        errors.append(error_of(case.converge("-coupled")))
    assert SKEW_CORRECTED not in case.log and fitted_order((5, 10), errors) > 1.5


def test_a_run_in_time_ends_on_the_steady_flow(path):
    steady = pipe(path, 0.2).converge("-coupled")
    case = for_pimple(steady.variant(), "backward", 0.02, 6, 1e-9).solve()
    assert gap(case, steady) < 1e-3 and steps_of(case) == (300, 0)


def test_the_answer_is_the_same_by_simple_on_two_ranks(path):
    case = pipe(path, 0.2).converge("-coupled")
    assert gap(case.variant().converge(ranks=2), case) < 1e-5


def test_a_linear_pressure_leaves_the_fluid_at_rest(path):
    case = flows.add_force(pipe(path, 0.2), (-1.6, 0, 0)).iterate(40).solve("-coupled")
    assert largest(case["U"]) < 1e-3
    assert case["p"] == pytest.approx(np.interp(case.centres[:, 0], (0, 3), (4.8, 0)), abs=1e-2)


@EITHER_ALGORITHM
@pytest.mark.parametrize("reynolds", [300, in_full(1e3), 1e4])
def test_a_fast_flow_converges_as_it_does_uncorrected(path, reynolds, flags):
    case = flows.drive_through(meshes.tetrahedral_pipe(Case(path), 0.2), 1 / reynolds, scheme="linearUpwind grad(U)")
    uncorrected = case.simple(errorControl=1e-5).variant().simple(skewCorrection="no").converge(*flags)
    assert case.converge(*flags).iterations < 2 * uncorrected.iterations


def test_the_log_says_where_the_correction_is_applied(path):
    case = pipe(path, 0.2).converge("-coupled")
    without = case.variant().simple(skewCorrection="no").converge("-coupled")
    assert SKEW_CORRECTED in case.log and SKEW_CORRECTED not in without.log
    assert error_of(without) > 3 * error_of(case)
    assert SKEW_CORRECTED not in flows.cylinder(path.with_name("hexahedra"), 4).iterate(1).solve().log
