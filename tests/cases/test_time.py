# SPDX-License-Identifier: GPL-3.0-or-later
"""Marching in time."""

import numpy as np
import pytest
from support import flows, meshes
from support.case import Case, fixed
from support.measures import ALGORITHMS, fitted_order, gap, largest, rms

CELLS = 10


def slab(path):
    case = flows.rod(path, CELLS)
    case.scalar("T", np.sin(np.pi * case.centres[:, 0]), {"D": 1}, left=fixed(0), right=fixed(0))
    return case.set("fvSolution/solvers/T/relTol", 0)


@pytest.mark.parametrize("scheme, order", [("explicit", 1), ("Euler", 1), ("CrankNicolson 1", 2), ("backward", 2)])
def test_slab_conduction_has_the_order_of_its_scheme(path, scheme, order):
    case, counts = slab(path), (40, 80, 160)
    # The sine is a mode of the discrete Laplacian too, so the error in space drops out.
    exact = np.sin(np.pi * case.centres[:, 0]) * np.exp(-0.1 * (2 * CELLS * np.sin(np.pi / (2 * CELLS))) ** 2)
    errors = [rms(case.variant().march(scheme, 0.1 / count, 0.1).solve()["T"] - exact) for count in counts]
    assert fitted_order(counts, errors) == pytest.approx(order, abs=0.1)


@pytest.mark.parametrize("ranks", [1, 2])
def test_an_unstable_explicit_step_is_refused(path, ranks):
    case = slab(path).march("explicit", 0.004, 0.1).solve(ranks=ranks, status=None)
    assert "The largest step allowed is 0.00333" in case.log
    assert len(case.times) == 1


def taylor_green(path, n=32):
    case = meshes.box(
        Case(path), (n, n), (2 * np.pi, 2 * np.pi, 1), **meshes.periodic(), **meshes.periodic("bottom", "top")
    )
    x, y, _ = case.centres.T
    flows.fluid(case, 0.5, "linear").field("U", np.c_[np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y), 0 * x])
    return case.field("p", (np.cos(2 * x) + np.cos(2 * y)) / 4).relax(1).simple(residualControl={"U": 1e-9, "p": 1e-7})


@pytest.mark.parametrize("flags", ALGORITHMS)
@pytest.mark.parametrize("scheme, order", [("Euler", 1), ("backward", 2)])
def test_the_taylor_green_vortex_has_the_order_of_its_scheme(path, scheme, order, flags):
    case, counts = taylor_green(path), (8, 16, 32)
    exact = case.save().at(0, "U") * np.exp(-((32 / np.pi * np.sin(np.pi / 32)) ** 2))
    errors = [rms(case.variant().march(scheme, 1 / count, 1, outer=100).solve(*flags)["U"] - exact) for count in counts]
    assert fitted_order(counts, errors) == pytest.approx(order, abs=0.25), errors


@pytest.mark.parametrize("scheme", ["Euler", "backward"])
def test_a_restart_goes_on_exactly(path, scheme):
    whole = taylor_green(path, 12).march(scheme, 0.125, 1, outer=5).solve()
    parts = (
        whole.variant().march(scheme, 0.125, 0.5, outer=5).solve().control(startFrom="latestTime", endTime=1).solve()
    )
    assert gap(parts, whole) < 1e-10


@pytest.mark.parametrize(
    "scheme, step, flags",
    [("Euler", 0.02, ()), ("Euler", 2, ()), ("backward", 0.02, ("-coupled",)), ("backward", 2, ("-coupled",))],
)
def test_marching_ends_in_the_steady_solution(path, scheme, step, flags):
    steady = flows.cavity(path, 12, 50).converge()
    assert gap(steady.variant().march(scheme, step, 60 if step < 1 else 400, outer=2).solve(*flags), steady) < 1e-7


def test_very_small_steps_bring_no_checkerboard(path):
    case = flows.cavity(path, 12, 50).converge()
    before, start = case["p"], float(case.times[-1].name)
    case.march("Euler", 1e-5, start + 0.005, outer=3).control(
        startFrom="latestTime", writeControl="runTime", writeInterval=0.005
    ).solve()
    assert case.iterations == 500 and float(case.times[-1].name) > start
    assert largest(case["p"] - before) < 1e-6
