# SPDX-License-Identifier: GPL-3.0-or-later
"""A case's mesh, and fields on it for ParaView."""

import shutil
from functools import cached_property
from pathlib import Path

import numpy as np

from . import foamfiles
from .foamfiles import Array, Labels

_CONSTRAINTS = ("empty", "wedge", "cyclic", "cyclicAMI", "symmetry", "symmetryPlane")
SPEED, PRESSURE = "0 1 -1", "0 2 -2"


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

    def dimensions(self) -> int:
        """The directions in which it is more than one cell thick."""
        return 3 - int(np.bincount(self._owners[len(self.neighbour) :], minlength=self.size).min()) // 2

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

    def patch_geometry(self, patch: str) -> tuple[Array, Array]:
        """The centres and the area vectors of its faces, each taken as a fan of triangles."""
        first, count = (int(self.patches[patch][key]) for key in ("startFace", "nFaces"))
        starts = self._faces[0][first : first + count + 1]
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
            + f"dimensions [{dimensions} 0 0 0 0];\n"
            + f"internalField {foamfiles.field_text(values)};\nboundaryField\n{{\n{patches}}}\n",
            encoding="utf-8",
        )

    def new_view(self, case: Path) -> Path:
        """Makes a case for ParaView with this mesh, and gives its empty time folder."""
        for part in ("system", "constant/polyMesh"):
            shutil.copytree(self.case / part, case / part)
        (case / f"{case.name}.foam").touch()
        (case / "1").mkdir()
        return case / "1"
