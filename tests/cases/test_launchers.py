# SPDX-License-Identifier: GPL-3.0-or-later
"""With the launchers first on PATH, a script that calls a stock solver gets this one."""

import json
import os
import shutil
from pathlib import Path

import pytest
from support import flows, unsteady_flows
from support.case import Folder
from support.foundation import FoundationCase
from support.measures import RANKS, gap
from support.needs import OF_UTILITIES, need

LAUNCHERS = Path(os.environ["COLLOCATED_LAUNCHERS"])


def first_on_path():
    return ["env", f"PATH={LAUNCHERS}:{os.environ['PATH']}"]


def launch(case, name, *flags, **options):
    return case.solve(*flags, solver=LAUNCHERS / name, **options)


def test_they_are_not_on_path_by_default():
    assert Path(shutil.which("simpleFoam")).resolve().parent != LAUNCHERS


def test_the_unchanged_allrun_of_a_stock_tutorial(path):
    case = Folder(shutil.copytree(Path(os.environ["FOAM_TUTORIALS"], "incompressible/simpleFoam/airFoil2D"), path))
    case.run(*first_on_path(), "sh", "./Allrun")
    case.log = (path / "log.simpleFoam").read_text()
    assert "simpleCollocatedFoam, which a launcher has started in place of simpleFoam" in case.log
    # Plain SIMPLE takes about 300
    assert case.converged and case.iterations < 100


@RANKS
def test_a_steady_case_takes_the_coupled_correction(path, ranks):
    case = flows.cavity(path, 8).iterate(5)
    assert gap(launch(case.variant(), "simpleFoam", ranks=ranks), case.solve("-coupled", ranks=ranks)) == 0


def test_unless_it_forbids_that(path):
    case = flows.cavity(path, 8).iterate(5).simple(coupled="no")
    assert gap(launch(case.variant(), "simpleFoam"), case.solve()) == 0


def test_an_unsteady_case_does_not(path):
    case = unsteady_flows.for_pimple(flows.cavity(path, 8), "Euler", 0.1, 0.3)
    assert gap(launch(case.variant(), "pimpleFoam"), case.solve()) == 0


def test_the_name_of_the_launcher_replaces_that_in_control_dict(path):
    case = flows.add_porous_zone(flows.channel(path, (12, 4)), (1, -1, -1), (2, 2, 2), 200).iterate(5)
    other = case.variant().set("fvOptions", {}).control(application="simpleFoam")
    bed = case.files["fvOptions"]["porous"]["explicitPorositySourceCoeffs"]
    other.write("constant/porosityProperties", {"bed": bed})
    assert launch(other, "porousSimpleFoam")["p"] == pytest.approx(case.solve("-coupled")["p"])


def test_foam_run(path):
    case = FoundationCase(flows.cavity(path, 8).iterate(5))
    assert gap(launch(case, "foamRun", "-solver", "incompressibleFluid"), case.twin.solve("-coupled")) == 0
    assert "no solver 'fluid'" in launch(case, "foamRun", "-solver", "fluid", status=1).log


@pytest.mark.usefixtures("without_pictures")
def test_the_comparison_still_runs_the_stock_solver(path):
    need(*OF_UTILITIES)
    flows.cavity(path, 8).stop_on(p=1e-4).save().run(*first_on_path(), "compareSimpleFoam")
    assert "launcher" not in (path / "comparison/simpleFoam/log").read_text()
    assert json.loads((path / "comparison/report.json").read_text())["difference"]["U"] > 0
