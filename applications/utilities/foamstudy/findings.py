# SPDX-License-Identifier: GPL-3.0-or-later
"""What the solutions on all the meshes say of each result."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from .solving import Solution
from .uncertainty import HIGHEST_ORDER, Limit, find_limit

_ROUNDING = 1e-9
"""Of the values in the solver's summary"""


@dataclass
class Finding:
    name: str
    values: list[float]
    """Finest first"""
    value: float
    """On the user's mesh"""
    limit: Limit

    @property
    def uncertainty(self) -> float:
        return abs(self.value - self.values[0]) + self.limit.uncertainty

    def figures(self) -> dict[str, object]:
        return {
            "value": self.value,
            "extrapolated": self.limit.extrapolated,
            "order": self.limit.order,
            "uncertainty": self.uncertainty,
        }


def users_of(solutions: Sequence[Solution]) -> Solution:
    return next(solution for solution in solutions if solution.is_users)


def find_all(solutions: Sequence[Solution]) -> list[Finding]:
    spacings = [solution.spacing for solution in solutions]
    findings = []
    for name, users in users_of(solutions).results.items():
        if all(name in solution.results for solution in solutions):
            results = [solution.results[name] for solution in solutions]
            values = [result.value for result in results]
            # An error that is unknown may be as large as the value
            noise = max((min(each.error, 1) + _ROUNDING) * max(abs(each.value), each.amplitude) for each in results[:3])
            findings.append(Finding(name, values, users.value, find_limit(spacings, values, noise)))
    return findings


def common_order(findings: Sequence[Finding]) -> float:
    """For the field of U. With none observed, the first order gives the larger error."""
    orders = [finding.limit.order for finding in findings if finding.limit.order is not None]
    return min(max(statistics.median(orders or [1]), 1), HIGHEST_ORDER)


def doubts(solutions: Sequence[Solution]) -> list[str]:
    found = []
    for solution in solutions:
        results = solution.results.values()
        if any(result.amplitude for result in results) and not solution.converged:
            found.append(
                f"On the mesh of {solution.mesh.size:,} cells the flow is not steady, and its values are means."
            )
        elif not solution.converged or any(math.isinf(result.error) for result in results):
            found.append(
                f"On the mesh of {solution.mesh.size:,} cells not every result has converged, which widens the bands. See {solution.mesh.case.name}/log."
            )
    if min(coarse.spacing / fine.spacing for fine, coarse in zip(solutions, solutions[1:3])) < 1.2:
        found.append(
            "The meshes are close in size, so the orders are unsure. A ratio of 1.3 or more in the spacing is better."
        )
    return found
