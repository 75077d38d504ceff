# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line of compareSimpleFoam."""

import argparse
import json
import sys
from pathlib import Path

from foamtools import command
from foamtools.workspace import Workspace, starting_fields

from . import difference, pictures, report, solving


def compare(workspace: Workspace, case: Path, ranks: int, coupled: bool) -> int:
    outcomes = [solving.solve(workspace, case, solver, ranks, coupled) for solver in solving.SOLVERS]
    both_ran = not any(outcome.failure for outcome in outcomes)
    gaps = difference.compare_fields(workspace, outcomes) if both_ran else {}
    images, picture_note = pictures.render(workspace) if both_ran else ({}, "")

    figures = {
        "case": case.name,
        "ranks": ranks,
        "coupled": coupled,
        "difference": gaps,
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
    "Runs simpleFoam and simpleCollocatedFoam on copies of a case, and writes a report into a new folder in it.",
)
parser.add_argument("-coupled", action="store_true", help="run simpleCollocatedFoam with -coupled")
sys.exit(command.execute(parser, solving.SOLVERS, main))
