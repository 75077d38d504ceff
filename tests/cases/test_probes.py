# SPDX-License-Identifier: GPL-3.0-or-later
"""Probes find every late input, and leave no trace in a run. tests/unit/testProbes.C tries each stock type."""

import pytest
from support import flows, meshes
from support.case import patch_field
from support.measures import EITHER_ALGORITHM, RANKS, gap

LOOSE = {'".*"': 1e-2}


@EITHER_ALGORITHM
def test_a_late_value_of_the_model_on_a_wall_is_waited_for(path, flags):
    case = flows.turbulent_channel(path, "kEpsilon").control(endTime=2000).stop_on(**{'".*"': 1e-4})
    final = case.variant().set("k/boundaryField/wall", patch_field("fixedValue", 0.04)).converge(*flags)
    late = patch_field("uniformFixedValue", 0.004, uniformValue="table ((0 0.004) (300 0.004) (301 0.04))")
    assert "k on the patch" in case.set("k/boundaryField/wall", late).converge(*flags).log
    assert gap(case, final, "k") < 0.01


@RANKS
def test_the_probe_of_the_wall_functions_does_not_reach_a_mapped_inlet(path, ranks):
    case = flows.turbulent_channel(path, "kEpsilon").control(endTime=2000).simple(errorControl=1e-7)
    boundary = case.path / "constant/polyMesh/boundary"
    mapped = "type mappedPatch; sampleMode nearestCell; offsetMode uniform; offset (3.1 0 0);"
    boundary.write_text(boundary.read_text().replace("type            patch;", mapped, 1))
    case.set("epsilon/boundaryField/left", patch_field("mapped", 6e-4, setAverage="no", interpolationScheme="cell"))
    assert "fast path is" not in case.converge("-coupled", ranks=ranks).log
    assert case.patches("epsilon")["left"] == pytest.approx(case["epsilon"].reshape(12, 24)[:, 12], rel=1e-5)


def test_the_fast_path_is_compared_with_openfoam_before_any_stop(path):
    # In OpenFOAM a constraint wins against the wall function, and the fast path lacks that
    case = meshes.zone(flows.turbulent_channel(path, "kEpsilon"), "held", (2, -1, -1), (3, 2, 2)).stop_on(**LOOSE)
    hold = {"type": "scalarFixedValueConstraint", "selectionMode": "cellZone", "cellZone": "held"}
    case.set("fvOptions/hold", {**hold, "fieldValues": {"epsilon": 0.02}}).converge("-coupled")
    assert case["epsilon"][abs(case.centres[:, 0] - 2.5) < 0.5] == pytest.approx(0.02)


ROTOR = {
    "type": "rotorDisk",
    "selectionMode": "cellZone",
    "cellZone": "disk",
    "fields": ["U"],
    **{"nBlades": 2, "tipEffect": 1, "rpm": 60, "rhoRef": 1, "inletFlowType": "local", "geometryMode": "specified"},
    **{"origin": (1.25, 0.5, 0.5), "axis": (-1, 0, 0), "refDirection": (0, 1, 0), "trimModel": "fixedTrim"},
    "fixedTrimCoeffs": {"theta0": 0, "theta1c": 0, "theta1s": 0},
    "flapCoeffs": {"beta0": 0, "beta1c": 0, "beta2s": 0},
    "blade": {"data": [("plate", (0.01, 25, 0.1)), ("plate", (0.8, 15, 0.1))]},
    "profiles": {"plate": {"type": "lookup", "data": [(-180, 0.1, 0), (-20, 0.1, -1), (20, 0.1, 1), (180, 0.1, 0)]}},
}


@EITHER_ALGORITHM
def test_a_source_that_writes_leaves_no_folder_of_a_later_time(path, flags):
    case = meshes.zone(flows.channel(path, (6, 4, 4)), "disk", (1, -1, -1), (1.5, 2, 2)).set("fvOptions/rotor", ROTOR)
    case.control(writeInterval=1).simple(errorControl=1e-3).converge(*flags)
    assert [int(folder.name) for folder in case.times] == list(range(case.iterations + 1))
    assert case.control(startFrom="latestTime").converge(*flags).iterations == 1
