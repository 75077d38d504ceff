# SPDX-License-Identifier: GPL-3.0-or-later
"""Natural convection against exact solutions and published benchmarks."""

import numpy as np
import pytest
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.buoyant_flows import AIR, free_fall_speed, heated_cavity, nusselt, result
from support.case import Case, fixed, patch_field
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, fitted_order, gap, in_full, largest, published, rms
from support.unsteady_flows import steps_of, time_error_of

STEADY_OR_NOT = pytest.mark.parametrize("unsteady", [False, True], ids=["steady", "unsteady"])


def height_of(value):
    return {"dimensions": "[0 1 0 0 0 0 0]", "value": value}


@EITHER_ALGORITHM
@STEADY_OR_NOT
def test_a_uniform_temperature_stays_at_rest_on_tetrahedra(path, flags, unsteady):
    g = (3, -9, 2)
    case = buoyant.enclose(meshes.gmsh_box(Case(path), 0.3, tetrahedra=True), 1e8, 320, g, left=fixed(320))
    case = buoyant.for_pimple(case, "backward", 1, 5).solve(*flags) if unsteady else case.converge(*flags)
    assert largest(case["U"]) < 1e-14
    hydrostatic = (1 - 20 * AIR["beta"]) * (case.centres - case.centres[0]) @ g
    assert case["p"] == pytest.approx(hydrostatic, abs=1e-10)


@ALGORITHMS_AND_RANKS
@STEADY_OR_NOT
def test_a_stable_stratification_stays_at_rest_on_a_graded_mesh(path, flags, unsteady, ranks):
    case = buoyant.stratify(meshes.box(Case(path), (16, 16), grading=(3, 5, 1)), 1e7)
    case = buoyant.for_pimple(case, "backward", 2, 40) if unsteady else case
    assert case.solve(*flags, ranks=ranks).converged or unsteady
    assert largest(case["U"]) < 1e-8 * free_fall_speed(case)


@EITHER_ALGORITHM
def test_it_comes_to_rest_from_a_uniform_temperature(path, flags):
    case = buoyant.stratify(meshes.box(Case(path), (16, 16), grading=(3, 5, 1)), 1e5)
    case.set("T/internalField", "uniform 300").converge(*flags)
    assert largest(case["U"]) < 1e-8 * free_fall_speed(case) and "remedies" not in case.log


@EITHER_ALGORITHM
@pytest.mark.parametrize("degrees", [0, 20])
def test_it_is_nearly_at_rest_on_a_skewed_mesh(path, flags, degrees):
    case = meshes.jiggle(meshes.shear(meshes.box(Case(path), (24, 24)), degrees), 0.008, 1)
    buoyant.stratify(case, 1e6).simple(errorControl=1e-4).converge(*flags)
    assert largest(case["U"]) < 0.005 * free_fall_speed(case)


@pytest.mark.parametrize("rayleigh, expected", published("heatedCavity").tolist())
def test_the_nusselt_number_of_the_heated_cavity(path, show, rayleigh, expected):
    case = heated_cavity(path, 128, rayleigh, 8).simple(errorControl=1e-5).converge("-coupled")
    show(f"Heated cavity at Ra {rayleigh:.0e}: Nu {nusselt(case):.4f}")
    assert nusselt(case) == pytest.approx(expected, rel=0.003)
    assert nusselt(case, "right") == pytest.approx(-nusselt(case), rel=1e-5)


@pytest.mark.parametrize("n", [64, 128, 256, pytest.param(512, marks=pytest.mark.full)])
def test_coupled_iterations_do_not_grow_with_the_mesh(path, show, n):
    case = heated_cavity(path, n, 1e6).simple(errorControl=1e-4).converge("-coupled")
    show(f"Heated cavity of {n}² cells: {case.iterations} iterations")
    assert case.iterations <= 40 and "remedies" not in case.log


