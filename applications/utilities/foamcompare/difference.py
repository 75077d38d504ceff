# SPDX-License-Identifier: GPL-3.0-or-later
"""The difference between the two results, as figures and as a case for ParaView."""

from collections.abc import Sequence

from foamtools import foamfiles
from foamtools.mesh import PRESSURE, SPEED, TEMPERATURE, Mesh
from foamtools.summary import read_summary
from foamtools.workspace import Workspace

from .solving import Outcome


def compare_fields(workspace: Workspace, outcomes: Sequence[Outcome]) -> dict[str, float]:
    """Relative L2 differences over the cells. Those of p and T are relative to the variation about the mean."""
    theirs, ours = outcomes
    mesh = Mesh(ours.case)
    view = mesh.new_view(workspace.link / "difference")

    gaps = {}
    fields = {"U": SPEED, "p": PRESSURE, **({"T": TEMPERATURE} if ours.plan.buoyant else {})}
    for name, dimensions in fields.items():
        reference, values = mesh.latest(theirs.case, name), mesh.latest(ours.case, name)
        if name == "p" and read_summary(ours.case).pressure_level_is_free:
            shift = reference.mean() - values.mean()
            values = values + shift
            for (field, _), profile in ours.profiles.items():
                profile[:, 1] += shift if field == "p" else 0
        level = 0 if name == "U" else reference.mean()
        gaps[name] = foamfiles.relative_difference(values - level, reference - level)
        for label, cells in ((theirs.solver, reference), (ours.solver, values), ("difference", values - reference)):
            mesh.write_field(view / f"{name}_{label}", cells, dimensions)
    return gaps
