# SPDX-License-Identifier: GPL-3.0-or-later
"""The fixed-mesh tutorials of pimpleFoam, pisoFoam and icoFoam, cut to a short time."""

import shutil
from dataclasses import dataclass
from typing import Callable, Optional

from . import flows
from .case import Folder


def _fill_box_with_turbulence(case):
    case.append("constant/createBoxTurbDict", {"N": (32, 32, 32)})
    case.run("createBoxTurb", "-createBlockMesh")
    case.run("createBoxTurb")


def _make_baffles(case):
    case.run("createBaffles", "-overwrite")


def _keep_the_turbulent_start(case):
    """The uniform fields of 0.orig would hide it."""
    for packed in case.path.glob("0/*.gz"):
        packed.with_suffix("").unlink(missing_ok=True)


def _start_at_zero(case):
    case.append("system/controlDict", {"startTime": 0})


@dataclass
class Tutorial:
    end: float
    meshing: Optional[list] = None
    prepare: Callable = lambda case: None
    largest_gap: float = 0.05
    """Of U to the stock solver. It is more on the meshes that hardly resolve their flow."""


ELLIPSE = [
    ["blockMesh"],
    ["transformPoints", "-scale", "(1.6666 1 1)"],
    *(["mirrorMesh", "-dict", f"system/mirrorMeshDict.{axis}", "-overwrite"] for axis in "XY"),
    ["topoSet"],
    ["createPatch", "-overwrite"],
]

POISEUILLE = [
    ["cp", "system/controlDict.template", "system/controlDict"],
    ["cp", "constant/turbulenceProperties.template", "constant/turbulenceProperties"],
    ["sed", "-i", "s/END_TIME/2/; s/LAMINAR_MODEL/Maxwell/", "system/controlDict", "constant/turbulenceProperties"],
    ["blockMesh"],
]

TUTORIALS = {
    "icoFoam/cavity/cavity": Tutorial(0.1),
    "icoFoam/cavity/cavityGrade": Tutorial(0.1, prepare=_start_at_zero),
    "icoFoam/cavity/cavityClipped": Tutorial(0.1, prepare=_start_at_zero),
    "icoFoam/cavityMappingTest": Tutorial(
        0.1, [["blockMesh", "-dict", f"system/blockMeshDict.{size}"] for size in ("coarse", "fine")]
    ),
    "icoFoam/elbow": Tutorial(10),
    "nonNewtonianIcoFoam/offsetCylinder": Tutorial(0.25),
    "pisoFoam/laminar/porousBlockage": Tutorial(5),
    "pisoFoam/RAS/cavity": Tutorial(1),
    "pisoFoam/RAS/cavityCoupledU": Tutorial(1),
    "pisoFoam/LES/pitzDaily": Tutorial(0.001),
    "pisoFoam/LES/pitzDailyMapped": Tutorial(0.001),
    "pimpleFoam/laminar/planarContraction": Tutorial(0.01, largest_gap=0.1),
    "pimpleFoam/laminar/planarPoiseuille": Tutorial(2, POISEUILLE),
    "pimpleFoam/RAS/pitzDaily": Tutorial(0.01),
    "pimpleFoam/RAS/TJunction": Tutorial(0.3, largest_gap=0.15),
    "pimpleFoam/RAS/TJunctionArrheniusBirdCarreauTransport": Tutorial(0.3, largest_gap=0.15),
    "pimpleFoam/RAS/TJunctionFan": Tutorial(0.3, prepare=_make_baffles, largest_gap=0.15),
    "pimpleFoam/RAS/ellipsekkLOmega": Tutorial(0.002, ELLIPSE),
    "pimpleFoam/LES/decayIsoTurb": Tutorial(0.03, prepare=_fill_box_with_turbulence, largest_gap=0.1),
    "pimpleFoam/LES/channel395": Tutorial(4, [["blockMesh"]], _keep_the_turbulent_start),
    "pimpleFoam/LES/vortexShed": Tutorial(0.0002),
}


def prepared(path, name):
    """The meshed case, which writes only its last time, and the stock solver that it is for."""
    solver, _, within = name.partition("/")
    tutorial = TUTORIALS[name]
    case = flows.openfoam_tutorial(path, within, solver, tutorial.meshing)
    tutorial.prepare(case)
    ending = {"endTime": tutorial.end, "writeControl": "adjustableRunTime", "writeInterval": tutorial.end}
    case.append("system/controlDict", {**ending, "writeFormat": "binary", "writeCompression": "off"})
    return case, solver


def copy_of(case, name):
    return Folder(shutil.copytree(case.path, case.path.with_name(name)))
