# SPDX-License-Identifier: GPL-3.0-or-later
"""Flows on blockMesh meshes with results whose true values are known. Each gives its case, and those values by name."""

import numpy as np

from . import flows, meshes, validation
from .case import Case, fixed, given, patch_field
from .measures import published


def _across(operation, normal):
    """Of U on a centre line of the unit square."""
    # Newer releases take the cells that are cut, and on the line itself round-off would choose the side
    point = (0.500001, 0.500001, 0.5)
    plane = {"planeType": "pointAndNormal", "pointAndNormalDict": {"point": point, "normal": normal}}
    sampling = {"regionType": "sampledSurface", "sampledSurfaceDict": {"type": "plane", "interpolate": "yes", **plane}}
    return flows.average_on("xyz"[normal.index(1)], "U", operation=operation, **sampling)


def cavity(path, n, scheme):
    """The extremes of U on the centre lines at Re 1000."""
    functions = {"upright": _across("min", (1, 0, 0)), "level": _across("max", (0, 1, 0))}
    table = {row[0]: row[1] for row in published("botella1998")}
    truth = {"min(x,U)_x": table["u_min"], "max(y,U)_y": table["v_max"]}
    return flows.cavity(path, 4 * n, 1000, scheme).control(functions=functions), truth


def cylinder(path, n, scheme):
    case = flows.fluid(meshes.cylinder_in_channel(Case(path), n), 1e-3, scheme).field("p", 0, outlet=fixed(0))
    y = case.face_centres("inlet")[:, 1] / 0.41
    case.field("U", flows.REST, wall=flows.NO_SLIP, inlet=fixed(flows.along_x(1.2 * y * (1 - y))))
    return case.control(functions={"body": flows.coefficients_of("cylinder", 0.2, 0.1)}), dict(published("nabh1998"))


def kovasznay(path, n, scheme):
    """The mean of the square of U."""
    sides = dict.fromkeys(("left", "right", "bottom", "top"), "patch")
    case = flows.fluid(meshes.box(Case(path), (3 * n, 2 * n), (1.5, 1, 1), (-0.5, -0.5, 0), **sides), 1 / 40, scheme)
    corners = np.array([(-0.5, -0.5, 0), (1, -0.5, 0), (1, 0.5, 0), (-0.5, 0.5, 0)])
    case.field("U", (1, 0, 0), **validation.kovasznay_boundary(case, corners))
    functions = {"square": flows.field_function("magSqr", field="U"), "mean": flows.volume_average("magSqr(U)")}
    rate = validation.RATE
    mean_decay = (np.exp(2 * rate) - np.exp(-rate)) / (3 * rate)
    return case.control(functions=functions), {
        "volAverage(magSqr(U))": 1 + mean_decay * (1 + (rate / (2 * np.pi)) ** 2) / 2
    }


def pipe(path, n, scheme):
    """The mean speed under a pressure drop, on a mesh that is graded towards the wall."""
    case = flows.fluid(meshes.wedge(Case(path), (n, n), 4, (1, 0.3, 1), left="patch", right="patch"), 0.05, scheme)
    case.field("U", flows.REST, wall=flows.NO_SLIP).field("p", 0, left=fixed(1.6), right=fixed(0))
    return case.control(functions={"mean": flows.volume_average("U")}), {"volAverage(U)_x": 1}


def heated_channel(path, n, scheme):
    """The mean temperature of the walls, in developed flow with a slope of 1 at both."""
    length, diffusivity = 4, 0.05
    case = flows.channel(path, (2 * n, n), length, scheme=scheme)
    case.field("U", flows.REST, wall=flows.NO_SLIP).field("p", 0, left=fixed(0.6 * length), right=fixed(0))
    y, rise = case.face_centres("left")[:, 1], 2 * diffusivity
    slopes = {
        "wall": patch_field("fixedGradient", gradient=given(1)),
        "right": patch_field("fixedGradient", gradient=given(rise)),
    }
    case.scalar("T", 0, {"D": diffusivity}, scheme, left=fixed(2 * y**3 - y**4 - y), **slopes)
    return case.control(functions={"wall": flows.average_on("top", "T")}), {"areaAverage(top,T)": rise * length / 2}


ALL = (cavity, cylinder, kovasznay, pipe, heated_channel)
