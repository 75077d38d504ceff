# SPDX-License-Identifier: GPL-3.0-or-later
"""Whether each zone of cells is the same part of the domain on every mesh."""

from collections.abc import Sequence

from foamtools import foamfiles
from foamtools.foamfiles import Labels
from foamtools.mesh import Mesh
from foamtools.reader import File

_NOTABLE_CHANGE = 1e-3


def _selections(mesh: Mesh) -> dict[str, Labels]:
    """The cell zones, and the cell sets that an fvOption selects."""
    options = b"".join(file.read_bytes() for file in mesh.case.glob("*/fvOptions"))
    sets = [file.with_name(file.name.removesuffix(".gz")) for file in mesh.folder.glob("sets/*")]
    selected = [file for file in sets if file.name.encode() in options and File.at(file).kind == "cellSet"]
    zones = foamfiles.read_cell_zones(mesh.folder / "cellZones") if any(mesh.folder.glob("cellZones*")) else {}
    return {**{file.name: foamfiles.read_labels(file) for file in selected}, **zones}


def shares(mesh: Mesh) -> dict[str, float]:
    """Of the domain's volume."""
    selections = _selections(mesh)
    volumes = mesh.cell_volumes() if selections else None
    return {} if volumes is None else {name: volumes[cells].sum() / volumes.sum() for name, cells in selections.items()}


def warnings(by_mesh: Sequence[dict[str, float]]) -> list[str]:
    found = []
    for name in sorted({name for each in by_mesh for name in each}):
        volumes = [each.get(name, 0) for each in by_mesh]
        if max(volumes) - min(volumes) > _NOTABLE_CHANGE * max(volumes):
            found.append(
                f"The zone '{name}' is made of whole cells, and its volume changes by "
                f"{100 * (1 - min(volumes) / max(volumes)):.2g}% with the mesh. The uncertainties may miss that error. "
                "Give the zone blocks of its own, so that its faces are faces of every mesh."
            )
    return found
