# SPDX-License-Identifier: GPL-3.0-or-later
"""When the iteration fails, the remedies end that, say what they did, and do no harm."""

import re
from collections import Counter

import numpy as np
import pytest
from differential.composing import compose
from differential.draws import Draws
from differential.judging import TIGHT, with_tolerances
from support import flows, meshes
from support.case import given, patch_field
from support.flows import NO_SLIP, REST
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, RANKS, gap, largest
from support.needs import known_failure_of_release


def remedies(log):
    return Counter(re.findall(r"^Remedy \((.*?)\): ", log, re.M))


def shedding_cylinder(path):
    return flows.cylinder(path, 12).set("transportProperties/nu", 1e-4).relax(0.7, 0.3)


def test_each_remedy_prints_a_line_and_the_summary_counts_them(path):
    log = shedding_cylinder(path).control(endTime=2000).converge().log
    listed = re.search(r"^    remedies +(.*)", log, re.M)[1]
    assert {name: int(count) for name, count in re.findall(r"(\w[\w ]*) (\d+)x", listed)} == remedies(log)
    assert remedies(log)["algorithm switched"] == 1 and "changed by a remedy" not in log


@EITHER_ALGORITHM
def test_a_run_that_needs_no_remedy_names_none(path, flags):
    assert "emed" not in flows.cavity(path).converge(*flags).log.partition("Starting time loop")[2]


def test_the_summary_says_when_frozen_limiters_have_changed_the_equations(path):
    # A limiter of this case keeps switching when the rest has converged
    log = with_tolerances(compose(path, Draws(3031)), TIGHT, 4000).converge().log
    assert remedies(log)["limiters relaxed"] and re.search(r"equations +changed by a remedy", log)


@RANKS
def test_a_run_that_fails_ends_on_its_best_state(path, ranks):
    case = flows.cavity(path, 32, 1000, "linear").relax(0.95, 0.99)
    case.decomposition = {"method": "simple", "coeffs": {"n": (2, 1, 1)}}
    log = case.variant().iterate(300).solve(ranks=ranks).log
    # Just before it diverges for the second time
    end = "".join(log.split("Remedy (restart)")[:2]).count("\nTime = ") - 3
    case.iterate(end).solve(ranks=ranks)
    best = int(re.search(r"result .*\n +The run ends on its best state, that of iteration (\d+)", case.log)[1])
    assert case.times[-1].name == str(end) and largest(case["U"]) < 1.5
    assert gap(case, case.variant().iterate(best).solve(ranks=ranks)) == 0


def test_a_better_state_of_an_earlier_input_is_not_taken_for_the_best(path):
    case = flows.cavity(path, 32, 1000, "linear").relax(0.95, 0.99).iterate(610)
    speeds = "table ((0 (1 0 0)) (600 (1 0 0)) (601 (1.1 0 0)))"
    case.set("U/boundaryField/top", patch_field("uniformFixedValue", uniformValue=speeds)).solve()
    assert remedies(case.log) and "best state" not in case.log
    assert case["U"][:, 0].max() > 1.05 * case.variant().iterate(600).solve()["U"][:, 0].max()


def test_a_rejected_step_of_a_steady_flow_takes_no_time_from_a_scalar(path):
    case = flows.cavity(path).scalar("T", 0, {"D": 0.01, "S": 1}).set("fvSchemes/ddtSchemes/ddt(T)", "backward")
    speeds = "table ((0 (1 0 0)) (5 (1 0 0)) (6 (-30 0 0)))"
    case.set("U/boundaryField/top", patch_field("uniformFixedValue", uniformValue=speeds))
    case.set("fvSolution/solvers/T/relTol", 0).iterate(2).solve("-coupled")
    # After a restart, the old time of T is among the fields that are written, and so saved
    case.iterate(12).control(startFrom="latestTime").solve("-coupled")
    # T = t. A lost step would leave it at 11.
    assert case["T"] == pytest.approx(12, abs=0.01) and remedies(case.log)["step rejected"]


