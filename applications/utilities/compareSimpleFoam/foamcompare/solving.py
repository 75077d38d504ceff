# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs one solver on its copy of the case."""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from . import foamfiles, logs, measures
from .foamfiles import Array
from .running import Run, run
from .workspace import CaseError, Workspace

SOLVERS = ("simpleFoam", "simpleCollocatedFoam")


@dataclass
class Outcome:
    solver: str
    case: Path
    run: Run = field(default_factory=lambda: Run(1, "", 0, 0))
    failure: str = ""
    quality: dict[str, float] = field(default_factory=dict)
    profiles: dict[tuple[str, str], Array] = field(default_factory=dict)
    """By field and axis: rows of the position and the values there"""

    def figures(self) -> dict[str, object]:
        return {
            "failure": self.failure or None,
            "converged": logs.has_converged(self.run.log),
            "iterations": logs.count_iterations(self.run.log),
            "seconds": self.run.seconds,
            "megabytes": self.run.megabytes,
            **self.quality,
        }


def _prepare(workspace: Workspace, copy: Path, ranks: int) -> None:
    control = copy / "system/controlDict"

    def setting(name: str) -> str:
        done = run(
            workspace.link.parent, ["foamDictionary", "-case", str(copy), "-entry", name, "-value", str(control)]
        )
        return done.log.strip() if done.status == 0 else ""

    # The library gives simpleFoam the hybrid scheme. One write at the end is all that is compared.
    libraries = setting("libs").strip("()") + ' "libcollocatedFiniteVolume.so"'
    span = float(setting("endTime") or 0) - float(foamfiles.time_folders(copy)[0].name)
    with control.open("a") as file:
        file.write(f"\nlibs ({libraries});\nstartFrom firstTime;\nwriteFormat binary;\n")
        if span > 0:
            file.write(f"writeControl runTime;\nwriteInterval {span};\n")

    if not (copy / "constant/polyMesh").exists() and (copy / "system/blockMeshDict").exists():
        workspace.tool(copy, "blockMesh")
    if ranks > 1:
        (copy / "system/decomposeParDict").write_text(
            foamfiles.header("decomposeParDict") + f"numberOfSubdomains {ranks};\nmethod scotch;\n"
        )
        workspace.tool(copy, "decomposePar")


def _progress(solver: str) -> Callable[[str], None]:
    on_terminal = sys.stdout.isatty()
    shown = time.monotonic()

    def show(line: str) -> None:
        nonlocal shown
        if line.startswith("Time = ") and time.monotonic() - shown > (0.2 if on_terminal else 10):
            shown = time.monotonic()
            print(f"  {solver}: {line.strip()}", end="\r" if on_terminal else "\n", flush=True)

    return show


def solve(workspace: Workspace, solver: str, ranks: int, coupled: bool) -> Outcome:
    print(f"Running {solver}".ljust(50), flush=True)
    outcome = Outcome(solver, workspace.copy_case(solver))
    try:
        _prepare(workspace, outcome.case, ranks)
        flags = ["-coupled"] if coupled and solver != "simpleFoam" else []
        outcome.run = run(workspace.link.parent, [solver, *flags, "-case", str(outcome.case)], ranks, _progress(solver))
        (outcome.case / "log").write_text(outcome.run.log, encoding="utf-8")
        (outcome.case / f"{solver}.foam").touch()
        if outcome.run.status != 0:
            raise CaseError(logs.failure_reason(outcome.run.log, outcome.run.status))
        if ranks > 1:
            workspace.tool(outcome.case, "reconstructPar", "-latestTime")
        if len(foamfiles.time_folders(outcome.case)) < 2:
            raise CaseError("It wrote no result. Check endTime and stopAt in system/controlDict.")
        outcome.quality = measures.quality(outcome.case)
        outcome.profiles = measures.profiles(workspace, outcome.case)
    except (CaseError, ValueError) as error:
        outcome.failure = str(error)
    return outcome
