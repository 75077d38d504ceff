# SPDX-License-Identifier: GPL-3.0-or-later
"""When the iteration fails, the remedies end that, say what they did, and do no harm."""

import re
from collections import Counter

import numpy as np
import pytest
from differential.composing import compose
from differential.draws import Draws
from differential.judging import TIGHT, with_tolerances
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.case import Case, fixed, given, patch_field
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
    assert re.search(r"result +converged.*with limiters frozen", log)


@EITHER_ALGORITHM
def test_a_run_that_does_not_converge_ends_on_its_last_iterate(path, flags):
    # At rest the residual of this layer is zero, and no later iterate has a lower one
    case = buoyant.benard_layer(path, 16, 1e9, 0).set("T/internalField", given(300)).control(endTime=400)
    longer = case.variant().control(endTime=410, writeInterval=400).solve(*flags)
    assert not case.solve(*flags).converged and remedies(case.log)
    assert (case["U"] == longer.at(400, "U")).all() and largest(case["U"]) > 0.05 * buoyant.free_fall_speed(case)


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


def test_a_stuck_residual_of_the_model_gets_a_remedy_although_u_has_converged(path):
    # A jet from a slot in the floor, into a cross wind
    open_sides = dict.fromkeys(("left", "right", "top"), "patch")
    case = meshes.box(Case(path), (50, 40), (0.25, 0.14, 0.01), grading=(1, 100, 1), **open_sides)
    meshes.cut_openings(case, slot=((0.05, -1, -1), (0.06, 1e-6, 1)))
    flows.fluid(case, 1.5e-5, "linearUpwind grad(U)").field("p", 0, right=fixed(0), top=fixed(0))
    flows.add_turbulence(case.field("U", REST, wall=NO_SLIP, left=fixed((8, 0, 0)), slot=fixed((0, 8, 0))), "kEpsilon")
    for name, value in (("k", 0.3), ("epsilon", 10)):
        case.set(f"{name}/internalField", given(value))
        case.files[name]["boundaryField"].update(left=fixed(value), slot=fixed(value))
    case.set("epsilon/boundaryField/wall/lowReCorrection", "true").stop_on(**{'".*"': 1e-5}).control(endTime=3000)
    plain = case.variant().converge()
    assert gap(case.converge("-coupled"), plain, "epsilon") < 0.01 and "is stuck" not in case.log


def test_coupled_steps_converge_in_a_heated_porous_layer(path):
    case = buoyant.heated_cavity(path, 24, 4e7, scheme="upwind").set("transportProperties/Pr", 8)
    case.set("transportProperties/nu", 1e-4).simple(errorControl=1e-5)
    plain = flows.add_porous_zone(case, (0, 0.5, 0), (1, 1, 1), 4e5).variant().converge()
    assert case.converge("-coupled").iterations < plain.iterations and gap(case, plain) < 1e-3
