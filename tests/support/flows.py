# SPDX-License-Identifier: GPL-3.0-or-later
"""Standard flows, ready to solve."""

import os
import re
import shutil
from pathlib import Path

import numpy as np

from . import meshes
from .case import PROJECT, Case, Folder, fixed, patch_field, scalar_solver, text

REST = (0, 0, 0)
NO_SLIP = patch_field("noSlip")


def along_x(speed):
    return np.c_[speed, 0 * speed, 0 * speed]


def speed_table(*rows):
    """A condition for U along x, from rows of a time and a speed."""
    return patch_field("uniformFixedValue", uniformValue="table " + text([(time, (u, 0, 0)) for time, u in rows]))


def fluid(case, nu, scheme="hybrid"):
    case.set("transportProperties/nu", nu).set("fvSchemes/divSchemes/div(phi,U)", f"bounded Gauss {scheme}")
    return case.field("p", 0)


def drive_lid(case, reynolds, scheme="hybrid"):
    return fluid(case, 1 / reynolds, scheme).field("U", REST, wall=NO_SLIP, top=fixed((1, 0, 0)))


def cavity(path, n=16, reynolds=100, scheme="hybrid", dimensions=2, **mesh):
    return drive_lid(meshes.box(Case(path), (n,) * dimensions, **mesh), reynolds, scheme)


def drive_through(case, nu, inflow=(1, 0, 0), scheme="hybrid"):
    """In at the left, and out at a fixed pressure on the right."""
    fluid(case, nu, scheme).field("p", 0, right=fixed(0))
    return case.field("U", REST, wall=NO_SLIP, left=fixed(inflow))


def channel(path, cells=(24, 8), length=3, nu=0.05, scheme="hybrid", **mesh):
    case = meshes.box(Case(path), cells, (length, 1, 1), **{"left": "patch", "right": "patch", **mesh})
    return drive_through(case, nu, scheme=scheme)


# Of the turbulence models. name: dimensions, inlet value, wall condition
QUANTITIES = {
    "k": ((2, -2), 4e-3, "kqRWallFunction"),
    "epsilon": ((2, -3), 6e-4, "epsilonWallFunction"),
    "omega": ((0, -1), 2, "omegaWallFunction"),
    "nuTilda": ((2, -1), 2e-3, "fixedValue"),
    "nut": ((2, -1), 2e-3, "nutkWallFunction"),
    "v2": ((2, -2), 2e-3, "v2WallFunction"),
    "f": ((0, -1), 0, "fWallFunction"),
    "phit": ((0, 0), 0.5, "fixedValue"),
    "R": ((2, -2), (3e-3, 0, 0, 3e-3, 0, 3e-3), "kqRWallFunction"),
    "kl": ((2, -2), 1e-6, "fixedValue"),
    "kt": ((2, -2), 4e-3, "fixedValue"),
    "ReThetat": ((0, 0), 100, "zeroGradient"),
    "gammaInt": ((0, 0), 1, "zeroGradient"),
}


def turbulent_channel(path, model="kOmegaSST", scheme="upwind"):
    case = channel(path, (24, 12), 6, 1e-4, scheme).field("U", (1, 0, 0), wall=NO_SLIP, left=fixed((1, 0, 0)))
    return add_turbulence(case, model, scheme).relax(0.7, 0.3).iterate(400)


def add_turbulence(case, model, scheme="upwind"):
    """With wall functions, and fixed values on the patch `left` unless that is periodic."""
    ras = {"RASModel": model, "turbulence": "on", "delta": "cubeRootVol"}
    case.set("turbulenceProperties", {"simulationType": "RAS", "RAS": ras}).set("fvSchemes/wallDist/method", "meshWave")
    case.set('fvSchemes/divSchemes/"div\\(phi,.*"', f"bounded Gauss {scheme}")
    case.set('fvSolution/solvers/"[^pU].*|phit"', scalar_solver()).set(
        'fvSolution/relaxationFactors/equations/".*"', 0.7
    )
    has_inlet = "left" in case.files["U"]["boundaryField"]
    for name, ((metres, seconds), value, wall) in QUANTITIES.items():
        on_walls = patch_field(wall, 0 if wall == "fixedValue" else value)
        case.field(name, value, left=fixed(value) if has_inlet else None, wall=on_walls)
        case.set(f"{name}/dimensions", f"[0 {metres} {seconds} 0 0 0 0]")
    if model in ("SpalartAllmaras", "kkLOmega"):
        case.set("nut/boundaryField/wall", patch_field("nutUSpaldingWallFunction", 0))
    if model == "kkLOmega":
        case.set("omega/boundaryField/wall", patch_field("zeroGradient"))
    return case.set("fvSolution/solvers/f", scalar_solver(preconditioner="DIC"))


