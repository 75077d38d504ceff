# SPDX-License-Identifier: GPL-3.0-or-later
"""The seeds that fail the differential test, by the message that they fail with and by kind.

One that begins to pass, or fails in another way, fails the test until it is taken off or moved."""

NOT_CONVERGED = r"did not converge:.*result +reached endTime, not converged"
DIVERGED = r"did not converge:.*ended with status 1:.* diverged\. At time"
DIFFERENT_ANSWERS = "the modes differ by"
EARLY_STOP = "the stop is dishonest"
LASTING_GAP = r"the gap to \w+ stays"
TIME_ERROR = r"run's time error is .* is allowed"

KNOWN_FAILURES = {
    NOT_CONVERGED: {
        "a far field round a porous zone does not converge": [3388, 10679],
        "a non-Newtonian fluid under a source does not converge": [244, 2579, 20924],
        "leastSquares on coarse or distorted cells does not converge": [1874, 2454, 2540, 20140],
        "a turbulent flow stays in a limit cycle": [1962, 4253, 4760, 10082],
    },
    DIVERGED: {"leastSquares on coarse or distorted cells diverges": [10177]},
    DIFFERENT_ANSWERS: {
        "a far field round a porous zone has several states": [225, 3782],
        "the algorithms differ in a turbulent flow, as where k dies out": [3425, 4695, 10983, 20039],
        "SIMPLE meets its tolerances with a stated error above the bound": [10307],
    },
    EARLY_STOP: {"a loose tolerance stops the run near an unstable state": [1085]},
    LASTING_GAP: {
        "a gap to simpleFoam with a far field round a porous zone": [2828],
        "a gap to simpleFoam with a far field round a creeping flow": [18, 2560, 3892],
        "a gap to simpleFoam on tetrahedra or polyhedra": [326, 20518],
        "a gap to simpleFoam at the edge of a porous zone": [253],
    },
}

UNSTEADY_FAILURES = {
    TIME_ERROR: {
        "a far field round fluid at rest takes the sign of a tiny flux for inflow": [50023, 50119, 50292],
        "the time error with a far field, which more iterations do not remove": [50240],
        "a static pressure at the inlet lets a jet grow, in both solvers": [50013],
        "the time error of SIMPLEC in a Herschel-Bulkley fluid behind a steep fan": [50193],
        "the time error of coupled steps in an anisotropic porous zone": [50132],
    },
    LASTING_GAP: {
        "a gap to pimpleFoam where a lid's boundary layer is thinner than a cell": [50112, 50167, 50199],
        "a gap to pimpleFoam, whose speed on the finer mesh is twice that on the coarse one": [50009, 50179],
        "a gap to pimpleFoam with wiggles at a directionMixed outlet": [50028],
    },
}

BUOYANT_FAILURES = {
    NOT_CONVERGED: {"coupled steps reverse a flow that limitVelocity holds at the start": [60127]},
    LASTING_GAP: {
        "a gap on polyhedra": [60044],
        "a gap where only the edge of an MRF zone moves the fluid": [60104, 60130],
    },
}

# On these a stated error is over 5 times too small, which no seed should allow
UNDERSTATED = {40005, 40300, 40316, 40374, 40446}
