# SPDX-License-Identifier: GPL-3.0-or-later
"""Wherever simpleFoam converges on a random case, both algorithms do, to one answer that is near its own."""

import shutil
from collections import Counter

import pytest
from differential.composing import compose
from differential.draws import Draws
from differential.judging import (
    AS_SIMPLE_FOAM,
    AT_THE_STOP,
    FALSE_JET,
    FROZEN_LIMITERS,
    NO_FINER_SOLUTION,
    SHRINKING_GAP,
    TIGHT,
    TWO_STATES,
    UNSETTLED_STOCK,
    USUAL,
    by_simple_foam,
    converged,
    with_tolerances,
)
from differential.known_failures import BUOYANT_FAILURES, KNOWN_FAILURES, NOT_CONVERGED, UNSTEADY_FAILURES
from differential.stated_errors import check_stated_errors
from differential.verdicts import judge_of, verdict_on
from support.measures import gap, in_full
from support.needs import RELEASE, known_failure, known_failure_of_release

# simpleFoam converges on each of these, and none needs a slow refinement. The first row has caught faults.
QUICK_SEEDS = [2, 15, 237, 243, 282, 302, 588, 911, 1460, 1763, 1891, 2081, 4549, 4568]
QUICK_SEEDS += [1, 9, 10, 13, 29, 31, 40, 44, 46, 52, 58]
# These have caught faults too, but take longer. They are run with the survey.
SLOW_SEEDS = [254, 1159, 3031, 3114, 2454, 2540, 2560, 2828, 3425, 3782, 3892, 4253, 4695, 10307, 10983, 20039, 20518]
SLOW_SEEDS += [100070, 100151, 100202, 200186, 200439]
# The simpleFoam of v2506 is in a limit cycle on these. This solver must still converge.
BEYOND_NEWER_RELEASES = [282] if RELEASE > 1912 else []

QUICK_ERROR_SEEDS = [30001, 30014, 30022, 30046, 30055, 30064, 30066, 30068, 30071, 30074]

# In the second row a boundary's pressure follows the flow, and in the third a far field starts from rest
QUICK_UNSTEADY_SEEDS = [50003, 50006, 50012, 50017]
QUICK_UNSTEADY_SEEDS += [50262, 50280]
QUICK_UNSTEADY_SEEDS += [50023, 50119, 150003]

QUICK_BUOYANT_SEEDS = [60002, 60007, 60028, 60041, 60052, 60054]

SURVEY = range(2000)
UNSTEADY_SURVEY = range(50000, 50300)
BUOYANT_SURVEY = range(60000, 60300)

# These draw the further kinds of case too
WIDER_SURVEY = range(200000, 200500)
WIDER_UNSTEADY_SURVEY = range(150000, 150170)
WIDER_BUOYANT_SURVEY = range(260000, 260200)


@pytest.fixture
def verdict(tmp_path_factory, request):
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if hasattr(request.config, "workerinput") else own

    def on(seed):
        return verdict_on(seed, shared / "seeds", judge_of(seed, needs_reference=seed not in BEYOND_NEWER_RELEASES))

    return on


def marked(survey, quick, known_failures):
    expected = {
        seed: known_failure(kind, message)
        for message, kinds in known_failures.items()
        for kind, seeds in kinds.items()
        for seed in seeds
    }
    for seed in sorted({*quick, *survey, *expected}):
        marks = [] if seed in quick else [pytest.mark.full]
        yield pytest.param(seed, marks=marks + ([expected[seed]] if seed in expected else []))


def assert_passes(found, stock_solver, is_chosen):
    if not found.has_reference:
        assert not is_chosen, f"{stock_solver} no longer converges on it"
        pytest.skip(f"a solution by {stock_solver}")
    assert not found.failure, found.failure


@pytest.mark.parametrize("seed", marked([*SURVEY, *WIDER_SURVEY, *SLOW_SEEDS], QUICK_SEEDS, KNOWN_FAILURES))
def test_a_seed(verdict, seed):
    if seed in BEYOND_NEWER_RELEASES:
        assert not verdict(seed).failure
    else:
        assert_passes(verdict(seed), "simpleFoam", seed in QUICK_SEEDS + SLOW_SEEDS)


def test_a_state_that_simple_is_slow_to_reach_is_left_to_coupled_steps_unless_forbidden(path):
    # A shear-thickening fluid in a porous zone, whose drag follows the strain rate of a plug flow
    case = with_tolerances(compose(path, Draws(796)), TIGHT, 8000)
    assert "with coupled steps" in case.converge().log and case.iterations < 1000
    forbidden = case.variant().simple(coupled="no").converge()
    assert "coupled" not in forbidden.log.partition("Starting time loop")[2]
    assert gap(forbidden, case) < 1e-4


def test_the_inertia_of_the_start_up_does_not_stay_in_a_creeping_flow(path):
    # The pressure across this porous zone could drive a flow that is many times faster
    case = with_tolerances(compose(path, Draws(10606)), TIGHT, 2000)
    assert gap(case.variant().converge(), case.variant().converge("-coupled")) < 1e-6


def test_a_small_limit_cycle_far_from_the_steady_state_is_not_taken_for_it(path):
    # The far field switches between inflow and outflow, and holds U 8% away
    case = compose(path, Draws(20403))
    assert gap(with_tolerances(case, USUAL, 4000).converge(), converged(case, "-coupled", "-coupled")) < AT_THE_STOP


