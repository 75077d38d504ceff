# SPDX-License-Identifier: GPL-3.0-or-later
"""Random meshes of a duct one unit high, with the patches in meshes.SIDES."""

from dataclasses import dataclass

import numpy as np
from support import meshes

STRUCTURED = ("graded", "skewed", "jiggled", "bump", "solid", "wedge", "baffled", "regions")
UNSTRUCTURED = ("triangles", "tetrahedra", "polyhedra")


@dataclass
class Duct:
    kind: str
    drive: str
    """What moves the fluid: through, lid, periodic or stream"""
    length: float
    patches: dict
    """The type of each patch"""
    baffle: str = ""
    """wall, porous, fan, or sheet: a cyclic pair that is a wall for the flow"""

    @property
    def is_orthogonal(self):
        return self.kind in ("graded", "baffled", "regions")

    @property
    def solid(self):
        return self.kind in ("solid", "tetrahedra", "polyhedra")


def draw_duct(draws):
    kind = draws.pick("mesh", *STRUCTURED, "graded", "baffled", *UNSTRUCTURED, "polyhedra")
    drives = ["through"] * 3
    if kind != "baffled":
        drives += ["lid"]
    if kind in ("graded", "skewed", "jiggled", "bump", "solid", "baffled"):
        drives += ["periodic"]
    if kind in ("graded", "bump", "triangles"):
        drives += ["stream"]
    drive = draws.pick("drive", *drives)
    patches = dict.fromkeys(("left", "right"), "wall" if drive == "lid" else "patch")
    if drive == "stream":
        patches["top"] = "patch"
    elif drive != "lid" and kind in ("graded", "jiggled", "bump", "solid", "baffled"):
        patches["top"] = draws.pick("top patch", "wall", "wall", "symmetryPlane", "symmetry")
    if drive == "periodic":
        patches.update(dict.fromkeys(("left", "right"), draws.pick("ends", "cyclic", "cyclic", "cyclicAMI")))
    length = 1 if drive == "lid" else draws.pick("length", 2, 3, 6 if kind in STRUCTURED else 2)
    baffle = draws.pick("baffle", "wall", "porous", "fan") if kind == "baffled" else ""
    if baffle == "wall" and draws.extra("conducting baffle", 0.6):
        baffle = "sheet"
    if kind in ("graded", "regions") and drive != "periodic" and draws.extra("non-matching AMI", 0.4):
        kind = "split"
    return Duct(kind, drive, length, {**dict.fromkeys(meshes.SIDES, "wall"), **patches}, baffle)


def mesh_duct(case, duct, draws, refinement):
    if duct.kind in UNSTRUCTURED:
        _mesh_unstructured(case, duct, draws, refinement)
    else:
        _mesh_structured(case, duct, draws, refinement)


def _mesh_unstructured(case, duct, draws, refinement):
    spacing = {"triangles": 0.1, "tetrahedra": 0.24, "polyhedra": 0.2}[duct.kind] * draws.between("spacing", 0.9, 1.2)
    open_sides = [name for name, kind in duct.patches.items() if kind == "patch"]
    if draws.chance("walls left as patches", 0.4):
        open_sides = [name for name in meshes.SIDES if duct.solid or name not in ("back", "front")]
        duct.patches.update(dict.fromkeys(open_sides, "patch"))
    meshes.gmsh_box(case, spacing / refinement, (duct.length, 1, 1), tetrahedra=duct.solid, open_sides=open_sides)
    if duct.kind == "polyhedra":
        meshes.dual(case, draws.pick("feature angle", 30, 60, 80))
    if duct.drive != "lid" and draws.chance("waist", 0.5):
        _raise_bump(case, duct, draws)


def _mesh_structured(case, duct, draws, refinement):
    across = draws.pick("cells across", 6, 8) if duct.solid else draws.pick("cells across", 10, 14, 20)
    along = across if duct.drive == "lid" else 2 * across
    if duct.drive == "periodic" and duct.kind in ("graded", "solid"):
        along = draws.pick("cells along", 1, 4, along)
    cells = [refinement * count for count in (along, across, across)[: 3 if duct.solid else 2]]
    stretch = draws.magnitude("stretch", 1, 60 if duct.kind == "graded" else 4)
    grading = (
        1 if duct.baffle else draws.magnitude("growth", 0.3, 3),
        meshes.towards_both_ends(stretch),
        1,
    )
    kinds = {name: kind for name, kind in duct.patches.items() if duct.solid or name not in ("back", "front")}
    if duct.drive == "periodic":
        kinds.update(meshes.periodic(kind=duct.patches["left"]))

    if duct.kind == "wedge":
        meshes.wedge(case, cells, duct.length, grading, draws.pick("inner radius", 0, 0, 0.5), **kinds)
    elif duct.kind == "split":
        meshes.split_box(case, cells, (duct.length, 1, 1), grading, **kinds)
    elif duct.kind == "regions":
        meshes.two_boxes(case, cells, (duct.length, 1, 1), grading, sealed=draws.chance("sealed region", 0.6), **kinds)
    else:
        meshes.box(case, cells, (duct.length, 1, 1), grading=grading, **kinds)

    if duct.kind == "skewed":
        meshes.shear(case, draws.between("shear", 10, 60))
    elif duct.kind == "jiggled" or (duct.solid and draws.chance("jiggle", 0.5)):
        _jiggle(case, cells, draws)
    elif duct.kind == "bump":
        _raise_bump(case, duct, draws)
    elif duct.baffle:
        whole = duct.baffle in ("porous", "fan") and draws.chance("whole baffle", 0.6)
        height = 2 if whole else draws.between("gate", 0.2, 0.5)
        meshes.baffle(case, duct.length / 2, height, "wall" if duct.baffle == "wall" else "cyclic")


def _jiggle(case, cells, draws):
    """Moves the inner points by a share of the cells beside them. The largest shares make some cells concave."""
    share = draws.between("jiggle share", 0.1, 0.42)
    shape = [count + 1 for count in (*cells, 1)[2::-1]]

    def move(points):
        grid = points.reshape(*shape, 3)
        inner = (slice(1, -1) if len(cells) == 3 else slice(None), slice(1, -1), slice(1, -1))
        shift = np.zeros_like(grid)
        for direction in range(len(cells)):
            steps = np.gradient(grid[..., direction], axis=2 - direction)
            noise = np.random.default_rng([draws.seed, direction]).uniform(-share, share, shape[3 - len(cells) :])
            shift[(*inner, direction)] = (steps * noise)[inner]
        return (grid + shift).reshape(-1, 3)

    meshes.move_points(case, move)


def _raise_bump(case, duct, draws):
    height = draws.between("bump", 0.1, 0.5)
    # A far field must lie beyond the wake
    height *= 0.25 if duct.drive == "stream" else 1

    def move(points):
        x, y = points[:, 0] / duct.length, points[:, 1]
        points[:, 1] += height * (1 - y) * np.sin(np.pi * np.clip(2 * x - 0.3, 0, 1)) ** 2
        return points

    meshes.move_points(case, move)
