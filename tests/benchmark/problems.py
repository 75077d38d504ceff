# SPDX-License-Identifier: GPL-3.0-or-later
"""The benchmark's cases, and the settings that a solver may run them with."""

import shutil
from dataclasses import dataclass
from typing import Callable, Union

from support import buoyant_flows, flows, turbulent_flows
from support.case import Folder

STOCK = ("simpleFoam", "pimpleFoam", buoyant_flows.STEADY_SOLVER)
RELAXATIONS = [0.7, 0.8, 0.9, 0.95, 0.97, 0.98, 0.99, 0.995, 0.998]
# The stock buoyant solver has no SIMPLEC, and is sensitive to each of these
BUOYANT_RELAXATIONS = {
    "T": [0.5, 0.7, 0.9, 0.95, 0.98, 0.99, 0.995, 0.998, 1],
    "U": [0.2, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98],
    "p_rgh": [0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7],
}
OWN_SETTINGS = 0
# The choice with which simpleFoam was quickest on the cavity.
QUICKEST_SOLVERS = {
    "p": {"solver": "GAMG", "smoother": "DIC", "tolerance": 1e-12, "relTol": 0.1},
    "U": {"solver": "PBiCGStab", "preconditioner": "DILU", "tolerance": 1e-12, "relTol": 0.1},
}
CONJUGATE_GRADIENTS = {
    "p": {"solver": "PCG", "preconditioner": "DIC", "tolerance": 1e-12, "relTol": 0.05},
    '"(U|k|omega)"': {"solver": "PBiCG", "preconditioner": "DILU", "tolerance": 1e-12, "relTol": 0.1},
}


def laminar(make, *arguments, **options):
    def build(path):
        case = make(path, *arguments, **options).control(writePrecision=6).simple(errorControl=None)
        case.set(
            "fvSchemes/laplacianSchemes/default",
            "Gauss linear " + ("corrected" if make is flows.cylinder else "orthogonal"),
        )
        return case.set("fvSolution/solvers", QUICKEST_SOLVERS).save()

    return build


def turbulent(make, *arguments, solvers=None):
    def build(path):
        case = make(path, *arguments).control(writePrecision=6, libs=None).simple(errorControl=None)
        case.set("fvSolution/solvers", solvers or {**case.files["fvSolution"]["solvers"], **QUICKEST_SOLVERS}).save()
        # Points that have been moved are text, which takes either solver long to read
        if b"binary" not in (case.path / "constant/polyMesh/points").read_bytes()[:1000]:
            case.run("foamFormatConvert", "-constant")
        return case

    return build


def buoyant(make, *arguments, **options):
    def build(path):
        case = make(path, *arguments, **options).control(writePrecision=6, libs=None).simple(errorControl=None)
        case.set("fvSchemes/laplacianSchemes/default", "Gauss linear orthogonal")
        case.set("fvSchemes/snGradSchemes/default", "orthogonal")
        others = dict.fromkeys(("U", "T", '"(k|epsilon)"'), QUICKEST_SOLVERS["U"])
        return case.set("fvSolution/solvers", {"p_rgh": QUICKEST_SOLVERS["p"], **others}).save()

    return build


def shipped(name):
    def build(path):
        case = flows.openfoam_tutorial(path, name)
        # The benchmark decides when to stop, and an absolute tolerance would stall short of that.
        case.run("foamDictionary", "system/fvSolution", "-entry", "SIMPLE/residualControl", "-set", "{}")
        for solver in case.run("foamDictionary", "system/fvSolution", "-entry", "solvers", "-keywords").split():
            case.append("system/fvSolution", {"solvers": {solver: {"tolerance": 1e-12}}})
        return case

    return build


@dataclass
class Problem:
    build: Callable
    first_relaxation: Union[float, dict]
    """Where the sweep starts"""
    tolerance: float = 1e-4
    segregated: bool = False
    """Whether this solver's SIMPLE is timed as well"""
    own_settings: bool = False
    patience: float = 900
    """The seconds that a run may take to settle"""
    stock: str = "simpleFoam"


def buoyant_problem(build, patience=900, **first_relaxation):
    """Without factors to start a sweep from, both solvers keep the case's own."""
    first = first_relaxation or OWN_SETTINGS
    return Problem(build, first, 1e-3, own_settings=not first, patience=patience, stock=buoyant_flows.STEADY_SOLVER)


