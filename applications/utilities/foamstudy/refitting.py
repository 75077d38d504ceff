# SPDX-License-Identifier: GPL-3.0-or-later
"""Fits what a case gives cell by cell or face by face to another mesh of the same domain."""

import itertools
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Optional

import numpy as np
from foamtools import foamfiles
from foamtools.foamfiles import Array
from foamtools.mesh import Mesh
from foamtools.reader import File, Numbers
from foamtools.summary import SOLVER, plan_of, read_summary
from foamtools.workspace import CaseError, Workspace

_NEIGHBOURS = {0: 1, 1: 4, 2: 14}
"""That a fit takes, by the dimensions of the patch"""


@dataclass
class _List:
    span: slice
    """Where it stands in its file"""
    patch: Optional[str]
    """None for the cells"""
    keyword: str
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


@cache
def _is_closed(workspace: Workspace, case: Path) -> bool:
    """Whether no patch fixes the pressure. Only the solver knows that of every boundary condition."""
    copy = workspace.copy_case(case, workspace.scratch() / "case")
    foamfiles.override(copy / "system/controlDict", "startFrom firstTime;\nstopAt noWriteNow;")
    workspace.tool(copy, SOLVER)
    return read_summary(copy).pressure_level_is_free


def _lists_in(file: Path, field: File, mesh: Mesh) -> list[_List]:
    """The values that a field's file gives cell by cell or face by face, in their order."""
    lists = []
    for scope, entry in field.entries.walk():
        listed = entry.values[-1] if entry.values[:1] == ["nonuniform"] else None
        values = foamfiles.field_values(entry.values) if isinstance(listed, (Numbers, list)) else np.zeros(0)
        if not len(values):
            continue
        key = scope[1].strip('"') if len(scope) > 1 else None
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
        lists.append(_List(entry.span, patches[0] if key else None, entry.key, values))
    return lists


def _keep_net_flow(old: list[_List], new: list[Array], source: Mesh, target: Mesh) -> None:
    """Where several openings have their velocities given, what enters must still be what leaves."""
    given = [
        (each, values) for each, values in zip(old, new) if each.patch and each.keyword == "value" and values.ndim == 2
    ]
    areas = [target.patch_geometry(str(each.patch))[1] for each, _ in given]
    flows = [(values * area).sum(1) for (_, values), area in zip(given, areas)]
    before = sum((each.values * source.patch_geometry(str(each.patch))[1]).sum() for each, _ in given)
    excess, through = sum(flow.sum() for flow in flows) - before, sum(abs(flow).sum() for flow in flows)
    for (_, values), area, flow in zip(given, areas, flows):
        values -= (excess * abs(flow) / (through or 1) / (area**2).sum(1))[:, None] * area


def _refit_field(workspace: Workspace, file: Path, field: File, source: Mesh, target: Mesh) -> None:
    lists = _lists_in(file, field, source)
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
    data = bytearray(field.data)
    for each, values in reversed(list(zip(lists, fitted))):
        if each.patch:
            data[each.span] = b" " + foamfiles.field_bytes(values, field.is_binary)
        else:
            data[each.span] = b" uniform " + foamfiles.row_text(values).encode()
    file.with_name(file.name + ".gz").unlink(missing_ok=True)
    file.write_bytes(data)


def refit_reference(workspace: Workspace, source: Mesh, target: Mesh) -> None:
    """A cell's number means another place on each mesh, and on each set of ranks."""
    dictionary = plan_of(workspace, source.case).dictionary
    cell = workspace.setting(target.case, "system/fvSolution", f"{dictionary}/pRefCell")
    if cell.isdigit() and int(cell) < source.size:
        middles = target.cell_middles()
        nearest = middles[np.linalg.norm(middles - source.cell_middles()[int(cell)], axis=1).argmin()]
        edit_dictionary(target.case, dictionary, ["pRefCell"], f"pRefPoint {foamfiles.row_text(nearest)};")


def edit_dictionary(case: Path, name: str, removed: list[str], entries: str) -> None:
    """Edits a dictionary of fvSolution. An entry cannot be removed from outside it, so it is made anew."""
    foamfiles.override(
        case / "system/fvSolution",
        f"{name} {{}}\nedited {{ ${name}; #remove ({' '.join(removed)})\n{entries} }}\n"
        f"#remove {name}\n{name} {{ $edited; }}\n#remove edited",
    )


def refit_case(workspace: Workspace, source: Mesh, target: Mesh) -> None:
    """The target's case holds the source's files. Values in the cells are only a start, and give way to their mean."""
    start = foamfiles.time_folders(target.case)[0]
    frozen = plan_of(workspace, source.case).frozen
    if frozen and (len(foamfiles.read_field(start / "U")) > 1 or (start / "phi").exists()):
        raise CaseError(
            "system/fvSolution, entry frozenFlow: a flow that is given cell by cell fits one mesh only. "
            "Make a case for each mesh, and give them after -cases."
        )
    for stored in [file for file in start.iterdir() if file.is_file()]:
        file = stored.with_suffix("") if stored.suffix == ".gz" else stored
        field = File.at(file)
        if field.kind.startswith("vol"):
            _refit_field(workspace, file, field, source, target)
        elif field.kind.endswith("Field"):
            stored.unlink()
    refit_reference(workspace, source, target)
