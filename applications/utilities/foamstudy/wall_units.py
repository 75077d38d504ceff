# SPDX-License-Identifier: GPL-3.0-or-later
"""Whether y+ is in the range of the wall functions."""

from collections.abc import Sequence

from foamtools import foamfiles
from foamtools.mesh import Mesh
from foamtools.workspace import Workspace

_LOGARITHMIC_LAYER = (30, 300)
_RANGES = {
    "nutUSpaldingWallFunction": (0, 300),
    "nutUBlendedWallFunction": (0, 300),
    "nutLowReWallFunction": (0, 5),
}


def _mean_y_plus(workspace: Workspace, mesh: Mesh) -> dict[tuple[str, str], float]:
    """Of a solved case, by each patch that has a wall function, and that function."""
    last = foamfiles.time_folders(mesh.case)[-1]
    conditions = foamfiles.read_conditions(last / "nut") if (last / "nut").exists() else {}
    kinds = {patch: entries.word("type") for patch, entries in conditions.items()}
    walls = [(patch, kind) for patch, kind in kinds.items() if "WallFunction" in kind and len(mesh.cells_at(patch))]
    if not walls:
        return {}
    workspace.tool(mesh.case, "simpleCollocatedFoam", "-postProcess", "-func", "yPlus", "-latestTime")
    y_plus = foamfiles.read_patches(last / "yPlus")
    return {wall: float(y_plus[wall[0]].mean()) for wall in walls}


def warnings(workspace: Workspace, meshes: Sequence[Mesh]) -> list[str]:
    by_wall: dict[tuple[str, str], list[float]] = {}
    for mesh in meshes:
        for wall, mean in _mean_y_plus(workspace, mesh).items():
            by_wall.setdefault(wall, []).append(mean)
    found = []
    for (patch, condition), means in by_wall.items():
        low, high = _RANGES.get(condition, _LOGARITHMIC_LAYER)
        if min(means) < low or max(means) > high:
            found.append(
                f"The mean y+ on {patch} goes from {means[-1]:.3g} to {means[0]:.3g} with refinement, but {condition} "
                f"holds from {low} to {high}. The differences between the meshes include its error."
            )
    return found
