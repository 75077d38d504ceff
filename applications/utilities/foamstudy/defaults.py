# SPDX-License-Identifier: GPL-3.0-or-later
"""For a case that publishes no result: the mean speed, the force on each wall, the mean pressure on each opening.

A frozen flow has the mean of each scalar instead, and a buoyant one also its heat flows.
"""

import re

from foamtools.mesh import Mesh
from foamtools.summary import Plan, Result

_FIELD_LIBRARY = 'libs ("libfieldFunctionObjects.so");'
_QUIET = "writeControl writeTime; writeFields no; log no;"


def _patches(mesh: Mesh, kinds: tuple[str, ...]) -> list[str]:
    return [name for name, patch in mesh.patches.items() if patch["type"] in kinds and patch["nFaces"] != "0"]


def _walls(mesh: Mesh) -> list[str]:
    return _patches(mesh, ("wall", "mappedWall"))


def functions(plan: Plan, mesh: Mesh) -> str:
    if plan.frozen:
        scalars = " ".join(plan.scalars)
        mean = f"type volFieldValue; {_FIELD_LIBRARY} operation volAverage; fields ({scalars}); {_QUIET}"
        return f"functions {{ meanScalars {{ {mean} }} }}"
    objects = [
        f"speed {{ type mag; {_FIELD_LIBRARY} field U; result speed; writeControl none; log no; }}",
        f"meanSpeed {{ type volFieldValue; {_FIELD_LIBRARY} operation volAverage; fields (speed); {_QUIET} }}",
    ]
    objects += [
        f'wall{i} {{ type forces; libs ("libforces.so"); patches ({name}); '
        f"rho rhoInf; rhoInf 1; CofR (0 0 0); {_QUIET} }}"
        for i, name in enumerate(_walls(mesh))
    ]
    objects += [
        f"opening{i} {{ type surfaceFieldValue; {_FIELD_LIBRARY} regionType patch; name {name}; "
        f"operation areaAverage; fields (p); {_QUIET} }}"
        for i, name in enumerate(_patches(mesh, ("patch", "mappedPatch")))
    ]
    return "functions\n{\n" + "\n".join(objects) + "\n}"


def _sum(parts: list[Result]) -> Result:
    value = sum(part.value for part in parts)
    error = sum(part.error * max(abs(part.value), part.amplitude) for part in parts if part.value)
    amplitude = sum(part.amplitude for part in parts)
    return Result(value, error / (max(abs(value), amplitude) or 1), amplitude)


def is_of_heat(name: str) -> bool:
    """The solver publishes these by itself."""
    return re.fullmatch(r"heat(Flow\(.*\)|Source|Imbalance)", name) is not None


def named(mesh: Mesh, published: dict[str, Result]) -> dict[str, Result]:
    """From what those objects have published. A force comes in parts, whose names differ between releases."""
    if "volAverage(speed)" not in published:
        return published
    results = {"meanSpeed": published["volAverage(speed)"]}
    for i, wall in enumerate(_walls(mesh)):
        for axis in "xyz":
            parts = [part for name, part in published.items() if re.fullmatch(rf"(wall{i}/)?\w+Force_{axis}", name)]
            results[f"force({wall})_{axis}"] = _sum(parts)
    for opening in _patches(mesh, ("patch", "mappedPatch")):
        results[f"meanPressure({opening})"] = published[f"areaAverage({opening},p)"]
    return results | {name: result for name, result in published.items() if is_of_heat(name)}
