# SPDX-License-Identifier: GPL-3.0-or-later
"""The outcome of each seed, found once and shared between the tests and their workers."""

import fcntl
import json
import shutil
from dataclasses import asdict, dataclass, field
from functools import partial

from .buoyancy import add_buoyancy
from .composing import compose
from .draws import Draws
from .judging import by_simple_foam, judge
from .unsteady import judge_unsteady


@dataclass
class Verdict:
    has_reference: bool
    """Whether the stock solver solves the case"""
    failure: str = ""
    excuses: list = field(default_factory=list)


def of_steady_case(path, draws, needs_reference=True, extend=None):
    case = compose(path, draws, extend=extend)
    theirs = by_simple_foam(case)
    if needs_reference and not theirs:
        return Verdict(False)
    try:
        return Verdict(bool(theirs), excuses=judge(case, theirs, draws, extend))
    except AssertionError as failure:
        return Verdict(bool(theirs), str(failure))


def of_unsteady_case(path, draws):
    try:
        excuses = judge_unsteady(path, draws)
    except AssertionError as failure:
        return Verdict(True, str(failure))
    return Verdict(excuses is not None, excuses=excuses or [])


def judge_of(seed, needs_reference=True):
    """The kind of case follows from the last five digits of the seed."""
    kind = seed % 100000 // 10000
    if kind == 5:
        return of_unsteady_case
    return partial(of_steady_case, needs_reference=needs_reference, extend=add_buoyancy if kind == 6 else None)


def verdict_on(seed, folder, find):
    """`find` is one of the functions above. The cases of a seed that fails stay in the folder."""
    folder.mkdir(exist_ok=True)
    with open(folder / f"{seed}.json", "a+") as record:
        fcntl.flock(record, fcntl.LOCK_EX)
        record.seek(0)
        if stored := record.read():
            return Verdict(**json.loads(stored))
        shutil.rmtree(folder / str(seed), ignore_errors=True)
        draws = Draws(seed)
        verdict = find(folder / str(seed) / "case", draws)
        if verdict.failure:
            verdict.failure = f"{draws}, in {folder / str(seed)}:\n{verdict.failure}"
        else:
            shutil.rmtree(folder / str(seed))
        json.dump(asdict(verdict), record)
        return verdict
