# SPDX-License-Identifier: GPL-3.0-or-later
"""What must hold of this solver wherever simpleFoam converges, or buoyantBoussinesqSimpleFoam on a buoyant case."""

import shutil

import numpy as np
from support.buoyant_flows import STEADY_SOLVER, gap_in_t, is_buoyant
from support.measures import gap, rms

from .composing import compose
from .geometry import UNSTRUCTURED
from .numerics import set_normal_gradient

TIGHT = {'".*"': 1e-8}
AS_SIMPLE_FOAM = {'".*"': 1e-6}
USUAL = {"p": 1e-2, '"(U|k|epsilon|omega|nuTilda)"': 1e-3}
USUAL_IF_BUOYANT = {"p_rgh": 1e-2, "T": 1e-2, "U": 1e-4, '"(k|epsilon|omega|nuTilda)"': 1e-3}
SIMPLE_FOAM_ITERATIONS = 1000
ITERATIONS = 4 * SIMPLE_FOAM_ITERATIONS

SKEW_CORRECTED = "the skew correction is applied"

BETWEEN_MODES = 1e-4
AT_THE_STOP = 0.02
FROM_SIMPLE_FOAM = 0.05

# The grounds on which a case passes although two answers differ
TWO_STATES = "two steady states"
SHRINKING_GAP = "a gap to the stock solver that shrinks on a finer mesh"
NO_FINER_SOLUTION = "no solution by the stock solver on a finer mesh"
UNSETTLED_STOCK = "a stock solver whose own answer moves by as much with its mesh or its settings"
FALSE_JET = "a false jet in the stock solver"
FROZEN_LIMITERS = "limiters that are said to be frozen"

# Its damping is proportional to the relaxation factor or the step, so halving that shows a part of what it does
SHARE_OF_DAMPING = 1 / 3


def apart(case, other):
    """In U, or in a temperature that both have solved for, if that is further apart."""
    have_t = all((each.times[-1] / "T").exists() for each in (case, other))
    return max(gap(case, other), gap_in_t(case, other) if have_t else 0)


def as_the_stock_solver_discretises(case):
    """On tetrahedra the stock solvers have an error that no refinement removes. The skew correction removes it here,
    which test_tetrahedra.py shows against exact solutions."""
    return case.variant().simple(skewCorrection="no")


def with_tolerances(case, tolerances, iterations):
    return case.variant().simple(residualControl=tolerances).control(endTime=iterations, writeInterval=iterations)


def _stock_solver_of(case):
    return STEADY_SOLVER if is_buoyant(case) else "simpleFoam"


def by_simple_foam(case, iterations=SIMPLE_FOAM_ITERATIONS):
    """Its converged solution, or None."""
    copy = with_tolerances(case, AS_SIMPLE_FOAM, iterations).save()
    copy.log = copy.attempt(_stock_solver_of(case))
    # Its residual of a field that ends up uniform, such as the swirl in a pipe, is round-off over round-off
    at_round_off = "\nEnd\n" in copy.log and copy.residuals.get("Ux", [1])[-1] < 1e-9
    return copy if (copy.converged or at_round_off) and copy.iterations > 5 else None


def converged(case, what, *flags, tolerances=TIGHT, iterations=ITERATIONS, ranks=1):
    copy = with_tolerances(case, tolerances, iterations)
    try:
        return copy.converge(*flags, ranks=ranks)
    except AssertionError as failure:
        raise AssertionError(f"{what} did not converge:\n{failure}") from None


def _restarted(case, tolerances, iterations, *flags):
    copy = with_tolerances(case, tolerances, iterations).simple(errorControl=None)
    shutil.copytree(case.times[-1], copy.path / case.times[-1].name)
    return copy.control(startFrom="latestTime", endTime=float(case.times[-1].name) + iterations).solve(*flags)


def solves_the_equations(case, *flags, tolerance=1e-6):
    """As a restart finds. Such a state need not be stable."""
    residuals = _restarted(case, None, 1, *flags).residuals
    return max(residuals[name][0] for name in ("Ux", "Uy")) < tolerance


def is_steady(case, *flags):
    """A boundary condition may forget its blend in a restart. The fields must then stay, under a tighter tolerance."""
    if solves_the_equations(case, *flags):
        return True
    return apart(_restarted(case, {'".*"': 1e-10}, 500, *flags), case) < BETWEEN_MODES / 2


def rms_speed(case):
    return rms(case["U"], case.volumes)


def is_unsettled(gap_to_ours, coarse, fine, otherwise_set):
    """Of three solutions by the stock solver: on two meshes, and on the finer with another relaxation or step.

    The mean speed can only change by less than the field does."""
    by_mesh = abs(rms_speed(coarse) / rms_speed(fine) - 1)
    by_settings = gap(otherwise_set, fine) if otherwise_set else 0
    return by_mesh > gap_to_ours or by_settings > SHARE_OF_DAMPING * gap_to_ours


