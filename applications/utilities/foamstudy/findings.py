# SPDX-License-Identifier: GPL-3.0-or-later
"""What the solutions on all the meshes say of each result."""

import math
import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from .solving import ITERATION_ERROR, Solution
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
    is_zero: bool
    """On every mesh, as by symmetry"""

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


def _iteration_error(solution: Solution, name: str) -> float:
    """Absolute. One that is unknown may be far above that of the fields, or as large as the value."""
    result = solution.results[name]
    fallback = 100 * ITERATION_ERROR if solution.converged else 1
    return ((fallback if math.isinf(result.error) else result.error) + _ROUNDING) * max(
        abs(result.value), result.amplitude
    )


def _is_zero(solution: Solution, name: str) -> bool:
    """A component also counts if it is below the iteration error of its vector."""
    vector = re.sub("_[xyz]{1,2}$", "_", name)
    siblings = [
        each for each in solution.results if vector != name and re.fullmatch(re.escape(vector) + "[xyz]+", each)
    ]
    size = max((abs(solution.results[each].value) for each in siblings), default=0)
    noise = _iteration_error(solution, name) if solution.converged else 0
    return abs(solution.results[name].value) <= max(noise, 10 * ITERATION_ERROR * size)


def find_all(solutions: Sequence[Solution]) -> list[Finding]:
    spacings = [solution.spacing for solution in solutions]
    findings = []
    for name, users in users_of(solutions).results.items():
        if not users.stale_field and all(name in solution.results for solution in solutions):
            values = [solution.results[name].value for solution in solutions]
            noise = max(_iteration_error(solution, name) for solution in solutions[:3])
            is_zero = all(_is_zero(solution, name) for solution in solutions)
            findings.append(Finding(name, values, users.value, find_limit(spacings, values, noise), is_zero))
    return findings


def common_order(findings: Sequence[Finding]) -> float:
    """For the field of U. With none observed, the first order gives the larger error."""
    orders = [finding.limit.order for finding in findings if finding.limit.order is not None and not finding.is_zero]
    return min(max(statistics.median(orders or [1]), 1), HIGHEST_ORDER)


def doubts(solutions: Sequence[Solution]) -> list[str]:
    found = [
        f"{name} is left out, since its field {result.stale_field} does not follow the flow to the end of the run."
        for name, result in users_of(solutions).results.items()
        if result.stale_field
    ]
    for solution in solutions:
        if any(result.amplitude for result in solution.results.values()) and not solution.converged:
            found.append(
                f"On the mesh of {solution.mesh.size:,} cells the flow is not steady, and its values are means."
            )
        elif not solution.converged:
            found.append(
                f"On the mesh of {solution.mesh.size:,} cells the run has not converged, which increases the "
                f"uncertainties. See {solution.mesh.case.name}/log."
            )
    if min(coarse.spacing / fine.spacing for fine, coarse in zip(solutions, solutions[1:3])) < 1.2:
        found.append(
            "The meshes are close in size, so the orders are unsure. A ratio of 1.3 or more in the spacing is better."
        )
    return found