def test_the_critical_rayleigh_number_of_a_layer(path, show):
    """Linear stability theory gives 1707.76. Just above it, the square of the rolls' speed grows linearly."""
    numbers = (1850, 1950, 2050)
    runs = [buoyant.benard_layer(path.with_name(str(each)), 32, each).simple(errorControl=1e-6) for each in numbers]
    peclet = [rms(run.converge("-coupled")["U"]) / run.files["transportProperties"]["nu"] for run in runs]
    critical = np.polyfit(np.square(peclet), numbers, 2)[-1]
    show(f"The critical Rayleigh number is {critical:.1f}")
    assert critical == pytest.approx(1707.76, rel=0.01)


@EITHER_ALGORITHM
def test_a_disturbed_layer_ends_in_rolls_above_the_onset_and_at_rest_below(path, flags):
    above = buoyant.benard_layer(path, 16, 2500, 1e-6).simple(errorControl=1e-3).converge(*flags)
    below = buoyant.benard_layer(path.with_name("below"), 16, 1200).simple(errorControl=1e-3).converge(*flags)
    # The expansion about the onset by Schlueter, Lortz and Busse (1965)
    gain = (1 - 1707.76 / 2500) / (0.69942 - 0.00472 / AIR["Pr"] + 0.00832 / AIR["Pr"] ** 2)
    assert nusselt(above, "bottom") / (np.pi / 3.117) == pytest.approx(1 + gain, abs=0.05)
    assert largest(below["U"]) < 1e-6 * free_fall_speed(below)


def test_the_answer_does_not_depend_on_relaxation_algorithm_ranks_or_h_ref(path):
    case = heated_cavity(path, 24, 1e5, 3)
    first = case.variant().converge()
    others = [
        buoyant.relax(case.variant(), 0.3, 0.5, 0.7).converge(),
        buoyant.relax(case.variant(), 0.9, 1, 1).simple(consistent="yes").converge(ranks=2),
        case.variant().converge("-coupled"),
        case.variant().converge("-coupled", ranks=3),
        case.variant().set("hRef", height_of(100)).converge(),
        case.variant().set("hRef", height_of(100)).converge("-coupled"),
    ]
    for other in others:
        assert gap(other, first) < 1e-6 and largest(other["T"] - first["T"]) < 1e-6 and "remedies" not in other.log
    assert gap(others[-1], first, "p") < 1e-9 and gap(others[-1], first, "p_rgh") > 1


@pytest.mark.parametrize("scheme", ["upwind", "hybrid", "powerLaw alphaEff", "linearUpwind grad(T)", "limitedLinear 1"])
def test_each_convection_scheme_balances_the_heat_of_an_open_channel(path, scheme):
    case = flows.channel(path, (24, 12), 3, 0.01).field("p", 0, left=buoyant.WALL_PRESSURE, right=fixed(0))
    buoyant.add_buoyancy(case, 300, scheme=scheme, left=fixed(298), top=patch_field("convectiveFlux", q=0.1))
    case.set("fvOptions/heater", flows.scalar_source("T", 0.2, volumeMode="absolute")).simple(errorControl=1e-7)
    plain, coupled = case.variant().converge(), case.converge("-coupled")
    assert gap(plain, coupled) < 1e-6
    assert result(coupled, "heatFlow(top)") == pytest.approx(0.3)
    assert result(coupled, "heatSource") == pytest.approx(0.2)
    assert result(coupled, "heatFlow(left)") == pytest.approx(-2, rel=0.01)
    assert abs(result(coupled, "heatImbalance")) < 1e-6


@EITHER_ALGORITHM
@pytest.mark.parametrize("opening", ["prghPressure", "prghTotalPressure", "totalPressure"])
def test_a_chimney_draws_poiseuille_flow(path, flags, opening):
    """Air that is warmer by 1 K rises between two plates, under the force g beta."""
    nu, height = 0.2, 4
    case = meshes.box(Case(path), (20, 8), (1, height, 1), bottom="patch", top="patch")
    ends = dict.fromkeys(("bottom", "top"), patch_field("pressureInletOutletVelocity", flows.REST))
    flows.fluid(case, nu, "linear").field("U", flows.REST, wall=flows.NO_SLIP, **ends)
    buoyant.add_buoyancy(case, 301, bottom=fixed(301))
    for name, y in (("bottom", 0), ("top", height)):
        outside = -9.81 * y
        p_rgh = outside + (1 - AIR["beta"]) * 9.81 * y
        entries = {"p": f"uniform {outside}", "p0": f"uniform {p_rgh if opening == 'totalPressure' else outside}"}
        case.set(f"p_rgh/boundaryField/{name}", patch_field(opening, p_rgh, rho="rhok", **entries))
    flow = case.simple(errorControl=1e-6).converge(*flags).patches("phi")["top"].sum()
    assert flow == pytest.approx(9.81 * AIR["beta"] / (12 * nu), rel=0.01)


