# SPDX-License-Identifier: GPL-3.0-or-later
"""The estimated error of U in each cell of the user's mesh, as a case for ParaView."""

from foamtools import foamfiles
from foamtools.mesh import SPEED
from foamtools.workspace import Workspace

from .mapping import map_cells, stage
from .solving import Solution


def write(workspace: Workspace, users: Solution, other: Solution, order: float) -> None:
    """The two are compared on the coarser mesh, since interpolation from that would err as much as they differ."""
    coarse, fine = sorted((users.mesh, other.mesh), key=lambda mesh: mesh.size)
    fine_on_coarse, source = (
        stage(workspace, mesh.case, [foamfiles.time_folders(mesh.case)[-1] / "U"]) for mesh in (coarse, fine)
    )
    map_cells(workspace, source, fine_on_coarse)
    gap = coarse.latest(coarse.case, "U") - coarse.latest(fine_on_coarse, "U")

    if users.mesh is fine:
        source, target = stage(workspace, coarse.case, []), stage(workspace, fine.case, [])
        coarse.write_field(source / "0/gap", -gap, SPEED)
        fine.write_field(target / "0/gap", 0 * fine.latest(fine.case, "U"), SPEED)
        map_cells(workspace, source, target)
        gap = fine.latest(target, "gap")

    view = users.mesh.new_view(workspace.link / "error")
    users.mesh.write_field(view / "U", users.mesh.latest(users.mesh.case, "U"), SPEED)
    users.mesh.write_field(view / "U_error", gap / (1 - (other.spacing / users.spacing) ** order), SPEED)
