# SPDX-License-Identifier: GPL-3.0-or-later
"""Sealed regions, jumps, and patches that are coupled for some fields only."""

import numpy as np
import pytest
from support import buoyant_flows as buoyant
from support import flows, meshes
from support.case import SOLVER, Case, fixed, given, patch_field
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap, largest
from support.unsteady_flows import for_pimple

BAFFLE = ("baffle_master", "baffle_slave")


def keep_baffle_whole(case):
    case.decomposition["constraints"] = {"pairs": {"type": "preservePatches", "patches": list(BAFFLE)}}
    return case


@ALGORITHMS_AND_RANKS
def test_a_jump_of_t_adds_its_heat_and_no_pressure(path, flags, ranks):
    case = meshes.baffle(flows.channel(path, (20, 2), 2, 1e-4, "upwind"), 1, 2, "cyclic")
    heater = dict.fromkeys(BAFFLE, patch_field("fixedJump", 300, patchType="cyclic", jump=given(10)))
    case.set("U/boundaryField/wall", patch_field("slip"))
    buoyant.add_buoyancy(case, 300, (-9.81, 0, 0), "upwind", left=fixed(300), **heater)
    case.set("p_rgh/boundaryField/left", buoyant.WALL_PRESSURE).simple(errorControl=1e-7)
    case.set("hRef", {"dimensions": "[0 1 0 0 0 0 0]", "value": 50})
    keep_baffle_whole(case).converge(*flags, ranks=ranks)

    x = case.centres[:, 0]
    rise = case["T"][x > 1.5].mean() - 300
    assert abs(rise) == pytest.approx(10, rel=1e-3)
    # The weight of the two columns between the first and the last cell
    weight = 9.81 * 0.95 * (2 - 3e-3 * rise)
    assert case["p"][x < 0.1].mean() - case["p"][x > 1.9].mean() == pytest.approx(weight, rel=1e-4)
    assert abs(buoyant.result(case, "heatImbalance")) < 1e-4


@ALGORITHMS_AND_RANKS
def test_an_insulated_room_keeps_its_heat_beside_a_heated_one(path, flags, ranks):
    case = meshes.two_boxes(Case(path), (10, 10), sealed=True, top="wall")
    upper = case.centres[:, 1] > case.centres[:, 1].mean()
    buoyant.enclose(case, 1e4, 300 + upper * (case.centres[:, 0] - 0.5), left=fixed(303), right=fixed(301))
    case.simple(errorControl=1e-6).converge(*flags, ranks=ranks)
    assert case["T"][upper] == pytest.approx(300, abs=1e-3) and case["T"][~upper].mean() == pytest.approx(302)


@ALGORITHMS_AND_RANKS
def test_a_sheet_stops_the_flow_and_conducts(path, flags, ranks):
    case = meshes.baffle(meshes.box(Case(path), (16, 8), (2, 1, 1)), 1, 2, "cyclic")
    buoyant.enclose(case, 1e4, 300, left=fixed(300.5), right=fixed(299.5)).simple(errorControl=1e-6)
    for side in BAFFLE:
        case.set(f"U/boundaryField/{side}", {**fixed(flows.REST), "patchType": "cyclic"})
        case.set(f"p_rgh/boundaryField/{side}", {**buoyant.WALL_PRESSURE, "patchType": "cyclic"})
    theirs = case.for_simple_foam(1e-7).converge(solver=buoyant.STEADY_SOLVER)
    keep_baffle_whole(case).converge(*flags, ranks=ranks)
    assert largest(case.patches("phi")[BAFFLE[0]]) == 0
    assert buoyant.gap_in_t(case, theirs) < 0.03 and buoyant.nusselt(case) > 0.5


def test_a_decomposition_that_cuts_a_jump_is_refused_with_the_remedy(path):
    case = meshes.baffle(flows.channel(path, (8, 4), 2), 1, 2, "cyclic")
    for side in BAFFLE:
        case.set(f"p/boundaryField/{side}", patch_field("fixedJump", 0, patchType="cyclic", jump=given(1)))
    case.decomposition = {"method": "simple", "coeffs": {"n": (2, 1, 1)}}
    assert "preservePatches" in case.solve(ranks=2, status=None).log


def test_a_pair_of_patches_that_is_a_wall_for_u_alone_is_refused(path):
    case = meshes.baffle(flows.channel(path, (8, 4), 2), 1, 0.5, "cyclic")
    for side in BAFFLE:
        case.set(f"U/boundaryField/{side}", {**fixed(flows.REST), "patchType": "cyclic"})
    assert "coupled on both of them, or on neither" in case.solve("-dry-run", status=1).log


@ALGORITHMS_AND_RANKS
def test_a_closed_domain_with_a_non_matching_ami(path, flags, ranks):
    case = flows.drive_lid(meshes.split_box(Case(path), (16, 16)), 100, "linear")
    for_pimple(case, "Euler", 0.02, 1).set('fvSolution/solvers/"(p)"/relTol', 0)
    theirs = case.variant().solve(solver="pimpleFoam")
    assert gap(case.solve(*flags, ranks=ranks), theirs) < 0.05 and "The step is repeated" not in case.log


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_frozen_flow_with_no_flux_file_keeps_a_tracer_uniform(path, ranks):
    case = flows.channel(path).simple(frozenFlow="yes")
    x, y, _ = case.centres.T
    case.set("U/internalField", flows.along_x(1 + 0.5 * np.sin(3 * x) * y))
    case.scalar("T", 1, {"D": 1e-3}, left=fixed(1)).set("fvSchemes/divSchemes/div(phi,T)", "Gauss upwind")
    assert case.march("Euler", 0.05, 2).solve(ranks=ranks)["T"] == pytest.approx(1, abs=1e-9)


@EITHER_ALGORITHM
def test_heat_that_cannot_leave_has_no_steady_state(path, flags):
    case = buoyant.heated_cavity(path, 8, 1e4).control(endTime=200)
    case.set("T/boundaryField/right", buoyant.ADIABATIC)
    case.set("T/boundaryField/left", patch_field("fixedGradient", gradient=given(1)))
    case.log = case.save().attempt(SOLVER, *flags)
    assert "no steady state" in case.log and "cannot leave" in case.log and not case.converged
