# SPDX-License-Identifier: GPL-3.0-or-later
"""The rules of differential/invariance.py, over random cases."""

import shutil

import pytest
from differential.invariance import RULES, NoClaim

SURVEY = range(170000, 170300)

# Each rule applies to these
QUICK_SEEDS = {}

EACH_RULE = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.__name__)


@EACH_RULE
def test_a_few_seeds(path, rule):
    for seed in QUICK_SEEDS[rule.__name__]:
        rule(path / str(seed) / "case", seed)


@pytest.mark.full
@EACH_RULE
def test_the_survey(path, show, rule):
    kept, broken = 0, {}
    for seed in SURVEY:
        try:
            rule(path / str(seed) / "case", seed)
            kept += 1
        except NoClaim:
            pass
        except AssertionError as failure:
            broken[seed] = str(failure)
            continue
        shutil.rmtree(path / str(seed))
    show(f"{rule.__name__}: kept by {kept} random cases, and broken by {len(broken)}")
    assert not broken and kept >= len(SURVEY) / 4
