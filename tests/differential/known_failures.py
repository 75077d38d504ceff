# SPDX-License-Identifier: GPL-3.0-or-later
"""The seeds that fail the differential test, by kind. One that begins to pass fails until it is taken off."""

KNOWN_FAILURES = {
    "a limiter keeps switching": [10082],
    "leastSquares on distorted cells is unstable": [10177, 10979],
    "a far field round a porous zone": [10679, 10747],
    "the algorithms differ with k-omega SST in a rotating zone": [10983],
}
