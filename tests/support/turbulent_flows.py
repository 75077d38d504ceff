# SPDX-License-Identifier: GPL-3.0-or-later
"""Turbulent flows as people set them up, at a speed of 1. The first three are NASA's test cases."""

import numpy as np

from . import grids, meshes
from .case import Case, fixed, given, patch_field, scalar_solver
from .flows import NO_SLIP, QUANTITIES, fluid, mean_velocity_force

MODEL_FIELDS = '"(k|epsilon|omega|nuTilda)"'
ALONG = (1, 0, 0)
RESOLVED_WALL = {
    "k": fixed(0),
    "nuTilda": fixed(0),
    "omega": patch_field("omegaWallFunction", 1),
    "nut": patch_field("nutLowReWallFunction", 0),
}


def set_model(case, model, stream, walls, scheme):
    """`stream` holds the model's fields in the oncoming flow, and `walls` their conditions."""
    case.set("turbulenceProperties", {"simulationType": "RAS", "RAS": {"RASModel": model, "turbulence": "on"}})
    case.set("fvSchemes/wallDist/method", "meshWave")
    case.set('fvSchemes/divSchemes/"div\\(phi,(k|epsilon|omega|nuTilda)\\)"', f"bounded Gauss {scheme}")
    case.set(f"fvSolution/solvers/{MODEL_FIELDS}", scalar_solver(relTol=0.1))
    case.set(f"fvSolution/relaxationFactors/equations/{MODEL_FIELDS}", 0.8)
    for name, value in {**stream, "nut": 0}.items():
        opening = (
            patch_field("calculated", 0)
            if name == "nut"
            else patch_field("inletOutlet", value, inletValue=given(value))
        )
        case.field(name, value, wall=walls[name], **{'"(inlet|outlet|left|right)"': opening})
        case.set(f"{name}/dimensions", "[0 %d %d 0 0 0 0]" % QUANTITIES[name][0])
    return case


def _resolved(case, model, reynolds, mach, scheme):
    """With the values in the stream that NASA gives, which it scales by the speed of sound."""
    sst = {"k": 9e-9 / mach**2, "omega": 1e-6 * reynolds / mach**2}
    stream = {"nuTilda": 3 / reynolds} if model == "SpalartAllmaras" else sst
    return set_model(fluid(case, 1 / reynolds, "linearUpwind grad(U)"), model, stream, RESOLVED_WALL, scheme)


def _wall_functions(stream):
    return {name: patch_field(QUANTITIES[name][2], value) for name, value in {**stream, "nut": 0}.items()}


def _drive(case):
    case.field("U", ALONG, wall=NO_SLIP, inlet=fixed(ALONG))
    return case.field("p", 0, outlet=fixed(0))


def flat_plate(path, model, level, scheme="limitedLinear 1"):
    return _drive(_resolved(grids.flat_plate(Case(path), level), model, 5e6, 0.2, scheme))


def bump(path, model, level, scheme="limitedLinear 1", **grid):
    return _drive(_resolved(grids.bump(Case(path), level, **grid), model, 3e6, 0.2, scheme))


def aerofoil(path, model, level, degrees=10, scheme="limitedLinear 1"):
    stream = (float(np.cos(np.radians(degrees))), float(np.sin(np.radians(degrees))), 0)
    case = _resolved(grids.naca0012(Case(path), level), model, 6e6, 0.15, scheme)
    case.field(
        "U", stream, wall=NO_SLIP, inlet=patch_field("freestreamVelocity", stream, freestreamValue=given(stream))
    )
    return case.field("p", 0, inlet=patch_field("freestreamPressure", 0, freestreamValue=given(0)))


def duct_bend(path, n, model="kOmegaSST"):
    """A square duct at Re 200,000 that turns by a right angle, with wall functions and limited gradients."""
    radius, lead, tail = 2.3, 3, 6
    arc = radius * np.pi / 2
    across = meshes.towards_both_ends(3)
    size, grading = (lead + arc + tail, 1, 1), (1, across, across)
    case = meshes.box(Case(path), (round(6.25 * n), n, n), size, (-lead, -0.5, 0), grading, left="patch", right="patch")

    def bend(points):
        turned = np.clip(points[:, 0], 0, arc)
        plane = (points[:, 0] - turned + 1j * (points[:, 1] - radius)) * np.exp(1j * turned / radius)
        return np.c_[plane.real, plane.imag, points[:, 2]]

    fluid(meshes.move_points(case, bend), 5e-6, "linearUpwind grad(U)").field("p", 0, right=fixed(0))
    case.field("U", (0, 0, 0), wall=NO_SLIP, left=fixed(ALONG))
    case.set('fvSchemes/gradSchemes/"grad\\((U|k|omega|epsilon)\\)"', "cellLimited Gauss linear 1")
    stream = {"k": 4e-3, "omega": 1.6} if model == "kOmegaSST" else {"k": 4e-3, "epsilon": 6e-4}
    return set_model(case, model, stream, _wall_functions(stream), "limitedLinear 1")


def periodic_hill(path, n):
    """A channel at Re 10,000 with a hill of height 1 every 9, driven to a mean speed."""
    length, height, foot = 9, 3, 2
    grading = (1, meshes.towards_both_ends(20), 1)
    case = meshes.box(Case(path), (3 * n // 2, n), (length, height, 1), grading=grading, **meshes.periodic())

    def raise_hill(points):
        x, y, z = points.T
        ground = np.cos(np.pi / 2 * np.minimum(np.minimum(x, length - x) / foot, 1)) ** 2
        return np.c_[x, y + ground * (1 - y / height), z]

    fluid(meshes.move_points(case, raise_hill), 1e-4, "linearUpwind grad(U)").field("p", 0)
    case.field("U", (0.7, 0, 0), wall=NO_SLIP).set("fvOptions/drive", mean_velocity_force((0.7, 0, 0)))
    stream = {"k": 4e-3, "omega": 1.6}
    return set_model(case, "kOmegaSST", stream, _wall_functions(stream), "upwind")
