# SPDX-License-Identifier: GPL-3.0-or-later
"""summary.json says what the log says, however the run ends."""

import json
import re
import signal

import pytest
from support import flows
from support.case import SOLVER, Running, fixed
from support.measures import RANKS
from support.unsteady_flows import for_pimple, steps_of, time_error_of

IN_EVERY_SUMMARY = {"format", "plan", "verdict", "message", "status", "time", "iterations", "errors", "results"}


def assert_ends(case, verdict, status):
    assert IN_EVERY_SUMMARY <= set(case.summary)
    assert (case.summary["verdict"], case.summary["status"]) == (verdict, status)


@RANKS
def test_of_a_converged_run(path, ranks):
    case = flows.channel(path, (12, 4)).scalar("T", 0, {"D": 0.1}, left=fixed(2)).simple(errorControl=1e-6)
    case.control(functions={"outlet": flows.average_on("right", "U", "T")})
    plan = case.plan()
    found = case.converge(ranks=ranks).summary
    assert_ends(case, "converged", 0)
    assert found["plan"] == plan and found["iterations"] == case.iterations == int(found["time"])
    assert not found["pressureLevelIsFree"] and not list(path.glob("processor*/postProcessing"))

    printed = {name: float(error) for name, error in re.findall(r"estimated error  (\w+) (\S+)", case.log)}
    assert set(printed) == {"U", "T"} and found["errors"] == pytest.approx(printed, rel=0.06)
    # What flows in also flows out
    assert found["results"]["areaAverage(right,U)_x"]["value"] == pytest.approx(1, rel=1e-3)
    assert found["results"]["areaAverage(right,T)"]["value"] == pytest.approx(2, rel=1e-5)


def test_each_start_has_its_own(path):
    case = flows.cavity(path, 8).control(endTime=3).solve()
    assert_ends(case, "notConverged", 0)
    first = (path / f"postProcessing/{SOLVER}/0/summary.json").read_text()
    case.control(startFrom="latestTime", endTime=5000).converge()
    assert (path / f"postProcessing/{SOLVER}/0/summary.json").read_text() == first
    second = json.loads((path / f"postProcessing/{SOLVER}/3/summary.json").read_text())
    assert second["verdict"] == "converged" and second["pressureLevelIsFree"]


def test_of_a_time_accurate_run(path):
    case = for_pimple(flows.cavity(path, 8), "backward", 0.1, 1, timeErrorControl=1e-3).solve()
    assert_ends(case, "finished", 0)
    steps = case.summary["timeSteps"]
    assert (steps["taken"], steps["repeated"]) == steps_of(case)
    assert case.summary["timeErrors"]["U"] == pytest.approx(time_error_of(case), rel=0.06)


def test_of_a_run_that_diverges(path):
    case = flows.cavity(path, 16, 1000).relax(1, 1).solve(status=1)
    assert_ends(case, "diverged", 1)
    assert case.summary["message"].startswith("U diverged") and case.summary["time"] == case.times[-1].name


@pytest.mark.parametrize(
    "number, verdict, status", [(signal.SIGTERM, "interrupted", 143), (signal.SIGKILL, "unfinished", None)]
)
def test_a_run_that_is_stopped_leaves_no_earlier_verdict_behind(path, number, verdict, status):
    case = flows.cavity(path, 8).converge()
    with Running(case.iterate(10**8).save()) as run:
        run.process.send_signal(number)
    assert_ends(case, verdict, status)


def test_a_name_with_a_backslash_and_accents_stays_as_it_is(path):
    name = "größter\\Wert"
    case = flows.channel(path, (4, 2)).iterate(2).control(functions={name: flows.average_on("right", "U")})
    case.set("controlDict/functions/other", flows.average_on("right", "U"))
    assert f"{name}/areaAverage(right,U)_x" in case.solve().summary["results"]


def test_one_that_cannot_be_written_is_an_error(path):
    case = flows.cavity(path, 4).iterate(2)
    (path / f"postProcessing/{SOLVER}/0").mkdir(parents=True)
    (path / f"postProcessing/{SOLVER}/0/summary.json").symlink_to("/dev/full")
    assert re.search(r"summary.json:\s+It cannot be written", case.solve(status=1).log)
    assert case.times[-1].name == "2"
