# SPDX-License-Identifier: GPL-3.0-or-later
"""Rules that need no reference: changes to a random case that must leave its outcome as it is, and its balances."""

import shutil

import numpy as np
from support import flows, meshes
from support.buoyant_flows import STEADY_SOLVER, WALL_PRESSURE, is_buoyant
from support.case import SOLVER, Case, patch_field
from support.measures import gap
from support.unsteady_flows import pimple

from .buoyancy import add_buoyancy
from .composing import compose
from .draws import Draws
from .geometry import draw_duct
from .judging import apart, solves_the_equations
from .scalars import ambient
from .unsteady import make_unsteady

TOLERANCE = 1e-5
MOST_ITERATIONS = 1500

# Two runs that take different paths: each to its tolerance, or to a share of the time error in every step
SAME_STEADY_ANSWER = 20 * TOLERANCE
SAME_UNSTEADY_ANSWER = 5e-3
TWO_STATES_APART = 0.01
# Corrections are solved for in it, so a difference in the last bit can grow to this
SINGLE_PRECISION = 1e-7


class NoClaim(Exception):
    """The rule does not apply to the case, or the solver itself says that it has no answer."""


class SeveralStates(NoClaim):
    """The two runs have found different solutions of their equations. Few cases may claim this."""


def _is_unsteady(draws):
    return draws.chance("unsteady", 0.5)


def _build(path, seed, **given):
    """Without potentialFoam, which knows no sealed region, and a periodic AMI, which OpenFOAM may fail to match."""
    draws = Draws(seed, **{"passive_temperature": True, "level": 0, "ends": "cyclic", **given})
    draws.pick("start", "rest", "stream")
    if _is_unsteady(draws):
        case = compose(path, draws, extend=make_unsteady)
        return pimple(case, timeErrorControl=draws.pick("timeErrorControl", None, None, 1e-3)), draws
    case = compose(path, draws, extend=add_buoyancy if draws.chance("buoyant", 0.4) else None)
    start = given.get("start_time", 0)
    case.control(application=STEADY_SOLVER if is_buoyant(case) else "simpleFoam", startTime=start)
    return case.simple(errorControl=TOLERANCE).control(endTime=start + MOST_ITERATIONS, writeInterval=10**6), draws


def _flags(draws):
    return draws.pick("algorithm", (), ("-coupled",))


def _has_answer(case):
    summary = case.summary
    return summary["verdict"] in ("converged", "finished") and not summary.get("timeSteps", {}).get("unconverged")


def _run(case, draws):
    start = case.save().files["controlDict"]["startTime"]
    if start:
        (case.path / "0").rename(case.path / f"{start:.10g}")
    case.log = case.attempt(SOLVER, *_flags(draws))
    assert "\nTime = " in case.log, case.log[-1500:]
    return case


def _answered(case, draws):
    if not _has_answer(_run(case, draws)):
        raise NoClaim
    return case


def _assert_alike(distance, case, other, draws):
    allowed = SAME_UNSTEADY_ANSWER if _is_unsteady(draws) else SAME_STEADY_ANSWER
    # Frozen limiters are no one set of equations, and the result line says so
    allowed = 0.02 if case.summary.get("limitersFrozen") else allowed
    # Far apart, and each a solution: the equations have two, and round-off chooses between them
    if distance > TWO_STATES_APART and not _is_unsteady(draws):
        if all(solves_the_equations(each, *_flags(draws), tolerance=TOLERANCE) for each in (case, other)):
            raise SeveralStates
    assert distance < allowed, f"the answer moves by {distance:.1e}"


def _gap_in_t(values, others, draws):
    return np.sqrt(np.mean((values - others) ** 2)) / draws.made["difference of T"]


def _move_origin(case, draws):
    """A pressure that p_rgh fixes is one at hRef, so in an open domain that moves too."""
    offset = np.array([1000, 0 if draws.made["mesh"] == "wedge" else 1000, 0]) * draws.made["size"]
    meshes.move_points(case, lambda points: points + offset)
    for zone in case.files.get("MRFProperties", {}).values():
        zone["origin"] = tuple((zone["origin"] + offset).tolist())
    if is_buoyant(case) and draws.made["drive"] in ("through", "stream"):
        down = np.array(draws.made["gravity"])
        height = case.files.get("hRef", {}).get("value", 0) + (down @ offset) / (down @ np.abs(down))
        case.set("hRef", {"dimensions": "[0 1 0 0 0 0 0]", "value": float(height)})


def _has_struggled(case):
    """After a remedy, or many repeated steps, the path of a run depends on round-off."""
    steps = case.summary.get("timeSteps", {})
    return bool(case.summary["remedies"]) or steps.get("repeated", 0) > 0.2 * steps.get("taken", 0)


