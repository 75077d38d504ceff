# SPDX-License-Identifier: GPL-3.0-or-later
"""Times this solver against the stock steady solvers. docs/performance.md gives the method."""

import argparse
import hashlib
import json
import os
import shutil
from functools import partial
from pathlib import Path
from unittest import mock

from foamtools.running import run
from support.case import PROJECT, SOLVER

from calibration import calibrate, sweep
from extras import print_bandwidth, print_smoothers
from problems import OWN_SETTINGS, PROBLEMS, STOCK, built_once, prepare
from tables import plot_errors, print_tables

WORK = PROJECT / "build/benchmark"
# What this solver sets for itself: freed memory is kept, and lies in huge pages
SAME_ALLOCATOR = {
    "GLIBC_TUNABLES": f"glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold={2**40}:glibc.malloc.hugetlb=1"
}
REPEAT_SECONDS = 15
COMMANDS = {**{name: [name] for name in STOCK}, "SIMPLEC": [SOLVER], "coupled": [SOLVER, "-coupled"]}


def contenders(problem):
    """(algorithm, whether its relaxation is swept)"""
    found = [("coupled", False)]
    if problem.own_settings:
        found += [(problem.stock, False), ("SIMPLEC", False)]
    if problem.first_relaxation != OWN_SETTINGS:
        found += [(problem.stock, True)] + [("SIMPLEC", True)] * problem.segregated
    return found


def run_with(environment, case, algorithm, ranks=1):
    with mock.patch.dict(os.environ, environment):
        return run(case.path, COMMANDS[algorithm], ranks)


def allocator_of(algorithm):
    return SAME_ALLOCATOR if algorithm in STOCK else {}


def meshed(name):
    return built_once(WORK / name / "meshed", PROBLEMS[name].build)


def calibrated(name, algorithm, swept):
    """Kept between runs for as long as the solver is the same program, since a sweep takes long."""
    libraries = [] if algorithm in STOCK else sorted(Path(os.environ["FOAM_USER_LIBBIN"]).glob("libcollocated*"))
    program = b"".join(file.read_bytes() for file in (Path(shutil.which(COMMANDS[algorithm][0])), *libraries))
    kept = WORK / name / f"{algorithm}.{swept}.{hashlib.sha256(program).hexdigest()[:12]}.json"
    problem = PROBLEMS[name]

    def attempt(relaxation, most_seconds=problem.patience):
        with mock.patch.dict(os.environ, allocator_of(algorithm)):
            result = calibrate(
                meshed(name), WORK / name / algorithm, COMMANDS[algorithm], relaxation, problem.tolerance, most_seconds
            )
        count = ("" if result["settled"] else "over ") + str(result.get("iterations", "any number of"))
        print(
            f"{name}: {algorithm}, relaxation {relaxation or 'as given'}: {count} iterations, {result['seconds']} s",
            flush=True,
        )
        return result

    if not kept.exists():
        kept.write_text(
            json.dumps(sweep(attempt, problem.first_relaxation, problem.patience) if swept else attempt(OWN_SETTINGS))
        )
    return json.loads(kept.read_text())


def timed(name, row, environment):
    algorithm, count = row["algorithm"], row["iterations"]
    case = prepare(meshed(name), WORK / name / algorithm, row["relaxation"], count, count)
    done = run_with(environment, case, algorithm)
    assert done.status == 0, done.log[-2000:]
    return done


def quickest_of_each(timings):
    """They take turns, since the machine's speed drifts: five runs each, or as many as start within REPEAT_SECONDS."""
    runs = {key: [] for key in timings}
    for _ in range(5):
        for key, timing in timings.items():
            if sum(done.seconds for done in runs[key]) < REPEAT_SECONDS:
                runs[key].append(timing())
    return {key: min(runs[key], key=lambda done: done.seconds) for key in timings}


def measure(name):
    rows = [
        {"case": name, "algorithm": algorithm, **calibrated(name, algorithm, swept)}
        for algorithm, swept in contenders(PROBLEMS[name])
    ]
    settled = {i: row for i, row in enumerate(rows) if "iterations" in row}
    timings = {(i, True): partial(timed, name, row, allocator_of(row["algorithm"])) for i, row in settled.items()}
    for i, row in settled.items():
        if row["algorithm"] in STOCK:
            timings[i, False] = partial(timed, name, row, {})
    quickest = quickest_of_each(timings)
    for i, row in settled.items():
        # The stock solver gets the better of its two times, and of its two peaks
        tuned = quickest[i, True]
        shipped = quickest.get((i, False), tuned)
        row.update(seconds=min(tuned.seconds, shipped.seconds), megabytes=min(tuned.megabytes, shipped.megabytes))
        if shipped is not tuned:
            row.update(secondsAsShipped=shipped.seconds)
    return rows


def chosen_cases(command, description, known):
    parser = argparse.ArgumentParser(prog=command, description=description)
    parser.add_argument("cases", nargs="*", help="any of: " + ", ".join(known) + " (default: all)")
    names = parser.parse_args().cases or list(known)
    if set(names) - set(known):
        parser.error("the cases are: " + ", ".join(known))
    return names


def main():
    names = chosen_cases("Allrun", __doc__, PROBLEMS)
    for name in names:
        rows = measure(name)
        (WORK / name / "results.json").write_text(json.dumps(rows))
    rows = [row for name in names for row in json.loads((WORK / name / "results.json").read_text())]
    print_tables(rows)
    plot_errors(rows, WORK / "errorAgainstTime.png")
    if "cavity1000" in names:
        print_bandwidth(meshed("cavity1000"))
        print_smoothers(WORK)


if __name__ == "__main__":
    main()
