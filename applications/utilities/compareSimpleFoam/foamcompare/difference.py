# SPDX-License-Identifier: GPL-3.0-or-later
"""The difference between the two results, as figures and as a case for ParaView."""

import shutil
from collections.abc import Sequence
from pathlib import Path

from . import foamfiles
from .foamfiles import Array
from .measures import Mesh
from .solving import Outcome
from .workspace import Workspace

_CONSTRAINTS = ("empty", "wedge", "cyclic", "cyclicAMI", "symmetry", "symmetryPlane")


def _write(path: Path, values: Array, mesh: Mesh) -> None:
    kind, dimensions = ("Scalar", "0 2 -2") if values.ndim == 1 else ("Vector", "0 1 -1")
    patches = "".join(
        f"    {name} {{ type {patch['type'] if patch['type'] in _CONSTRAINTS else 'zeroGradient'}; }}\n"
        for name, patch in mesh.patches.items()
    )
    path.write_text(
        foamfiles.header(path.name, f"vol{kind}Field") + f"dimensions [{dimensions} 0 0 0 0];\n"
        f"internalField {foamfiles.field_text(values)};\nboundaryField\n{{\n{patches}}}\n",
        encoding="utf-8",
    )


def compare_fields(workspace: Workspace, outcomes: Sequence[Outcome]) -> dict[str, float]:
    """Relative L2 differences over the cells. That of p is relative to p's variation about its mean."""
    theirs, ours = outcomes
    mesh = Mesh(ours.case)
    case = workspace.link / "difference"
    for part in ("system", "constant/polyMesh"):
        shutil.copytree(ours.case / part, case / part)
    (case / "1").mkdir()
    (case / "difference.foam").touch()

    gaps = {}
    for name in ("U", "p"):
        reference, values = mesh.latest(theirs.case, name), mesh.latest(ours.case, name)
        if name == "p" and "No patch fixes p" in ours.run.log:
            shift = reference.mean() - values.mean()
            values = values + shift
            for (field, _), profile in ours.profiles.items():
                profile[:, 1] += shift if field == "p" else 0
        level = reference.mean() if name == "p" else 0
        gaps[name] = foamfiles.relative_difference(values - level, reference - level)
        for label, cells in ((theirs.solver, reference), (ours.solver, values), ("difference", values - reference)):
            _write(case / "1" / f"{name}_{label}", cells, mesh)
    return gaps