def has_false_jet(theirs, ours, ours_on_coarser_mesh):
    """Whether the stock solver has a peak of speed far above this solver's, which has settled with the mesh. It gets
    one in the cells at a fixed outflow, at a static inlet, and where a creeping flow leaves a far field."""
    stock, fine, coarse = (np.linalg.norm(case["U"], axis=1).max() for case in (theirs, ours, ours_on_coarser_mesh))
    return stock > 1.4 * fine and abs(coarse / fine - 1) < 0.1


def _has_stopped_early(theirs, iterations, gap_to_ours):
    """In a porous zone the stock solver's residuals can be small long before it has converged."""
    longer = theirs.variant().iterate(iterations).save()
    ended = "\nEnd\n" in longer.attempt(_stock_solver_of(theirs))
    return ended and gap(longer, theirs) > gap_to_ours / 2


def with_other_relaxation(case):
    factor = case.files["fvSolution"]["relaxationFactors"]["equations"]["U"]
    return case.variant().set("fvSolution/relaxationFactors/equations/U", factor / 2)


def make_consistent(case, draws):
    """Replaces the schemes whose error no refinement removes, and on which the two solvers therefore never meet."""
    if draws.made["mesh"] in UNSTRUCTURED and draws.made["gradient"].startswith("cellLimited"):
        case.set("fvSchemes/gradSchemes/grad(p)", "Gauss linear")
    # The stock buoyant solver takes its forces from snGrad, so a limit on that is an error too
    if draws.made["snGrad"] == "uncorrected" or is_buoyant(case):
        set_normal_gradient(case, "corrected")


def explain_by_refinement(path, draws, coarse, coarse_gap, extend):
    """`coarse` is the stock solver's solution."""
    ours = []
    for refinement in (2, 3):
        fine = compose(path.with_name(f"refined{refinement}"), draws, refinement, extend)
        make_consistent(fine, draws)
        theirs = by_simple_foam(fine, refinement**2 * SIMPLE_FOAM_ITERATIONS)
        if theirs is None:
            return NO_FINER_SOLUTION
        limits = {"tolerances": AS_SIMPLE_FOAM, "iterations": refinement**2 * ITERATIONS}
        fine = as_the_stock_solver_discretises(fine)
        ours.append(converged(fine, "the refined case", "-coupled", **limits))
        fine_gap = apart(ours[-1], theirs)
        if fine_gap < max(FROM_SIMPLE_FOAM, 0.8 * coarse_gap):
            return SHRINKING_GAP
        if refinement == 2:
            otherwise_set = by_simple_foam(with_other_relaxation(fine), 12 * SIMPLE_FOAM_ITERATIONS)
            if is_unsettled(fine_gap, coarse, theirs, otherwise_set):
                return UNSETTLED_STOCK
    if has_false_jet(theirs, ours[1], ours[0]):
        return FALSE_JET
    message = f"the gap to simpleFoam stays: {coarse_gap:.1%}, and {fine_gap:.1%} on the finest mesh"
    assert _has_stopped_early(theirs, 9 * SIMPLE_FOAM_ITERATIONS, fine_gap), message
    return UNSETTLED_STOCK


def judge(case, theirs, draws, extend=None):
    """Asserts the promises for a case and simpleFoam's solution, if any. Gives the excuses that it needed."""
    excuses = []
    on_two_ranks = draws.pick("on two ranks", *[None] * 10, "plain", "coupled")
    plain = converged(case, "plain SIMPLE", ranks=1 + (on_two_ranks == "plain"))
    coupled = converged(case, "-coupled", "-coupled", ranks=1 + (on_two_ranks == "coupled"))

    between = apart(plain, coupled)
    # The residuals are met, but a slow iteration may still state a larger error than the bound
    stated = sum(max(filter(None, each.summary["errors"].values()), default=0) for each in (plain, coupled))
    if between > max(BETWEEN_MODES, min(stated, 10 * BETWEEN_MODES)):
        frozen = between < AT_THE_STOP and any(each.summary.get("limitersFrozen") for each in (plain, coupled))
        assert frozen or (is_steady(plain) and is_steady(coupled, "-coupled")), f"the modes differ by {between:.1e}"
        excuses.append(FROZEN_LIMITERS if frozen else TWO_STATES)

    flags = draws.pick("usual tolerances with", (), (), ("-coupled",))
    usual = USUAL_IF_BUOYANT if is_buoyant(case) else USUAL
    stopped = converged(case, "with the usual tolerances it", *flags, tolerances=usual)
    error = apart(stopped, coupled if flags else plain)
    assert error < AT_THE_STOP, f"the stop is dishonest: it is {error:.1%} from its converged value"

    nearest = min(apart(plain, theirs), apart(coupled, theirs)) if theirs else 0
    if nearest > FROM_SIMPLE_FOAM and SKEW_CORRECTED in plain.log:
        uncorrected = converged(as_the_stock_solver_discretises(case), "without the skew correction it", "-coupled")
        nearest = apart(uncorrected, theirs)
    if nearest > FROM_SIMPLE_FOAM:
        excuses.append(explain_by_refinement(case.path, draws, theirs, nearest, extend))
    return excuses