def off_the_fast_path(case):
    """Gives the model an option that the fast path lacks, and that OpenFOAM ignores."""
    return case.set("turbulenceProperties/RAS/optionOfALaterRelease", "on")


def step(path, cells, length=30, scheme="linear", stretch=1):
    """Gartling's backward-facing step at Re 800."""
    case = meshes.box(Case(path), cells, (length, 1, 1), (0, -0.5, 0), (stretch, 1, 1), left="patch", right="patch")
    y = case.face_centres("left")[:, 1]
    # The mean over each face, so that the flow rate is exact.
    return drive_through(case, 1 / 800, along_x((y > 0) * (24 * y * (0.5 - y) - 2 / cells[1] ** 2)), scheme)


def cylinder(path, n):
    """Schaefer and Turek's case 2D-1."""
    case = fluid(meshes.cylinder_in_channel(Case(path), n), 1e-3, "linear").field("p", 0, outlet=fixed(0))
    y = case.face_centres("inlet")[:, 1] / 0.41
    return case.field("U", REST, wall=NO_SLIP, inlet=fixed(along_x(1.2 * (y * (1 - y) - 1 / (12 * len(y) ** 2)))))


def poiseuille(points):
    """In a pipe of radius 0.5 along x, with a speed of 1 on the axis."""
    return along_x(1 - 4 * (points[:, 1:] ** 2).sum(1))


def correct_skew(case):
    case.set("fvSchemes/gradSchemes/default", "leastSquares")
    return case.set("fvSchemes/interpolationSchemes/default", "skewCorrected linear")


def rod(path, n, speed=0, grading=1):
    """One dimension, with a frozen flow along it."""
    case = meshes.box(
        Case(path), (n, 1), grading=(grading, 1, 1), left="patch", right="patch", top="empty", bottom="empty"
    )
    return case.simple(frozenFlow="yes").field("U", (speed, 0, 0))


def add_porous_zone(case, lower, upper, darcy, forchheimer=0):
    return meshes.zone(case, "porous", lower, upper).set(
        "fvOptions/porous",
        {
            "type": "explicitPorositySource",
            "explicitPorositySourceCoeffs": {
                "selectionMode": "cellZone",
                "cellZone": "porous",
                "type": "DarcyForchheimer",
                "d": (darcy,) * 3,
                "f": (forchheimer,) * 3,
                "coordinateSystem": {"origin": REST, "e1": (1, 0, 0), "e2": (0, 1, 0)},
            },
        },
    )


def add_force(case, force, zone=None):
    selection = {"selectionMode": "cellZone", "cellZone": zone} if zone else {"selectionMode": "all"}
    return case.set(
        f"fvOptions/push{zone or ''}",
        {
            "type": "vectorSemiImplicitSource",
            **selection,
            "volumeMode": "specific",
            "injectionRateSuSp": {"U": (force, 0)},
        },
    )


def fan_inlet(case, rise, free_flow):
    """A condition for p whose total pressure falls in a straight line with the flow rate."""
    (case.path / "constant/fan").write_text(f"((0 {rise}) ({free_flow} 0))")
    return patch_field("fanPressure", 0, direction="in", file='"<constant>/fan"', outOfBounds="clamp", p0="uniform 0")


def forces_on(*patches):
    """A function object that writes force.dat."""
    kinematic = {"rho": "rhoInf", "rhoInf": 1}
    return {"type": "forces", "libs": ['"libforces.so"'], "patches": list(patches), "CofR": REST, **kinematic}


def coefficients_of(patch, speed, area):
    """A function object that publishes Cd along x, and Cl along y."""
    axes = {"dragDir": (1, 0, 0), "liftDir": (0, 1, 0), "pitchAxis": (0, 0, 1)}
    return {**forces_on(patch), "type": "forceCoeffs", **axes, "magUInf": speed, "lRef": 1, "Aref": area}


def field_function(kind, **entries):
    return {"type": kind, "libs": ['"libfieldFunctionObjects.so"'], **entries}


def average_on(patch, *fields, **entries):
    """A function object that publishes areaAverage(patch,field)."""
    region = {"regionType": "patch", "name": patch, "fields": list(fields), "writeFields": "no"}
    return field_function("surfaceFieldValue", **{"operation": "areaAverage", **region, **entries})


