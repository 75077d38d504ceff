# SPDX-License-Identifier: GPL-3.0-or-later
"""What simpleCollocatedFoam says of a case and of a run: its plan, and its summary.json."""

import json
import math
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Optional

from . import logs
from .running import run
from .workspace import CaseError, Workspace

SOLVER = "simpleCollocatedFoam"


@dataclass
class Plan:
    stock_solver: str
    dictionary: str
    """The one in fvSolution that governs the run"""
    time_accurate: bool
    frozen: bool
    buoyant: bool
    scalars: list[str]


@dataclass
class Result:
    value: float
    error: float
    """What the iteration has left, relative to the value or to a larger amplitude. Infinite if unknown."""
    amplitude: float = 0
    stale_field: str = ""
    """One that it is worked out from, and that does not belong to the final flow"""


@dataclass
class Summary:
    converged: bool
    steps: int
    """The iterations of a steady run, or the time steps that another has kept"""
    pressure_level_is_free: bool
    results: dict[str, Result]


def printed_plan(log: str) -> dict[str, Any]:
    """Of a run with -dry-run. It is empty if the run has not got so far."""
    _, found, printed = log.rpartition("\nPlan\n")
    return dict(json.JSONDecoder().raw_decode(printed)[0]) if found else {}


@cache
def plan_of(workspace: Workspace, case: Path) -> Plan:
    """It is an error if the case is one that OpenFOAM's own programs here cannot read."""
    # Without a mesh, -dry-run gives the plan at once, whatever else is wrong with the case
    copy = workspace.copy_case(case, workspace.scratch() / "case", with_mesh=False)
    done = run(workspace.link.parent, [SOLVER, "-dry-run", "-case", str(copy)])
    plan = printed_plan(done.log)
    if not plan:
        raise CaseError(f"{SOLVER} cannot read {case}.\n{logs.failure_reason(done.log, done.status)}")
    if plan["line"] == "Foundation":
        raise CaseError(
            f"{case} is a case of OpenFOAM Foundation. This utility runs ESI's programs, which cannot read it. "
            f"Run {SOLVER} itself."
        )
    time_accurate = plan["timeMode"] == "timeAccurate"
    return Plan(
        plan["stockSolver"], plan["dictionary"], time_accurate, plan["frozenFlow"], plan["buoyant"], plan["scalars"]
    )


def read_entries(case: Path) -> Optional[dict[str, Any]]:
    """All that the last run in a case has written into its summary.json, or None if no run has begun."""
    files = list(case.glob(f"postProcessing/{SOLVER}/*/summary.json"))
    if not files:
        return None
    return dict(json.loads(max(files, key=lambda file: file.stat().st_mtime_ns).read_text("utf-8", "replace")))


def read_summary(case: Path) -> Summary:
    """Of the last run in a case. If none has begun, that has not converged and has no results."""
    entries = read_entries(case)
    if not entries:
        return Summary(False, 0, False, {})
    results = {
        name: Result(
            math.nan if each["value"] is None else each["value"],
            math.inf if each["error"] is None else each["error"],
            each["amplitude"] or 0,
            each["staleField"] or "",
        )
        for name, each in entries["results"].items()
    }
    steps = entries["timeSteps"]["taken"] if "timeSteps" in entries else entries["iterations"]
    return Summary(entries["verdict"] == "converged", steps, entries["pressureLevelIsFree"], results)
