# SPDX-License-Identifier: GPL-3.0-or-later
"""The validation cases. Each solves with the given function, and gives what it measured and a curve to draw."""

import numpy as np

from . import flows, meshes
from .case import Case, fixed, patch_field
from .measures import centre_lines, fitted_order, rms

RATE = 20 - np.hypot(20, 2 * np.pi)


def ours(case):
    return case.simple(errorControl=1e-7).converge("-coupled")


def simple_foam(case):
    other = case.for_simple_foam(1e-8).control(endTime=4000, writeInterval=4000)
    other.set("fvSolution/solvers/p/smoother", "DIC").set(
        "fvSolution/solvers/U", {"solver": "PBiCGStab", "preconditioner": "DILU", "tolerance": 1e-15, "relTol": 0.1}
    )
    return other.solve(solver="simpleFoam")


def extremum(x, y, index):
    """Of the parabola through three points."""
    a, b, c = np.polyfit(x[index - 1 : index + 2], y[index - 1 : index + 2], 2)
    return c - b**2 / (4 * a)


def cavity(path, n, solve):
    s, u, v = centre_lines(solve(flows.cavity(path, n, 1000, "linear").relax(0.98)))
    return np.array([extremum(s, u, u.argmin()), extremum(s, v, v.argmax()), extremum(s, v, v.argmin())]), (s, u)


def step(path, cells, solve):
    case = solve(flows.step(path, cells, scheme="linearUpwind grad(U)", stretch=6).relax(0.97))
    x, u = case.centres[: cells[0], 0], case["U"][:, 0].reshape(cells[::-1])

    def sign_changes(first, second):
        shear = 9 * first - second
        i = np.flatnonzero(shear[:-1] * shear[1:] < 0)
        return x[i] + (x[i + 1] - x[i]) * shear[i] / (shear[i] - shear[i + 1])

    return np.array([sign_changes(u[0], u[1])[-1], *sign_changes(u[-1], u[-2])[-2:]]), (x, u[-1])


def cylinder(path, n, solve):
    case = solve(flows.cylinder(path, n).relax(0.98).control(functions={"forces": flows.forces_on("cylinder")}))
    coefficients = 2 * case.table("forces", "force.dat")[-1, 1:3] / (0.2**2 * 0.1)
    # By its zeroGradient condition, p on the cylinder is that of the ring of cells next to it.
    ring = np.arange(4 * n * n, 20 * n * n, 2 * n)
    x, y, _ = (case.centres[ring] - (0.2, 0.2, 0)).T
    wall, angle = case["p"][ring], np.degrees(np.arctan2(y, x))
    front, back = np.interp([180, 0], angle, wall, period=360)
    return np.array([*coefficients, front - back]), (np.sort(angle), wall[angle.argsort()])


def skewed_cavity(path, n, solve):
    s, u, _ = centre_lines(
        solve(meshes.shear(flows.cavity(path, n, 100, "linear"), 45).relax(0.95).simple(nNonOrthogonalCorrectors=1))
    )
    return s, u


def kovasznay(points):
    """U and p at Re 40 (Kovasznay 1948)."""
    x, y, _ = points.T
    decay = np.exp(RATE * x)
    return (
        np.c_[1 - decay * np.cos(2 * np.pi * y), RATE / (2 * np.pi) * decay * np.sin(2 * np.pi * y), 0 * x],
        -(decay**2) / 2,
    )


def kovasznay_boundary(case, corners):
    """The exact velocity on each side. Its normal part comes from the stream function, so that the fluxes balance."""

    def stream_function(points):
        return points[:, 1] - np.exp(RATE * points[:, 0]) * np.sin(2 * np.pi * points[:, 1]) / (2 * np.pi)

    patches = {}
    for side, start, end in zip(("bottom", "right", "top", "left"), corners, np.roll(corners, -1, 0)):
        centres, along = case.face_centres(side), (end - start) / np.linalg.norm(end - start)
        position = (centres - start) @ along
        half, edge = np.zeros(len(centres)), 0
        for face in position.argsort():
            half[face] = position[face] - edge
            edge += 2 * half[face]
        reach, U, normal = half[:, None] * along, kovasznay(centres)[0], np.cross(along, (0, 0, 1))
        outflow = (stream_function(centres + reach) - stream_function(centres - reach)) / (2 * half)
        patches[side] = fixed(U + np.outer(outflow - U @ normal, normal))
    return patches


def kovasznay_orders(path, kind, resolutions, solve):
    """The fitted orders of U and p, and the errors of U."""
    sides = ("left", "right", "bottom", "top")
    errors = []
    for n in resolutions:
        case, box = Case(path / str(n)), {"size": (1.5, 1, 1), "origin": (-0.5, -0.5, 0)}
        if kind == "triangular":
            meshes.gmsh_box(case, 1.5 / n, open_sides=sides, **box)
        else:
            meshes.box(
                case,
                (n, n),
                grading=(3, 2, 1) if kind == "graded" else (1, 1, 1),
                **box,
                **dict.fromkeys(sides, "patch")
            )
        corners = np.array([(-0.5, -0.5, 0), (1, -0.5, 0), (1, 0.5, 0), (-0.5, 0.5, 0)])
        if kind == "skewed":
            lean = np.array([(1, 0, 0), (np.tan(np.pi / 6), 1, 0), (0, 0, 1)])
            meshes.move_points(case, lambda points: points @ lean)
            corners = corners @ lean
        flows.fluid(case, 1 / 40, "linear")
        if kind == "triangular":
            # The line between two centres misses the middle of their face, which plain linear ignores.
            flows.correct_skew(flows.fluid(case, 1 / 40, "skewCorrected linear"))
        solved = solve(
            case.field("U", (1, 0, 0), **kovasznay_boundary(case, corners)).simple(nNonOrthogonalCorrectors=1)
        )
        (U, p), V = kovasznay(case.centres), np.broadcast_to(case.volumes, len(case.centres))
        offset = solved["p"] - p
        errors.append((rms(solved["U"] - U, V), rms(offset - np.average(offset, weights=V), V)))
    of_U, of_p = np.transpose(errors)
    return fitted_order(resolutions, of_U), fitted_order(resolutions, of_p), of_U


def decaying_wave_errors(path, diffusivity, resolutions):
    """The hybrid scheme's error for T = exp(rate x) cos(pi y) in a uniform stream, at a Peclet number of 1/(n D)."""
    rate = (1 - np.hypot(1, 2 * np.pi * diffusivity)) / (2 * diffusivity)
    errors = []
    for n in resolutions:
        case = (
            meshes.box(Case(path / str(n)), (n, n), left="patch", right="patch")
            .simple(frozenFlow="yes")
            .field("U", (1, 0, 0))
        )

        def exact(points):
            return np.exp(rate * points[:, 0]) * np.cos(np.pi * points[:, 1])

        case.scalar(
            "T",
            0,
            {"D": diffusivity},
            left=fixed(exact(case.face_centres("left"))),
            right=patch_field("fixedGradient", gradient=rate * exact(case.face_centres("right"))),
        )
        errors.append(rms(case.converge()["T"] - exact(case.centres)))
    return errors
