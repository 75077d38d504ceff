# SPDX-License-Identifier: GPL-3.0-or-later
"""Unsteady flow against exact solutions and published benchmarks, with PISO's settings."""

import numpy as np
import pytest
from support import flows
from support import unsteady_flows as unsteady
from support.case import fixed, patch_field
from support.measures import EITHER_ALGORITHM, fitted_order, gap, in_full, largest, published, rms
from support.needs import USES_SCALED_FIXED_VALUE
from support.unsteady_flows import for_pimple, in_simple, pimple, step_lengths, steps_of

ORDERS = pytest.mark.parametrize("scheme, order", [("Euler", 1), ("backward", 2)])
KRYLOV = {"solver": "PBiCGStab", "preconditioner": "DILU", "tolerance": 1e-10, "relTol": 0}


@EITHER_ALGORITHM
@ORDERS
@pytest.mark.parametrize("varying", [False, True], ids=["fixed", "varying"])
def test_the_order_on_the_taylor_green_vortex(path, scheme, order, varying, flags):
    case, counts, errors = unsteady.taylor_green(path, speed=0.001), (40, 80, 160), []
    # The sine is a mode of the discrete Laplacian too. So in a slow vortex the error in space drops out.
    exact = unsteady.taylor_green_velocity(case.centres, 0.5 * (32 / np.pi * np.sin(np.pi / 32)) ** 2, 1, speed=0.001)
    for count in counts:
        run = for_pimple(case.variant(), scheme, (0.1 if varying else 1) / count, 1, 1e-10)
        run.control(adjustTimeStep="yes" if varying else "no", maxCo=0.003 / count).solve(*flags)
        assert not varying or step_lengths(run).max() > 10 * step_lengths(run).min()
        errors.append(rms(run["U"] - exact))
    assert fitted_order(counts, errors) == pytest.approx(order, abs=0.15), errors


@ORDERS
@pytest.mark.parametrize("varying", [False, True], ids=["fixed", "varying"])
def test_the_order_on_womersley_flow(path, scheme, order, varying):
    case, counts, errors = unsteady.womersley(path, 400, 5), (80, 160, 320), []
    exact = unsteady.womersley_velocity(case.centres[:, 1], 5, 5)
    for count in counts:
        run = for_pimple(case.variant(), scheme, 5 / count, 5, 1e-10).set("fvSolution/solvers/UFinal", KRYLOV)
        run.control(adjustTimeStep="yes" if varying else "no", maxCo=5 / count, maxDeltaT=5 / count).solve()
        assert not varying or step_lengths(run).max() > 2 * step_lengths(run).min()
        errors.append(rms(run["U"][:, 0] - exact) / rms(exact))
    assert fitted_order(counts, errors) == pytest.approx(order, abs=0.2), errors
    assert errors[-1] < (0.05 if order == 1 else 0.005)


def test_a_non_newtonian_viscosity_keeps_the_second_order(path):
    case = flows.cavity(path, 12, 20, "linear")
    case.set(
        "U/boundaryField/top",
        patch_field("uniformFixedValue", uniformValue=unsteady.sine(1, 0.25, flows.REST, (1, 0, 0))),
    )
    thinning = {"nu0": 0.1, "nuInf": 0.005, "k": 1, "n": 0.5}
    case.set("transportProperties", {"transportModel": "BirdCarreau", "BirdCarreauCoeffs": thinning})
    # The number of iterations in a step varies, which scatters the error by a factor of two. So the range is wide.
    counts = (20, 40, 80, 160, 320, 640)
    runs = [for_pimple(case.variant(), "backward", 1 / count, 1, 1e-10).solve() for count in counts]
    assert fitted_order(counts[:-1], [gap(*pair) for pair in zip(runs, runs[1:])]) > 1.8


@pytest.mark.parametrize("scheme", ["Euler", "backward"])
@pytest.mark.parametrize("step", [0.1, 0.025])
def test_one_outer_corrector_is_at_least_as_accurate_as_pimple_foams(path, scheme, step):
    drift = (1, 0.5, 0)
    case = for_pimple(unsteady.taylor_green(path, 64, 0.05, drift), scheme, step, 1)
    exact = unsteady.taylor_green_velocity(case.centres, 0.05, 1, drift)
    ours, theirs = case.variant().solve(), case.solve(solver="pimpleFoam")
    assert rms(ours["U"] - exact) < 1.02 * rms(theirs["U"] - exact)


