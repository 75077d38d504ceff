# SPDX-License-Identifier: GPL-3.0-or-later
"""Norms and orders of accuracy, and the published tables."""

import re

import numpy as np
import pytest
from foamtools.foamfiles import relative_difference

from .case import PROJECT

ALGORITHMS = [(), ("-coupled",)]
RANKS = pytest.mark.parametrize("ranks", [1, 2])
EITHER_ALGORITHM = pytest.mark.parametrize("flags", ALGORITHMS, ids=["plain", "coupled"])


def in_full(*values, **options):
    """Parameters that only `Alltest -full` takes."""
    return pytest.param(*values, marks=pytest.mark.full, **options)


# For what neither algorithm does in a way of its own on several ranks. test_consistency.py covers the rest.
ALGORITHMS_AND_RANKS = pytest.mark.parametrize(
    "flags, ranks",
    [
        pytest.param((), 1, id="plain-1"),
        pytest.param(("-coupled",), 2, id="coupled-2"),
        in_full((), 2, id="plain-2"),
        in_full(("-coupled",), 1, id="coupled-1"),
    ],
)


def on_ranks(name, values, in_parallel, ranks=2):
    """Each value on one rank and on several. The quick tests take several only for those that stand for the others."""
    assert set(in_parallel) <= set(values)
    rows = [(each, 1) for each in values]
    rows += [(each, ranks) if each in in_parallel else in_full(each, ranks) for each in values]
    return pytest.mark.parametrize(f"{name}, ranks", rows)


def gap(case, other, name="U"):
    """The relative L2 difference of a field between two cases."""
    return relative_difference(case[name], other[name])


def iterations_to(error, case, ranks=1):
    """The coupled iterations after which U stays within a relative error of its converged value."""
    case.control(writeInterval=1).simple(errorControl=error / 100).converge("-coupled", ranks=ranks)
    if ranks > 1:
        case.run("reconstructPar", "-fields", "(U)")
    last = case["U"]
    return 1 + max(n for n in range(1, case.iterations) if relative_difference(case.at(n, "U"), last) > error)


def cycles(case):
    """The multigrid cycles of a coupled run."""
    return sum(map(int, re.findall(r"Solving for p, .* No Iterations (\d+)", case.log)))


def largest(values):
    return np.abs(values).max()


def rms(values, weights=None):
    squares = np.reshape(values, (len(values), -1)) ** 2
    return np.sqrt(np.average(squares.sum(1), weights=weights))


def fitted_order(resolutions, errors):
    return -np.polyfit(np.log(resolutions), np.log(errors), 1)[0]


def published(name):
    """The columns of a table in tests/reference, by their headings."""
    lines = [line for line in (PROJECT / "tests/reference" / f"{name}.txt").read_text().splitlines() if line[0] != "#"]
    return np.genfromtxt(lines, names=True, dtype=None, encoding="utf-8")


def centre_lines(case):
    """Of an even square cavity: positions along a side, u on the upright line and v on the level one."""
    n = round(len(case["U"]) ** 0.5)
    U = case["U"].reshape(n, n, 3)
    middle = slice(n // 2 - 1, n // 2 + 1)
    return (
        np.r_[0, (np.arange(n) + 0.5) / n, 1],
        np.r_[0, U[:, middle, 0].mean(1), 1],
        np.r_[0, U[middle, :, 1].mean(0), 0],
    )
