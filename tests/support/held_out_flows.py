# SPDX-License-Identifier: GPL-3.0-or-later
"""As known_flows, but these have played no part in choosing meshStudy's factors of safety, and must not."""

import numpy as np

from . import flows, meshes
from .case import Case, fixed, patch_field


def _mean_of_u(case):
    return case.control(functions={"mean": flows.volume_average("U")})


def rotating_cylinder(path, n, scheme):
    """The mean speed between radii 1 and 2, where it is (4/r - r)/3."""
    corners = [(r * np.cos(a), r * np.sin(a), z) for z in (0, 1) for r, a in ((1, 0), (2, 0), (2, 1), (1, 1))]
    arcs = [
        f"arc {a + 4 * z} {b + 4 * z} ({r * np.cos(0.5)} {r * np.sin(0.5)} {z})"
        for z in (0, 1)
        for a, b, r in ((0, 3, 1), (1, 2, 2))
    ]
    turn = {"transform": "rotational", "rotationAxis": (0, 0, 1), "rotationCentre": flows.REST}
    kinds = {"left": {"type": "wall"}, "right": {"type": "wall"}, **meshes.periodic("bottom", "top", **turn)}
    faces = {"left": (0, 4, 7, 3), "right": (1, 2, 6, 5), "bottom": (0, 1, 5, 4), "top": (3, 7, 6, 2)}
    patches = {name: {**kinds[name], "faces": [face]} for name, face in faces.items()}
    patches["flat"] = {"type": "empty", "faces": [(0, 3, 2, 1), (4, 5, 6, 7)]}
    blocks = [f"hex (0 1 2 3 4 5 6 7) ({n} {n} 1) simpleGrading (1 1 1)"]
    case = flows.fluid(meshes.block_mesh(Case(path), corners, blocks, patches, arcs), 0.05, scheme)
    turning = patch_field("rotatingWallVelocity", origin=flows.REST, axis=(0, 0, 1), omega=1)
    case.field("U", flows.REST, wall=flows.NO_SLIP, left=turning)
    functions = {"speed": flows.field_function("mag", field="U"), "mean": flows.volume_average("mag(U)")}
    return case.control(functions=functions), {"volAverage(mag(U))": 10 / 27}


def transpiration(path, n, scheme):
    """Couette flow with blowing at one wall and suction at the other."""
    reynolds = 5
    case = flows.fluid(flows.periodic_channel(path, (4, n)), 1 / reynolds, scheme)
    case.field("U", (0, 1, 0), bottom=fixed((0, 1, 0)), top=fixed((1, 1, 0)))
    return _mean_of_u(case), {"volAverage(U)_x": 1 / reynolds - 1 / np.expm1(reynolds)}


def slug_flow(path, n, scheme):
    """A sine of T that decays along a uniform stream."""
    diffusivity, length = 0.05, 2
    rate = (1 - np.sqrt(1 + (2 * np.pi * diffusivity) ** 2)) / (2 * diffusivity)
    case = meshes.box(Case(path), (2 * n, n), (length, 1, 1), left="patch", right="patch")
    sine = np.sin(np.pi * case.face_centres("left")[:, 1])
    case.simple(frozenFlow="yes").field("U", (1, 0, 0))
    ends = {"left": fixed(sine), "right": fixed(np.exp(rate * length) * sine)}
    case.scalar("T", 0, {"D": diffusivity}, scheme, wall=fixed(0), **ends)
    mean = 2 / np.pi * np.expm1(rate * length) / (rate * length)
    return case.control(functions={"mean": flows.volume_average("T")}), {"volAverage(T)": mean}


def square_duct(path, n, scheme):
    """The mean speed of developed flow, from its Fourier series."""
    case = flows.fluid(meshes.box(Case(path), (4, n, n), **meshes.periodic()), 0.1, scheme)
    flows.add_force(case.field("U", flows.REST, wall=flows.NO_SLIP), (1, 0, 0))
    odd = np.arange(1, 200, 2)
    mean = (1 - 192 / np.pi**5 * (np.tanh(odd * np.pi / 2) / odd**5).sum()) / (12 * 0.1)
    return _mean_of_u(case), {"volAverage(U)_x": mean}


def power_law_channel(path, n, scheme):
    """The mean speed of a shear-thinning fluid between plates."""
    index, consistency = 0.6, 0.1
    case = flows.add_force(flows.fluid(flows.periodic_channel(path, (4, n)), consistency, scheme), (1, 0, 0))
    law = {"nuMax": 100, "nuMin": 1e-6, "k": consistency, "n": index}
    case.set("transportProperties", {"transportModel": "powerLaw", "powerLawCoeffs": law})
    mean = index / (2 * index + 1) * consistency ** (-1 / index) * 0.5 ** (1 + 1 / index)
    return _mean_of_u(case), {"volAverage(U)_x": mean}


WITH_CONVECTION = (rotating_cylinder, transpiration, slug_flow)
WITHOUT_CONVECTION = (square_duct, power_law_channel)