def test_a_step_that_simple_converges_slowly_is_left_to_coupled_steps_unless_forbidden(path):
    # The walls' drag sets the flow, which SIMPLEC's p' takes to follow the time step
    case = for_pimple(flows.channel(path, (40, 10), 8, 20, "linear"), "backward", 0.05, 1)
    case.set(
        "U/boundaryField/left",
        patch_field("uniformFixedValue", uniformValue=unsteady.sine(1, 0.25, flows.REST, (1, 0, 0))),
    )
    assert "with coupled steps" in case.solve().log
    # Poiseuille's drop, as the inflow peaks
    assert np.diff(case["p"].reshape(10, 40)[5])[25] / 0.2 == pytest.approx(-12 * 20, rel=0.03)
    assert "coupled" not in pimple(case.variant(), coupled="no").solve().log.partition("Starting time loop")[2]


def test_the_damping_of_a_barely_resolved_vortex_does_not_depend_on_the_step(path):
    case = unsteady.taylor_green(path, 8, 1e-3)
    long, short = (rms(for_pimple(case.variant(), "backward", step, 5).solve()["U"]) for step in (0.05, 0.01))
    assert long == pytest.approx(short, rel=1e-3) and long < 0.99 * rms(case.save().at(0, "U"))


@EITHER_ALGORITHM
def test_the_last_iteration_takes_the_final_relaxation_factor(path, flags):
    case = unsteady.accelerating_plug(path, 0.02, 0.4).set(
        "fvSolution/relaxationFactors/equations", {"U": 0.7, "UFinal": 1}
    )
    for run in (pimple(case.variant(), nOuterCorrectors=2), in_simple(case.variant(), nOuterCorrectors=2)):
        assert run.solve(*flags)["U"][:, 0].mean() == pytest.approx(0.4, rel=0.01)


@pytest.mark.parametrize("settings", ["PIMPLE", "SIMPLE"])
def test_backward_knows_the_old_step_after_a_restart_with_another(path, settings):
    case = unsteady.accelerating_plug(path, 0.02, 0.1)
    case = case if settings == "PIMPLE" else in_simple(case, nOuterCorrectors=20)
    case.solve().control(startFrom="latestTime", deltaT=0.002, endTime=0.2).solve()
    assert steps_of(case) == (50, 0) and case["U"][:, 0] == pytest.approx(0.2, rel=1e-4)


@EITHER_ALGORITHM
def test_an_accelerating_inlet_carries_its_first_cells_along(path, flags):
    ramp = patch_field("uniformFixedValue", uniformValue="table ((0 (0 0 0)) (1 (10 0 0)))")
    case = unsteady.accelerating_plug(path, 0.002, 0.1).field("p", 0, right=fixed(0))
    case.set("U/boundaryField/left", ramp).solve(*flags)
    assert largest(case["U"][:, 0] - 1) < 1e-3
    assert case["p"] == pytest.approx(10 * (4 - case.centres[:, 0]), abs=0.1)


def assert_near(measured, name, tolerances, show):
    table = published("unsteadyCylinder")
    rows = table[table["case"] == name]
    show(f"Cylinder {name}: {np.round(measured, 4)}")
    assert (abs(2 * measured / (rows["lower"] + rows["upper"]) - 1) < tolerances).all(), measured


@pytest.mark.parametrize(
    "n, step, tolerances",
    [(16, 0.004, (0.03, 0.15, 0.04)), pytest.param(48, 0.00125, (0.01, 0.03, 0.01), marks=pytest.mark.full)],
)
def test_vortex_shedding_against_schaefer_and_turek(path, show, n, step, tolerances):
    assert_near(
        unsteady.shedding_figures(unsteady.shedding_cylinder(path, n, step, 7).solve()), "2D-2", tolerances, show
    )


@USES_SCALED_FIXED_VALUE
@pytest.mark.parametrize(
    "n, step, tolerances", [in_full(16, 0.004, (0.01, 0.4)), in_full(64, 0.001, (0.01, 0.03))]
)
def test_a_pulse_past_a_cylinder_against_john(path, show, n, step, tolerances):
    _, drag, lift = unsteady.force_coefficients(unsteady.pulsed_cylinder(path, n, step).solve())
    assert_near(np.array([drag.max(), lift.max()]), "2D-3", tolerances, show)
