# SPDX-License-Identifier: GPL-3.0-or-later
"""Times the `building` tutorial on a million cells and on a tenth of that, on one rank and on two."""

import os
import re
from functools import partial

from support import flows

from benchmark import WORK, allocator_of, quickest_of_each, run_with
from calibration import execution_times
from problems import OWN_SETTINGS, built_once, prepare

# Cells across the background mesh
SIZES = (27, 61)
MOST_ITERATIONS = 200
# The segregated solvers would take hours to converge, so only the cost of their iterations is timed
SEGREGATED_ITERATIONS = 12


def building(n):
    def build(path):
        case = flows.tutorial(path, "building")
        case.append(
            "system/blockMeshDict", {"blocks": f"(hex (0 1 2 3 4 5 6 7) ({3 * n} {n} {n}) simpleGrading (1 1 1))"}
        )
        limits = {"maxLocalCells": 10**7, "maxGlobalCells": 10**7}
        case.append("system/snappyHexMeshDict", {"castellatedMeshControls": limits})
        case.append("system/controlDict", {"writeFormat": "binary"})
        case.run("foamDictionary", "system/fvSolution", "-entry", "SIMPLE/coupled", "-remove")
        case.run("blockMesh")
        case.run("snappyHexMesh", "-overwrite")
        return case

    return built_once(WORK / f"building{n}" / "meshed", build)


def timed(meshed, algorithm, ranks):
    """The coupled run goes on to the tutorial's residualControl."""
    count = MOST_ITERATIONS if algorithm == "coupled" else SEGREGATED_ITERATIONS
    case = prepare(meshed, meshed.with_name(algorithm), OWN_SETTINGS, count, count, ranks)
    done = run_with(allocator_of(algorithm), case, algorithm, ranks)
    case.log = done.log
    assert done.status == 0 and (algorithm != "coupled" or case.converged), done.log[-2000:]
    return done


def describe(done, meshed, algorithm, ranks):
    """A row of the table."""
    cells = int(re.search(rb"nCells: ?(\d+)", (meshed / "constant/polyMesh/owner").read_bytes())[1])
    times = execution_times(done.log)
    per_iteration = (times[-2] - times[0]) / (len(times) - 2)
    whole = f"{len(times)} | {1e6 * done.seconds / cells:.1f}" if algorithm == "coupled" else " | "
    return (
        f"| {cells} | {algorithm} | {ranks} | {whole} | {1e6 * per_iteration / cells:.2f} "
        f"| {1024 * done.megabytes / cells:.2f} |"
    )


def main():
    del os.environ["OMPI_MCA_mpi_yield_when_idle"]
    print("| cells | solver | ranks | iterations | µs a cell | µs a cell and iteration | kB a cell |")
    print("|---" * 7 + "|")
    for meshed in map(building, SIZES):
        rows = [(meshed, algorithm, ranks) for algorithm in ("coupled", "SIMPLEC", "simpleFoam") for ranks in (1, 2)]
        for row, done in quickest_of_each({row: partial(timed, *row) for row in rows}).items():
            print(describe(done, *row), flush=True)


if __name__ == "__main__":
    main()
