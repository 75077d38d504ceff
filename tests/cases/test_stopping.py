# SPDX-License-Identifier: GPL-3.0-or-later
"""errorControl, and what the summary says."""

import re

import pytest
from support import flows
from support.case import fixed
from support.measures import gap, in_full

FLOWS = {
    "cavity32": lambda path: flows.cavity(path, 32, 1000),
    "cavity64": lambda path: flows.cavity(path, 64, 100),
    "cube": lambda path: flows.cavity(path, 12, 400, dimensions=3),
    "channel": flows.channel,
    "step": lambda path: flows.step(path, (100, 20), 15, "hybrid"),
}


@pytest.mark.parametrize("name", [in_full(name) if name in ("cavity64", "step") else name for name in FLOWS])
def test_the_true_error_at_the_stop_is_near_the_request(path, name):
    exact = FLOWS[name](path).converge("-coupled")
    for request in (1e-3, 1e-5):
        for factors, flags in (((0.7, 0.3), ()), ((0.9,), ()), ((0.98,), ()), ((0.9,), ("-coupled",))):
            stopped = exact.variant().relax(*factors).simple(errorControl=request).converge(*flags)
            assert 0.03 < gap(stopped, exact) / request < 2, (request, factors, flags)


def test_a_slow_scalar_holds_the_run(path):
    exact = flows.cavity(path).scalar("T", 0, {"D": 0.01}, left=fixed(1), right=fixed(0)).converge("-coupled")
    stopped = (
        exact.variant()
        .set("fvSolution/relaxationFactors/equations/T", 0.7)
        .simple(errorControl=1e-3)
        .converge("-coupled")
    )
    assert 0.03 < gap(stopped, exact, "T") / 1e-3 < 2


@pytest.mark.parametrize("field", ["U", "p"])
def test_a_stalled_linear_solve_is_not_convergence(path, field):
    case = (
        flows.cavity(path).set(f"fvSolution/solvers/{field}/maxIter", 0).simple(errorControl=1e-3).control(endTime=300)
    )
    assert "reached endTime, not converged" in case.solve().log


def test_the_summary_shows_the_error_that_the_residuals_leave(path):
    exact = flows.cavity(path, 64, 1000).converge("-coupled")
    stopped = exact.variant().relax(0.7, 0.3).stop_on(p=1e-4, U=1e-5).converge()
    summary = stopped.log.split("Summary")[1]
    assert 0.5 < float(re.search(r"estimated error +U (\S+)", summary)[1]) / gap(stopped, exact) < 4
    assert f"iterations       {stopped.iterations}\n" in summary
    assert re.search(r"converged \(residualControl\).*mass imbalance.*upwind faces.*first order", summary, re.S)


def test_a_plateau_is_called_one(path):
    case = flows.cylinder(path, 12).set("transportProperties/nu", 1e-4).relax(0.7, 0.3).control(endTime=2000)
    assert case.variant().converge().log.count("Remedy (algorithm switched)") == 1
    case.simple(coupled="no").solve()
    assert "not converged" in case.log and "plateau" in case.log
