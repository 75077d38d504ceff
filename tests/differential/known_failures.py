# SPDX-License-Identifier: GPL-3.0-or-later
"""The seeds that fail the differential test, by kind. One that begins to pass fails until it is taken off."""

KNOWN_FAILURES = {
    # Not converged, and the run says so
    "a far field round a porous zone does not converge": [3388, 10679],
    "a non-Newtonian fluid under a source does not converge": [244, 2579, 20924],
    "leastSquares on coarse or distorted cells does not converge": [1874, 2454, 2540, 10177, 20140],
    "a turbulent flow stays in a limit cycle": [1962, 4253, 4760, 10082],
    # Converged, to answers that differ
    "a far field round a porous zone has several states": [225, 2828, 3782],
    "the algorithms differ in a turbulent flow, as where k dies out": [3425, 4695, 10983, 20039],
    "SIMPLE meets its tolerances with a stated error above the bound": [10307],
    "a loose tolerance stops the run near an unstable state": [1085],
    # The gap to simpleFoam stays on a finer mesh
    "a gap to simpleFoam with a far field round a creeping flow": [18, 2560, 3892],
    "a gap to simpleFoam on tetrahedra or polyhedra": [326, 20518],
    "a gap to simpleFoam at the edge of a porous zone": [253],
}

UNSTEADY_FAILURES = {}

# On these a stated error is over 5 times too small, which no seed should allow
UNDERSTATED = {40005, 40300, 40316, 40374, 40446}