def levels_do_not_matter(path, seed):
    """Those of T, p, the coordinates and the time."""
    case, draws = _build(path, seed, ambient=0)
    _answered(case, draws)
    duration = case.files["controlDict"]["endTime"]
    other, _ = _build(path.with_name("shifted"), seed, level=1e4, start_time=float(f"{100 * duration:.3g}"))
    _move_origin(other, draws)
    if not _has_answer(_run(other, draws)):
        assert _has_struggled(case), f"the verdict changes: {other.summary['message']}"
        raise NoClaim

    distance = max(gap(other, case), _gap_in_t(other["T"] - ambient(Draws(seed)), case["T"], draws))
    _assert_alike(distance, case, other, draws)
    ours, theirs = case.summary, other.summary
    if not _has_struggled(case) and not _has_struggled(other):
        counts = sorted(summary["iterations"] for summary in (ours, theirs))
        assert counts[1] <= 1.2 * counts[0] + 3, f"the iterations change: {counts}"
    for name, error in ours.get("timeErrors", {}).items():
        errors = sorted(max(each or 0, 1e-5) for each in (error, theirs["timeErrors"][name]))
        assert errors[1] < 2 * errors[0], f"the time error of {name} changes: {errors}"
    for name, error in theirs["errors"].items():
        assert (error is None) == (ours["errors"][name] is None), f"the error of {name} is known in one run only"


def restarts_do_not_matter(path, seed):
    """A steady run forgets its remedies and its acceleration, so there it is the converged answer that stays."""
    case, draws = _build(path, seed)
    controls = case.files["controlDict"]
    if _is_unsteady(draws):
        stops = [controls["endTime"] * part / 4 for part in (1, 2, 3, 4)]
        case.control(writeInterval=stops[0])
    else:
        stops = [7, 15, controls["endTime"]]
    other = case.variant().control(startFrom="latestTime")
    _answered(case, draws)
    for stop in stops:
        _run(other.control(endTime=stop), draws)
    if not _has_answer(other) and not _is_unsteady(draws):
        raise NoClaim
    if _is_unsteady(draws):
        assert apart(other, case) < SINGLE_PRECISION, f"the fields differ by {apart(other, case):.1e}"
    else:
        _assert_alike(max(gap(other, case), _gap_in_t(other["T"], case["T"], draws)), case, other, draws)


def a_wait_does_not_matter(path, seed):
    """Before a pulse of the lid or of the inflow, with nothing else to move the fluid."""
    still = {"source": None, "buoyant": False, "fluid": "Newtonian", "passive_temperature": False, "start": "rest"}
    still.update(unsteady=True, inlet="fixedValue", fixed_outflow=False, p_at_outlet="fixedValue", U_on_top="noSlip")
    cases = []
    for wait in (0, 1e4):
        case, draws = _build(path.with_name(f"wait{wait}"), seed, **still)
        if draws.made["drive"] not in ("lid", "through") or draws.made.get("baffle") == "fan":
            raise NoClaim
        span = case.files["controlDict"]["endTime"]
        rows = [(-span, 0), *(((wait + when) * span, u) for when, u in ((0, 0), (0.3, 1), (0.6, 0.2), (9, 0.2)))]
        pulse = flows.speed_table(*((when, u * draws.made["speed"]) for when, u in rows))
        case.set(f"U/boundaryField/{'top' if draws.made['drive'] == 'lid' else 'left'}", pulse)
        case.control(endTime=(wait + 1) * span, writeInterval=(wait + 1) * span, maxDeltaT=None)
        cases.append(_answered(pimple(case, timeErrorControl=1e-4), draws))
    _assert_alike(gap(*cases), *cases, draws)


def _add_sealed_box(case, draws):
    """Its walls are the patch `sealed`. The sources that acted everywhere keep to the cells that there were."""
    size = draws.made["size"]
    meshes.zone(case, "first", (-99 * size,) * 3, (99 * size,) * 3)
    for option in case.files.get("fvOptions", {}).values():
        if option.get("selectionMode") == "all":
            option.update(selectionMode="cellZone", cellZone="first")
    box = Case(case.path.with_name("box"))
    meshes.box(box, (4, 4, 4) if draw_duct(draws).solid else (4, 4), (size,) * 3, (-2 * size, 0, 0))
    boundary = box.path / "constant/polyMesh/boundary"
    text = boundary.read_text()
    for side in list(meshes.SIDES)[: 6 if draw_duct(draws).solid else 4]:
        text = text.replace(side, f"sealed_{side}")
    boundary.write_text(text)
    # mergeMeshes would leave each cell in one zone only
    zones = case.path / "constant/polyMesh/cellZones"
    kept = zones.read_bytes()
    case.run("mergeMeshes", "-overwrite", ".", box.path)
    zones.write_bytes(kept)

    walls = {"U": flows.NO_SLIP, "p_rgh": WALL_PRESSURE, "T": patch_field("zeroGradient")}
    for name in walls.keys() & case.files.keys():
        case.set(f'{name}/boundaryField/"sealed.*"', walls[name])