def test_heat_flows_are_results_with_true_errors(path):
    case = heated_cavity(path, 24, 1e5, 3)
    exact = result(case.variant().converge("-coupled"), "heatFlow(left)")
    case.simple(errorControl=None, resultControl={'"heatFlow(left)"': 1e-4}).converge()
    found = case.results["heatFlow(left)"]
    assert "converged (resultControl)" in case.log and 1e-6 < abs(found.value / exact - 1) < 2 * found.error < 2e-4


def test_the_error_of_a_temperature_is_not_hidden_by_its_level(path):
    case = heated_cavity(path, 16, 1e3).set("g/value", (0, 0, 0))
    case.simple(errorControl=1e-3).converge()
    assert "no buoyancy" in case.log and rms(case["T"] - 300.5 + case.centres[:, 0]) < 2e-3 * rms(case["T"] - 300)


def internal_wave(path, amplitude):
    """The lowest mode of a square of stratified fluid: the case, the mode's shape and its angular frequency."""
    case = buoyant.stratify(meshes.box(Case(path), (32, 32)), 1e14)
    x, y, _ = case.centres.T
    shape = amplitude * np.cos(np.pi * x) * np.sin(np.pi * y)
    case.set("T/internalField", 300 + y + shape).set("U/boundaryField/wall", patch_field("slip"))
    case.set("T/boundaryField/left", None).set("T/boundaryField/right", None)
    return case, shape, free_fall_speed(case) / np.sqrt(2)


@EITHER_ALGORITHM
@pytest.mark.parametrize("h_ref", [0, 100])
def test_an_internal_wave_has_its_exact_frequency(path, flags, h_ref):
    case, shape, frequency = internal_wave(path, 1e-3)
    buoyant.for_pimple(case.set("hRef", height_of(h_ref)), "backward", 0.25, 18, 1e-11).solve(*flags)
    rising = frequency * np.sin(frequency * 18) * shape
    assert rms(case["U"][:, 1] - rising) < 0.01 * rms(rising)


@EITHER_ALGORITHM
@pytest.mark.parametrize("scheme, order", [in_full("Euler", 1), ("backward", 2)])
def test_the_order_in_time_on_a_steep_wave(path, scheme, order, flags):
    case, counts = internal_wave(path, 0.05)[0], (40, 80, 160, 320)
    runs = [buoyant.for_pimple(case.variant(), scheme, 18 / count, 18, 1e-11).solve(*flags) for count in counts]
    assert fitted_order(counts[:-1], [gap(*pair) for pair in zip(runs, runs[1:])]) == pytest.approx(order, abs=0.25)


@EITHER_ALGORITHM
def test_time_error_control_follows_a_cavity_from_rest(path, flags):
    case = buoyant.for_pimple(heated_cavity(path, 16, 1e5, 3), "backward", 0.05, 60, 1e-10)
    limit = case.variant().solve()
    case.set("fvSolution/PIMPLE/timeErrorControl", 1e-4).solve(*flags)
    assert max(time_error_of(case), time_error_of(case, "T")) <= 1e-4
    assert steps_of(case)[0] < 300 and gap(case, limit) < 0.003


@EITHER_ALGORITHM
def test_an_unsteady_run_restarts_exactly(path, flags):
    whole = buoyant.for_pimple(heated_cavity(path, 16, 1e5, 3), "backward", 0.5, 20, 1e-10).control(writeInterval=10)
    parts = whole.variant().control(endTime=10).solve(*flags).control(startFrom="latestTime", endTime=20).solve(*flags)
    assert gap(parts, whole.solve(*flags)) < 1e-7
