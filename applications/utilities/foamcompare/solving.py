# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs one solver on its copy of the case."""

from dataclasses import dataclass, field
from pathlib import Path

from foamtools import foamfiles, logs
from foamtools.foamfiles import Array
from foamtools.running import Run
from foamtools.solver import gather_solution, run_solver
from foamtools.workspace import CaseError, Workspace

from . import histories, measures, stock

OURS = "simpleCollocatedFoam"


@dataclass
class Outcome:
    solver: str
    case: Path
    run: Run = field(default_factory=lambda: Run(1, "", 0, 0))
    failure: str = ""
    quality: dict[str, float] = field(default_factory=dict)
    profiles: dict[tuple[str, str], Array] = field(default_factory=dict)
    """By field and axis: rows of the position and the values there"""
    histories: dict[str, Array] = field(default_factory=dict)
    """Of an unsteady run, by label: rows of the time and the value"""

    def figures(self) -> dict[str, object]:
        return {
            "failure": self.failure or None,
            "converged": logs.has_converged(self.run.log),
            "iterations": logs.count_iterations(self.run.log),
            "seconds": self.run.seconds,
            "megabytes": self.run.megabytes,
            **self.quality,
        }


def _prepare(workspace: Workspace, copy: Path, unsteady: bool) -> None:
    control = "system/controlDict"
    # The library gives simpleFoam the hybrid scheme. One write at the end is all that is compared.
    libraries = workspace.setting(copy, control, "libs").strip("()") + ' "libcollocatedFiniteVolume.so"'
    foamfiles.override(copy / control, f"libs ({libraries});\nstartFrom firstTime;\nwriteFormat binary;")
    span = float(workspace.setting(copy, control, "endTime") or 0) - float(foamfiles.time_folders(copy)[0].name)
    if span > 0:
        # A varying step must end on endTime in both solvers
        write = "adjustableRunTime" if unsteady else "runTime"
        foamfiles.override(copy / control, f"writeControl {write};\nwriteInterval {span};")

    if not (copy / "constant/polyMesh").exists() and (copy / "system/blockMeshDict").exists():
        workspace.tool(copy, "blockMesh")
        for step in (["topoSet"], ["createPatch", "-overwrite"]):
            if (copy / f"system/{step[0]}Dict").exists():
                workspace.tool(copy, *step)
    if unsteady:
        histories.request(copy)


def _program(workspace: Workspace, copy: Path, solver: str) -> str:
    """simpleFoam would drop the zones that the other solver reads."""
    ignoring = ("simpleFoam", "pimpleFoam", "pisoFoam", "icoFoam")
    if (
        solver == "simpleFoam"
        and (copy / "constant/porosityProperties").exists()
        and workspace.setting(copy, "system/controlDict", "application") not in ignoring
    ):
        print("  porousSimpleFoam takes its place, for constant/porosityProperties")
        solver = "porousSimpleFoam"
    return solver if solver == OURS else stock.find_program(solver)


def solve(workspace: Workspace, case: Path, solver: str, ranks: int, coupled: bool, unsteady: bool) -> Outcome:
    print(f"Running {solver}".ljust(50), flush=True)
    outcome = Outcome(solver, workspace.copy_case(case, workspace.link / solver))
    try:
        _prepare(workspace, outcome.case, unsteady)
        flags = ["-coupled"] if coupled and solver == OURS else []
        outcome.run = run_solver(workspace, outcome.case, [_program(workspace, outcome.case, solver), *flags], ranks)
        gather_solution(workspace, outcome.case, outcome.run, ranks)
        outcome.quality = measures.quality(outcome.case)
        outcome.profiles = measures.profiles(workspace, outcome.case)
        outcome.histories = histories.read(outcome.case) if unsteady else {}
    except (CaseError, ValueError) as error:
        outcome.failure = str(error)
    return outcome