@RANKS
def test_simple_goes_on_from_coupled_fields_in_which_k_has_vanished_in_a_cell(path, ranks):
    # This sink asks for a negative k in one wall cell, as a limited scheme may
    case = meshes.zone(flows.turbulent_channel(path, "kEpsilon"), "sink", (3, 0, 0), (3.25, 0.08, 1))
    sink = {"selectionMode": "cellZone", "cellZone": "sink", "volumeMode": "specific"}
    case.set("fvOptions/sink", {"type": "scalarSemiImplicitSource", **sink, "injectionRateSuSp": {"k": (-0.5, 0)}})
    case.relax(0.4).iterate(40).solve("-coupled")
    assert case["k"].min() < 1e-4 * np.median(case["k"])
    before = {name: case[name] for name in ("U", "nut")}
    case.control(startFrom="latestTime", endTime=41).solve(ranks=ranks)
    assert case["nut"].max() < 10 * before["nut"].max()
    case.control(endTime=50).solve(ranks=ranks)
    assert largest(case["U"] - before["U"]) < 0.05 and not remedies(case.log)


@known_failure_of_release(2606, "on an oscillating RNGkEpsilon only SIMPLE converges", "the run has switched")
def test_a_model_that_oscillates_under_coupled_steps_is_relaxed_with_no_switch_to_simple(path):
    # RNG k-epsilon behind a fence, where the limited scheme keeps switching in the shear layer
    case = meshes.baffle(flows.channel(path, (40, 24), 3, 1e-6, "linearUpwind grad(U)"), 0.75, 0.34, "wall")
    flows.off_the_fast_path(flows.add_turbulence(case, "RNGkEpsilon", "limitedLinear 1")).relax(0.9)
    case.set('fvSolution/relaxationFactors/equations/".*"', 0.9).stop_on(p=1e-4, **{'"(U|k|epsilon)"': 1e-5})
    plain = case.variant().converge()
    assert remedies(case.converge("-coupled").log)
    assert "with SIMPLE" not in case.log, "the run has switched"
    assert case.iterations < 0.5 * plain.iterations and gap(case, plain) < 0.02


@RANKS
def test_coupled_steps_stay_within_a_fan_curve_that_ends_in_an_error(path, ranks):
    # It ends 8% beyond the operating point, and is too flat to limit a step
    case = flows.channel(path, (20, 8), 4, 0.1, "linear").field("U", REST, wall=NO_SLIP)
    case.set("U/boundaryField/left", patch_field("pressureInletOutletVelocity", REST))
    case.set("p/boundaryField/left", {**flows.fan_inlet(case, 6, 1), "outOfBounds": "error"})
    (path / "constant/fan").write_text("((0 6) (1.05 5.2))")
    flow = case.converge("-coupled", ranks=ranks).patches("phi")["right"].sum()
    total = case.patches("p")["left"] + 0.5 * (case.patches("U")["left"] ** 2).sum(1)
    assert total == pytest.approx(6 - 0.8 * flow / 1.05, rel=1e-6)
    assert case.iterations < 50


def test_an_operating_point_beyond_the_end_of_a_fan_curve_is_still_an_error(path):
    case = flows.channel(path).field("U", REST, wall=NO_SLIP, left=patch_field("pressureInletOutletVelocity", REST))
    case.set("p/boundaryField/left", {**flows.fan_inlet(case, 6, 1), "outOfBounds": "error"})
    (path / "constant/fan").write_text("((0 6) (0.1 5.9))")
    assert "greater than upper bound" in case.solve("-coupled", status=1).log


@ALGORITHMS_AND_RANKS
@pytest.mark.parametrize(
    "kind, entries",
    [("flowRateInletVelocity", {"volumetricFlowRate": 1}), ("inletOutlet", {"inletValue": given((1, 0, 0))})],
)
def test_a_pressure_that_divides_by_u_does_not_see_its_placeholder_value(path, kind, entries, flags, ranks):
    proper = flows.channel(path).field("U", (1, 0, 0), wall=NO_SLIP, left=patch_field(kind, (1, 0, 0), **entries))
    proper.set("p/boundaryField/left", patch_field("freestreamPressure", 0, freestreamValue=given(0)))
    case = proper.variant().set("U/boundaryField/left/value", given(REST)).converge(*flags, ranks=ranks)
    assert gap(case, proper.converge(*flags)) < 1e-7 and not remedies(case.log)["restart"]
