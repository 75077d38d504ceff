# SPDX-License-Identifier: GPL-3.0-or-later
"""The conditions that people use give simpleFoam's answer, up to the discretisation, by every algorithm."""

import re

import pytest
from support import flows, meshes
from support.case import Case, fixed, given, patch_field
from support.flows import NO_SLIP, REST
from support.measures import ALGORITHMS_AND_RANKS, EITHER_ALGORITHM, gap, largest
from support.needs import USES_SCALED_FIXED_VALUE

INLET = fixed((1, 0, 0))
STREAM = (1, 0.2, 0)
CONDITIONS = {
    "totalPressure": (
        {"left": patch_field("pressureInletOutletVelocity", REST)},
        {"left": patch_field("totalPressure", 0, p0="uniform 2"), "right": fixed(0)},
    ),
    "flowRate": ({"left": patch_field("flowRateInletVelocity", REST, volumetricFlowRate=1)}, {"right": fixed(0)}),
    "fixedMean": ({"left": INLET}, {"right": patch_field("fixedMean", 0, meanValue=3)}),
    "fixedFluxPressure": ({"left": INLET}, {"wall": patch_field("fixedFluxPressure", 0), "right": fixed(0)}),
    "slip": ({"left": INLET, "top": patch_field("slip")}, {"right": fixed(0)}),
    "partialSlip": (
        {"left": INLET, "top": patch_field("partialSlip", REST, valueFraction="uniform 0.3")},
        {"right": fixed(0)},
    ),
    "mixedPressure": (
        {"left": INLET},
        {"right": patch_field("mixed", 0, refValue="uniform 1", refGradient="uniform 0", valueFraction="uniform 0.5")},
    ),
    "freestream": (
        {
            '"(left|right|top)"': patch_field("freestreamVelocity", STREAM, freestreamValue="uniform (1 0.2 0)"),
            "top": patch_field("freestream", STREAM, freestreamValue="uniform (1 0.2 0)"),
        },
        {'"(left|right|top)"': patch_field("freestreamPressure", 0, freestreamValue="uniform 0")},
    ),
}


def assert_agrees_with_simple_foam(case, tolerance=0.02):
    case.converge()
    assert gap(case, case.for_simple_foam(1e-7).converge(solver="simpleFoam")) < tolerance
    assert gap(case.variant().converge("-coupled", ranks=2), case) < 1e-7


@pytest.mark.parametrize("name", CONDITIONS)
def test_condition(path, name):
    U, p = CONDITIONS[name]
    case = flows.channel(path, (36, 16), **({"top": "patch"} if name == "freestream" else {}))
    assert_agrees_with_simple_foam(case.field("U", (1, 0, 0), **{"wall": NO_SLIP, **U}).field("p", 0, **p))


@EITHER_ALGORITHM
def test_nothing_leaks_through_a_slip_wall_at_a_fixed_pressure(path, flags):
    case = flows.channel(path, top="patch").set("U/boundaryField/top", patch_field("slip"))
    phi = case.set("p/boundaryField/top", fixed(0)).converge(*flags).patches("phi")
    assert largest(phi["top"]) < 1e-12 and phi["right"].sum() == pytest.approx(1)


def test_inlet_outlet_with_backflow(path):
    case = flows.step(path, (30, 24), length=1.5, scheme="upwind").set("transportProperties/nu", 0.004)
    case.set("U/boundaryField/right", patch_field("inletOutlet", REST, inletValue="uniform (0 0 0)")).relax(0.8)
    assert_agrees_with_simple_foam(case)
    assert case.patches("phi")["right"].min() < -1e-4


@pytest.mark.parametrize("kind", ["symmetry", "symmetryPlane"])
def test_a_mirror_gives_half_of_the_whole_flow(path, kind):
    whole = flows.channel(path / "whole", (24, 16)).converge()
    half = meshes.box(Case(path / "half"), (24, 8), (3, 0.5, 1), left="patch", right="patch", top=kind)
    flows.drive_through(half, 0.05).converge("-coupled")
    assert largest(half["U"] - whole["U"][: 24 * 8]) < 1e-3


@ALGORITHMS_AND_RANKS
def test_an_outlet_that_fixes_only_the_tangential_velocity(path, flags, ranks):
    straight = patch_field(
        "directionMixed", REST, refValue=given(REST), refGradient=given(REST), valueFraction=given((0, 0, 0, 1, 0, 1))
    )
    case = flows.channel(path, (12, 16), scheme="linear").field("p", 0, left=fixed(1.8), right=fixed(0))
    case.field("U", REST, wall=NO_SLIP, left=patch_field("pressureInletVelocity", REST), right=straight)
    assert "Warning" not in case.converge(*flags, ranks=ranks).log
    # Poiseuille's flow rate is 1; central differences on n cells add 2/n^2
    assert case.patches("phi")["right"].sum() == pytest.approx(1 + 2 / 16**2, rel=1e-6)


@ALGORITHMS_AND_RANKS
def test_beside_fixed_flux_pressure_the_flux_is_that_of_the_velocity(path, flags, ranks):
    inlet = patch_field("fixedNormalInletOutletVelocity", (1, 0, 0), fixTangentialInflow="yes", normalVelocity=INLET)
    case = flows.channel(path, nu=0.2).set("U/boundaryField/left", inlet)
    case.set("p/boundaryField/left", patch_field("fixedFluxPressure", 0)).converge(*flags, ranks=ranks)
    assert case.patches("phi")["right"].sum() == pytest.approx(1, rel=1e-8)


@USES_SCALED_FIXED_VALUE
@ALGORITHMS_AND_RANKS
def test_a_condition_within_a_condition(path, flags, ranks):
    inner = patch_field("fixedMean", 1, meanValue=1)
    bare = flows.channel(path).set("p/boundaryField/right", inner)
    wrapped = bare.variant().set("p/boundaryField/right", patch_field("scaledFixedValue", 1, scale=1, refValue=inner))
    assert largest(wrapped.converge(*flags, ranks=ranks)["p"] - bare.converge()["p"]) < 1e-6


@ALGORITHMS_AND_RANKS
def test_a_sealed_region_beside_an_open_one(path, flags, ranks):
    case = meshes.two_boxes(Case(path), (8, 8), sealed=True, left="patch", right="patch")
    flows.drive_through(case, 0.01).set("U/boundaryField/top", INLET).converge(*flags, ranks=ranks)
    assert largest(case["U"][64:] - flows.cavity(path.with_name("alone"), 8).converge()["U"]) < 1e-6


@ALGORITHMS_AND_RANKS
def test_a_scalar_that_flows_back_in_unspecified_draws_a_warning(path, flags, ranks):
    case = flows.step(path, (30, 24), length=1.5, scheme="upwind").set("transportProperties/nu", 0.004).relax(0.8)
    case.scalar("T", 300, {"D": 1e-4}, left=fixed(300), bottom=fixed(350)).iterate(200).solve(*flags, ranks=ranks)
    assert re.search(r"Warning +Fluid enters through right.* T .*inletOutlet", case.log, re.S)

    mended = case.variant().set("T/boundaryField/right", patch_field("inletOutlet", 300, inletValue=given(300)))
    assert "Fluid enters" not in mended.solve(*flags, ranks=ranks).log
    assert 300 - 1e-3 < mended["T"].min() < mended["T"].max() < 350
