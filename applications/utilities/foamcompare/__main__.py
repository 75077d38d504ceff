# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line of compareSimpleFoam."""

import argparse
import json
import sys
from pathlib import Path

from foamtools import command
from foamtools.summary import SOLVER, plan_of
from foamtools.workspace import Workspace, starting_fields

from . import difference, pictures, report, solving


def compare(workspace: Workspace, case: Path, ranks: int, coupled: bool) -> int:
    plan = plan_of(workspace, case)
    solvers = (plan.stock_solver, SOLVER)
    outcomes = [solving.solve(workspace, case, solver, ranks, coupled, plan) for solver in solvers]
    both_ran = not any(outcome.failure for outcome in outcomes)
    gaps = difference.compare_fields(workspace, outcomes) if both_ran else {}
    images, picture_note = pictures.render(workspace, solvers) if both_ran else ({}, "")

    figures = {
        "case": case.name,
        "ranks": ranks,
        "coupled": coupled,
        "difference": gaps,
        "stockSolver": solvers[0],
        # One key for the stock solver's figures, whichever solver that is
        "simpleFoam": outcomes[0].figures(),
        **{outcome.solver: outcome.figures() for outcome in outcomes},
    }
    (workspace.folder / "report.json").write_text(json.dumps(figures, indent=2) + "\n")
    page = report.page(case.name, outcomes, gaps, images, picture_note)
    (workspace.folder / "report.html").write_text(page, encoding="utf-8", errors="replace")

    print("\n" + report.as_text(outcomes, gaps))
    print(f"\nThe report is {workspace.folder / 'report.html'}")
    return 0 if both_ran else 1


def main(options: argparse.Namespace) -> int:
    case = options.case.resolve()
    starting_fields(case)
    with Workspace(case, "comparison") as workspace:
        return compare(workspace, case, options.np, options.coupled)


parser = command.new_parser(
    "compareSimpleFoam",
    "Runs simpleCollocatedFoam and the stock solver that a case is for (such as simpleFoam or pimpleFoam) "
    "on copies of it, and writes a report into a new folder in it.",
)
parser.add_argument("-coupled", action="store_true", help="run simpleCollocatedFoam with -coupled")
sys.exit(command.execute(parser, ("simpleFoam", SOLVER), main))
