# SPDX-License-Identifier: GPL-3.0-or-later
"""The fields and meshes in OpenFOAM's files, as arrays; and the text for new ones."""

import re
from pathlib import Path
from typing import Union

import numpy as np

from .reader import WIDTHS, Array, Dictionary, File, Labels, Numbers, Value

__all__ = ["Array", "Labels"]


def _last_list(values: list[Value]) -> Array:
    """A list of no stated type has its numbers as words."""
    last = values[-1]
    if isinstance(last, Numbers):
        return np.asarray(last.values)
    return np.array(last if isinstance(last, list) else [], dtype=float)


def field_values(values: list[Value]) -> Array:
    """Of an entry that is `uniform` or `nonuniform`: one row a cell or a face, and a single row if it is uniform."""
    if values[:1] == ["uniform"]:
        return np.array(values[1:], dtype=float)
    if values[:1] != ["nonuniform"]:
        raise ValueError("a field value is neither uniform nor nonuniform")
    return _last_list(values)


def read_field(path: Path) -> Array:
    """The internalField."""
    return field_values(File.at(path).entries["internalField"])


def read_conditions(path: Path) -> dict[str, Dictionary]:
    """The entries of each patch, in a field that OpenFOAM wrote."""
    return File.at(path).entries.section("boundaryField").sections()


def read_patches(path: Path) -> dict[str, Array]:
    """The values of each patch that stores them, in a field that OpenFOAM wrote."""
    return {name: field_values(patch["value"]) for name, patch in read_conditions(path).items() if patch["value"]}


def read_named_parts(path: Path) -> dict[str, Dictionary]:
    """The patches of polyMesh/boundary, or the zones of a file such as polyMesh/cellZones."""
    items = [item for part in File.at(path).lists if isinstance(part, list) for item in part]
    return {str(name): part for name, part in zip(items, items[1:]) if isinstance(part, Dictionary)}


def read_boundary(path: Path) -> dict[str, dict[str, str]]:
    """The first word of each entry, for each patch in polyMesh/boundary."""
    return {
        name: {entry.key: patch.word(entry.key) for entry in patch.entries}
        for name, patch in read_named_parts(path).items()
    }


def read_cell_zones(path: Path) -> dict[str, Labels]:
    return {name: _last_list(zone["cellLabels"]).astype(np.int64) for name, zone in read_named_parts(path).items()}


def read_labels(path: Path) -> Labels:
    """A list of labels, such as polyMesh/owner or a set of cells."""
    return _last_list(File.at(path).lists).astype(np.int64)


def read_points(path: Path) -> Array:
    return _last_list(File.at(path).lists)


def read_faces(path: Path) -> tuple[Labels, Labels]:
    """Where each face starts in the list of all their points, with the end of the last; and that list."""
    lists = [_last_list([each]).astype(np.int64) for each in File.at(path).lists]
    if len(lists) == 2:
        return lists[0], lists[1]
    # Each face is its number of points, followed by those points
    items, places = lists[0].tolist(), [0]
    while places[-1] < len(items):
        places.append(places[-1] + items[places[-1]] + 1)
    return np.array(places) - np.arange(len(places)), np.delete(lists[0], places[:-1])


def override(path: Path, entries: str) -> None:
    """Adds entries to the end of a dictionary, where they replace earlier ones."""
    with path.open("a", encoding="utf-8") as file:
        file.write(f"\n{entries}\n")


def header(name: str, kind: str = "dictionary") -> str:
    return f"FoamFile\n{{\n    version 2.0;\n    format ascii;\n    class {kind};\n    object {name};\n}}\n"


def _item_text(item: Union[float, list[float]]) -> str:
    return "(" + " ".join(map(repr, item)) + ")" if isinstance(item, list) else repr(item)


def row_text(row: Array) -> str:
    """A scalar, a vector or a tensor, in full precision."""
    return _item_text(row.tolist())


def list_text(values: Array) -> str:
    return f"{len(values)}\n(\n" + "\n".join(map(_item_text, values.tolist())) + "\n)"


def _list_kind(values: Array) -> str:
    width = 1 if values.ndim == 1 else values.shape[1]
    return next(f"nonuniform List<{name}>" for name in WIDTHS if WIDTHS[name] == width)


def field_text(values: Array) -> str:
    return f"{_list_kind(values)} {list_text(values)}"


def field_bytes(values: Array, binary: bool) -> bytes:
    """As field_text, but in either format."""
    if not binary:
        return field_text(values).encode()
    return f"{_list_kind(values)} {len(values)}\n(".encode() + np.ascontiguousarray(values, np.float64).tobytes() + b")"


def time_folders(case: Path) -> list[Path]:
    """The case's time folders, earliest first."""
    number = re.compile(r"-?[0-9.]+(e[-+]?[0-9]+)?")
    return sorted((p for p in case.iterdir() if number.fullmatch(p.name)), key=lambda p: float(p.name))


def relative_difference(a: Array, b: Array) -> float:
    """The L2 norm of a - b over that of b."""
    size = float(np.linalg.norm(np.broadcast_to(b, np.broadcast_shapes(a.shape, b.shape))))
    return float(np.linalg.norm(a - b)) / (size or 1.0)
