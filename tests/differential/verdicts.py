# SPDX-License-Identifier: GPL-3.0-or-later
"""The outcome of each seed, found once and shared between the tests and their workers."""

import fcntl
import json
import shutil
from dataclasses import asdict, dataclass, field

from .composing import compose
from .draws import Draws
from .judging import by_simple_foam, judge


@dataclass
class Verdict:
    has_reference: bool
    """Whether simpleFoam converges on the case"""
    failure: str = ""
    excuses: list = field(default_factory=list)


def _find(seed, path, needs_reference, extend):
    draws = Draws(seed)
    case = compose(path, draws, extend=extend)
    theirs = by_simple_foam(case)
    if needs_reference and not theirs:
        return Verdict(False)
    try:
        return Verdict(bool(theirs), excuses=judge(case, theirs, draws, extend))
    except AssertionError as failure:
        return Verdict(bool(theirs), f"{draws}, in {path.parent}:\n{failure}")


def verdict_on(seed, folder, needs_reference=True, extend=None):
    """The cases of a seed that fails stay in the folder."""
    folder.mkdir(exist_ok=True)
    with open(folder / f"{seed}.json", "a+") as record:
        fcntl.flock(record, fcntl.LOCK_EX)
        record.seek(0)
        if stored := record.read():
            return Verdict(**json.loads(stored))
        shutil.rmtree(folder / str(seed), ignore_errors=True)
        verdict = _find(seed, folder / str(seed) / "case", needs_reference, extend)
        if not verdict.failure:
            shutil.rmtree(folder / str(seed))
        json.dump(asdict(verdict), record)
        return verdict