def volume_average(*fields, **entries):
    """A function object that publishes volAverage(field)."""
    return field_function("volFieldValue", operation="volAverage", fields=list(fields), writeFields="no", **entries)


def transport(field, kind="scalarTransport", **entries):
    """A function object that solves for a field."""
    return {"type": kind, "libs": ['"libsolverFunctionObjects.so"'], "field": field, **entries}


def scalar_source(field, constant, slope=0, **entries):
    """An fvOption that adds constant + slope field."""
    everywhere = {"selectionMode": "all", "volumeMode": "specific"}
    return {
        "type": "scalarSemiImplicitSource",
        **everywhere,
        "injectionRateSuSp": {field: (constant, slope)},
        **entries,
    }


def mean_velocity_force(velocity):
    return {"type": "meanVelocityForce", "selectionMode": "all", "fields": ["U"], "Ubar": velocity}


def periodic_channel(path, cells=(4, 16), nu=0.1, kind="cyclic"):
    ends = meshes.periodic(kind=kind)
    if kind == "cyclicAMI":
        for name, shift in (("left", 1), ("right", -1)):
            ends[name].update(transform="translational", separationVector=(shift, 0, 0))
    return fluid(meshes.box(Case(path), cells, **ends), nu).field("U", REST, wall=NO_SLIP)


def taylor_couette(path, n, rotating_frame=False, kind="cyclic"):
    """Between radii 1 and 2, with the inner cylinder turning at 1 rad/s."""
    case = fluid(meshes.annulus_sector(Case(path), (n, n), (1, 2), 45, kind), 0.1, "linear")
    axis = {"origin": REST, "axis": (0, 0, 1), "omega": 1}
    if not rotating_frame:
        return case.field("U", REST, wall=NO_SLIP, left=patch_field("rotatingWallVelocity", **axis))
    meshes.zone(case, "rotor", (-9, -9, -9), (9, 9, 9)).field("U", REST, wall=NO_SLIP)
    return case.set("MRFProperties/rotor", {"cellZone": "rotor", "nonRotatingPatches": ["right"], **axis})


# Each runs if the tutorial has its dictionary
MESHING = [
    ["blockMesh"],
    ["surfaceFeatureExtract"],
    ["snappyHexMesh", "-overwrite"],
    ["topoSet"],
    ["createPatch", "-overwrite"],
]


def _fetch_geometry(case, tutorials):
    """What the tutorial's scripts would copy from the shared resources."""
    scripts = "".join(script.read_text() for script in case.path.glob("Allrun*"))
    for name in set(re.findall(r"resources/geometry/(\S+)", scripts)):
        source, target = tutorials / "resources/geometry" / name, case.path / "constant/triSurface"
        target.mkdir(exist_ok=True)
        for file in source.iterdir() if source.is_dir() else [source]:
            shutil.copy(file, target)


def _usual_meshing(case):
    imported = [["fluentMeshToFoam", mesh] for mesh in case.path.rglob("*.msh")]
    return imported + [usual for usual in MESHING if (case.path / f"system/{usual[0]}Dict").exists()]


def openfoam_tutorial(path, name, solver="simpleFoam", meshing=None):
    """A meshed copy of an installed tutorial. `meshing` lists commands in place of the usual ones."""
    tutorials = Path(os.environ["FOAM_TUTORIALS"])
    group = "heatTransfer" if solver.startswith("buoyant") else "incompressible"
    case = Folder(shutil.copytree(tutorials / group / solver / name, path))

    def restore(folder):
        if (case.path / f"{folder}.orig").exists():
            shutil.copytree(case.path / f"{folder}.orig", case.path / folder, dirs_exist_ok=True)

    restore("constant/polyMesh")
    _fetch_geometry(case, tutorials)
    for template in case.path.glob("system/*.m4"):
        template.with_suffix("").write_text(case.run("m4", template))
    for command in meshing or _usual_meshing(case):
        case.run(*command)
    restore("0")
    for original in case.path.glob("0/*.orig"):
        shutil.copy(original, original.with_suffix(""))
    if (case.path / "system/setFieldsDict").exists():
        case.run("setFields")
    return case


def tutorial(path, name):
    """A clean copy of one of this project's tutorials."""
    case = Folder(shutil.copytree(PROJECT / "tutorials" / name, path))
    case.run("./Allclean")
    return case
