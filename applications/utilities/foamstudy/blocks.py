# SPDX-License-Identifier: GPL-3.0-or-later
"""Makes a case's blockMesh mesh again with other cell counts."""

import math
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Optional

import numpy as np
from foamtools import foamfiles, reader
from foamtools.mesh import Mesh
from foamtools.workspace import CaseError, Workspace

_SEQUENCES = ((1, 3 / 4, 1 / 2, 3 / 8), (1, 2 / 3, 1 / 2, 1 / 3), (1, 7 / 10, 1 / 2, 7 / 20))
"""Factors on the cell counts. Each step is at least 1.3, or rounding would drown the differences."""


def dictionary_of(case: Path) -> Optional[str]:
    return next(
        (name for name in ("system/blockMeshDict", "constant/polyMesh/blockMeshDict") if (case / name).exists()), None
    )


def _scaled(count: int, factor: float) -> int:
    """A single layer stays one, as in two dimensions."""
    return max(round(count * factor), 2) if count > 1 else 1


def _counts_in(blocks: list[reader.Value]) -> list[list[reader.Value]]:
    """The list of cell counts of each block. It is the second list after the word `hex`, as the vertices come first."""
    items = [item for listed in blocks if isinstance(listed, list) for item in listed]
    shapes = [i for i, item in enumerate(items) if item == "hex"]
    return [[item for item in items[i:] if isinstance(item, list)][1] for i in shapes]


def _features(mesh: Mesh) -> object:
    zones = [foamfiles.read_named_parts(file.with_suffix("")) for file in mesh.folder.glob("*Zones*")]
    return (
        mesh.points.shape,
        {name: (patch["type"], patch["nFaces"]) for name, patch in mesh.patches.items()},
        {name for parts in zones for name in parts},
    )


def _are_alike(mesh: Mesh, other: Mesh) -> bool:
    """But for their numbering."""
    if _features(mesh) != _features(other):
        return False
    gaps = abs(np.sort(mesh.points, axis=0) - np.sort(other.points, axis=0))
    return bool(gaps.max() <= 1e-5 * abs(mesh.points).max())


class Blocks:
    """The blocks of a copy's blockMeshDict, and the steps that follow blockMesh."""

    def __init__(self, workspace: Workspace, copy: Path, dictionary: str) -> None:
        self._workspace = workspace
        self._dictionary = dictionary
        self._text = workspace.setting(copy, dictionary, "blocks")
        listed = _counts_in(reader.parse_value(self._text))
        self._counts = [[int(float(str(word))) for word in counts] for counts in listed]
        self._steps = [["blockMesh"]] + [["topoSet"]] * (copy / "system/topoSetDict").exists()

    def cells(self, factor: float) -> int:
        return sum(math.prod(_scaled(count, factor) for count in block) for block in self._counts)

    def factors(self, finest: float) -> Sequence[float]:
        """Of the sequences, the one that rounding distorts least. Finest first."""
        counts = {count for block in self._counts for count in block if count > 1} or {1}

        def distortion(sequence: Sequence[float]) -> float:
            ratios = [[_scaled(count, finest * factor) / count for count in counts] for factor in sequence[:3]]
            return round(float(np.ptp(np.log(ratios), axis=1).sum()), 6)

        factors = [finest * factor for factor in min(_SEQUENCES, key=distortion)]
        return factors if self.cells(factors[3]) < 0.8 * self.cells(factors[2]) else factors[:3]

    def build(self, copy: Path, factor: float) -> None:
        """Replaces the copy's mesh."""
        dictionary = (copy / self._dictionary).read_bytes()
        shutil.rmtree(copy / "constant/polyMesh", ignore_errors=True)
        (copy / "system/blockMeshDict").write_bytes(dictionary)
        if factor != 1:
            blocks = reader.parse_value(self._text)
            for listed, counts in zip(_counts_in(blocks), self._counts):
                listed[:] = [str(_scaled(count, factor)) for count in counts]
            foamfiles.override(copy / "system/blockMeshDict", f"blocks {reader.text_of(blocks)};")
        for step in self._steps:
            self._workspace.tool(copy, *step)

    def add_patches(self, copy: Path) -> None:
        """Runs createPatch, if the copy has its dictionary, and makes it a step of every later build."""
        if (copy / "system/createPatchDict").exists():
            self._steps.append(["createPatch", "-overwrite"])
            self._workspace.tool(copy, *self._steps[-1])

    def reproduce(self, mesh: Mesh) -> bool:
        """Whether they give this mesh, if need be with createPatch after them. Other tools may have shaped it."""
        rebuilt = self._workspace.copy_case(mesh.case, self._workspace.scratch() / "rebuilt")
        try:
            self.build(rebuilt, 1)
            if _are_alike(Mesh(rebuilt), mesh):
                return True
            self.add_patches(rebuilt)
        except CaseError:
            return False
        return _are_alike(Mesh(rebuilt), mesh)
