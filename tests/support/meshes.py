# SPDX-License-Identifier: GPL-3.0-or-later
"""Meshes for the tests, made by blockMesh and gmsh."""

import re
import shutil

import numpy as np
from foamtools import foamfiles

SIDES = {
    "left": (0, 4, 7, 3),
    "right": (1, 2, 6, 5),
    "bottom": (0, 1, 5, 4),
    "top": (3, 7, 6, 2),
    "back": (0, 3, 2, 1),
    "front": (4, 5, 6, 7),
}


def block_mesh(case, vertices, blocks, patches, edges=()):
    boundary = [item for name, entries in patches.items() for item in (name, entries)]
    case.write("system/blockMeshDict", {"vertices": vertices, "blocks": blocks, "edges": edges, "boundary": boundary})
    # blockMesh would remove the zones of an earlier mesh
    shutil.rmtree(case.path / "constant/polyMesh", ignore_errors=True)
    case.run_once("blockMesh", reads=["system/blockMeshDict"], writes=["constant/polyMesh/*"])
    return case


def _block(cells, size, origin, grading, kinds):
    corners = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
    if len(cells) == 2:
        cells, kinds = (*cells, 1), {"back": "empty", "front": "empty", **kinds}
    patches = {}
    for name, face in SIDES.items():
        kind = kinds.get(name, "wall")
        patches[name] = {**(kind if isinstance(kind, dict) else {"type": kind}), "faces": [face]}
    return np.array(corners, float) * size + origin, ["hex", list(range(8)), cells, "simpleGrading", grading], patches


def box(case, cells, size=(1, 1, 1), origin=(0, 0, 0), grading=(1, 1, 1), **kinds):
    """One block with the patches in SIDES, which are walls unless `kinds` says otherwise.
    With two cell counts, back and front are empty."""
    vertices, block, patches = _block(cells, size, origin, grading, kinds)
    return block_mesh(case, vertices.tolist(), block, patches)


def two_boxes(case, cells, size=(1, 1, 1), grading=(1, 1, 1), sealed=False, **kinds):
    """Two regions, one above the other, that share patches. If `sealed`, the upper one ends in the wall `ends`."""
    vertices, block, patches = _block(cells, size, (0, 0, 0), grading, kinds)
    if sealed:
        patches["ends"] = {"type": "wall", "faces": []}
    for name, face in SIDES.items():
        patches["ends" if sealed and name in ("left", "right") else name]["faces"].append([v + 8 for v in face])
    both = np.vstack([vertices, vertices + (0, 2 * size[1], 0)])
    return block_mesh(case, both.tolist(), [*block, "hex", list(range(8, 16)), *block[2:]], patches)


