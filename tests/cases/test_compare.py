# SPDX-License-Identifier: GPL-3.0-or-later
"""compareSimpleFoam."""

import json
import re

import numpy as np
import pytest
from foamcompare import histories, measures
from foamtools import foamfiles
from support import flows, unsteady_flows
from support.case import SOLVER, Folder
from support.measures import gap, in_full
from support.needs import need


def small_cavity(path):
    return flows.cavity(path, 12).simple(errorControl=None, residualControl={"U": 1e-8, "p": 1e-8}).save()


def test_the_figures_are_those_of_separate_runs(path):
    need("pvbatch", "xvfb-run")
    case = small_cavity(path)
    before = case.contents()
    output = case.run("compareSimpleFoam")
    assert before.items() <= case.contents().items()
    assert {entry.name for entry in path.iterdir()} == {"0", "constant", "system", "comparison"}

    ours, theirs = small_cavity(path.with_name("ours")).solve(), small_cavity(path.with_name("theirs")).for_simple_foam(
        1e-8
    )
    theirs.solve(solver="simpleFoam")
    figures = json.loads((path / "comparison/report.json").read_text())
    assert (figures[SOLVER]["iterations"], figures["simpleFoam"]["iterations"]) == (ours.iterations, theirs.iterations)
    assert figures["difference"]["U"] == pytest.approx(gap(ours, theirs))
    assert figures["difference"]["p"] == pytest.approx(np.std(ours["p"] - theirs["p"]) / np.std(theirs["p"]))
    assert figures[SOLVER]["massImbalance"] < 1e-7 and figures[SOLVER]["megabytes"] > 20
    assert re.search(rf"iterations +{theirs.iterations} +{ours.iterations}\n", output)
    assert foamfiles.read_field(path / "comparison/difference/1/U_difference") == pytest.approx(ours["U"] - theirs["U"])

    page = (path / "comparison/report.html").read_text()
    assert page.count("<img") == page.count('src="data:image/png') == 8
    assert not re.search("https?:|<script|<link", page)


@pytest.mark.parametrize("pictures", [False, in_full(True)])
def test_awkward_names_stay_text_in_parallel(path, request, pictures):
    if not pictures:
        request.getfixturevalue("without_pictures")
    small_cavity(path)
    boundary = path / "constant/polyMesh/boundary"
    boundary.write_text(boundary.read_text().replace("left", "l<i>&`x`"))
    moved = Folder(path.rename(path.with_name("a \"b\" <script>'$(touch x)'")))
    (moved.path / "comparison").mkdir()
    Folder(path.parent).run("compareSimpleFoam", "-case", moved.path, "-np", 2, "-coupled")
    assert not list((moved.path / "comparison").iterdir()) and not list(path.parent.glob("**/x"))
    page = (moved.path / "comparison-2/report.html").read_text()
    assert "<script>" not in page and "&lt;script&gt;" in page
    log = (moved.path / "comparison-2" / SOLVER / "log").read_text()
    assert "nProcs : 2" in log and "coupled:" in log


def test_a_failure_is_reported_with_its_cause(path):
    small_cavity(path).simple(pRefCell=None).save().run("compareSimpleFoam", status=1)
    page = (path / "comparison/report.html").read_text()
    assert re.search("simpleFoam failed.*pRefCell", page, re.S) and f"{SOLVER} failed" not in page


@pytest.mark.usefixtures("without_pictures")
def test_an_unsteady_case_gets_both_histories(path):
    case = unsteady_flows.for_pimple(flows.cavity(path, 12), "backward", 0.01, 1)
    case.control(adjustTimeStep="yes", maxCo=0.3, functions={"lid": flows.forces_on("top")}).save()
    output = case.run("compareSimpleFoam")
    figures = json.loads((path / "comparison/report.json").read_text())
    ours, theirs = case.variant().solve(), case.variant().solve(solver="pimpleFoam")
    assert figures["stockSolver"] == "pimpleFoam" and figures["pimpleFoam"] == figures["simpleFoam"]
    assert figures["difference"]["U"] == pytest.approx(gap(ours, theirs))
    assert re.search(rf"time steps +{theirs.iterations} +{ours.iterations}\n", output)
    for name, run in (("pimpleFoam", theirs), (SOLVER, ours)):
        found = histories.read(path / "comparison" / name)
        assert found["lid: force x"] == pytest.approx(run.table("lid", "force.dat")[:, :2])
        assert found["sum of |Uy| over the cells"][-1, 1] == pytest.approx(abs(run["U"][:, 1]).sum())
    assert "Histories in time" in (path / "comparison/report.html").read_text()


def test_outside_a_case_it_says_so(tmp_path):
    assert "no system/controlDict" in Folder(tmp_path).run("compareSimpleFoam", status=1)


def test_the_checkerboard_measure(path):
    mesh = measures.Mesh(small_cavity(path).path)
    index = np.add.outer(range(12), range(12)).ravel()
    assert measures.checkerboard(mesh, (-1.0) ** index) == pytest.approx(1)
    assert measures.checkerboard(mesh, 1.0 * index) == pytest.approx(0)
