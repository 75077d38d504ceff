# SPDX-License-Identifier: GPL-3.0-or-later
"""Wherever simpleFoam converges on a random case, both algorithms do, to one answer that is near its own."""

import shutil

import pytest
from differential.composing import compose
from differential.draws import Draws
from differential.judging import AS_SIMPLE_FOAM, TIGHT, by_simple_foam, judge, with_tolerances
from support.measures import gap
from support.needs import RELEASE

# simpleFoam converges on each of these, and none needs a slow refinement. The first row has caught faults.
SEEDS = [2, 15, 237, 243, 254, 282, 302, 588, 911, 1159, 1460, 1763, 1891, 2081, 3031, 3114, 4549, 4568]
SEEDS += [1, 9, 10, 12, 13, 19, 20, 25, 29, 31, 32, 33, 36, 40, 44, 46, 48, 49, 50, 52, 53, 55, 56, 58]
# The simpleFoam of v2506 goes round in circles on these. This solver must still converge.
BEYOND_NEWER_RELEASES = [282]

BATCH = 50


@pytest.mark.parametrize("seed", SEEDS)
def test_a_fixed_seed(path, seed):
    draws = Draws(seed)
    case = compose(path, draws)
    theirs = by_simple_foam(case)
    assert theirs or (seed in BEYOND_NEWER_RELEASES and RELEASE > 1912), f"simpleFoam no longer converges on {draws}"
    judge(case, theirs, draws)


def test_a_state_that_simple_cannot_reach_is_left_to_coupled_steps_unless_forbidden(path):
    # A shear-thickening fluid in a porous zone, whose drag follows the strain rate of a plug flow
    case = with_tolerances(compose(path, Draws(796)), TIGHT, 1000)
    assert "tries the coupled correction" in case.converge().log
    forbidden = case.variant().simple(coupled="no").solve()
    assert "goes back to U relaxed by 0.9" in forbidden.log and "coupled:" not in forbidden.log


def test_tetrahedra_of_which_one_is_inside_out(path):
    case = with_tolerances(compose(path, Draws(1262), refinement=2), AS_SIMPLE_FOAM, 1000)
    assert "1 cells have zero or negative volume" in case.converge().log
    assert gap(case.variant().converge("-coupled", ranks=2), case) < 1e-4


@pytest.mark.full
@pytest.mark.parametrize("first", range(0, 2000, BATCH))
def test_a_batch_of_seeds(tmp_path, first):
    judged = 0
    for seed in range(first, first + BATCH):
        draws = Draws(seed)
        case = compose(tmp_path / str(seed) / "case", draws)
        theirs = by_simple_foam(case)
        if theirs:
            print(draws)
            judge(case, theirs, draws)
            judged += 1
        shutil.rmtree(case.path.parent)
    assert judged >= BATCH / 4, "simpleFoam converges on too few cases for this test to mean much"