@pytest.mark.parametrize("seed", [10979, 20475])
def test_anisotropic_drag_on_tetrahedra_drives_no_flow_of_its_own(path, seed):
    case = compose(path, Draws(seed)).simple(skewCorrection="no")
    ours, theirs = converged(case, "-coupled", "-coupled"), by_simple_foam(case)
    assert abs(ours["U"]).max() == pytest.approx(abs(theirs["U"]).max(), rel=0.1)


def test_tetrahedra_of_which_one_is_inside_out(path):
    case = with_tolerances(compose(path, Draws(1262), refinement=2), AS_SIMPLE_FOAM, 1000)
    assert "1 cells have zero or negative volume" in case.converge().log
    assert gap(case.variant().converge("-coupled", ranks=2), case) < 1e-4


def excusing(name, seeds, two_states, shrinking_gap, no_finer_solution, each_other, marks=()):
    bounds = {TWO_STATES: two_states, SHRINKING_GAP: shrinking_gap, NO_FINER_SOLUTION: no_finer_solution}
    bounds.update(dict.fromkeys((UNSETTLED_STOCK, FALSE_JET, FROZEN_LIMITERS), each_other))
    return pytest.param(name, seeds, bounds, id=name, marks=marks)


NO_FINER_SOLUTION_OF_SEED_40 = known_failure_of_release(
    2606, "simpleFoam does not converge on the finer mesh of seed 40", f"Too many are excused for {NO_FINER_SOLUTION}"
)


# The bounds are fractions of the judged cases. They may fall, and must not be raised.
@pytest.mark.last
@pytest.mark.parametrize(
    "name, seeds, bounds",
    [
        excusing("quick steady", QUICK_SEEDS, 0, 0.1, 0, 0, NO_FINER_SOLUTION_OF_SEED_40),
        excusing("quick unsteady", QUICK_UNSTEADY_SEEDS, 0, 0, 0, 0),
        excusing("quick buoyant", QUICK_BUOYANT_SEEDS, 0, 0, 0, 0),
        excusing("steady", SURVEY, 0.01, 0.15, 0.02, 0.01, pytest.mark.full),
        excusing("unsteady", UNSTEADY_SURVEY, 0, 0.2, 0.03, 0.03, pytest.mark.full),
        excusing("buoyant", BUOYANT_SURVEY, 0, 0.16, 0.04, 0.04, pytest.mark.full),
        excusing("wider steady", WIDER_SURVEY, 0.01, 0.17, 0.02, 0.01, pytest.mark.full),
        excusing("wider unsteady", WIDER_UNSTEADY_SURVEY, 0, 0.33, 0.05, 0.03, pytest.mark.full),
        excusing("wider buoyant", WIDER_BUOYANT_SURVEY, 0, 0.25, 0.08, 0.04, pytest.mark.full),
    ],
)
def test_the_share_of_excused_cases_does_not_grow(verdict, show, name, seeds, bounds):
    judged = [found for found in map(verdict, seeds) if found.has_reference]
    excused = Counter(excuse for found in judged for excuse in found.excuses)
    listing = "; ".join(f"{excused[excuse]} for {excuse}" for excuse in bounds)
    show(f"Excused, of {len(judged)} {name} random cases: {listing}")
    assert len(judged) >= len(seeds) / 4, "the stock solver solves too few cases for this test to mean much"
    too_many = [excuse for excuse, count in excused.items() if count > bounds[excuse] * len(judged)]
    assert not too_many, f"Too many are excused for {' and for '.join(too_many)}"


@pytest.mark.parametrize(
    "seed", marked([*BUOYANT_SURVEY, *WIDER_BUOYANT_SURVEY], QUICK_BUOYANT_SEEDS, BUOYANT_FAILURES)
)
def test_a_buoyant_seed(verdict, seed):
    assert_passes(verdict(seed), "buoyantBoussinesqSimpleFoam", seed in QUICK_BUOYANT_SEEDS)


@pytest.mark.parametrize(
    "seed", marked([*UNSTEADY_SURVEY, *WIDER_UNSTEADY_SURVEY], QUICK_UNSTEADY_SEEDS, UNSTEADY_FAILURES)
)
def test_an_unsteady_seed(verdict, seed):
    assert_passes(verdict(seed), "pimpleFoam", seed in QUICK_UNSTEADY_SEEDS)


def test_a_known_failure_stands_for_its_own_message_alone():
    expected = known_failure("a reason", NOT_CONVERGED).kwargs["raises"]
    assert isinstance(AssertionError("it did not converge:\nresult  reached endTime, not converged"), expected)
    assert not isinstance(AssertionError("it did not converge:\nsimpleCollocatedFoam ended with status -11"), expected)


@pytest.mark.parametrize("seed", [*QUICK_ERROR_SEEDS, in_full(30010)])
def test_the_stated_errors_of_a_seed(path, seed):
    statements = check_stated_errors(path, Draws(seed))
    assert statements and [each for each in statements if each.true > 5 * each.stated] == []


@pytest.mark.full
def test_stated_errors_are_seldom_too_small(path, show):
    shares = []
    for seed in range(40000, 40500):
        shares += [(each.true / each.stated, seed) for each in check_stated_errors(path / "case", Draws(seed))]
        shutil.rmtree(path)
    over = {factor: [seed for share, seed in shares if share > factor] for factor in (2, 5)}
    judged = len({seed for _, seed in shares})
    worst = max(shares)[0]
    counts = f"{len(over[2])} over 2 times too small, and {len(over[5])} over 5 times, by {worst:.0f} at most"
    show(f"Of {len(shares)} stated errors in {judged} cases: {counts}")
    assert judged >= 350 and len(over[2]) <= 0.02 * len(shares)
    assert not over[5], over[5]