def a_sealed_region_does_not_matter(path, seed):
    case, draws = _build(path, seed)
    if draws.made["mesh"] == "wedge":
        raise NoClaim
    other = case.variant()
    count = len(_answered(case, draws)["U"])
    _add_sealed_box(other, draws)
    _answered(other, draws)
    U, T = other["U"], np.broadcast_to(other["T"], len(other["U"]))
    distance = np.linalg.norm(U[:count] - case["U"]) / np.linalg.norm(case["U"])
    _assert_alike(max(distance, _gap_in_t(T[:count], case["T"], draws)), case, other, draws)
    assert _gap_in_t(T[count:].mean(), ambient(draws), draws) < 1e-6, "the sealed region gains or loses heat"


def unread_input_does_not_matter(path, seed):
    case, draws = _build(path, seed)
    other = case.variant().set("fvSolution/PISO", {"nCorrectors": 5})
    if _is_unsteady(draws):
        other.simple(nOuterCorrectors=7)
    else:
        other.set("fvSchemes/ddtSchemes/default", "Euler").control(adjustTimeStep="yes", maxCo=0.1)
        other.set("fvSolution/PIMPLE", {"nOuterCorrectors": 7})
        for each in (case, other):
            each.iterate(20)
    other.write("constant/thermophysicalProperties", {"thermoType": {"type": "heRhoThermo"}})
    assert apart(_run(other, draws), _run(case, draws)) == 0, "the fields differ"


def a_failed_write_loses_nothing(path, seed):
    """Each file of the second folder in turn cannot be opened, and then the largest is cut short."""
    case, draws = _build(path, seed, adjustTimeStep=False, timeErrorControl=None)
    controls = case.files["controlDict"]
    case.simple(errorControl=None).control(writeControl="timeStep", writeInterval=2, endTime=4 * controls["deltaT"])
    whole = _run(case.variant(), draws)
    if whole.summary["status"]:
        raise NoClaim
    first, second = whole.times[1:]
    files = sorted(file.relative_to(second) for file in second.rglob("*") if file.is_file())
    case.control(purgeWrite=draws.pick("purgeWrite", 0, 1)).save()
    for name in files:
        (case.path / second.name / name).mkdir(parents=True)
        case.run(SOLVER, *_flags(draws), status=1)
        assert (case.path / second.name / "INCOMPLETE").exists(), f"a folder without {name} is not marked"
        assert all((case.path / first.name / file.name).read_bytes() == file.read_bytes() for file in first.glob("U*"))
        shutil.rmtree(case.path / second.name)

    case.control(startFrom="latestTime").save()
    largest = max((second / name).stat().st_size for name in files)
    case.run("prlimit", f"--fsize={largest - 200}", SOLVER, *_flags(draws), status=1)
    assert (case.path / second.name / "INCOMPLETE").exists() and (case.path / first.name / "U").exists()


def mass_and_heat_balance(path, seed):
    """An upwind temperature with no source also stays within its inputs, on an orthogonal mesh."""
    case, draws = _build(path, seed, convection_of_T="upwind", time_scheme="Euler")
    _answered(case, draws)
    duct, summary = draw_duct(draws), case.summary
    # The two sides of an AMI need not pass the same flux, here as in the stock solvers
    exact = duct.kind != "split"
    # A time step is iterated only as far as its time error calls for
    allowed = 1e-2 if not exact else 1e-3 if _is_unsteady(draws) else 1e-4
    assert summary["massImbalance"] < allowed, f"the mass imbalance is {summary['massImbalance']:.1e}"

    if is_buoyant(case) and not _is_unsteady(draws) and exact:
        flows_of_heat = [abs(result.value) for result in case.results.values()]
        imbalance = abs(case.results["heatImbalance"].value)
        assert imbalance < 1e-3 * max(flows_of_heat) + 1e-300, f"the heat imbalance is {imbalance:.1e}"
    if duct.is_orthogonal and draws.made.get("heating", "temperature") == "temperature":
        rise = (case["T"] - ambient(draws)) / draws.made["difference of T"]
        within = draws.made.get("jump of T") or (rise.min() > -1e-3 and rise.max() < 1 + 1e-3)
        assert within, f"T leaves its inputs: from {rise.min():.3g} to {rise.max():.3g} of their range"


RULES = [
    levels_do_not_matter,
    restarts_do_not_matter,
    a_wait_does_not_matter,
    a_sealed_region_does_not_matter,
    unread_input_does_not_matter,
    a_failed_write_loses_nothing,
    mass_and_heat_balance,
]
