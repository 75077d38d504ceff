# SPDX-License-Identifier: GPL-3.0-or-later
"""Unsteady flows, set up as pimpleFoam's users would."""

import math
import re

import numpy as np

from . import flows, meshes
from .case import SOLVER, Case, fixed, patch_field, text

PRESSURE = {"solver": "GAMG", "smoother": "GaussSeidel", "tolerance": 1e-7, "relTol": 0.05}
OTHERS = {"solver": "smoothSolver", "smoother": "symGaussSeidel", "tolerance": 1e-7, "relTol": 0.1}


def with_final(field, solver):
    return {f'"({field})"': solver, f'"({field})Final"': {**solver, "relTol": 0}}


def for_pimple(case, scheme, step, end, tolerance=1e-7, **settings):
    """Turns a steady case into one of pimpleFoam's, by default with PISO's settings."""
    others = with_final("U|T|s|k|epsilon|omega|nuTilda|R|sigma", {**OTHERS, "tolerance": tolerance})
    case.files["fvSolution"] = {
        "solvers": {**with_final("p", {**PRESSURE, "tolerance": tolerance}), **others},
        "PIMPLE": {"nOuterCorrectors": 1, "nCorrectors": 2, "pRefCell": 0, "pRefValue": 0, **settings},
    }
    convection = case.files["fvSchemes"]["divSchemes"]
    convection.update({term: entry.removeprefix("bounded ") for term, entry in convection.items()})
    case.set("fvSchemes/ddtSchemes/default", scheme).control(application="pimpleFoam", deltaT=step, endTime=end)
    return case.control(writeControl="adjustableRunTime", writeInterval=end)


def for_piso(case):
    """Of one of pimpleFoam's cases."""
    solution = case.files["fvSolution"]
    solution["PISO"] = solution.pop("PIMPLE")
    return case.control(application="pisoFoam")


def for_ico(case):
    """Of one of pisoFoam's cases."""
    terms = ("laplacian(nu,U)", "laplacian((1|A(U)),p)")
    case.set("fvSchemes/laplacianSchemes", dict.fromkeys(terms, "Gauss linear corrected"))
    del case.files["turbulenceProperties"], case.files["transportProperties"]["transportModel"]
    (case.path / "constant/turbulenceProperties").unlink()
    return case.control(application="icoFoam")


def pimple(case, **settings):
    case.files["fvSolution"]["PIMPLE"].update(settings)
    return case


def steps_of(case):
    """The steps that were taken and repeated, by the summary."""
    return tuple(map(int, re.search(r"time steps +(\d+) taken, (\d+) repeated", case.log).groups()))


def iterations_of(case):
    return int(re.search(r"^ +iterations +(\d+)", case.log, re.M)[1])


def time_error_of(case, field="U"):
    return float(re.search(rf"time error +{field} (\S+) at most", case.log)[1])


def sine(amplitude, frequency, level=0, scale=1):
    return {"type": "sine", "frequency": frequency, "amplitude": amplitude, "scale": scale, "level": level}


def taylor_green(path, n=32, nu=0.5, drift=(0, 0, 0), speed=1):
    """The vortex, carried along at the velocity `drift`."""
    sides = {**meshes.periodic(), **meshes.periodic("bottom", "top")}
    case = meshes.box(Case(path), (n, n), (2 * np.pi, 2 * np.pi, 1), **sides)
    x, y, _ = case.centres.T
    flows.fluid(case, nu, "linear").field("U", taylor_green_velocity(case.centres, nu, 0, drift, speed))
    return case.field("p", speed**2 * (np.cos(2 * x) + np.cos(2 * y)) / 4)


def taylor_green_velocity(points, nu, time, drift=(0, 0, 0), speed=1):
    x, y, _ = (points - time * np.array(drift)).T
    return speed * np.exp(-2 * nu * time) * np.c_[np.sin(x) * np.cos(y), -np.cos(x) * np.sin(y), 0 * x] + drift


def shedding_cylinder(path, n, step, end, scheme="backward"):
    """Schaefer and Turek's case 2D-2. The coefficients refer to its mean inflow of 1."""
    case = flows.cylinder(path, n)
    case.files["U"]["boundaryField"]["inlet"]["value"] *= 5
    case.set("controlDict/functions/forces", flows.forces_on("cylinder"))
    return for_pimple(case, scheme, step, end)


def pulsed_cylinder(path, n, step):
    """Their case 2D-3, whose inflow rises and falls as half a sine in 8 s."""
    case = shedding_cylinder(path, n, step, 8)
    profile = case.files["U"]["boundaryField"]["inlet"]["value"]
    pulse = "table " + text([(time, math.sin(np.pi * time / 8)) for time in np.linspace(0, 8, 1601)])
    inlet = patch_field("scaledFixedValue", flows.REST, scale=pulse, refValue=fixed(profile))
    return case.set("U/boundaryField/inlet", inlet)


def force_coefficients(case):
    """Time, drag and lift of that cylinder."""
    table = case.table("forces", "force.dat")
    return table[:, 0], 20 * table[:, 1], 20 * table[:, 2]


def shedding_figures(case, periods=2):
    """The largest drag and lift over the last periods, and the Strouhal number."""
    time, drag, lift = force_coefficients(case)
    i = np.flatnonzero((lift[:-1] < 0) & (lift[1:] >= 0))[-1 - periods :]
    crossings = time[i] - lift[i] * (time[i + 1] - time[i]) / (lift[i + 1] - lift[i])
    return np.array([drag[i[0] :].max(), lift[i[0] :].max(), 0.1 * periods / np.ptp(crossings)])


def womersley_velocity(radius, time, alpha):
    """In a pipe of radius 1 and a fluid of viscosity 1/alpha², under the pressure gradient -sin(time)."""

    def bessel(z):
        return sum((-(z**2) / 4) ** m / float(math.factorial(m)) ** 2 for m in range(40))

    root = alpha * 1j**1.5
    return ((1 - bessel(root * radius) / bessel(root)) * np.exp(1j * time) / 1j).imag


def womersley(path, n, alpha):
    """That flow, from its exact state at time 0."""
    case = flows.fluid(meshes.wedge(Case(path), (2, n), 1, left="patch", right="patch"), alpha**-2, "linear")
    case.field("p", 0, left=patch_field("uniformFixedValue", uniformValue=sine(1, 0.5 / np.pi)), right=fixed(0))
    return case.field("U", flows.along_x(womersley_velocity(case.centres[:, 1], 0, alpha)), wall=flows.NO_SLIP)


def accelerating_plug(path, step, end):
    """Between slip walls, a pressure drop drives U = t in every cell."""
    case = flows.channel(path, (16, 4), 4, 0.02, "linearUpwind grad(U)").field("p", 0, left=fixed(4), right=fixed(0))
    return for_pimple(case.field("U", flows.REST, wall=patch_field("slip")), "backward", step, end, 1e-12)


def in_simple(case, **settings):
    """Moves the case's settings to SIMPLE, which no unsteady stock solver reads."""
    solution = case.files["fvSolution"]
    solution["SIMPLE"] = {**solution.pop("PIMPLE"), "consistent": "yes", **settings}
    return case.control(application=SOLVER)


def step_lengths(case):
    return np.array(re.findall(r"^deltaT = (\S+)", case.log, re.M), dtype=float)
