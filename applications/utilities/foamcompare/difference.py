# SPDX-License-Identifier: GPL-3.0-or-later
"""The difference between the two results, as figures and as a case for ParaView."""

from collections.abc import Sequence

from foamtools import foamfiles, logs
from foamtools.mesh import PRESSURE, SPEED, Mesh
from foamtools.workspace import Workspace

from .solving import Outcome


def compare_fields(workspace: Workspace, outcomes: Sequence[Outcome]) -> dict[str, float]:
    """Relative L2 differences over the cells. That of p is relative to p's variation about its mean."""
    theirs, ours = outcomes
    mesh = Mesh(ours.case)
    view = mesh.new_view(workspace.link / "difference")

    gaps = {}
    for name, dimensions in (("U", SPEED), ("p", PRESSURE)):
        reference, values = mesh.latest(theirs.case, name), mesh.latest(ours.case, name)
        if name == "p" and logs.pressure_level_is_free(ours.run.log):
            shift = reference.mean() - values.mean()
            values = values + shift
            for (field, _), profile in ours.profiles.items():
                profile[:, 1] += shift if field == "p" else 0
        level = reference.mean() if name == "p" else 0
        gaps[name] = foamfiles.relative_difference(values - level, reference - level)
        for label, cells in ((theirs.solver, reference), (ours.solver, values), ("difference", values - reference)):
            mesh.write_field(view / f"{name}_{label}", cells, dimensions)
    return gaps
