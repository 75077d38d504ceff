# SPDX-License-Identifier: GPL-3.0-or-later
"""Random heating and gravity, which make a case one for buoyantBoussinesqSimpleFoam."""

import copy

import numpy as np
from support import flows
from support.buoyant_flows import AIR, relax, set_eddy_diffusivity, set_gravity, set_numerics, set_temperature
from support.case import fixed, given, patch_field

from .conditions import FREE
from .models import RAS_FIELDS
from .numerics import OTHERS
from .scalars import ambient, jump_at_baffle


def add_buoyancy(case, duct, scales, draws):
    difference = draws.magnitude("difference of T", 0.1, 20)
    prandtl = draws.pick("Pr", 0.71, 0.71, 7, 0.1)
    reference = ambient(draws) + difference * draws.pick("TRef", 0, 0, 0.5, -3)
    case.files["transportProperties"].update(AIR, Pr=prandtl, TRef=reference)

    natural = duct.drive == "lid" and draws.chance("lid at rest", 0.7)
    if natural:
        case.set("U/boundaryField/top", flows.NO_SLIP)
    richardson = 1 if natural else draws.magnitude("Ri", 0.01, 3)
    strength = richardson * scales.speed**2 / (AIR["beta"] * difference * scales.length)
    down = _direction_of_gravity(duct, draws)
    set_gravity(case, tuple((strength * np.array(down)).tolist()))
    if draws.chance("hRef", 0.3):
        case.set("hRef", {"dimensions": "[0 1 0 0 0 0 0]", "value": 2 * scales.length})

    _draw_pressure(case, duct, scales, down, draws)
    _draw_temperature(case, duct, scales, difference, draws)
    set_eddy_diffusivity(case, "k" in RAS_FIELDS.get(draws.made.get("model"), ()))
    _draw_numerics(case, draws)


def _direction_of_gravity(duct, draws):
    along, across = [(-1, 0, 0), (1, 0, 0)], [(0, -1, 0), (0, -1, 0), (0, 1, 0)]
    if duct.kind == "wedge":
        return draws.pick("gravity", *along)
    return draws.pick("gravity", *across, *([] if duct.drive == "periodic" else [*along, (-0.6, -0.8, 0)]))


def _draw_pressure(case, duct, scales, down, draws):
    """0/p stays, for potentialFoam."""
    patches = case.files.setdefault("p_rgh", copy.deepcopy(case.files["p"]))["boundaryField"]
    # With zeroGradient the stock solver lets buoyancy drive a flux through a wall
    balanced = patch_field("fixedFluxPressure", scales.level, rho="rhok")
    has_outflow_to_scale = duct.drive == "through" and patches["right"] == FREE and not draws.made.get("fixed outflow")
    for name, condition in patches.items():
        flux_is_given = name != "right" or not has_outflow_to_scale
        if flux_is_given and condition["type"] in ("zeroGradient", "fixedFluxPressure"):
            patches[name] = {**balanced, "patchType": "cyclic"} if "patchType" in condition else balanced
    level_outlet = down[1] == 0 and duct.kind != "skewed" and patches.get("right", FREE)["type"] == "fixedValue"
    if level_outlet and patches["left"] is balanced and draws.chance("prghPressure", 0.5):
        patches["right"] = patch_field("prghPressure", scales.level, p=given(scales.level), rho="rhok")


def _walls(duct, draws):
    """Those that may be heated or cooled."""
    names = ["left", "right"] * (duct.drive == "lid") + ["bottom"] * (draws.made.get("inner radius") != 0)
    return names + ["top"] * (duct.drive != "stream" and not duct.patches["top"].startswith("symmetry"))


def _draw_temperature(case, duct, scales, difference, draws):
    walls, level = _walls(duct, draws), ambient(draws)
    has_inflow = duct.drive in ("through", "stream")
    cooled = not has_inflow or duct.kind == "regions" or draws.chance("cooled walls", 0.5)
    patches = dict.fromkeys(walls, fixed(level) if cooled else FREE)
    if has_inflow:
        entering = patch_field("inletOutlet", level, inletValue=given(level))
        patches.update(left=fixed(level), right=draws.pick("T at outlet", entering, FREE))
        patches.update({"top": entering} if duct.drive == "stream" else {})

    peclet = scales.reynolds * draws.made["Pr"]
    laminar = draws.made.get("model") not in RAS_FIELDS
    by_wall = ["temperature", "temperature", "gradient" if laminar else "temperature"]
    needs_every_wall = len(walls) == 1 and (not has_inflow or duct.kind == "regions")
    heating = draws.pick("heating", "source", *([] if needs_every_wall else by_wall))
    if heating == "source":
        rate = difference * scales.speed / scales.length * ((0.3 if has_inflow else 0.02) + 10 / peclet)
        case.set("fvOptions/heater", flows.scalar_source("T", rate))
    elif heating == "gradient":
        gradient = difference / scales.length * (1 + 0.3 * peclet**0.5)
        patches[draws.pick("heated wall", *walls)] = patch_field("fixedGradient", gradient=given(gradient))
    else:
        patches[draws.pick("heated wall", *walls)] = fixed(level + difference)
    set_temperature(case, level, **patches, **jump_at_baffle(duct, difference, draws))


def _draw_numerics(case, draws):
    convection = draws.pick("convection of T", "upwind", "upwind", "linearUpwind grad(T)", "limitedLinear 1")
    set_numerics(case, convection, case.files["fvSolution"]["solvers"][f'"{OTHERS}"'])
    pairs = [(0.3, 0.7), (0.5, 0.5), (0.7, 0.3), (0.7, 0.3), (0.8, 0.2)]
    velocity, pressure = draws.pick("factors of U and p_rgh", *pairs)
    relax(case, velocity, draws.pick("T factor", 0.5, 0.7, 0.9, 0.9, 1), pressure)