def split_box(case, cells, size=(1, 1, 1), grading=(1, 1, 1), **kinds):
    """A 2-D box in two halves, whose faces do not match across the AMI between them."""
    half = (size[0] / 2, *size[1:])
    vertices, block, patches = _block((cells[0] // 2, cells[1]), half, (0, 0, 0), grading, kinds)
    patches.update(periodic("seam", "farSeam", "cyclicAMI", transform="noOrdering"))
    for name, face in SIDES.items():
        patches[name]["faces"] += [[v + 8 for v in face]]
    patches["seam"]["faces"] = [patches["right"]["faces"].pop(0)]
    patches["farSeam"]["faces"] = [patches["left"]["faces"].pop()]
    other = ["hex", list(range(8, 16)), (cells[0] // 2, 3 * cells[1] // 2 - 1, 1), *block[3:]]
    return block_mesh(case, np.vstack([vertices, vertices + (half[0], 0, 0)]).tolist(), block + other, patches)


def wedge(case, cells, length, grading=(1, 1, 1), inner=0, **kinds):
    """Five degrees of a pipe or an annulus round the x axis, one unit from bottom to top."""
    vertices, block, patches = _block(
        cells, (length, 1, 2), (0, inner, -1), grading, {**kinds, "back": "wedge", "front": "wedge"}
    )
    vertices[:, 2] *= vertices[:, 1] * np.tan(np.radians(2.5))
    if inner == 0:
        del patches["bottom"]
        block[1][4:6] = 0, 1
        for patch in patches.values():
            patch["faces"] = [[block[1][v] for v in face] for face in patch["faces"]]
    return block_mesh(case, vertices.tolist(), block, patches)


def baffle(case, x, height, kind):
    """Turns the faces at x, up to the height, into the patches baffle_master and baffle_slave."""
    plate = {
        "type": "searchableSurface",
        "surface": "searchablePlate",
        "origin": (x, -1, -1),
        "span": (0, 1 + height, 3),
    }
    patches = {"type": kind, **({"inGroups": [kind]} if kind == "wall" else {})}
    sides = {"master": {"name": "baffle_master", **patches}, "slave": {"name": "baffle_slave", **patches}}
    if kind == "cyclic":
        sides["master"]["neighbourPatch"], sides["slave"]["neighbourPatch"] = "baffle_slave", "baffle_master"
    case.write(
        "system/createBafflesDict",
        {"internalFacesOnly": "yes", "noFields": "yes", "baffles": {"baffle": {**plate, "patches": sides}}},
    )
    case.run("createBaffles", "-overwrite")
    # decomposePar would cut the jump out of it
    case.decomposition = {**case.decomposition, "constraints": {"baffles": {"type": "preserveBaffles"}}}
    return case


def periodic(first="left", second="right", kind="cyclic", **entries):
    return {
        first: {"type": kind, "neighbourPatch": second, **entries},
        second: {"type": kind, "neighbourPatch": first, **entries},
    }


def towards_both_ends(ratio):
    return [(0.5, 0.5, ratio), (0.5, 0.5, 1 / ratio)]


def move_points(case, move):
    """Replaces the mesh's points, one row each, by move(points)."""
    points = foamfiles.read_points(case.path / "constant/polyMesh/points")
    case.write_list("constant/polyMesh/points", "vectorField", move(points.copy()))
    return case


def shear(case, degrees):
    """Leans the y axis towards x, keeping the lengths of the sides."""
    angle = np.radians(degrees)
    return move_points(case, lambda x: x @ np.array([[1, 0, 0], [np.sin(angle), np.cos(angle), 0], [0, 0, 1]]))


def jiggle(case, amplitude, seed):
    """Moves the inner points of a 2-D box at random."""

    def move(points):
        half = points[: len(points) // 2, :2]
        inner = ((half > half.min(0) + 1e-9) & (half < half.max(0) - 1e-9)).all(1, keepdims=True)
        shift = inner * np.random.default_rng(seed).uniform(-amplitude, amplitude, half.shape)
        points[:, :2] += np.vstack([shift, shift])
        return points

    return move_points(case, move)


def annulus_sector(case, cells, radii, degrees, kind="cyclic"):
    """Patches left (inner) and right (outer); bottom and top are a rotational pair."""
    box(case, cells, (radii[1] - radii[0], np.radians(degrees), 1), (radii[0], 0, 0), **periodic("bottom", "top", kind))
    path = case.path / "constant/polyMesh/boundary"
    path.write_text(
        re.sub(
            r"transform\s+\w+;", "transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0);", path.read_text()
        )
    )
    return move_points(case, lambda x: np.c_[x[:, 0] * np.cos(x[:, 1]), x[:, 0] * np.sin(x[:, 1]), x[:, 2]])


def staggered_sectors(case, n):
    """Two rings of 45 degrees, from radius 1 to 1.5 and on to 2. The outer is turned by 15, across a periodic AMI."""
    turning = {"transform": "rotational", "rotationAxis": (0, 0, 1), "rotationCentre": (0, 0, 0)}
    vertices, blocks, edges = [], [], []
    patches = {"left": {"type": "wall"}, "right": {"type": "wall"}, "sides": {"type": "empty"}}
    patches.update(periodic("inner", "outer", "cyclicPeriodicAMI", periodicPatch="first0", transform="noOrdering"))
    for ring, (radius, start, inside, outside) in enumerate(((1, 0, "left", "inner"), (1.5, 15, "outer", "right"))):

        def at(outwards, along, z):
            angle = np.radians(start + 45 * along)
            return [float((radius + outwards / 2) * np.cos(angle)), float((radius + outwards / 2) * np.sin(angle)), z]

        first = len(vertices)
        vertices += [at(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
        blocks += ["hex", list(range(first, first + 8)), (n // 2, 3 * n, 1), "simpleGrading", (1, 1, 1)]
        for z in (0, 1):
            for x in (0, 1):
                edges += ["arc", first + 4 * z + x, first + 4 * z + 3 - x, at(x, 0.5, z)]
        patches.update(periodic(f"first{ring}", f"last{ring}", **turning))
        for name, side in zip((inside, outside, f"first{ring}", f"last{ring}", "sides", "sides"), SIDES.values()):
            patches[name].setdefault("faces", []).append([first + vertex for vertex in side])
    # OpenFOAM's own weights go wrong if each rank has one of the rings
    case.decomposition = {"method": "simple", "coeffs": {"n": (1, 2, 1)}}
    return block_mesh(case, vertices, blocks, patches, edges)


def _select_zone(case, name, **source):
    cells = {"name": name, "type": "cellSet", "action": "new", **source}
    from_cells = {"name": name, "type": "cellZoneSet", "action": "new", "source": "setToCellZone", "set": name}
    case.write("system/topoSetDict", {"actions": [cells, from_cells]})
    case.run("topoSet")
    return case


def cut_openings(case, **boxes):
    """Makes a patch of the boundary faces in each box, given by two corners."""
    sets = [
        {"name": name, "type": "faceSet", "action": "new", "source": "boxToFace", "min": lower, "max": upper}
        for name, (lower, upper) in boxes.items()
    ]
    patches = [{"name": name, "patchInfo": {"type": "patch"}, "constructFrom": "set", "set": name} for name in boxes]
    case.write("system/topoSetDict", {"actions": sets})
    case.write("system/createPatchDict", {"pointSync": "false", "patches": patches})
    case.run("topoSet")
    case.run("createPatch", "-overwrite")
    return case


def zone(case, name, lower, upper):
    return _select_zone(case, name, source="boxToCell", min=lower, max=upper)


def cylinder_zone(case, name, centre, radius):
    """Along z."""
    ends = {"p1": (*centre[:2], -100 * radius), "p2": (*centre[:2], 100 * radius)}
    return _select_zone(case, name, source="cylinderToCell", radius=radius, **ends)


def _import_from_gmsh(case, geometry, kinds):
    """Meshes a .geo file, and gives the patches in `kinds` their types."""
    case.run("gmsh", "-3", "-format", "msh2", f"{geometry}.geo")
    case.run("gmshToFoam", f"{geometry}.msh")
    path = case.path / "constant/polyMesh/boundary"
    boundary = path.read_text()
    for name, kind in kinds.items():
        boundary = re.sub(rf"({name}\s*{{\s*type\s+)patch;\s*physicalType\s+patch;", rf"\1{kind};", boundary)
    path.write_text(boundary)
    return case


def gmsh_box(case, spacing, size=(1, 1, 1), origin=(0, 0, 0), tetrahedra=False, open_sides=()):
    """A box of tetrahedra, or one layer of triangular prisms, with the patches in SIDES."""
    (x, y, z), (dx, dy, dz) = origin, size
    layers = "" if tetrahedra else "Layers{1}; Recombine;"
    (case.path / "box.geo").write_text(
        f"""
        Point(1) = {{{x}, {y}, {z}}}; Point(2) = {{{x + dx}, {y}, {z}}};
        Point(3) = {{{x + dx}, {y + dy}, {z}}}; Point(4) = {{{x}, {y + dy}, {z}}};
        Line(1) = {{1, 2}}; Line(2) = {{2, 3}}; Line(3) = {{3, 4}}; Line(4) = {{4, 1}};
        Curve Loop(1) = {{1:4}}; Plane Surface(1) = {{1}};
        s[] = Extrude {{0, 0, {dz}}} {{ Surface{{1}}; {layers} }};
        Physical Surface("back") = {{1}}; Physical Surface("front") = {{s[0]}};
        Physical Surface("bottom") = {{s[2]}}; Physical Surface("right") = {{s[3]}};
        Physical Surface("top") = {{s[4]}}; Physical Surface("left") = {{s[5]}};
        Physical Volume("fluid") = {{s[1]}};
        Mesh.MeshSizeMin = {spacing}; Mesh.MeshSizeMax = {spacing};
        """
    )
    flat = () if tetrahedra else ("back", "front")
    closed = SIDES.keys() - set(open_sides)
    return _import_from_gmsh(case, "box", {name: "empty" if name in flat else "wall" for name in closed})


def tetrahedral_pipe(case, spacing, length=3):
    """Along x, with a radius of 0.5 and the patches left, right and wall."""
    (case.path / "pipe.geo").write_text(
        f"""
        SetFactory("OpenCASCADE"); Mesh.MeshSizeMin = {spacing}; Mesh.MeshSizeMax = {spacing};
        Cylinder(1) = {{0, 0, 0, {length}, 0, 0, 0.5}};
        Physical Surface("wall") = {{1}}; Physical Surface("right") = {{2}}; Physical Surface("left") = {{3}};
        Physical Volume("fluid") = {{1}};
        """
    )
    return _import_from_gmsh(case, "pipe", {"wall": "wall"})


def polyhedral_tee(case, spacing):
    """A pipe with the patches inlet (on a side branch), outlet and sides, all left as gmshToFoam types them."""
    (case.path / "tee.geo").write_text(
        f"""
        SetFactory("OpenCASCADE"); Mesh.MeshSizeMax = {spacing};
        Cylinder(1) = {{0, 0, 0, 4, 0, 0, 0.5}}; Cylinder(2) = {{1, 0, 0, 0, 0.8, 0, 0.2}};
        fluid() = BooleanUnion{{ Volume{{1}}; Delete; }}{{ Volume{{2}}; Delete; }};
        inlet() = Surface In BoundingBox{{0, 0.79, -1, 2, 0.81, 1}};
        outlet() = Surface In BoundingBox{{3.99, -1, -1, 4.01, 1, 1}};
        sides() = Surface{{:}}; sides() -= {{inlet(), outlet()}};
        Physical Surface("inlet") = {{inlet()}}; Physical Surface("outlet") = {{outlet()}};
        Physical Surface("sides") = {{sides()}}; Physical Volume("fluid") = {{fluid()}};
        """
    )
    return dual(_import_from_gmsh(case, "tee", {}), 60)


def dual(case, feature_angle):
    """Polyhedra from tetrahedra."""
    case.run("polyDualMesh", feature_angle, "-overwrite")
    for zones in case.path.glob("constant/polyMesh/*Zones"):
        zones.unlink()
    return case


def cylinder_in_channel(case, n):
    """Schaefer and Turek's geometry in 20 n^2 cells: a ring round the cylinder, and a block behind it."""
    centre, radius, length, height = np.array([0.2, 0.2]), 0.05, 2.2, 0.41
    square = np.array([(0, 0), (height, 0), (height, height), (0, height)])
    rays = (square - centre) / np.linalg.norm(square - centre, axis=1, keepdims=True)
    plane = [*(centre + radius * rays), *square, (length, 0), (length, height)]
    vertices = [(*point, z) for z in (0, 1) for point in plane]

    def hexahedron(corners, cells, growth):
        return ["hex", [*corners, *(c + 10 for c in corners)], (*cells, 1), "simpleGrading", (growth, 1, 1)]

    def sides(kind, *pairs):
        return {"type": kind, "faces": [(a, b, b + 10, a + 10) for a, b in pairs]}

    blocks, edges = hexahedron((5, 8, 9, 6), (2 * n, 2 * n), 8), []
    for i, j in ((0, 1), (1, 2), (2, 3), (3, 0)):
        blocks += hexahedron((i, i + 4, j + 4, j), (2 * n, 2 * n), 6)
        middle = centre + radius * (rays[i] + rays[j]) / np.linalg.norm(rays[i] + rays[j])
        edges += ["arc", i, j, (*middle, 0), "arc", i + 10, j + 10, (*middle, 1)]
    return block_mesh(
        case,
        vertices,
        blocks,
        {
            "inlet": sides("patch", (7, 4)),
            "outlet": sides("patch", (8, 9)),
            "walls": sides("wall", (4, 5), (5, 8), (9, 6), (6, 7)),
            "cylinder": sides("wall", (0, 1), (1, 2), (2, 3), (3, 0)),
        },
        edges,
    )
