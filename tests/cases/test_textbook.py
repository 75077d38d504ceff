# SPDX-License-Identifier: GPL-3.0-or-later
"""textbookSimpleFoam takes the same steps with fvm and fvc, and so checks the main solver's fused code."""

import os

import numpy as np
import pytest
from support import flows, meshes
from support.measures import RANKS, gap, in_full

TEXTBOOK = "textbookSimpleFoam"


@RANKS
@pytest.mark.parametrize("factors", [(0.9,), (0.7, 0.3)], ids=["SIMPLEC", "SIMPLE"])
def test_the_hybrid_cavity_equals_the_main_solvers(path, factors, ranks):
    main = flows.cavity(path, 16, 400).converge("-coupled")
    textbook = main.variant().relax(*factors).stop_on(U=1e-10).converge(solver=TEXTBOOK, ranks=ranks)
    assert gap(textbook, main) < 1e-6
    assert np.ptp(textbook["p"] - main["p"]) < 1e-5 * np.ptp(main["p"])


@RANKS
def test_so_does_a_skewed_cavity(path, ranks):
    main = meshes.shear(flows.cavity(path, 16, scheme="upwind"), 30).simple(nNonOrthogonalCorrectors=1).converge()
    assert gap(main.variant().stop_on(U=1e-10).converge(solver=TEXTBOOK, ranks=ranks), main) < 1e-6


@pytest.mark.parametrize(
    "name, ranks",
    [("channel", 1), ("checkerboard", 1), ("checkerboard", 2), in_full("channel", 2)]
    + [in_full(name, ranks) for name in ("cavity", "heatedChannel", "backwardStep") for ranks in (1, 2)],
)
def test_a_laminar_tutorial(path, name, ranks):
    main, textbook = (flows.tutorial(path / solver, name) for solver in ("main", TEXTBOOK))
    for case in (main, textbook):
        case.run("blockMesh")
    assert gap(textbook.solve(solver=TEXTBOOK, ranks=ranks), main.solve("-coupled")) < 2e-3


def test_the_library_leaves_the_process_of_other_solvers_alone(path):
    library = os.path.join(os.environ["COLLOCATED_LIB_DIR"], "libcollocatedFiniteVolume.so")
    used = flows.cavity(path, 2).run("nm", "--dynamic", "--demangle", "--undefined-only", library)
    assert "Foam::fvMesh" in used
    assert not [name for name in ("mallopt", "sigaction", "argList", "uncollatedFileOperation") if name in used]
