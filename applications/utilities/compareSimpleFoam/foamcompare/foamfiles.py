# SPDX-License-Identifier: GPL-3.0-or-later
"""Reads and writes the cell values in OpenFOAM's files."""

import gzip
import re
from pathlib import Path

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


def _value_at(data: bytes, position: int) -> Array:
    match = _VALUE.match(data, position)
    if not match:
        raise ValueError("a field value is neither uniform nor nonuniform")
    if match[1]:
        values = _numbers(match[1])
        return values if len(values) == 1 else values[None, :]
    width, count = _WIDTHS[match[2] or b"scalar"], int(match[3])
    if _is_binary(data):
        values = np.frombuffer(data, np.float64, width * count, match.end()).copy()
    elif match[4] == b"{":
        values = np.tile(_numbers(data[match.end() : data.index(b"}", match.end())]), count)
    else:
        values = _numbers(data[match.end() : data.index(b";", match.end())])
    return values if width == 1 else values.reshape(count, width)


def read_field(path: Path) -> Array:
    """The internalField, one row a cell. A uniform field has a single row."""
    data = read_bytes(path)
    return _value_at(data, data.index(b"\ninternalField") + len(b"\ninternalField"))


def read_patches(path: Path) -> dict[str, Array]:
    """The values of each patch that stores them, in a file that OpenFOAM wrote."""
    data = read_bytes(path)
    starts = list(re.finditer(rb"\n    (\S+)\n    \{\n", data))
    ends = [start.start() for start in starts[1:]] + [len(data)]
    patches = {}
    for start, end in zip(starts, ends):
        value = data.find(b"\n        value ", start.start(), end)
        if value >= 0:
            patches[start[1].decode()] = _value_at(data, value + len(b"\n        value"))
    return patches


def read_boundary(path: Path) -> dict[str, dict[str, str]]:
    """The entries of each patch in polyMesh/boundary."""
    blocks = re.findall(r"(\S+)\s*\{([^}]*)\}", read_bytes(path).decode(errors="replace"))
    return {name: dict(re.findall(r"(\w+)\s+([^;]*);", entries)) for name, entries in blocks if "startFace" in entries}


def read_labels(path: Path) -> Labels:
    """A list of labels, such as polyMesh/owner."""
    data = read_bytes(path)
    match = re.compile(rb"\n(\d+)\s*\(").search(data, data.index(b"}"))
    if not match:
        return np.zeros(0, np.int64)
    if _is_binary(data):
        kind = np.int64 if b"label=64" in data[:2000] else np.int32
        return np.frombuffer(data, kind, int(match[1]), match.end()).astype(np.int64)
    return _numbers(data[match.end() : data.index(b")", match.end())]).astype(np.int64)


def header(name: str, kind: str = "dictionary") -> str:
    return f"FoamFile\n{{\n    version 2.0;\n    format ascii;\n    class {kind};\n    object {name};\n}}\n"


def list_text(values: Array) -> str:
    """A list of scalars or vectors, in full precision."""
    rows = values.tolist()
    lines = map(repr, rows) if values.ndim == 1 else ("(%r %r %r)" % tuple(row) for row in rows)
    return f"{len(rows)}\n(\n" + "\n".join(lines) + "\n)"


def field_text(values: Array) -> str:
    return f"nonuniform List<{'scalar' if values.ndim == 1 else 'vector'}> {list_text(values)}"


def time_folders(case: Path) -> list[Path]:
    """The case's time folders, earliest first."""
    number = re.compile(r"-?[0-9.]+(e[-+]?[0-9]+)?")
    return sorted((p for p in case.iterdir() if number.fullmatch(p.name)), key=lambda p: float(p.name))


def relative_difference(a: Array, b: Array) -> float:
    """The L2 norm of a - b over that of b."""
    size = float(np.linalg.norm(np.broadcast_to(b, np.broadcast_shapes(a.shape, b.shape))))
    return float(np.linalg.norm(a - b)) / (size or 1.0)
