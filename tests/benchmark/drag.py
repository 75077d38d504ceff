# SPDX-License-Identifier: GPL-3.0-or-later
"""Times flows that may have no steady state, until the drag stays within 1% of its long mean."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from support import flows
from support.case import Folder

from benchmark import SAME_ALLOCATOR, WORK, chosen_cases, quickest_of_each, run_with
from calibration import execution_times
from problems import OWN_SETTINGS, built_once, prepare, shipped

BAND = 0.01


@dataclass
class Body:
    patch: str
    iterations: int
    """Of simpleFoam. The coupled correction gets a third of them."""
    relaxation: float
    """The quickest for simpleFoam, of two or three that were tried"""


# Both start from their uniform streams. On motorBike, the potentialFoam of Debian 12 gives speeds of 5e6 m/s.
BODIES = {
    "windAroundBuildings": Body("buildings", 180, 0.9),
    "motorBike": Body("motorBikeGroup", 150, OWN_SETTINGS),
}


def folder_of(name, algorithm, environment):
    return WORK / name / f"{algorithm}{'.sameAllocator' if environment else ''}"


def timed(name, algorithm, relaxation, environment):
    count = BODIES[name].iterations // (3 if algorithm == "coupled" else 1)
    meshed = built_once(WORK / name / "meshed", shipped(name))
    case = prepare(meshed, folder_of(name, algorithm, environment), relaxation, count, count)
    case.append("system/controlDict", {"functions": {"forces": flows.forces_on(BODIES[name].patch)}})
    done = run_with(environment, case, algorithm)
    (case.path / "log").write_text(done.log)
    return done


def describe(done, name, algorithm, relaxation, environment):
    """A row of the table. The long mean is that of the second half of the run."""
    case = Folder(folder_of(name, algorithm, environment))
    label = f"| {name} | {algorithm}{', same allocator' if environment else ''} | {relaxation or 'own'} |"
    if done.status != 0:
        return f"{label} fails | | | |"
    drag = case.table("forces", "force.dat")[:, 1]
    mean = drag[len(drag) // 2 :].mean()
    settled = np.flatnonzero(abs(drag / mean - 1) > BAND).max(initial=-1) + 1
    seconds = execution_times(done.log)
    when = (
        f"{settled + 1} | {seconds[settled]}" if settled < len(drag) - 1 else f"over {len(drag)} | over {seconds[-1]}"
    )
    return f"{label} {when} | {mean:.4g} | {done.megabytes:.0f} |"


def main():
    names = chosen_cases("Allrun -drag", __doc__, BODIES)
    print("| case | solver | relaxation | iterations | time, s | mean drag | memory, MB |\n" + "|---" * 7 + "|")
    for name in names:
        rows = [(name, "coupled", OWN_SETTINGS, {})]
        rows += [(name, "simpleFoam", BODIES[name].relaxation, environment) for environment in (SAME_ALLOCATOR, {})]
        for i, done in quickest_of_each({i: partial(timed, *row) for i, row in enumerate(rows)}).items():
            print(describe(done, *rows[i]), flush=True)


if __name__ == "__main__":
    main()
