# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads the lines that the logs of all OpenFOAM's programs have, since those write no summary of their own."""

import re


def residual_histories(log: str) -> dict[str, list[float]]:
    """For each field, the initial residual of its first solve in every iteration."""
    histories: dict[str, list[float]] = {}
    for step in re.split(r"^Time = ", log, flags=re.M)[1:]:
        solves = re.findall(r"Solving for (\S+), Initial residual = ([^,]+),", step)
        for name, residual in dict(reversed(solves)).items():
            histories.setdefault(name, []).append(float(residual))
    return dict(sorted(histories.items()))


def count_iterations(log: str) -> int:
    """Or time steps."""
    return len(re.findall(r"^Time = ", log, flags=re.M))


def has_converged(log: str) -> bool:
    return "solution converged in" in log


def failure_reason(log: str, status: int) -> str:
    """The part of a failed run's log that says why it failed."""
    if "sigFpe::sigHandler" in log and count_iterations(log):
        return f"It diverged: a floating-point exception in iteration {count_iterations(log)}."
    message = re.search(r"--> (FOAM FATAL|Error in|\S+ diverged).*", log, flags=re.S)
    lines = [line for line in (message[0] if message else log).splitlines() if line.strip()]
    return "\n".join(lines[:12] if message else [f"It ended with status {status}:"] + lines[-8:])
