# SPDX-License-Identifier: GPL-3.0-or-later
"""Forces that start and stop abruptly leave no wiggles."""

import numpy as np
import pytest
from support import flows, meshes
from support.case import Case, patch_field
from support.measures import ALGORITHMS, largest, on_ranks


def duct_with_plug(path, darcy, grading=1):
    case = flows.channel(path, (30, 1), nu=1e-3, top="empty", bottom="empty", grading=(grading, 1, 1))
    return flows.add_porous_zone(case, (1, 0, 0), (2, 1, 1), darcy)


@pytest.mark.parametrize("flags", ALGORITHMS)
@pytest.mark.parametrize("darcy, grading, ranks", [(1e3, 1, 1), (1e5, 4, 1), (1e8, 1, 1), (1e5, 1, 3)])
def test_a_darcy_plug_keeps_the_velocity_uniform_and_the_pressure_drop_exact(path, flags, darcy, grading, ranks):
    case = duct_with_plug(path, darcy, grading).converge(*flags, ranks=ranks)
    x = case.centres[:, 0]
    length = case.volumes[(x > 1) & (x < 2)].sum() if grading != 1 else 1
    assert largest(case["U"] - (1, 0, 0)) < 1e-5
    assert case["p"][0] == pytest.approx(1e-3 * darcy * length, rel=1e-5)


@on_ranks("gradient", ["cellLimited Gauss linear 1", "leastSquares"], ["leastSquares"], 3)
def test_no_gradient_scheme_disturbs_the_edges_of_a_plug(path, gradient, ranks):
    case = duct_with_plug(path, 1e5, grading=4).set("fvSchemes/gradSchemes/default", gradient)
    assert largest(case.converge(ranks=ranks)["U"] - (1, 0, 0)) < 1e-5


def test_a_plug_that_is_open_in_one_direction_converges_as_quickly_as_any(path):
    case = (
        flows.add_porous_zone(flows.channel(path), (1, 0, 0), (1.5, 1, 1), 200)
        .relax(0.7, 0.3)
        .simple(errorControl=1e-5)
    )
    radiator = case.variant().set("fvOptions/porous/explicitPorositySourceCoeffs/d", (200, -1000, -1000))
    assert radiator.converge().iterations < 2 * case.converge().iterations


@pytest.mark.parametrize("flags", ALGORITHMS)
@pytest.mark.parametrize(
    "grading, wall, ranks", [(1, "zeroGradient", 1), (5, "zeroGradient", 2), (5, "fixedFluxPressure", 1)]
)
def test_a_stepped_force_that_is_a_gradient_leaves_a_box_at_rest(path, flags, grading, wall, ranks):
    case = meshes.zone(
        meshes.box(Case(path), (12, 12), grading=(grading, 1 / grading, 1)), "heavy", (0, 0, 0), (1, 0.45, 1)
    )
    flows.fluid(case, 0.1).field("U", flows.REST, wall=flows.NO_SLIP).field("p", 0, wall=patch_field(wall, 0))
    flows.add_force(case, (0, -10, 0), "heavy").iterate(600).solve(*flags, ranks=ranks)
    assert largest(case["U"]) < 1e-10
    y = case.centres[:, 1]
    depth = np.broadcast_to(case.volumes, y.shape)[y < 0.45].sum()
    assert np.ptp(case["p"] - 10 * np.maximum(depth - y, 0)) < 1e-9