PROBLEMS = {
    "cavity128": Problem(laminar(flows.cavity, 128, 1000), 0.95, segregated=True),
    "cavity256": Problem(laminar(flows.cavity, 256, 1000), 0.98, segregated=True),
    "cavity512": Problem(laminar(flows.cavity, 512, 1000), 0.995),
    "cube48": Problem(laminar(flows.cavity, 48, 1000, dimensions=3), 0.95, segregated=True),
    "cube64": Problem(laminar(flows.cavity, 64, 1000, dimensions=3), 0.95),
    "step": Problem(laminar(flows.step, (1250, 80), scheme="hybrid"), 0.995),
    "cylinder": Problem(laminar(flows.cylinder, 71), 0.98),
    "pitzDaily": Problem(shipped("pitzDaily"), 0.97, 1e-3, own_settings=True),
    "airFoil2D": Problem(shipped("airFoil2D"), 0.95, 1e-3, own_settings=True),
    "rotorDisk": Problem(shipped("rotorDisk"), 0.98, 1e-3),
    "turbineSiting": Problem(shipped("turbineSiting"), 0.95, 1e-3),
    "plateSA": Problem(turbulent(turbulent_flows.flat_plate, "SpalartAllmaras", 8), 0.99, 1e-3),
    "plateSST": Problem(turbulent(turbulent_flows.flat_plate, "kOmegaSST", 8), 0.98, 1e-3),
    "bumpSA": Problem(turbulent(turbulent_flows.bump, "SpalartAllmaras", 8), 0.99, 1e-3, patience=60),
    "bumpSST": Problem(turbulent(turbulent_flows.bump, "kOmegaSST", 8), 0.99, 1e-3, patience=60),
    "aerofoilSA": Problem(turbulent(turbulent_flows.aerofoil, "SpalartAllmaras", 8), 0.97, 1e-3, patience=60),
    "aerofoilSST": Problem(turbulent(turbulent_flows.aerofoil, "kOmegaSST", 8), 0.97, 1e-3, patience=60),
    "ductBend": Problem(turbulent(turbulent_flows.duct_bend, 32), 0.97, 1e-3),
    "hill": Problem(
        turbulent(turbulent_flows.periodic_hill, 80, solvers=CONJUGATE_GRADIENTS), OWN_SETTINGS, 1e-3, own_settings=True
    ),
    "cavity316": Problem(laminar(flows.cavity, 316, 1000), OWN_SETTINGS),
    "cavity1000": Problem(laminar(flows.cavity, 1000, 1000), OWN_SETTINGS),
    "heatedCavity256": buoyant_problem(buoyant(buoyant_flows.heated_cavity, 256, 1e6), U=0.9, T=0.995, p_rgh=0.1),
    "heatedCube64": buoyant_problem(
        buoyant(buoyant_flows.heated_cavity, 64, 1e6, dimensions=3), U=0.8, T=0.95, p_rgh=0.3
    ),
    "room": buoyant_problem(buoyant(buoyant_flows.ventilated_room, 8), patience=70, U=0.3, T=0.7, p_rgh=0.7),
    "heatedCavity64": buoyant_problem(buoyant(buoyant_flows.heated_cavity, 64, 1e6)),
    "heatedCube32": buoyant_problem(buoyant(buoyant_flows.heated_cavity, 32, 1e5, dimensions=3)),
}


def built_once(path, build):
    """The case at the path. One whose building was interrupted does not count."""
    if not path.exists():
        shutil.rmtree(path.with_name("new"), ignore_errors=True)
        build(path.with_name("new")).path.rename(path)
    return path


def solution_entries(relaxation):
    """A buoyant case has a factor for each field. One factor for all equations means SIMPLEC."""
    if isinstance(relaxation, dict):
        equations = {'".*"': relaxation["U"], "T": relaxation["T"]}
        return {"relaxationFactors": {"fields": {"p_rgh": relaxation["p_rgh"]}, "equations": equations}}
    factors = {"equations": {'".*"': relaxation}}
    return {"SIMPLE": {"consistent": "yes"}, "solvers": QUICKEST_SOLVERS, "relaxationFactors": factors}


def prepare(meshed, path, relaxation, iterations, write_every, ranks=1):
    """A copy of a meshed case that runs for so many iterations."""
    shutil.rmtree(path, ignore_errors=True)
    case = Folder(shutil.copytree(meshed, path))
    case.append(
        "system/controlDict",
        {
            "endTime": iterations,
            "writeInterval": write_every,
            "writeFormat": "binary",
            "writeControl": "timeStep",
            "writeCompression": "off",
            "purgeWrite": 0,
        },
    )
    case.run("foamDictionary", "system/controlDict", "-entry", "functions", "-set", "{}")
    if relaxation != OWN_SETTINGS:
        case.run("foamDictionary", "system/fvSolution", "-entry", "relaxationFactors", "-remove")
        case.append("system/fvSolution", solution_entries(relaxation))
    if ranks > 1:
        case.decompose(ranks)
    return case
