# SPDX-License-Identifier: GPL-3.0-or-later
"""The command line of meshStudy."""

import argparse
import json
import sys
from pathlib import Path

from foamtools import command
from foamtools.summary import SOLVER
from foamtools.workspace import CaseError, Workspace, starting_fields

from . import error_field, findings, remarks, report, series, wall_units, zones
from .solving import Study


def conclude(study: Study, case_name: str, may_go_finer: bool) -> None:
    solutions, folder = study.solutions, study.workspace.folder
    found = findings.find_all(solutions)
    if not found:
        raise CaseError("The cases have no result in common. Give them the same 'functions' in system/controlDict.")
    warnings = study.warnings + findings.doubts(solutions)
    warnings += zones.warnings(study.zone_shares)
    warnings += wall_units.warnings(study.workspace, [solution.mesh for solution in solutions])
    notes = [f"Warning: {warning}" for warning in warnings] + remarks.on_results(found, solutions, may_go_finer)
    figures = {"results": {finding.name: finding.figures() for finding in found}}
    (folder / "report.json").write_text(json.dumps(figures, indent=2) + "\n")
    (folder / "report.html").write_text(
        report.page(case_name, solutions, found, notes), encoding="utf-8", errors="replace"
    )
    print(" " * 50 + "\n" + report.as_text(found, notes), flush=True)

    users = findings.users_of(solutions)
    other = solutions[2] if users is solutions[0] else solutions[0]
    error_field.write(study.workspace, users, other, findings.common_order(found))
    print(f"\nThe report is {folder / 'report.html'}\nThe error of U is in {folder / 'error/error.foam'}")


def main(options: argparse.Namespace) -> int:
    case = options.case.resolve()
    if not options.cases:
        starting_fields(case)
    elif len(options.cases) < 3:
        parser.error("-cases needs three folders or more")
    with Workspace(case, "meshStudy") as workspace:
        meshes = (
            series.from_folders(workspace, case, options.cases)
            if options.cases
            else series.from_case(workspace, case, options.finer)
        )
        print(meshes.describe(), flush=True)
        study = Study(workspace, options.np, meshes.warnings, meshes.zone_shares)
        study.solve(meshes)
        conclude(study, case.name, meshes.is_scaled and not options.finer)
    return 0


parser = command.new_parser(
    "meshStudy",
    "Solves copies of a case on several meshes, estimates the error that the mesh leaves in each result, "
    "and writes a report into a new folder in the case.",
)
choice = parser.add_mutually_exclusive_group()
choice.add_argument("-finer", action="store_true", help="go up to twice the cell counts, and not only down from them")
choice.add_argument("-cases", nargs="+", type=Path, metavar="DIR", help="three or more cases or meshes of your own")
sys.exit(command.execute(parser, [SOLVER, "mapFields"], main))
