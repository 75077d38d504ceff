# SPDX-License-Identifier: GPL-3.0-or-later
"""The meshes of a study: how many cells each will have, and how it is made."""

import contextlib
import shutil
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Optional

from foamtools import foamfiles
from foamtools.mesh import Mesh
from foamtools.summary import plan_of
from foamtools.workspace import CaseError, Workspace, starting_fields

from . import blocks, zones
from .refitting import refit_case, refit_reference

_LEAST_SHARE_OF_HEXAHEDRA = 0.7


@dataclass
class Level:
    cells: int
    make: Callable[[Path], object]
    """Writes a case with this mesh to the path"""
    source: Path
    """The case whose dictionaries it takes"""
    is_users: bool = False


@dataclass
class Series:
    origin: str
    levels: list[Level]
    warnings: list[str] = field(default_factory=list)
    is_scaled: bool = False
    zone_shares: list[dict[str, float]] = field(default_factory=list)
    """See zones.shares. These are from further meshes, which are not solved on."""

    def __post_init__(self) -> None:
        self.levels.sort(key=lambda level: level.cells)

    def describe(self) -> str:
        *others, finest = (f"{level.cells:,}" for level in self.levels)
        total = sum(level.cells for level in self.levels)
        return f"The study needs {total:,} cells, in meshes of {', '.join(others)} and {finest}: {self.origin}."


def _has_mesh(case: Path) -> bool:
    return any(case.glob("constant/polyMesh/owner*"))


def _meshed_copy(workspace: Workspace, case: Path) -> tuple[Mesh, Optional[blocks.Blocks]]:
    """With the blocks of its blockMeshDict, if it has one."""
    # A case that OpenFOAM's programs cannot read is refused here, before they stumble on it
    plan_of(workspace, case)
    copy = workspace.copy_case(case, workspace.scratch() / "case")
    dictionary = blocks.dictionary_of(copy)
    recipe = blocks.Blocks(workspace, copy, dictionary) if dictionary else None
    if not _has_mesh(copy):
        if not recipe or (copy / "system/snappyHexMeshDict").exists():
            raise CaseError(f"{case} has no constant/polyMesh, which blockMesh alone does not make. Mesh it first.")
        recipe.build(copy, 1)
        recipe.add_patches(copy)
    return Mesh(copy), recipe


def _as_it_is(workspace: Workspace, mesh: Mesh, is_users: bool = True) -> Level:
    def make(path: Path) -> None:
        refit_reference(workspace, mesh, Mesh(workspace.copy_case(mesh.case, path)))

    return Level(mesh.size, make, mesh.case, is_users)


def _remeshed(workspace: Workspace, mesh: Mesh, cells: int, remesh: Callable[[Path], object]) -> Level:
    def make(path: Path) -> None:
        remesh(workspace.copy_case(mesh.case, path))
        refit_case(workspace, mesh, Mesh(path))

    return Level(cells, make, mesh.case)


def _scaled(workspace: Workspace, mesh: Mesh, recipe: blocks.Blocks, finer: bool) -> Series:
    factors = recipe.factors(2 if finer else 1)
    if not recipe.cells(factors[0]) > recipe.cells(factors[1]) > recipe.cells(factors[2]):
        raise CaseError(
            f"The blocks in blockMeshDict have too few cells to coarsen. Give {'them more' if finer else '-finer'}."
        )
    others = [_remeshed(workspace, mesh, recipe.cells(f), partial(recipe.build, factor=f)) for f in factors if f != 1]
    series = Series(
        "the cell counts of blockMeshDict are scaled", [_as_it_is(workspace, mesh), *others], is_scaled=True
    )
    # Cell counts in simple ratios may all snap a zone to the same wrong faces
    for factor in (0.87, 0.59) if (mesh.case / "system/topoSetDict").exists() else ():
        other = workspace.copy_case(mesh.case, workspace.scratch() / "case")
        with contextlib.suppress(CaseError):
            recipe.build(other, factor)
            series.zone_shares.append(zones.shares(Mesh(other)))
    return series


def _split(workspace: Workspace, mesh: Mesh) -> Series:
    # Prisms lie along an axis. refineMesh fails on the polyhedra of snappyHexMesh.
    faces = mesh.faces_of_cells()
    if faces.max() > 6 or (faces == 6).mean() < _LEAST_SHARE_OF_HEXAHEDRA:
        raise CaseError(
            "constant/polyMesh has cells that are not hexahedra, so it cannot be refined here. "
            "Make three meshes of different sizes, and give their folders after -cases."
        )

    def split(copy: Path, times: int) -> None:
        for _ in range(times):
            workspace.tool(copy, "refineMesh", "-all", "-overwrite")
        # Zones follow their cells, but a set would keep only one part of each
        shutil.rmtree(copy / "constant/polyMesh/sets", ignore_errors=True)
        if (mesh.folder / "sets").exists() and (copy / "system/topoSetDict").exists():
            workspace.tool(copy, "topoSet")

    children = 2 ** mesh.dimensions(across=("empty", "wedge"))
    others = [
        _remeshed(workspace, mesh, mesh.size * children**times, partial(split, times=times)) for times in (1, 2)
    ]
    warning = "Splitting the cells keeps the facets of a curved boundary, so their error is not in the uncertainties."
    return Series("the cells are split by refineMesh", [_as_it_is(workspace, mesh), *others], [warning])


def from_case(workspace: Workspace, case: Path, finer: bool) -> Series:
    mesh, recipe = _meshed_copy(workspace, case)
    if recipe and recipe.cells(1) == mesh.size and (not _has_mesh(case) or recipe.reproduce(mesh)):
        return _scaled(workspace, mesh, recipe, finer)
    series = _split(workspace, mesh)
    if recipe:
        series.origin += ", since blockMeshDict does not give this mesh"
    return series


def _given(workspace: Workspace, case: Path, folder: Path) -> Level:
    """A whole case, or only a mesh for the study's own."""
    if not folder.is_dir():
        raise CaseError(f"{folder}, given after -cases, is not a folder.")
    if foamfiles.time_folders(folder) or (folder / "0.orig").exists() or not _has_mesh(folder):
        return _as_it_is(workspace, _meshed_copy(workspace, folder)[0], False)
    starting_fields(case)

    def take_mesh(copy: Path) -> None:
        shutil.rmtree(copy / "constant/polyMesh", ignore_errors=True)
        shutil.copytree(folder / "constant/polyMesh", copy / "constant/polyMesh", copy_function=shutil.copyfile)

    if _has_mesh(case):
        return _remeshed(workspace, Mesh(case), Mesh(folder).size, take_mesh)
    return Level(Mesh(folder).size, lambda path: take_mesh(workspace.copy_case(case, path)), case)


def from_folders(workspace: Workspace, case: Path, folders: Sequence[Path]) -> Series:
    series = Series("they are those given", [_given(workspace, case, folder.resolve()) for folder in folders])
    if len({level.cells for level in series.levels}) < len(folders):
        raise CaseError(
            "Two of the meshes given after -cases have the same number of cells. Give meshes of different sizes."
        )
    series.levels[-1].is_users = True
    return series
