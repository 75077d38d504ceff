# SPDX-License-Identifier: GPL-3.0-or-later
"""Structured two-dimensional grids that resolve the layer on a wall. Points are complex numbers, x + iy."""

import numpy as np
from foamtools import foamfiles


def _write(case, name, kind, lines):
    text = foamfiles.header(name, kind) + f"{len(lines)}\n(\n" + "\n".join(lines) + "\n)\n"
    (case.path / "constant/polyMesh" / name).write_text(text)


def write_mesh(case, grid, patches):
    """grid[j, i] is right-handed, and where its points coincide it is joined to itself.
    patches maps a name to its type and to the part of the grid's rim that it takes, as an index."""
    points, number = np.unique(grid, return_inverse=True)
    number = number.reshape(grid.shape)
    corners = np.stack([number[:-1, :-1], number[:-1, 1:], number[1:, 1:], number[1:, :-1]], -1).reshape(-1, 4).tolist()
    cell_left_of = {(quad[k - 1], quad[k]): cell for cell, quad in enumerate(corners) for k in range(4)}
    n = len(points)

    inner = sorted((cell, cell_left_of.get((b, a), -1), a, b) for (a, b), cell in cell_left_of.items())
    inner = [face for face in inner if face[1] > face[0]]
    faces = [(cell, (a, b, b + n, a + n)) for cell, _, a, b in inner]
    boundary = []

    def add_patch(name, kind, more):
        boundary.append(f"{name} {{ type {kind}; nFaces {len(more)}; startFace {len(faces)}; }}")
        faces.extend(more)

    for name, (kind, *parts) in patches.items():
        edges = [pair for part in parts for pair in zip(number[part].tolist(), number[part][1:].tolist())]
        edges = [pair if pair in cell_left_of else pair[::-1] for pair in edges]
        add_patch(name, kind, [(cell_left_of[a, b], (a, b, b + n, a + n)) for a, b in edges])
    backs = [(cell, tuple(quad[::-1])) for cell, quad in enumerate(corners)]
    add_patch("sides", "empty", backs + [(cell, tuple(v + n for v in quad)) for cell, quad in enumerate(corners)])

    (case.path / "constant/polyMesh").mkdir()
    both = np.c_[np.tile(points.real, 2), np.tile(points.imag, 2), np.repeat([0, 1], n)]
    case.write_list("constant/polyMesh/points", "vectorField", both)
    _write(case, "faces", "faceList", ["4(%d %d %d %d)" % face for _, face in faces])
    _write(case, "owner", "labelList", [str(cell) for cell, _ in faces])
    _write(case, "neighbour", "labelList", [str(face[1]) for face in inner])
    _write(case, "boundary", "polyBoundaryMesh", boundary)
    # A mesher would leave the mesh in the case's format, and text takes long to read
    case.run("foamFormatConvert", "-constant", "-noZero")
    return case


def growing(n, first, length):
    """n + 1 positions from 0 to length, whose spacing grows by a constant factor from about `first`."""
    exponent = 10
    for _ in range(100):
        exponent = np.log1p(exponent * length / (n * first))
    return length * np.expm1(np.linspace(0, exponent, n + 1)) / np.expm1(exponent)


def flat_plate(case, level):
    """As NASA's: from x = 0 to 2. Level 1 has 34 by 24 cells, and level 8 has y+ of 0.1."""
    x = np.r_[-growing(6 * level, 0.016 / level, 1 / 3)[:0:-1], growing(28 * level, 0.016 / level, 2)]
    grid = x + 1j * growing(24 * level, 8e-6 / level, 1)[:, None]
    edge = 6 * level
    patches = {
        "inlet": ("patch", np.s_[:, 0]),
        "outlet": ("patch", np.s_[:, -1], np.s_[-1]),
        "wall": ("wall", np.s_[0, edge:]),
        "mirror": ("symmetry", np.s_[0, : edge + 1]),
    }
    return write_mesh(case, grid, patches)


def bump(case, level, first_height=1.6e-5):
    """As NASA's: a wall from x = 0 to 1.5 in a long channel. Level 1 has 44 by 20 cells."""
    ends = growing(12 * level, 0.075 / level, 25)[1:]
    x = np.r_[-ends[::-1], np.linspace(0, 1.5, 20 * level + 1), 1.5 + ends]
    floor = 0.05 * np.sin(np.pi * np.clip((x - 0.3) / 0.9, 0, 1)) ** 4
    grid = x + 1j * (floor + (5 - floor) * growing(20 * level, first_height / (5 * level), 1)[:, None])
    start, end = 12 * level, 32 * level
    patches = {
        "inlet": ("patch", np.s_[:, 0]),
        "outlet": ("patch", np.s_[:, -1]),
        "wall": ("wall", (0, slice(start, end + 1))),
        "mirror": ("symmetry", np.s_[0, : start + 1], np.s_[0, end:], np.s_[-1]),
    }
    return write_mesh(case, grid, patches)


def naca0012(case, level, reach=500):
    """A C-grid round NASA's NACA 0012, whose trailing edge is sharp. Level 1 has 56 by 16 cells; level 8, y+ of 1.
    The square root about a point within the nose unfolds the aerofoil and its wake into a low hill."""
    along = np.linspace(0, 1, 16 * level + 1)
    x = np.sin(np.pi / 2 * (1.05 * along - 0.15 * along**2)) ** 2
    x /= x[-1]
    terms = (
        0.298222773 * x**0.5 - 0.127125232 * x - 0.357907906 * x**2 + 0.291984971 * x**3 - 0.105174606 * x**4
    )
    wake = 1 + growing(12 * level, x[-1] - x[-2], reach)
    upper = np.r_[(x + 0.594689181j * terms)[:-1], wake]

    focus = 0.008
    half = (np.sqrt(upper - focus) + 1j * growing(16 * level, 5e-5 / level, reach**0.5)[:, None]) ** 2 + focus
    half[0] = upper
    grid = np.c_[half[:, :0:-1].conj(), half]
    patches = {
        "inlet": ("patch", np.s_[-1], np.s_[:, 0], np.s_[:, -1]),
        "wall": ("wall", (0, slice(12 * level, 44 * level + 1))),
    }
    return write_mesh(case, grid, patches)
