# SPDX-License-Identifier: GPL-3.0-or-later
"""The seeds that fail the differential test, by the message that they fail with and by kind.

One that begins to pass, or fails in another way, fails the test until it is taken off or moved."""

NOT_CONVERGED = r"did not converge:.*result +reached endTime, not converged"
DIVERGED = r"did not converge:.*ended with status 1:.* diverged\. At time"
DIFFERENT_ANSWERS = "the modes differ by"
LASTING_GAP = r"the gap to \w+ stays"
UNSTEADY_DIVERGED = r"failed:.*ended with status 1:.* diverged\. At time"
TIME_ERROR = r"run's time error is .* is allowed"

KNOWN_FAILURES = {
    NOT_CONVERGED: {
        "a far field round a porous zone does not converge": [3388, 10679],
        "a non-Newtonian fluid under a source does not converge": [244, 2579, 20924, 200275],
        "leastSquares on coarse or distorted cells does not converge": [1874, 20140, 200387, 200471],
        "a turbulent flow stays in a limit cycle": [4760, 10082, 200142],
        "a strongly anisotropic porous zone on tetrahedra does not converge": [200043],
    },
    DIVERGED: {"leastSquares on coarse or distorted cells diverges": [10177]},
    DIFFERENT_ANSWERS: {"a power-law fluid in a porous zone has states that are up to 1.5% apart": [300116]},
}

UNSTEADY_FAILURES = {
    TIME_ERROR: {"the time error of coupled steps at a far field, where some do not converge": [50292, 150047]},
    LASTING_GAP: {
        "a static pressure at the inlet lets a jet grow, in both solvers": [50013],
        "a gap to pimpleFoam where a lid's boundary layer is thinner than a cell": [150126, 350111],
        "a gap to pimpleFoam with a porous zone, before a fixed outflow or in a far field": [350112, 350133],
    },
    UNSTEADY_DIVERGED: {"a Herschel-Bulkley fluid in an anisotropic porous zone on tetrahedra diverges": [150004]},
}

BUOYANT_FAILURES = {NOT_CONVERGED: {"a buoyant flow stays in a limit cycle": [160021, 260161]}}

# Of invariance.py. In none does the answer move by more than its tolerance.
BROKEN_RULES = {
    "levels_do_not_matter": {170280: "with limiters, round-off costs a quarter more iterations"},
    "restarts_do_not_matter": {170256: "the stress of a Maxwell fluid differs by the tolerance of its linear solver"},
}
