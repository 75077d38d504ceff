# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line of compareSimpleFoam."""

import argparse
import json
import shutil
import sys
from pathlib import Path

from . import difference, pictures, report, solving
from .workspace import CaseError, Workspace


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="compareSimpleFoam",
        description="Runs simpleFoam and simpleCollocatedFoam on copies of a case, "
        "and writes a report into a new folder in it.",
    )
    parser.add_argument("-case", type=Path, default=Path(), metavar="DIR", help="the case (default: this folder)")
    parser.add_argument("-np", type=int, default=1, metavar="N", help="run each solver on N ranks")
    parser.add_argument("-coupled", action="store_true", help="run simpleCollocatedFoam with -coupled")
    parser.add_argument("-help", action="help", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.np < 1:
        parser.error("-np needs a count of at least 1")
    for program in (*solving.SOLVERS, "time", *["mpirun"] * (options.np > 1)):
        if not shutil.which(program):
            parser.error(f"{program} is not on PATH; source etc/bashrc, or install it")
    return options


def compare(workspace: Workspace, ranks: int, coupled: bool) -> int:
    outcomes = [solving.solve(workspace, solver, ranks, coupled) for solver in solving.SOLVERS]
    both_ran = not any(outcome.failure for outcome in outcomes)
    gaps = difference.compare_fields(workspace, outcomes) if both_ran else {}
    images, picture_note = pictures.render(workspace) if both_ran else ({}, "")

    figures = {
        "case": workspace.case.name,
        "ranks": ranks,
        "coupled": coupled,
        "difference": gaps,
        **{outcome.solver: outcome.figures() for outcome in outcomes},
    }
    (workspace.folder / "report.json").write_text(json.dumps(figures, indent=2) + "\n")
    page = report.page(workspace.case.name, outcomes, gaps, images, picture_note)
    (workspace.folder / "report.html").write_text(page, encoding="utf-8", errors="replace")

    print("\n" + report.as_text(outcomes, gaps))
    print(f"\nThe report is {workspace.folder / 'report.html'}")
    return 0 if both_ran else 1


def main() -> int:
    options = parse()
    try:
        with Workspace(options.case) as workspace:
            return compare(workspace, options.np, options.coupled)
    except (CaseError, OSError) as error:
        print(f"compareSimpleFoam: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


sys.exit(main())
