# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads and writes the fields and meshes in OpenFOAM's files."""

import gzip
import re
from pathlib import Path
from typing import Union

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Labels = NDArray[np.int64]

_WIDTHS = {b"scalar": 1, b"vector": 3, b"symmTensor": 6, b"tensor": 9}
_BRACKETS = bytes.maketrans(b"()", b"  ")
_VALUE = re.compile(rb"\s+(?:uniform\s([^;]*);|nonuniform\s+(?:List<(\w+)>)?\s*(\d+)\s*([({]?))")


def read_bytes(path: Path) -> bytes:
    """The file's contents, whether or not it was written compressed."""
    packed = path.with_name(path.name + ".gz")
    return gzip.decompress(packed.read_bytes()) if packed.exists() else path.read_bytes()


def _is_binary(data: bytes) -> bool:
    return re.search(rb"format\s+binary\s*;", data[:2000]) is not None


def _numbers(text: bytes) -> Array:
    return np.array(text.translate(_BRACKETS).split(), dtype=float)


def value_at(data: bytes, position: int) -> tuple[Array, int]:
    """The uniform or nonuniform value that follows a keyword, and where its semicolon is."""
    match = _VALUE.match(data, position)
    if not match:
        raise ValueError("a field value is neither uniform nor nonuniform")
    if match[1]:
        values = _numbers(match[1])
        return values if len(values) == 1 else values[None, :], match.end() - 1
    width, count = _WIDTHS[match[2] or b"scalar"], int(match[3])
    end = data.index(b";", match.end() + 8 * width * count * _is_binary(data))
    if _is_binary(data):
        values = np.frombuffer(data, np.float64, width * count, match.end()).copy()
    elif match[4] == b"{":
        values = np.tile(_numbers(data[match.end() : data.index(b"}", match.end())]), count)
    else:
        values = _numbers(data[match.end() : end])
    return values if width == 1 else values.reshape(count, width), end


def read_field(path: Path) -> Array:
    """The internalField, one row a cell. A uniform field has a single row."""
    data = read_bytes(path)
    return value_at(data, data.index(b"\ninternalField") + len(b"\ninternalField"))[0]


def read_patches(path: Path) -> dict[str, Array]:
    """The values of each patch that stores them, in a file that OpenFOAM wrote."""
    data = read_bytes(path)
    starts = list(re.finditer(rb"\n    (\S+)\n    \{\n", data))
    ends = [start.start() for start in starts[1:]] + [len(data)]
    patches = {}
    for start, end in zip(starts, ends):
        value = data.find(b"\n        value ", start.start(), end)
        if value >= 0:
            patches[start[1].decode()] = value_at(data, value + len(b"\n        value"))[0]
    return patches


def read_boundary(path: Path) -> dict[str, dict[str, str]]:
    """The entries of each patch in polyMesh/boundary."""
    blocks = re.findall(r"(\S+)\s*\{([^}]*)\}", read_bytes(path).decode(errors="replace"))
    return {name: dict(re.findall(r"(\w+)\s+([^;]*);", entries)) for name, entries in blocks if "startFace" in entries}


def _first_list(data: bytes, position: int) -> tuple[int, int]:
    """Its length, and where its items begin."""
    match = re.compile(rb"\n(\d+)\s*\(").search(data, position)
    return (int(match[1]), match.end()) if match else (0, len(data))


def _labels_after(data: bytes, position: int) -> tuple[Labels, int]:
    return _labels_at(data, *_first_list(data, position))


def _labels_at(data: bytes, count: int, start: int) -> tuple[Labels, int]:
    if _is_binary(data) or count == 0:
        labels = np.frombuffer(data, np.int64 if b"label=64" in data[:2000] else np.int32, count, start)
        return labels.astype(np.int64), start + labels.nbytes
    end = data.index(b")", start)
    return _numbers(data[start:end]).astype(np.int64), end


def read_labels(path: Path) -> Labels:
    """A list of labels, such as polyMesh/owner."""
    data = read_bytes(path)
    return _labels_after(data, data.index(b"}"))[0]


def read_set(path: Path) -> Labels:
    """OpenFOAM writes a set as text in either format."""
    data = read_bytes(path)
    start = _first_list(data, data.index(b"}"))[1]
    return _numbers(data[start:].partition(b")")[0]).astype(np.int64)


def read_cell_zones(path: Path) -> dict[str, Labels]:
    data = read_bytes(path)
    zone = re.compile(rb"(\S+)\s*\{\s*type\s+cellZone;[^{}]*?cellLabels\s+(?:List<label>)?\s*(\d+)\s*(\(?)")
    zones, position = {}, 0
    while found := zone.search(data, position):
        zones[found[1].decode(errors="replace")], position = _labels_at(data, int(found[2]), found.end())
    return zones


def read_points(path: Path) -> Array:
    data = read_bytes(path)
    count, start = _first_list(data, data.index(b"}"))
    if _is_binary(data):
        return np.frombuffer(data, np.float64, 3 * count, start).reshape(-1, 3)
    return _numbers(data[start : data.rindex(b")")]).reshape(-1, 3)


def read_faces(path: Path) -> tuple[Labels, Labels]:
    """Where each face starts in the list of all their points, with the end of the last; and that list."""
    data = read_bytes(path)
    if b"faceCompactList" in data[:2000]:
        starts, end = _labels_after(data, data.index(b"}"))
        return starts, _labels_after(data, end + 1)[0]
    start = _first_list(data, data.index(b"}"))[1]
    faces = re.findall(rb"(\d+)\s*\(([^)]*)\)", data[start:])
    return np.cumsum([0] + [int(face[0]) for face in faces]), _numbers(b" ".join(face[1] for face in faces)).astype(
        np.int64
    )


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
    return next(f"nonuniform List<{name.decode()}>" for name in _WIDTHS if _WIDTHS[name] == width)


def field_text(values: Array) -> str:
    return f"{_list_kind(values)} {list_text(values)}"


def field_bytes(values: Array, like: bytes) -> bytes:
    """As field_text, but in the format of the file whose contents are given."""
    if not _is_binary(like):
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
