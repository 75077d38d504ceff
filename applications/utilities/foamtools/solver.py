# SPDX-License-Identifier: GPL-3.0-or-later
"""Runs a solver on a copy of a case, and shows its progress."""

import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

from . import foamfiles, logs
from .running import Run, run
from .workspace import CaseError, Workspace


def _progress(label: str) -> Callable[[str], None]:
    on_terminal = sys.stdout.isatty()
    shown, iterations = time.monotonic(), 0

    def show(line: str) -> None:
        nonlocal shown, iterations
        iterations += line.startswith("Time = ")
        if line.startswith("Time = ") and time.monotonic() - shown > (0.2 if on_terminal else 10):
            shown = time.monotonic()
            print(f"  {label}: iteration {iterations}", end="\r" if on_terminal else "\n", flush=True)

    return show


def run_solver(workspace: Workspace, copy: Path, command: Sequence[str], ranks: int) -> Run:
    """Leaves its log in the copy, and a file for ParaView."""
    if ranks > 1:
        (copy / "system/decomposeParDict").write_text(
            foamfiles.header("decomposeParDict") + f"numberOfSubdomains {ranks};\nmethod scotch;\n"
        )
        workspace.tool(copy, "decomposePar", "-force")
    done = run(workspace.link.parent, [*command, "-case", str(copy)], ranks, _progress(copy.name))
    (copy / "log").write_text(done.log, encoding="utf-8")
    (copy / f"{copy.name}.foam").touch()
    return done


def gather_solution(workspace: Workspace, copy: Path, done: Run, ranks: int) -> None:
    """Puts the last fields into the copy's latest time folder. It is an error if the run has left none."""
    if done.status != 0:
        raise CaseError(logs.failure_reason(done.log, done.status))
    if ranks > 1:
        workspace.tool(copy, "reconstructPar", "-latestTime")
    if len(foamfiles.time_folders(copy)) < 2:
        raise CaseError("It wrote no result. Check endTime and stopAt in system/controlDict.")
