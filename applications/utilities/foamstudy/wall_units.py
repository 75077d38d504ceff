# SPDX-License-Identifier: GPL-3.0-or-later
"""Whether y+ is in the range of the wall functions."""

import re

from foamtools import foamfiles
from foamtools.mesh import Mesh
from foamtools.workspace import Workspace

_LOGARITHMIC_LAYER = (30, 300)
_RANGES = {
    "nutUSpaldingWallFunction": (0, 300),
    "nutUBlendedWallFunction": (0, 300),
    "nutLowReWallFunction": (0, 5),
}


def warnings(workspace: Workspace, mesh: Mesh) -> list[str]:
    """One for each patch whose mean y+ is not, in a solved case."""
    last = foamfiles.time_folders(mesh.case)[-1]
    if not (last / "nut").exists():
        return []
    conditions = re.findall(rb"\n    (\S+)\n    \{\n\s+type\s+(nut\w*WallFunction);", (last / "nut").read_bytes())
    if not conditions:
        return []
    workspace.tool(mesh.case, "simpleCollocatedFoam", "-postProcess", "-func", "yPlus", "-latestTime")
    y_plus = foamfiles.read_patches(last / "yPlus")
    found = []
    for patch, condition in ((name.decode(), kind.decode()) for name, kind in conditions):
        low, high = _RANGES.get(condition, _LOGARITHMIC_LAYER)
        if len(y_plus[patch]) and not low <= y_plus[patch].mean() <= high:
            found.append(
                f"On the mesh of {mesh.size:,} cells, the mean y+ on {patch} is {y_plus[patch].mean():.3g}, outside the "
                f"range of {condition}, {low} to {high}. The differences then hold its error too."
            )
    return found
