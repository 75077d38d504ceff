# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds how many iterations a solver needs, and the relaxation with which it is quickest."""

import math
import re
import shutil
import subprocess
import time

import numpy as np
from foamcompare.foamfiles import relative_difference

from problems import RELAXATIONS, prepare

MOST_ITERATIONS = 20000
FAILED = {"seconds": math.inf}


def limit_of(iterates):
    """The converged field, by summing the rest of the updates as a geometric series. None if they do not shrink."""
    window = max(len(iterates) // 10, 1)
    if len(iterates) < 5:
        return None
    earlier, middle, last = (iterates[-1 - k * window] for k in (2, 1, 0))
    ratio = np.linalg.norm(last - middle) / (np.linalg.norm(middle - earlier) + 1e-300)
    return last + (last - middle) * ratio / (1 - ratio) if ratio < 1 else None


def follow(case, command, tolerance, most_seconds):
    """Runs until U is ten times closer to its limit than the tolerance. Gives the written iterates and that limit."""
    numbers, iterates = [], []
    with open(case.path / "log", "w") as log, subprocess.Popen(
        command, cwd=case.path, stdout=log, stderr=log
    ) as process:
        start = time.monotonic()
        while process.poll() is None and time.monotonic() - start < most_seconds:
            time.sleep(0.1)
            # The newest folder may still be being written.
            for folder in case.times[1:-1]:
                numbers.append(int(folder.name))
                iterates.append(case.at(folder.name, "U"))
                shutil.rmtree(folder)
                limit = limit_of(iterates)
                if limit is not None and relative_difference(iterates[-2], limit) < 0.1 * tolerance:
                    process.kill()
                    return numbers, iterates, limit
        process.kill()
    return numbers, iterates, None


def calibrate(meshed, scratch, command, relaxation, tolerance, most_seconds=math.inf):
    every = 1 if "-coupled" in command else 10
    case = prepare(meshed, scratch, relaxation, MOST_ITERATIONS, every)
    start = time.monotonic()
    numbers, iterates, limit = follow(case, command, tolerance, most_seconds)
    if limit is None:
        return FAILED
    errors = [relative_difference(iterate, limit) for iterate in iterates]
    above = max(i for i, error in enumerate(errors) if error > tolerance)
    needed = numbers[above] + math.ceil(
        every * math.log(errors[above] / tolerance) / math.log(errors[above] / errors[above + 1])
    )
    seconds = [float(s) for s in re.findall(r"ExecutionTime = (\S+) s", (case.path / "log").read_text())]
    return {
        "relaxation": relaxation,
        "iterations": needed,
        "seconds": seconds[needed - 1],
        "wholeSeconds": time.monotonic() - start,
        "history": [(n, e) for n, e in zip(numbers, errors) if n <= needed + every],
    }


def sweep(attempt, first):
    """Walks along RELAXATIONS from the first for as long as attempt(relaxation, most_seconds) gets quicker."""
    index = RELAXATIONS.index(first)
    best = attempt(first, 900)
    for direction in (-1, 1):
        start = index
        while 0 <= index + direction < len(RELAXATIONS):
            other = attempt(RELAXATIONS[index + direction], 1.2 * best.get("wholeSeconds", 900))
            if other["seconds"] >= best["seconds"] and best is not FAILED:
                break
            best, index = other, index + direction
        if index != start:
            break
    return best
