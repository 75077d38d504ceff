# SPDX-License-Identifier: GPL-3.0-or-later
"""What cannot run is found by -dry-run, and what passes that does not abort later."""

import re

import pytest
from support import flows
from support.case import given, patch_field
from support.measures import EITHER_ALGORITHM, RANKS, gap
from support.unsteady_flows import for_pimple


@RANKS
def test_a_function_object_that_needs_another_model(path, ranks):
    heat = flows.field_function("wallHeatFlux", executeControl="writeTime", writeControl="writeTime")
    case = flows.channel(path).control(functions={"heat": heat}).save()
    if ranks > 1:
        case.decompose(ranks)
    log = case.run("simpleCollocatedFoam", "-dry-run", ranks=ranks, status=None)
    assert re.search(r"controlDict.*heat.*cannot run in this case", log, re.S)


def test_a_condition_that_needs_another_model(path):
    wall = patch_field("totalTemperature", 300, T0=given(300), gamma=1.4)
    case = flows.channel(path).scalar("T", 300, {"D": 0.01}, left=wall)
    assert re.search(r"0/T, entry boundaryField/left.*cannot be evaluated", case.solve("-dry-run", status=1).log, re.S)


def test_trying_the_function_objects_leaves_no_file(path):
    functions = {"mean": flows.volume_average("U"), "speed": flows.field_function("mag", field="U")}
    case = flows.channel(path).control(functions=functions).save()
    before = case.contents()
    case.run("simpleCollocatedFoam", "-dry-run")
    assert case.contents() == before


@EITHER_ALGORITHM
def test_a_far_field_of_fluid_at_rest(path, flags):
    case = flows.cavity(path, 8, bottom="patch")
    case.set("U/boundaryField/bottom", patch_field("pressureInletOutletVelocity", flows.REST))
    case.set("p/boundaryField/bottom", patch_field("freestreamPressure", 0, freestreamValue=given(0)))
    assert for_pimple(case, "Euler", 0.05, 1).solve(*flags).summary["massImbalance"] < 1e-4


def metered_channel(path, rows):
    table = {"type": "csvFile", "file": '"<constant>/flow.csv"', "nHeaderLine": 1, "refColumn": 0}
    case = flows.channel(path, (8, 4))
    (path / "constant/flow.csv").write_text("t,Q\n" + rows)
    rate = {**table, "componentColumns": [1], "separator": '","', "mergeSeparators": "no"}
    meter = patch_field("flowRateInletVelocity", flows.REST, volumetricFlowRate=rate)
    case.set("U/boundaryField/left", meter)
    return for_pimple(case, "Euler", 0.25, 1.5)


@pytest.mark.parametrize("between", ["\n", "\r\n", ",\n"])
def test_a_blank_row_does_not_end_a_table(path, between):
    case = metered_channel(path / "blank", f"0,0.5\n{between}1,1.5\n2,2\n").solve()
    assert case.patches("phi")["right"].sum() == pytest.approx(1.75)
    assert gap(case, metered_channel(path / "clean", "0,0.5\n1,1.5\n2,2\n").solve()) == 0


def test_a_cell_that_is_no_number_is_named_by_file_and_line(path):
    assert re.search(r"(?=.*flow\.csv)(?=.*line 3)", metered_channel(path, "0,1\n1,n/a\n").solve(status=1).log, re.S)
