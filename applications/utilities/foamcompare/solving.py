# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs one solver on its copy of the case."""

from dataclasses import dataclass, field
from pathlib import Path

from foamtools import foamfiles, logs
from foamtools.foamfiles import Array
from foamtools.running import Run
from foamtools.solver import gather_solution, run_solver
from foamtools.summary import SOLVER, Plan, read_summary
from foamtools.workspace import CaseError, Workspace

from . import histories, measures, stock


@dataclass
class Outcome:
    solver: str
    case: Path
    plan: Plan
    run: Run = field(default_factory=lambda: Run(1, "", 0, 0))
    converged: bool = False
    steps: int = 0
    """Iterations, or time steps"""
    failure: str = ""
    quality: dict[str, float] = field(default_factory=dict)
    profiles: dict[tuple[str, str], Array] = field(default_factory=dict)
    """By field and axis: rows of the position and the values there"""
    histories: dict[str, Array] = field(default_factory=dict)
    """Of an unsteady run, by label: rows of the time and the value"""

    def figures(self) -> dict[str, object]:
        return {
            "failure": self.failure or None,
            "converged": self.converged,
            "iterations": self.steps,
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


def _run(workspace: Workspace, outcome: Outcome, ranks: int, coupled: bool) -> None:
    if outcome.solver == SOLVER:
        outcome.run = run_solver(workspace, outcome.case, [SOLVER, *["-coupled"] * coupled], ranks)
        summary = read_summary(outcome.case)
        outcome.converged, outcome.steps = summary.converged, summary.steps
    else:
        outcome.run = run_solver(workspace, outcome.case, [stock.find_program(outcome.solver)], ranks)
        outcome.converged, outcome.steps = logs.has_converged(outcome.run.log), logs.count_iterations(outcome.run.log)


def solve(workspace: Workspace, case: Path, solver: str, ranks: int, coupled: bool, plan: Plan) -> Outcome:
    print(f"Running {solver}".ljust(50), flush=True)
    outcome = Outcome(solver, workspace.copy_case(case, workspace.link / solver), plan)
    try:
        _prepare(workspace, outcome.case, plan.time_accurate)
        _run(workspace, outcome, ranks, coupled)
        gather_solution(workspace, outcome.case, outcome.run, ranks)
        outcome.quality = measures.quality(outcome.case)
        outcome.profiles = measures.profiles(workspace, outcome.case)
        outcome.histories = histories.read(outcome.case) if plan.time_accurate else {}
    except (CaseError, ValueError) as error:
        outcome.failure = str(error)
    return outcome
