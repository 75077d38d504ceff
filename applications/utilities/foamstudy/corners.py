# SPDX-License-Identifier: GPL-3.0-or-later
"""Finds the edges at which the prescribed velocity jumps, where the pressure and the stress are singular."""

import itertools

import numpy as np
from foamtools import foamfiles
from foamtools.foamfiles import Array
from foamtools.mesh import Mesh


def _prescribed_velocities(mesh: Mesh) -> dict[str, Array]:
    """On the faces of walls without slip, and of inlets."""
    file = foamfiles.time_folders(mesh.case)[-1] / "U"
    stored = foamfiles.read_patches(file)
    prescribed = {}
    for name, condition in foamfiles.read_conditions(file).items():
        kind = condition.word("type")
        slips = "slip" in kind.lower() and kind != "noSlip"
        if name in mesh.patches and len(mesh.cells_at(name)) and not slips and "Outlet" not in kind:
            areas = mesh.patch_geometry(name)[1]
            values = np.broadcast_to(stored.get(name, np.zeros(3)), areas.shape)
            is_wall = mesh.patches[name]["type"] == "wall" and (kind == "noSlip" or name in stored)
            is_inlet = mesh.patches[name]["type"] == "patch" and not kind.startswith(("pressure", "freestream"))
            if is_wall or (is_inlet and (values * areas).sum() < 0):
                prescribed[name] = values
    return prescribed


def _jumps(mesh: Mesh) -> dict[tuple[str, str], float]:
    """Between the faces of two patches that touch, relative to the largest prescribed speed."""
    velocities = _prescribed_velocities(mesh)
    largest = max((np.linalg.norm(values, axis=1).max() for values in velocities.values()), default=0)
    corners = {name: mesh.patch_corners(name) for name in velocities}
    jumps = {}
    for one, other in itertools.combinations(velocities if largest else (), 2):
        _, in_one, in_other = np.intersect1d(corners[one][0], corners[other][0], return_indices=True)
        if len(in_one):
            gaps = velocities[one][corners[one][1][in_one]] - velocities[other][corners[other][1][in_other]]
            jumps[one, other] = float(np.linalg.norm(gaps, axis=1).max() / largest)
    return jumps


def singular_edges(finest: Mesh, coarser: Mesh) -> list[str]:
    """A profile that falls to the wall's speed has a jump too, but one that shrinks with the cells."""
    before = _jumps(coarser)
    return [
        f"{pair[0]} meets {pair[1]}"
        for pair, jump in _jumps(finest).items()
        if jump > max(0.1, 0.9 * before.get(pair, 0))
    ]
