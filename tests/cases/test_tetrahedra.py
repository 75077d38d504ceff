# SPDX-License-Identifier: GPL-3.0-or-later
"""With leastSquares and skewCorrected linear, the error on tetrahedra falls with refinement."""

import numpy as np
import pytest
from support import flows, meshes
from support.case import SOLVER, Case, fixed
from support.measures import fitted_order, gap, largest, rms

ADVICE = "skewed throughout"


def pipe(path, spacing, convection="skewCorrected linear"):
    """Driven by the pressure drop of Hagen and Poiseuille."""
    case = flows.fluid(meshes.tetrahedral_pipe(Case(path), spacing), 0.1, convection)
    case.field("U", flows.REST, wall=flows.NO_SLIP).field("p", 0, left=fixed(4.8), right=fixed(0))
    return case.simple(errorControl=1e-6)


@pytest.mark.parametrize("convection", ["skewCorrected linear", "linearUpwind grad(U)"])
def test_poiseuille_flow_converges(path, convection):
    errors = []
    for spacing in (0.2, 0.1):
        case = flows.correct_skew(pipe(path / str(spacing), spacing, convection)).converge("-coupled")
        exact = flows.poiseuille(case.centres)
        errors.append(rms(case["U"] - exact, case.volumes) / rms(exact, case.volumes))
    assert errors[1] < 0.025 and fitted_order((5, 10), errors) > 1.5


def test_the_answer_is_the_same_by_simple_on_two_ranks(path):
    case = flows.correct_skew(pipe(path, 0.2)).converge("-coupled")
    assert gap(case.variant().converge(ranks=2), case) < 1e-5


def test_a_linear_pressure_leaves_the_fluid_at_rest(path):
    case = flows.correct_skew(flows.add_force(pipe(path, 0.2), (-1.6, 0, 0))).iterate(40).solve("-coupled")
    assert largest(case["U"]) < 1e-3
    assert case["p"] == pytest.approx(np.interp(case.centres[:, 0], (0, 3), (4.8, 0)), abs=1e-2)


def test_the_checks_recommend_these_schemes_where_they_are_needed(path):
    case = pipe(path, 0.2, "linear").save()
    assert ADVICE in case.run(SOLVER, "-dry-run")
    assert ADVICE not in flows.correct_skew(case).save().run(SOLVER, "-dry-run")
    assert ADVICE not in flows.cylinder(path.with_name("hexahedra"), 4).save().run(SOLVER, "-dry-run")
