# SPDX-License-Identifier: GPL-3.0-or-later
"""Random temperatures in kelvin."""

from support.case import fixed, given, patch_field, scalar_solver

from .conditions import BAFFLE


def ambient(draws):
    return draws.made.get("ambient", 300)


def jump_at_baffle(duct, difference, draws):
    """The conditions of a heater in a fan or a porous baffle, if it has one."""
    if duct.baffle not in ("porous", "fan") or duct.drive == "periodic" or not draws.extra("jump of T", 0.6):
        return {}
    return dict.fromkeys(BAFFLE, patch_field("fixedJump", ambient(draws), patchType="cyclic", jump=given(difference)))


def add_passive_temperature(case, duct, scales, draws):
    """One wall is warm, and the inflow or another wall is at the ambient value. The stock solvers ignore it."""
    difference, level = draws.magnitude("difference of T", 0.1, 20), ambient(draws)
    patches = {"top" if duct.kind == "wedge" else "bottom": fixed(level + difference)}
    if duct.drive in ("through", "stream"):
        entering = patch_field("inletOutlet", level, inletValue=given(level))
        patches.update(dict.fromkeys(["left", "right"] + ["top"] * (duct.drive == "stream"), entering))
    elif duct.drive == "lid":
        patches["left"] = fixed(level)
    patches.update(jump_at_baffle(duct, difference, draws))

    diffusivity = scales.speed * scales.length / draws.magnitude("Peclet", 1, 300)
    scheme = draws.pick("convection of T", "upwind", "upwind", "linearUpwind default", "limitedLinear 1")
    case.scalar("T", level, {"D": diffusivity}, scheme, **patches).set("fvSolution/solvers/T", scalar_solver())
    if "relaxationFactors" in case.files["fvSolution"]:
        case.set("fvSolution/relaxationFactors/equations/T", draws.pick("T factor", 0.9, 0.95, 1))
