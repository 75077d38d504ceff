# SPDX-License-Identifier: GPL-3.0-or-later
"""Buoyant flows, set up as the users of OpenFOAM's Boussinesq solvers would."""

import numpy as np

from . import flows, meshes, unsteady_flows
from .case import Case, fixed, patch_field, scalar_solver
from .measures import rms

STEADY_SOLVER = "buoyantBoussinesqSimpleFoam"
UNSTEADY_SOLVER = "buoyantBoussinesqPimpleFoam"
AIR = {"beta": 3e-3, "TRef": 300, "Pr": 0.71, "Prt": 0.85}
WALL_PRESSURE = patch_field("fixedFluxPressure", 0, rho="rhok")
ADIABATIC = patch_field("zeroGradient")


def set_gravity(case, g):
    return case.set("g", {"dimensions": "[0 1 -2 0 0 0 0]", "value": g}).control(application=STEADY_SOLVER)


def set_temperature(case, start, **patches):
    return case.field("T", start, **patches).set("T/dimensions", "[0 0 0 1 0 0 0]")


def set_eddy_diffusivity(case, wall_function):
    on_walls = {"wall": patch_field("alphatJayatillekeWallFunction", 0, Prt=AIR["Prt"])} if wall_function else {}
    case.field("alphat", 0, **{'".*"': patch_field("calculated", 0)}, **on_walls)
    return case.set("alphat/dimensions", "[0 2 -1 0 0 0 0]")


def set_numerics(case, convection, solver_of_t):
    solvers = case.files["fvSolution"]["solvers"]
    solvers.update(p_rgh=solvers.pop("p"), T=solver_of_t)
    case.files["fvSolution"]["relaxationFactors"]["fields"] = {}
    return case.set("fvSchemes/divSchemes/div(phi,T)", f"bounded Gauss {convection}")


def add_buoyancy(case, start, g=(0, -9.81, 0), scheme="linear", **patches):
    """Turns an isothermal case into a buoyant one, with these boundary conditions of T."""
    case.files["transportProperties"].update(AIR)
    set_gravity(case, g)
    case.files["p_rgh"] = case.files.pop("p")
    case.files["p_rgh"]["boundaryField"]["wall"] = WALL_PRESSURE
    (case.path / "0/p").unlink(missing_ok=True)
    set_temperature(case, start, **patches)
    set_eddy_diffusivity(case, case.files["turbulenceProperties"]["simulationType"] != "laminar")
    set_numerics(case, scheme, scalar_solver())
    return relax(case, 0.7, 0.9, 0.3)


def relax(case, velocity, temperature, pressure):
    factors = case.files["fvSolution"]["relaxationFactors"]
    factors["equations"].update(U=velocity, T=temperature)
    factors["fields"]["p_rgh"] = pressure
    # The stock solver has no SIMPLEC
    return case.simple(consistent="no")


def enclose(case, rayleigh, start, g=(0, -9.81, 0), scheme="linear", **patches):
    """For a difference of 1 K over a unit of length."""
    nu = np.sqrt(AIR["beta"] * np.linalg.norm(g) * AIR["Pr"] / rayleigh)
    flows.fluid(case, nu, scheme).field("U", flows.REST, wall=flows.NO_SLIP)
    return add_buoyancy(case, start, g, scheme, **patches)


def heated_cavity(path, n, rayleigh, grading=1, dimensions=2, scheme="linear"):
    """De Vahl Davis's: hot on the left and cold on the right."""
    case = meshes.box(Case(path), (n,) * dimensions, grading=(meshes.towards_both_ends(grading),) * 2 + (1,))
    return enclose(case, rayleigh, 300, scheme=scheme, left=fixed(300.5), right=fixed(299.5))


def is_buoyant(case):
    return "p_rgh" in case.files


def gap_over_variation(values, others):
    """A field that ends up uniform has no variation, and is measured against a hundredth of a kelvin."""
    return rms(values - others) / (others.std() if others.std() > 1e-3 else 1e-2)


def gap_in_t(case, other):
    return gap_over_variation(case["T"], other["T"])


def result(case, name):
    return case.results[name].value


def nusselt(case, patch="left"):
    properties = case.files["transportProperties"]
    return result(case, f"heatFlow({patch})") * properties["Pr"] / properties["nu"]


def free_fall_speed(case):
    return np.sqrt(AIR["beta"] * np.linalg.norm(case.files["g"]["value"]))


def stratify(case, rayleigh, g=(0, -9.81, 0)):
    """T rises by 1 K in a unit of height, and has those values on the walls."""

    def temperature(points):
        return 300 - points @ g / np.linalg.norm(g)

    walls = {side: fixed(temperature(case.face_centres(side))) for side in ("left", "right", "bottom", "top")}
    return enclose(case, rayleigh, temperature(case.centres), g, **walls)


def benard_layer(path, n, rayleigh, disturbance=0.01):
    """Between rigid plates, half of the critical wavelength wide, so that one roll fits."""
    width = np.pi / 3.117
    case = meshes.box(Case(path), (n, n), (width, 1, 1), left="symmetryPlane", right="symmetryPlane")
    x, y, _ = case.centres.T
    start = 300.5 - y + disturbance * np.cos(np.pi * x / width) * np.sin(np.pi * y)
    return enclose(case, rayleigh, start, bottom=fixed(300.5), top=fixed(299.5))


def ventilated_room(path, n, model="kEpsilon"):
    """4 x 2.5 x 3 m. Cool air enters low on the left and leaves high on the right, past a heater of 300 W."""
    size = np.array([4, 2.5, 3])
    case = meshes.box(Case(path), (4 * n, 5 * n // 2, 3 * n), size)
    meshes.cut_openings(case, inlet=((-1, 0, 1), (0.001, 0.5, 2)), outlet=((3.999, 2, 1), (5, 2.5, 2)))
    meshes.zone(case, "heater", (2, 0, 1), (2.5, 0.5, 2))
    flows.fluid(case, 1.5e-5, "linearUpwind grad(U)").field("p", 0, outlet=fixed(0))
    backflow = patch_field("inletOutlet", flows.REST, inletValue="uniform (0 0 0)")
    case.field("U", flows.REST, wall=flows.NO_SLIP, inlet=fixed((0.3, 0, 0)), outlet=backflow)
    flows.add_turbulence(case, model)
    for name in flows.QUANTITIES.keys() & case.files.keys():
        patches = case.files[name]["boundaryField"]
        patches["inlet"] = patches.pop("left")
    heater = flows.scalar_source("T", 0.25, selectionMode="cellZone", cellZone="heater", volumeMode="absolute")
    case.set("fvOptions/heater", heater)
    return add_buoyancy(case, 295, scheme="upwind", wall=fixed(295), inlet=fixed(292))


def for_pimple(case, scheme, step, end, tolerance=1e-7, **settings):
    solvers = unsteady_flows.for_pimple(case, scheme, step, end, tolerance, **settings).files["fvSolution"]["solvers"]
    solvers.update(unsteady_flows.with_final("p_rgh", solvers.pop('"(p)"')))
    del solvers['"(p)Final"']
    return case.control(application=UNSTEADY_SOLVER)
