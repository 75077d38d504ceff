# SPDX-License-Identifier: GPL-3.0-or-later
"""Fits what a case gives cell by cell or face by face to another mesh of the same domain."""

import itertools
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Optional

import numpy as np
from foamtools import foamfiles, logs
from foamtools.foamfiles import Array
from foamtools.mesh import Mesh
from foamtools.workspace import CaseError, Workspace

_NEIGHBOURS = {0: 1, 1: 4, 2: 14}
"""That a fit takes, by the dimensions of the patch"""


@dataclass
class _List:
    text_before: bytes
    patch: Optional[str]
    """None for the cells"""
    keyword: bytes
    values: Array


def _fit(offsets: Array, values: Array, dimensions: int) -> Array:
    """The value at the origin of a quadratic through values at these offsets."""
    along = offsets @ np.linalg.svd(offsets - offsets.mean(0))[2][:dimensions].T
    along /= abs(along).max(0, initial=0) + 1e-300
    products = [a * b for a, b in itertools.combinations_with_replacement(along.T, 2)]
    terms = np.array([*along.T, *products]).reshape(-1, len(offsets)).T
    mean = values.mean(0)
    fitted = mean - terms.mean(0) @ np.linalg.pinv(terms - terms.mean(0), 1e-3) @ (values - mean)
    # A quantity such as k must not turn negative
    return np.asarray(np.where(values.min(0) >= 0, np.maximum(fitted, 0.1 * values.min(0)), fitted))


def interpolate(points: Array, values: Array, targets: Array, dimensions: int) -> Array:
    """On a patch. It must be better than the scheme, whose error it would otherwise spoil."""
    count = min(_NEIGHBOURS[dimensions], len(points))
    fitted = []
    for target in targets:
        nearest = np.argpartition(((points - target) ** 2).sum(1), count - 1)[:count]
        fitted.append(_fit(points[nearest] - target, values[nearest], dimensions))
    return np.array(fitted)


def _without_comments(text: bytes) -> bytes:
    return re.sub(rb"//[^\n]*|/\*.*?\*/", b"", text, flags=re.S)


@cache
def _is_closed(workspace: Workspace, case: Path) -> bool:
    """Whether no patch fixes the pressure. Only the solver knows that of every boundary condition."""
    copy = workspace.copy_case(case, workspace.scratch() / "case")
    return logs.pressure_level_is_free(workspace.tool(copy, "simpleCollocatedFoam", "-dry-run"))


def is_frozen(workspace: Workspace, case: Path) -> bool:
    return workspace.setting(case, "system/fvSolution", "SIMPLE/frozenFlow") in ("yes", "on", "true")


def _enclosing_key(text: bytes) -> Optional[str]:
    """Of the entry of boundaryField in which the text ends."""
    keys: list[bytes] = []
    for key, brace in re.findall(rb"([^\s{};]*)\s*([{}])", _without_comments(text)):
        keys = keys + [key] if brace == b"{" else keys[:-1]
    return keys[1].decode().strip('"') if len(keys) > 1 else None


def _split_at_lists(file: Path, data: bytes, mesh: Mesh) -> tuple[list[_List], bytes]:
    """The lists in a file's data, and the text after the last."""
    lists: list[_List] = []
    position = 0
    while found := re.compile(rb"^(?:(?!//).)*?(\w+)(?=\s+nonuniform\s+(List<\w+>)?\s*[1-9])", re.M).search(
        data, position
    ):
        values, end = foamfiles.value_at(data, found.end())
        before = data[position : found.end()]
        key = _enclosing_key(b";".join([each.text_before for each in lists] + [before]))
        patches = [
            name
            for name, entries in mesh.patches.items()
            if key
            and int(entries["nFaces"]) == len(values)
            and (key == name or key not in mesh.patches and re.fullmatch(key, name))
        ]
        if key and len(patches) != 1:
            raise CaseError(
                f"{file.parent.name}/{file.name}, entry boundaryField/{key}: the list of {len(values)} values does not "
                "belong to one patch of the mesh. Give each patch its own entry."
            )
        lists.append(_List(before, patches[0] if key else None, found[1], values))
        position = end
    return lists, data[position:]


