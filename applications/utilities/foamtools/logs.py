# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads a solver's log."""

import math
import re
from dataclasses import dataclass


@dataclass
class Result:
    value: float
    error: float
    """What the iteration has left, relative to the value or to a larger amplitude. Infinite if unknown."""
    amplitude: float = 0
    stale_field: str = ""
    """One that it is worked out from, and that does not belong to the final flow"""


def residual_histories(log: str) -> dict[str, list[float]]:
    """For each field, the initial residual of its first solve in every iteration."""
    histories: dict[str, list[float]] = {}
    for step in re.split(r"^Time = ", log, flags=re.M)[1:]:
        solves = re.findall(r"Solving for (\S+), Initial residual = ([^,]+),", step)
        for name, residual in dict(reversed(solves)).items():
            histories.setdefault(name, []).append(float(residual))
    return dict(sorted(histories.items()))


def count_iterations(log: str) -> int:
    """Or time steps, without those that were repeated."""
    return len(re.findall(r"^Time = ", log, flags=re.M)) - log.count("\nThe step is repeated")


def has_converged(log: str) -> bool:
    return "solution converged in" in log


def pressure_level_is_free(log: str) -> bool:
    """Whether simpleCollocatedFoam has found no patch that fixes p, anywhere in the mesh."""
    return "No patch fixes p," in log


def results(log: str) -> dict[str, Result]:
    """The results in simpleCollocatedFoam's summary."""
    found = {}
    listing = log.rpartition("\nSummary\n")[2].partition("\n    results")[2]
    for name, rest in re.findall(r"^ {8}(\S+) +(.*)", listing, flags=re.M):
        if name == "zero:":
            found.update({zero: Result(0, 0) for zero in rest.split()})
            continue
        value, _, remark = rest.partition("  ")
        error, amplitude = (re.search(rf"{label} (\d\S*)", remark) for label in ("error", "amplitude"))
        otherwise = {"does not change": 0, "zero, as far as can be told": 1}.get(remark, math.inf)
        stale = re.search(r"its field (\S+) is not up to date", remark)
        found[name] = Result(
            float(value),
            float(error[1]) if error else otherwise,
            float(amplitude[1]) if amplitude else 0,
            stale[1] if stale else "",
        )
    return found


def failure_reason(log: str, status: int) -> str:
    """The part of a failed run's log that says why it failed."""
    if "sigFpe::sigHandler" in log and count_iterations(log):
        return f"It diverged: a floating-point exception in iteration {count_iterations(log)}."
    message = re.search(r"--> (FOAM FATAL|Error in|\S+ diverged).*", log, flags=re.S)
    lines = [line for line in (message[0] if message else log).splitlines() if line.strip()]
    return "\n".join(lines[:12] if message else [f"It ended with status {status}:"] + lines[-8:])
