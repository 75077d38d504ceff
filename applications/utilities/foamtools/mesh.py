# SPDX-License-Identifier: GPL-3.0-or-later
"""A case's mesh, and fields on it for ParaView."""

import shutil
from collections.abc import Collection
from functools import cached_property
from pathlib import Path
from typing import Optional

import numpy as np

from . import foamfiles, references
from .foamfiles import Array, Labels

_CONSTRAINTS = ("empty", "wedge", "cyclic", "cyclicAMI", "symmetry", "symmetryPlane")
SPEED, PRESSURE, TEMPERATURE = "0 1 -1 0", "0 2 -2 0", "0 0 0 1"


class Mesh:
    def __init__(self, case: Path) -> None:
        self.case = case
        self.folder = folder = case / "constant/polyMesh"
        self._owners = foamfiles.read_labels(folder / "owner")
        self.neighbour = foamfiles.read_labels(folder / "neighbour")
        self.owner = self._owners[: len(self.neighbour)]
        self.size = int(max(self._owners.max(), self.neighbour.max(initial=0))) + 1
        self.patches = foamfiles.read_boundary(folder / "boundary")

    def cells_at(self, patch: str) -> Labels:
        entries = self.patches[patch]
        return self._owners[int(entries["startFace"]) :][: 0 if entries["type"] == "empty" else int(entries["nFaces"])]

    def sum_of_neighbours(self, values: Array) -> Array:
        return np.asarray(
            np.bincount(self.owner, values[self.neighbour], self.size)
            + np.bincount(self.neighbour, values[self.owner], self.size),
            dtype=float,
        )

    def latest(self, case: Path, name: str) -> Array:
        values = foamfiles.read_field(foamfiles.time_folders(case)[-1] / name)
        return np.broadcast_to(values, (self.size, *values.shape[1:]))

    @cached_property
    def points(self) -> Array:
        return foamfiles.read_points(self.folder / "points")

    @cached_property
    def _faces(self) -> tuple[Labels, Labels]:
        return foamfiles.read_faces(self.folder / "faces")

    def faces_of_cells(self) -> Labels:
        """How many each has."""
        return np.bincount(np.concatenate([self._owners, self.neighbour]))

    def dimensions(self, across: Optional[Collection[str]] = None) -> int:
        """The directions in which it is more than one cell thick. `across` limits the types of patch that count."""
        count, normals = np.zeros(self.size), np.zeros((self.size, 3))
        if np.bincount(self._owners[len(self.neighbour) :], minlength=self.size).min() < 2:
            return 3
        for name, patch in self.patches.items():
            if int(patch["nFaces"]) and (across is None or patch["type"] in across):
                areas, cells = self.patch_geometry(name)[1], self._owners[self._range_of(name)]
                np.add.at(count, cells, 1)
                np.add.at(normals, cells, areas / (np.linalg.norm(areas, axis=1, keepdims=True) + 1e-300))
        # The normals of opposite faces cancel, and those of the others are about orthogonal
        return 3 - max(round(float((count - (normals**2).sum(1)).min()) / 2), 0)

    def solved_axes(self) -> list[int]:
        """Those of x, y and z along which no empty or wedge patch faces."""
        unsolved = set()
        for name, patch in self.patches.items():
            if patch["type"] in ("empty", "wedge") and int(patch["nFaces"]):
                unsolved.update(abs(self.patch_geometry(name)[1]).argmax(1).tolist())
        return [axis for axis in range(3) if axis not in unsolved]

    def _face_middles(self) -> Array:
        starts, corners = self._faces
        return np.asarray(np.add.reduceat(self.points[corners], starts[:-1]) / np.diff(starts)[:, None])

    def cell_middles(self) -> Array:
        """Near to the centres."""
        middles = self._face_middles()
        sums = np.zeros((self.size, 3))
        np.add.at(sums, self._owners, middles)
        np.add.at(sums, self.neighbour, middles[: len(self.neighbour)])
        return np.asarray(sums / self.faces_of_cells()[:, None])

    def cell_volumes(self) -> Array:
        centres, areas = self._geometry(slice(0, len(self._owners)))
        cones = ((centres - centres[0]) * areas).sum(1) / 3
        inner = cones[: len(self.neighbour)]
        return np.asarray(np.bincount(self._owners, cones, self.size) - np.bincount(self.neighbour, inner, self.size))

    def _range_of(self, patch: str) -> slice:
        first, count = (int(self.patches[patch][key]) for key in ("startFace", "nFaces"))
        return slice(first, first + count)

    def patch_corners(self, patch: str) -> tuple[Labels, Labels]:
        """The points of its faces, one face after another, and the face of each."""
        faces = self._range_of(patch)
        starts = self._faces[0][faces.start : faces.stop + 1]
        return self._faces[1][starts[0] : starts[-1]], np.repeat(np.arange(len(starts) - 1), np.diff(starts))

    def patch_geometry(self, patch: str) -> tuple[Array, Array]:
        """The centres and the area vectors of its faces."""
        return self._geometry(self._range_of(patch))

    def _geometry(self, faces: slice) -> tuple[Array, Array]:
        """Each face is taken as a fan of triangles."""
        starts = self._faces[0][faces.start : faces.stop + 1]
        corners, starts = self.points[self._faces[1][starts[0] : starts[-1]]], starts - starts[0]
        apex = np.repeat(corners[starts[:-1]], np.diff(starts), axis=0)
        following = np.roll(corners, -1, axis=0)
        following[starts[1:] - 1] = corners[starts[:-1]]
        areas = np.cross(corners - apex, following - apex) / 2
        sizes = np.linalg.norm(areas, axis=1, keepdims=True) + 1e-300
        moments = np.add.reduceat(sizes * (apex + corners + following) / 3, starts[:-1])
        return moments / np.add.reduceat(sizes, starts[:-1]), np.add.reduceat(areas, starts[:-1])

    def write_field(self, path: Path, values: Array, dimensions: str) -> None:
        patches = "".join(
            f"    {name} {{ type {patch['type'] if patch['type'] in _CONSTRAINTS else 'zeroGradient'}; }}\n"
            for name, patch in self.patches.items()
        )
        path.write_text(
            foamfiles.header(path.name, "volScalarField" if values.ndim == 1 else "volVectorField")
            + f"dimensions [{dimensions} 0 0 0];\n"
            + f"internalField {foamfiles.field_text(values)};\nboundaryField\n{{\n{patches}}}\n",
            encoding="utf-8",
        )

    def new_view(self, case: Path) -> Path:
        """Makes a case for ParaView with this mesh, and gives its empty time folder."""
        for part in ("system", "constant/polyMesh", *[references.FOLDER] * (self.case / references.FOLDER).exists()):
            shutil.copytree(self.case / part, case / part)
        (case / f"{case.name}.foam").touch()
        (case / "1").mkdir()
        return case / "1"
