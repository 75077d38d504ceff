# SPDX-License-Identifier: GPL-3.0-or-later
"""The rules of differential/invariance.py, over random cases."""

import shutil

import pytest
from differential.invariance import RULES, NoClaim, SeveralStates
from differential.known_failures import BROKEN_RULES

SURVEY = range(170000, 170300)

# Every rule applies to these. Steady and unsteady, buoyant and turbulent cases are among them.
QUICK_SEEDS = [170002, 170006, 170007, 170009]

EACH_RULE = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__name__)


@EACH_RULE
@pytest.mark.parametrize("seed", QUICK_SEEDS)
def test_a_seed(path, rule, seed):
    rule(path, seed)


@pytest.mark.full
@EACH_RULE
def test_the_survey(path, show, rule):
    kept, ambiguous, broken = 0, 0, {}
    for seed in SURVEY:
        try:
            rule(path / str(seed) / "case", seed)
            kept += 1
        except SeveralStates:
            ambiguous += 1
        except NoClaim:
            pass
        except AssertionError as failure:
            broken[seed] = str(failure)
            continue
        shutil.rmtree(path / str(seed))
    show(f"{rule.__name__}: kept by {kept} random cases, and broken by {len(broken)}; {ambiguous} have two states")
    assert broken.keys() == BROKEN_RULES.get(rule.__name__, {}).keys(), broken
    assert kept >= len(SURVEY) / 4 and ambiguous <= 0.01 * kept
