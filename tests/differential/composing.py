# SPDX-License-Identifier: GPL-3.0-or-later
"""Puts a case together from its seed."""

from support import meshes
from support.case import Case, given

from . import conditions, geometry, models, numerics, scalars


def compose(path, draws, refinement=1, extend=None):
    """A saved case that simpleFoam can be given. `refinement` divides the size of its cells; `extend` adds to it."""
    case = Case(path).control(libs=None)
    duct = geometry.draw_duct(draws)
    geometry.mesh_duct(case, duct, draws, refinement)
    model = models.draw_model(duct, draws)
    turbulent = model in models.RAS_FIELDS

    length = draws.magnitude("size", 1e-6, 1e3)
    speed = draws.magnitude("speed", 1e-1, 50) if turbulent else draws.magnitude("speed", 1e-4, 50)
    reynolds = draws.magnitude("Re", 1e4, 1e7) if turbulent else draws.magnitude("Re", 0.1, 500)
    level = speed**2 * draws.pick("level", 0, 0, 0, 10, 1e4)
    scales = conditions.Scales(length, speed, reynolds, level, draws.made.get("start time", 0))
    meshes.move_points(case, lambda points: length * points)

    conditions.set_conditions(case, duct, scales, draws)
    conditions.add_sources(case, duct, scales, draws)
    models.set_model(case, model, duct, scales, draws)
    numerics.set_schemes(case, not turbulent, draws)
    numerics.set_solution(case, draws)
    if extend:
        extend(case, duct, scales, draws)
    if "T" not in case.files and "tracer" not in case.files and draws.extra("passive temperature", 0.4):
        scalars.add_passive_temperature(case, duct, scales, draws)
    case.simple(pRefValue=level).save()

    if draws.made.get("start") == "potentialFoam" and _has_potential_flow(case, duct):
        case.run("potentialFoam")
        start = case.at(0, "U")
        case.set("U/internalField", start if len(start) > 1 else given(start[0].tolist())).save()
    return case


def _has_potential_flow(case, duct):
    """potentialFoam knows nothing of what a pressure drives, and needs an outlet at a fixed one."""
    p = case.files["p"]["boundaryField"]
    return p.get("left") is conditions.FREE and p["right"] is not conditions.FREE and duct.baffle in ("", "wall")
