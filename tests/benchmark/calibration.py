# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds how many iterations a solver needs, and the relaxation with which it is quickest."""

import math
import re
import shutil
import subprocess
import time

import numpy as np
from foamtools.foamfiles import relative_difference
from support.buoyant_flows import gap_over_variation

from problems import BUOYANT_RELAXATIONS, RELAXATIONS, prepare

MOST_ITERATIONS = 20000
FAILED = {"settled": False, "seconds": math.inf}


def execution_times(log):
    return [float(seconds) for seconds in re.findall(r"ExecutionTime = (\S+) s", log)]


def read_iterate(case, folder):
    """U, and beside it the temperature of a buoyant flow."""
    names = ["U", "T"] if (folder / "p_rgh").exists() else ["U"]
    return np.column_stack([case.at(folder.name, name) for name in names])


def distance(iterate, other):
    """The larger of the relative differences in U and in any T."""
    in_t = gap_over_variation(iterate[:, 3], other[:, 3]) if other.shape[1] > 3 else 0
    return max(relative_difference(iterate[:, :3], other[:, :3]), in_t)


def limit_of(iterates):
    """The converged field, by summing the rest of the updates as a geometric series. None if they do not shrink."""
    window = max(len(iterates) // 10, 1)
    if len(iterates) < 5:
        return None
    earlier, middle, last = (iterates[-1 - k * window] for k in (2, 1, 0))
    ratio = np.linalg.norm(last - middle) / (np.linalg.norm(middle - earlier) + 1e-300)
    return last + (last - middle) * ratio / (1 - ratio) if ratio < 1 else None


def settled_at(iterates, tolerance):
    """The field that U is sure to stay close to, or None. A limited scheme may leave it oscillating about a mean."""
    limit = limit_of(iterates)
    if limit is not None and distance(iterates[-2], limit) < 0.1 * tolerance:
        return limit
    if len(iterates) < 30 or len(iterates) % 5:
        return None
    late = iterates[len(iterates) // 2 :]
    mean = np.mean(late, axis=0)
    return mean if all(distance(iterate, mean) < 0.3 * tolerance for iterate in late) else None


def follow(case, command, tolerance, most_seconds):
    """Runs until U has settled, for so long at most. Gives the written iterates, and their limit or None."""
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
                iterates.append(read_iterate(case, folder))
                shutil.rmtree(folder)
                limit = settled_at(iterates, tolerance)
                if limit is not None:
                    process.kill()
                    return numbers, iterates, limit
        process.kill()
    return numbers, iterates, None


def calibrate(meshed, scratch, command, relaxation, tolerance, most_seconds=math.inf):
    """A run that has not settled gives a lower bound: the last iterate that is twice the tolerance from its end."""
    every = 1 if "-coupled" in command else 10
    case = prepare(meshed, scratch, relaxation, MOST_ITERATIONS, every)
    start = time.monotonic()
    numbers, iterates, limit = follow(case, command, tolerance, most_seconds)
    whole_seconds = time.monotonic() - start
    settled = limit is not None
    errors = [distance(iterate, limit if settled else iterates[-1]) for iterate in iterates]
    above = max((i for i, error in enumerate(errors) if error > (1 if settled else 2) * tolerance), default=None)
    crashed = not settled and whole_seconds < most_seconds
    if crashed or above is None:
        return FAILED
    needed = numbers[above]
    if settled:
        needed += math.ceil(every * math.log(errors[above] / tolerance) / math.log(errors[above] / errors[above + 1]))
    seconds = execution_times((case.path / "log").read_text())
    return {
        "relaxation": relaxation,
        "settled": settled,
        "iterations": needed,
        "seconds": seconds[needed - 1],
        "wholeSeconds": whole_seconds,
        "history": [(n, e) for n, e in zip(numbers, errors) if n <= needed + every],
    }


def sweep(attempt, first, patience):
    """The quickest run. Several factors are varied one after the other."""
    best = attempt(first, patience)
    if not isinstance(first, dict):
        return walk(attempt, RELAXATIONS, RELAXATIONS.index(first), best, patience)
    for name, factors in BUOYANT_RELAXATIONS.items():
        here = best.get("relaxation", first)
        best = walk(attempt, [{**here, name: each} for each in factors], factors.index(here[name]), best, patience)
    return best


def walk(attempt, relaxations, index, start, patience):
    """From the one at the index, for as long as attempt(relaxation, most_seconds) gets quicker.
    While none has settled, it goes two steps either way."""
    best = start
    for way in (relaxations[:index][::-1], relaxations[index + 1 :]):
        for steps, relaxation in enumerate(way, 1):
            other = attempt(relaxation, 1.2 * best["wholeSeconds"] if best["settled"] else patience)
            best = min(best, other, key=lambda result: (not result["settled"], result["seconds"]))
            went_too_far = best is not other if best["settled"] else steps == 2
            if went_too_far:
                break
        if best["settled"] and best is not start:
            break
    return best
