# SPDX-License-Identifier: GPL-3.0-or-later
"""The multigrid stays good on many ranks."""

import pytest
from support import flows, turbulent_flows
from support.measures import cycles, gap, in_full


@pytest.mark.parametrize("layers, growth", [(3, 1.1), in_full(6, 1.2)])
def test_lines_that_the_ranks_cut_are_joined_again(path, layers, growth):
    case = turbulent_flows.flat_plate(path, "SpalartAllmaras", 3, "upwind").stop_on(**{'".*"': 1e-5})
    layered = case.variant()
    layered.decomposition = {"method": "simple", "simpleCoeffs": {"n": (1, layers, 1), "delta": 1e-12}}
    assert cycles(layered.converge("-coupled", ranks=layers)) < growth * cycles(case.converge("-coupled"))


@pytest.mark.full
@pytest.mark.parametrize("level, ranks", [(3, 8), (8, 8)])
def test_cycles_hardly_grow_on_a_wall_resolved_plate(path, level, ranks):
    case = turbulent_flows.flat_plate(path, "SpalartAllmaras", level, "upwind").stop_on(**{'".*"': 1e-5})
    assert cycles(case.variant().converge("-coupled", ranks=ranks)) < 1.3 * cycles(case.converge("-coupled"))


@pytest.mark.full
def test_cycles_hardly_grow_on_32_ranks(path):
    case = turbulent_flows.flat_plate(path, "SpalartAllmaras", 8, "upwind").stop_on(**{'".*"': 1e-5})
    blocks = case.variant()
    blocks.decomposition = {"method": "hierarchical", "coeffs": {"n": (8, 4, 1), "delta": 1e-12, "order": "xyz"}}
    assert cycles(blocks.converge("-coupled", ranks=32)) < 1.3 * cycles(case.converge("-coupled"))


@pytest.mark.full
def test_more_ranks_than_a_direct_solve_could_have_rows(path):
    case = flows.cavity(path, 128, 1000).simple(errorControl=1e-5)
    spread = case.variant().converge("-coupled", ranks=128)
    assert spread.iterations < 1.3 * case.converge("-coupled").iterations
    assert gap(spread, case) < 1e-4
