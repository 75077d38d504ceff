# SPDX-License-Identifier: GPL-3.0-or-later
"""Random scalars, mostly those of function objects, and random results."""

from support import flows
from support.case import fixed, given, patch_field

from .numerics import TRANSPORT_SOLVERS

SCALAR = "tracer"


def add_scalar_and_results(case, duct, scales, draws):
    wall = "top" if duct.kind == "wedge" else "bottom"
    kind = draws.pick("scalar", "scalarTransport", "scalarTransport", "energyTransport", "declared", None)
    if kind:
        _add_scalar(case, kind, wall, duct, scales, draws)
    _add_results(case, wall, [SCALAR] * bool(kind), draws)


def _add_scalar(case, kind, wall, duct, scales, draws):
    rate = scales.speed / scales.length
    diffusivity = scales.speed * scales.length / draws.magnitude("Peclet", 1, 1e4)
    origin = draws.pick("origin", "age", "wall", "inlet")
    has_inlet = duct.drive in ("through", "stream")
    # In a closed domain only a wall or a sink keeps it finite
    source = rate * (origin == "age" or (origin == "inlet" and not has_inlet))
    sink = 0.1 * rate * (origin == "inlet" or duct.kind == "regions" or not has_inlet)

    inflow = patch_field("inletOutlet", 0, inletValue=given(int(origin == "inlet")))
    patches = dict.fromkeys(("left", "right") * has_inlet, inflow)
    case.field(SCALAR, 0, **patches, **({wall: fixed(1)} if origin == "wall" else {}))

    scheme = draws.pick("scalar convection", "upwind", "linearUpwind default", "limitedLinear 1", "vanLeer")
    case.set(f"fvSchemes/divSchemes/div(phi,{SCALAR})", f"bounded Gauss {scheme}")
    solver = TRANSPORT_SOLVERS[draws.pick("scalar solver", *TRANSPORT_SOLVERS)]
    tolerance = draws.pick("scalar tolerance", 1e-5, 1e-8, 1e-12)
    case.set(f"fvSolution/solvers/{SCALAR}", {**solver, "tolerance": tolerance, "relTol": 0.1})
    case.set(f"fvSolution/relaxationFactors/equations/{SCALAR}", draws.pick("scalar factor", 0.5, 0.7, 0.9, 0.95))

    options = {"source": flows.scalar_source(SCALAR, source, -sink)}
    if kind == "declared":
        case.set(f"transportProperties/scalars/{SCALAR}/D", diffusivity).set("fvOptions/source", options["source"])
        return
    settings = {"D": diffusivity}
    if kind == "energyTransport":
        settings = {"rhoInf": 1, "Cp": 1, "kappa": diffusivity, "Prt": 0.9}
        case.set(f"{SCALAR}/dimensions", "[0 0 0 1 0 0 0]")
    timing = draws.pick("scalar timing", {}, {}, {"writeControl": "writeTime"}, {"executeInterval": 5})
    case.set("controlDict/functions/solver", flows.transport(SCALAR, kind, fvOptions=options, **settings, **timing))


def _add_results(case, wall, scalars, draws):
    timing = draws.pick("result timing", {}, {"writeControl": "writeTime", "executeControl": "writeTime"})
    model = [name for name in ("k", "nuTilda") if name in case.files]
    functions = {
        "speed": flows.field_function("mag", field="U", result="speed", log="no", **timing),
        "mean": flows.volume_average("speed", *scalars, *model, log="no", **timing),
        "force": {**flows.forces_on(wall), "log": "no", **timing},
    }
    for name, settings in functions.items():
        case.set(f"controlDict/functions/{name}", settings)
