# SPDX-License-Identifier: GPL-3.0-or-later
"""What the coupled correction promises beyond the same answer."""

import pytest
from support import flows
from support.measures import gap, iterations_to


@pytest.mark.parametrize("n", [64, 128, 256])
def test_iterations_do_not_grow_with_the_mesh(path, n):
    assert iterations_to(1e-4, flows.cavity(path, n, 1000)) < 25


def test_iterations_hardly_grow_with_the_ranks(path):
    case = flows.cavity(path, 128, 1000)
    assert iterations_to(1e-4, case.variant(), ranks=4) < 1.3 * iterations_to(1e-4, case)


FROM_REST = {
    **{
        f"cavity{reynolds}": lambda path, reynolds=reynolds: flows.cavity(path, 96, reynolds)
        for reynolds in (1, 100, 1000, 5000)
    },
    "centralCavity": lambda path: flows.cavity(path, 96, 5000, "linear"),
    "step": lambda path: flows.step(path, (400, 40)),
    "hybridStep": lambda path: flows.step(path, (400, 40), scheme="hybrid"),
    "cube": lambda path: flows.cavity(path, 24, 1000, dimensions=3),
}


@pytest.mark.parametrize("name", FROM_REST)
def test_it_converges_from_rest_with_no_tuning(path, name):
    case = FROM_REST[name](path).set("fvSolution/relaxationFactors", None).control(endTime=199)
    assert case.simple(coupled="yes", errorControl=None, residualControl={"U": 1e-6, "p": 1e-6}).solve().converged


def test_it_ignores_the_relaxation_factors(path):
    case = flows.cavity(path).iterate(5)
    assert gap(case.variant().relax(0.1, 0.1).solve("-coupled"), case.solve("-coupled")) == 0


def test_it_rejects_a_failed_step_and_says_so(path):
    case = flows.cavity(path, 32, 1e6, "upwind").simple(errorControl=1e-7).control(endTime=50000)
    cautious = case.variant().converge()
    case.field("U", (50, 30, 0), wall=flows.NO_SLIP, top=case.files["U"]["boundaryField"]["top"]).converge("-coupled")
    assert "Remedy (step rejected)" in case.log
    assert gap(case, cautious) < 1e-5


def test_a_restart_is_converged_at_once(path):
    case = flows.cavity(path).simple(errorControl=None, residualControl={"U": 1e-7, "p": 1e-7}).converge("-coupled")
    for flags in ((), ("-coupled",)):
        assert case.control(startFrom="latestTime").converge(*flags).iterations == 1
