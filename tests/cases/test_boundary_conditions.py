# SPDX-License-Identifier: GPL-3.0-or-later
"""The conditions that people use give simpleFoam's answer, up to the discretisation, by every algorithm."""

import pytest
from support import flows, meshes
from support.case import Case, condition, fixed
from support.flows import NO_SLIP, REST
from support.measures import gap, largest

INLET = fixed((1, 0, 0))
STREAM = (1, 0.2, 0)
CONDITIONS = {
    "totalPressure": (
        {"left": condition("pressureInletOutletVelocity", REST)},
        {"left": condition("totalPressure", 0, p0="uniform 2"), "right": fixed(0)},
    ),
    "flowRate": ({"left": condition("flowRateInletVelocity", REST, volumetricFlowRate=1)}, {"right": fixed(0)}),
    "fixedMean": ({"left": INLET}, {"right": condition("fixedMean", 0, meanValue=3)}),
    "fixedFluxPressure": ({"left": INLET}, {"wall": condition("fixedFluxPressure", 0), "right": fixed(0)}),
    "slip": ({"left": INLET, "top": condition("slip")}, {"right": fixed(0)}),
    "partialSlip": (
        {"left": INLET, "top": condition("partialSlip", REST, valueFraction="uniform 0.3")},
        {"right": fixed(0)},
    ),
    "mixedPressure": (
        {"left": INLET},
        {"right": condition("mixed", 0, refValue="uniform 1", refGradient="uniform 0", valueFraction="uniform 0.5")},
    ),
    "freestream": (
        {
            '"(left|right|top)"': condition("freestreamVelocity", STREAM, freestreamValue="uniform (1 0.2 0)"),
            "top": condition("freestream", STREAM, freestreamValue="uniform (1 0.2 0)"),
        },
        {'"(left|right|top)"': condition("freestreamPressure", 0, freestreamValue="uniform 0")},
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


def test_inlet_outlet_with_backflow(path):
    case = flows.step(path, (30, 24), length=1.5, scheme="upwind").set("transportProperties/nu", 0.004)
    case.set("U/boundaryField/right", condition("inletOutlet", REST, inletValue="uniform (0 0 0)")).relax(0.8)
    assert_agrees_with_simple_foam(case)
    assert case.patches("phi")["right"].min() < -1e-4


@pytest.mark.parametrize("kind", ["symmetry", "symmetryPlane"])
def test_a_mirror_gives_half_of_the_whole_flow(path, kind):
    whole = flows.channel(path / "whole", (24, 16)).converge()
    half = meshes.box(Case(path / "half"), (24, 8), (3, 0.5, 1), left="patch", right="patch", top=kind)
    flows.drive_through(half, 0.05).converge("-coupled")
    assert largest(half["U"] - whole["U"][: 24 * 8]) < 1e-3


def test_a_condition_from_the_atmospheric_library_needs_no_libs_entry(path):
    profile = condition(
        "atmBoundaryLayerInletVelocity",
        flowDir=(1, 0, 0),
        zDir=(0, 1, 0),
        Uref=1,
        Zref=1,
        z0="uniform 0.01",
        zGround="uniform 0",
    )
    case = flows.channel(path).set("U/boundaryField/left", profile).converge()
    assert case.patches("U")["left"][-1, 0] == pytest.approx(1, abs=0.02)
