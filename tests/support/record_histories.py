# SPDX-License-Identifier: GPL-3.0-or-later
"""Records the histories in tests/unit/histories, each from a run whose behaviour is known beforehand.

Each function gives a case, the solver's flags and its exit status.
"""

import tempfile
from pathlib import Path

import numpy as np

from . import flows
from .case import PROJECT, patch_field

N_CELLS = 3


def converging(path):
    """A cavity at Re 100, which is stable, by SIMPLEC."""
    return flows.cavity(path).iterate(70), (), 0


def stalled(path):
    """The same cavity, with a linear solver for p that may not iterate."""
    return flows.cavity(path).set("fvSolution/solvers/p/maxIter", 0).iterate(120), (), 0


def limit_cycle(path):
    """A cylinder at Re 200, which sheds vortices, by SIMPLE."""
    return flows.cylinder(path, 12).set("transportProperties/nu", 1e-4).relax(0.7, 0.3).iterate(400), (), 0


def diverging(path):
    """A cavity at Re 1000 with no relaxation."""
    return flows.cavity(path, 16, 1000).relax(1, 1).iterate(100), (), 1


def jump(path):
    """A channel by coupled steps. The inflow triples in iteration 6."""
    table = "table ((0 (1 0 0)) (5 (1 0 0)) (6 (3 0 0)))"
    case = flows.channel(path).set("U/boundaryField/left", patch_field("uniformFixedValue", uniformValue=table))
    return case.iterate(24), ("-coupled",), 0


def main():
    for make in (converging, stalled, limit_cycle, diverging, jump):
        with tempfile.TemporaryDirectory() as folder:
            case, flags, status = make(Path(folder) / "case")
            case.control(writeInterval=1).solve(*flags, status=status)
            residuals = np.maximum(case.residuals["Ux"], case.residuals["p"])
            iterates = np.array([case.at(time.name, "U")[:, :2] for time in case.times[1:]])
        # The cells that move most at the end
        cells = np.argsort(iterates[-10:].var(0).sum(1))[-N_CELLS:]
        rows = [[r, np.linalg.norm(U, axis=1).max(), *U[cells].flat] for r, U in zip(residuals, iterates)]
        header = f"{make.__doc__}\nA row an iteration: the residual, the largest speed, and u and v in {N_CELLS} cells"
        np.savetxt(PROJECT / "tests/unit/histories" / f"{make.__name__}.txt", rows, "%.6g", header=header)


if __name__ == "__main__":
    main()
