# SPDX-License-Identifier: GPL-3.0-or-later
"""What a result's values on several meshes say of its limit.

The order and the extrapolation follow Celik et al. (2008, J. Fluids Eng. 130, 078001). The bounds on the order,
the series of two terms and the larger factors of safety are after Eca and Hoekstra (2014, J. Comput. Phys. 262, 104).
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Optional

import numpy as np

LOWEST_ORDER, HIGHEST_ORDER = 0.5, 2.0
"""No scheme here is better than second order, so a higher one is a passing effect of errors that cancel"""

ASYMPTOTIC_ORDERS = (0.8, 2.2)
SAME_ORDER = 0.25
"""Two observed orders agree if they differ by less"""

NARROW, MODERATE, WIDE = 1.25, 1.75, 3
"""Factors of safety"""

ASYMPTOTIC = "asymptotic"
NOT_ASYMPTOTIC = "not yet asymptotic"
OSCILLATING = "oscillates"
DIVERGING = "diverging"
UNCHANGING = "no change beyond the iteration error"


@dataclass
class Limit:
    extrapolated: Optional[float]
    """There is none if the differences grow with refinement"""
    order: Optional[float]
    """As observed on the three finest meshes. There is none if the values oscillate, or do not change."""
    uncertainty: float
    """Absolute, and of the value on the finest mesh"""
    behaviour: str


def observed_order(sizes: Sequence[float], values: Sequence[float]) -> Optional[float]:
    """The p of value = limit + c size^p through three points, finest first."""
    fine, coarse = values[1] - values[0], values[2] - values[1]
    if fine * coarse <= 0:
        return None
    # An even count leaves out zero, where the ratio is 0/0
    orders = np.linspace(-10, 10, 4000)
    powers = np.power.outer(np.divide(sizes[:3], sizes[0]), orders)
    ratios = (powers[2] - powers[1]) / (powers[1] - powers[0])
    return float(np.interp(coarse / fine, ratios, orders))


def _error_by_order(sizes: Sequence[float], values: Sequence[float], order: float) -> float:
    return float((values[1] - values[0]) / ((sizes[1] / sizes[0]) ** order - 1))


def _error_by_two_terms(sizes: Sequence[float], values: Sequence[float]) -> float:
    """With errors of first and of second order side by side, as the hybrid scheme has them."""
    return float(values[0] - np.polyfit(np.divide(sizes[:3], sizes[0]), values[:3], 2)[-1])


def _uncertainty_by_fits(sizes: Sequence[float], values: Sequence[float]) -> float:
    """Eca and Hoekstra's, for an order below 0.5: the best of the least-squares fits with h, with h^2 and with both."""
    h, data = np.divide(sizes, sizes[0]), np.asarray(values)
    fits = []
    for powers, weights in itertools.product(((0, 1), (0, 2), (0, 1, 2)), (np.ones(len(h)), len(h) / h / sum(1 / h))):
        terms, roots = np.power.outer(h, powers), np.sqrt(weights)
        coefficients = np.linalg.lstsq(roots[:, None] * terms, roots * data, rcond=None)[0]
        misfit = data - terms @ coefficients
        deviation = np.sqrt(weights @ misfit**2 / max(len(h) - len(powers), 1))
        fits.append((deviation, abs(coefficients[1:].sum()), abs(misfit[0])))
    deviation, error, off_fit = min(fits)
    data_range = np.ptp(data) / (len(h) - 1)
    if deviation < data_range:
        return float(WIDE * error + deviation + off_fit)
    return float(WIDE * deviation / data_range * (error + deviation + off_fit))


def _is_asymptotic(order: float, coarser_order: Optional[float]) -> bool:
    """Near the order of a scheme, and much the same one mesh earlier."""
    return (
        ASYMPTOTIC_ORDERS[0] <= order <= ASYMPTOTIC_ORDERS[1]
        and coarser_order is not None
        and abs(order - coarser_order) < SAME_ORDER
    )


def find_limit(sizes: Sequence[float], values: Sequence[float], noise: float = 0) -> Limit:
    """From three meshes or more, finest first. `noise` is the most that the iteration may have left in a value."""
    spread = float(np.ptp(values[:3]))
    if spread <= 2 * noise:
        return Limit(values[0], None, spread + noise, UNCHANGING)

    order = observed_order(sizes, values)
    if order is None:
        uncertainty = max(WIDE * spread / (sizes[2] / sizes[0] - 1), spread)
        return Limit(values[0], None, uncertainty + noise, OSCILLATING)

    error = _error_by_order(sizes, values, min(max(order, LOWEST_ORDER), HIGHEST_ORDER))
    coarser_order = observed_order(sizes[1:], values[1:]) if len(values) > 3 else order
    if order < LOWEST_ORDER:
        # Their fits assume that the order will rise to 1 or 2. Near a singularity it stays low.
        rising = coarser_order is not None and order - coarser_order > SAME_ORDER
        uncertainty = max(_uncertainty_by_fits(sizes, values), (MODERATE if rising else WIDE) * abs(error)) + noise
        if order < 0:
            return Limit(None, order, uncertainty, DIVERGING)
        return Limit(values[0] - error, order, uncertainty, NOT_ASYMPTOTIC)

    asymptotic = _is_asymptotic(order, coarser_order)
    safety = NARROW if asymptotic else MODERATE if order <= ASYMPTOTIC_ORDERS[1] else WIDE
    uncertainty = max(safety * abs(error), NARROW * abs(_error_by_two_terms(sizes, values)))
    return Limit(values[0] - error, order, uncertainty + noise, ASYMPTOTIC if asymptotic else NOT_ASYMPTOTIC)
