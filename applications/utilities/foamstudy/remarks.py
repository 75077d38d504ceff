# SPDX-License-Identifier: GPL-3.0-or-later
"""What the reader of the table should know of this study's results."""

from collections.abc import Sequence

from . import corners
from .findings import Finding
from .solving import Solution
from .uncertainty import DIVERGING, NOT_ASYMPTOTIC, OSCILLATING

_LOW_ORDER = 1.5


def on_results(findings: Sequence[Finding], solutions: Sequence[Solution], may_go_finer: bool) -> list[str]:
    shown = [finding for finding in findings if not finding.is_zero]
    behaviours = {finding.limit.behaviour for finding in shown}
    remarks = []
    if behaviours & {NOT_ASYMPTOTIC, OSCILLATING, DIVERGING}:
        remarks.append(
            "A result that is not asymptotic has a larger uncertainty. "
            + ("Run meshStudy -finer to reduce it." if may_go_finer else "Finer meshes would reduce it.")
        )
    if DIVERGING in behaviours:
        remarks.append("A result that is diverging may have no limit at all, and then its uncertainty is too small.")
    if any(finding.limit.order is not None and finding.limit.order < _LOW_ORDER for finding in shown):
        if edges := corners.singular_edges(solutions[0].mesh, solutions[1].mesh):
            remarks.append(
                f"The prescribed velocity jumps where {', and where '.join(edges)}. The pressure and the shear stress "
                "are singular at such a corner, so results that include it converge slowly or not at all. Take them "
                "further from it, or let the velocity change smoothly, as an inlet profile does."
            )
    if zeros := [finding.name for finding in findings if finding.is_zero]:
        remarks.append("Zero on every mesh, to within the iteration error: " + ", ".join(zeros))
    return remarks