def _keep_net_flow(old: list[_List], new: list[Array], source: Mesh, target: Mesh) -> None:
    """Where several openings have their velocities given, what enters must still be what leaves."""
    given = [
        (each, values) for each, values in zip(old, new) if each.patch and each.keyword == b"value" and values.ndim == 2
    ]
    areas = [target.patch_geometry(str(each.patch))[1] for each, _ in given]
    flows = [(values * area).sum(1) for (_, values), area in zip(given, areas)]
    before = sum((each.values * source.patch_geometry(str(each.patch))[1]).sum() for each, _ in given)
    excess, through = sum(flow.sum() for flow in flows) - before, sum(abs(flow).sum() for flow in flows)
    for (_, values), area, flow in zip(given, areas, flows):
        values -= (excess * abs(flow) / (through or 1) / (area**2).sum(1))[:, None] * area


def _refit_field(workspace: Workspace, file: Path, data: bytes, source: Mesh, target: Mesh) -> None:
    lists, rest = _split_at_lists(file, data, source)
    fitted = [
        interpolate(
            source.patch_geometry(each.patch)[0],
            each.values,
            target.patch_geometry(each.patch)[0],
            source.dimensions() - 1,
        )
        if each.patch
        else each.values.mean(0)
        for each in lists
    ]
    if file.name == "U" and any(each.patch for each in lists) and _is_closed(workspace, source.case):
        _keep_net_flow(lists, fitted, source, target)
    parts = [
        each.text_before
        + b" "
        + (foamfiles.field_bytes(values, data) if each.patch else b"uniform " + foamfiles.row_text(values).encode())
        for each, values in zip(lists, fitted)
    ]
    file.with_name(file.name + ".gz").unlink(missing_ok=True)
    file.write_bytes(b"".join(parts) + rest)


def refit_reference(workspace: Workspace, source: Mesh, target: Mesh) -> None:
    """A cell's number means another place on each mesh, and on each set of ranks."""
    cell = workspace.setting(target.case, "system/fvSolution", "SIMPLE/pRefCell")
    if cell.isdigit() and int(cell) < source.size:
        middles = target.cell_middles()
        nearest = middles[np.linalg.norm(middles - source.cell_middles()[int(cell)], axis=1).argmin()]
        edit_simple(target.case, ["pRefCell"], f"pRefPoint {foamfiles.row_text(nearest)};")


def edit_simple(case: Path, removed: list[str], entries: str) -> None:
    """Of the dictionary SIMPLE. An entry cannot be removed from outside it, so it is made anew."""
    foamfiles.override(
        case / "system/fvSolution",
        f"SIMPLE {{}}\nedited {{ $SIMPLE; #remove ({' '.join(removed)})\n{entries} }}\n"
        "#remove SIMPLE\nSIMPLE { $edited; }\n#remove edited",
    )


def refit_case(workspace: Workspace, source: Mesh, target: Mesh) -> None:
    """The target's case holds the source's files. Values in the cells are only a start, and give way to their mean."""
    start = foamfiles.time_folders(target.case)[0]
    if is_frozen(workspace, target.case) and (len(foamfiles.read_field(start / "U")) > 1 or (start / "phi").exists()):
        raise CaseError(
            "system/fvSolution, entry SIMPLE/frozenFlow: a flow that is given cell by cell fits one mesh only. "
            "Make a case for each mesh, and give them after -cases."
        )
    for stored in [file for file in start.iterdir() if file.is_file()]:
        file = stored.with_suffix("") if stored.suffix == ".gz" else stored
        data = foamfiles.read_bytes(file)
        kind = re.search(rb"\bclass\s+(\w+)", data[:2000])
        if kind and kind[1].startswith(b"vol"):
            _refit_field(workspace, file, data, source, target)
        elif kind and kind[1].endswith(b"Field"):
            stored.unlink()
    refit_reference(workspace, source, target)
