# SPDX-License-Identifier: GPL-3.0-or-later
"""What is measured on one solver's result."""

from pathlib import Path

import numpy as np
from foamtools import foamfiles
from foamtools.foamfiles import Array
from foamtools.mesh import Mesh
from foamtools.workspace import Workspace


def mass_imbalance(mesh: Mesh, phi: Path) -> float:
    """The sum of the cells' net outflows over that of the face fluxes, both as magnitudes."""
    flux = np.broadcast_to(foamfiles.read_field(phi), mesh.owner.shape)
    outflow = np.bincount(mesh.owner, flux, mesh.size) - np.bincount(mesh.neighbour, flux, mesh.size)
    total = np.abs(flux).sum()
    for name, values in foamfiles.read_patches(phi).items():
        cells = mesh.cells_at(name)
        if len(cells):
            flux = np.broadcast_to(values, cells.shape)
            outflow = outflow + np.bincount(cells, flux, mesh.size)
            total += np.abs(flux).sum()
    return float(np.abs(outflow).sum() / (total or 1))


def checkerboard(mesh: Mesh, p: Array) -> float:
    """What two passes of a high-pass filter leave of p: 1 for a pure checkerboard, near 0 for a smooth field."""
    count = np.maximum(mesh.sum_of_neighbours(np.ones(mesh.size)), 1)
    rough = p
    for _ in range(2):
        rough = (rough - mesh.sum_of_neighbours(rough) / count) / 2
    # The filter is one-sided at a boundary, where it would take a slope for a wiggle.
    at_boundary = np.zeros(mesh.size)
    for name in mesh.patches:
        at_boundary[mesh.cells_at(name)] = 1
    inside = at_boundary + mesh.sum_of_neighbours(at_boundary) == 0
    return float(np.sqrt(np.mean(rough[inside if inside.any() else ...] ** 2)) / (p.std() or 1))


def quality(case: Path) -> dict[str, float]:
    mesh = Mesh(case)
    return {
        "massImbalance": mass_imbalance(mesh, foamfiles.time_folders(case)[-1] / "phi"),
        "checkerboard": checkerboard(mesh, mesh.latest(case, "p")),
    }


def profiles(workspace: Workspace, case: Path) -> dict[tuple[str, str], Array]:
    """U and p on lines through the middle of the mesh, along each direction that is solved for."""
    mesh = Mesh(case)
    lower, upper = mesh.points.min(0), mesh.points.max(0)
    # Just off the middle, where a line would run along faces.
    middle = lower + 0.5001 * (upper - lower)
    lines = ""
    for index in mesh.solved_axes():
        axis = "xyz"[index]
        ends = [" ".join(map(str, np.where(np.arange(3) == index, end, middle))) for end in (lower, upper)]
        lines += f"{axis} {{ type midPoint; axis {axis}; start ({ends[0]}); end ({ends[1]}); }} "
    functions = "".join(
        f'profiles{name} {{ type sets; libs ("libsampling.so"); setFormat raw; interpolationScheme cellPoint; '
        f"fields ({name}); sets ({lines}); }}\n"
        for name in "Up"
    )
    (case / "system/profiles").write_text(foamfiles.header("profiles") + f"functions\n{{\n{functions}}}\n")
    workspace.tool(case, "postProcess", "-dict", str(case / "system/profiles"), "-fields", "(U p)", "-latestTime")
    return {
        (name, path.name[0]): np.loadtxt(path, ndmin=2)
        for name in "Up"
        for path in sorted(case.glob(f"postProcessing/profiles{name}/*/*.xy"))
        if path.stat().st_size
    }
