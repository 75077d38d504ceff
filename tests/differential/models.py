# SPDX-License-Identifier: GPL-3.0-or-later
"""Random viscosity and turbulence models."""

from support.case import fixed, given, patch_field

RAS_FIELDS = {
    "kEpsilon": ("k", "epsilon"),
    "realizableKE": ("k", "epsilon"),
    "RNGkEpsilon": ("k", "epsilon"),
    "kOmega": ("k", "omega"),
    "kOmegaSST": ("k", "omega"),
    "SpalartAllmaras": ("nuTilda",),
}
NON_NEWTONIAN = ("BirdCarreau", "CrossPowerLaw", "powerLaw", "HerschelBulkley", "Maxwell")


def draw_model(duct, draws):
    family = draws.pick("fluid", "Newtonian", "Newtonian", "non-Newtonian", "RAS", "RAS")
    # Wall functions refuse a patch that is no wall
    if family == "RAS" and duct.patches["bottom"] == "wall" and duct.baffle != "sheet":
        return draws.pick("model", "kOmegaSST", *RAS_FIELDS)
    return draws.pick("model", *NON_NEWTONIAN) if family == "non-Newtonian" else "Newtonian"


def set_model(case, model, duct, scales, draws):
    nu, time = scales.nu, scales.length / scales.speed
    case.set("transportProperties/nu", nu)
    if model in RAS_FIELDS:
        _set_turbulence(case, model, duct, scales, draws)
    elif model == "Maxwell":
        coefficients = {"nuM": nu * draws.magnitude("polymer", 0.3, 10), "lambda": 0.02 * time}
        case.set("turbulenceProperties/laminar", {"laminarModel": model, "MaxwellCoeffs": coefficients})
        case.field("sigma", (0,) * 6).set("sigma/dimensions", "[0 2 -2 0 0 0 0]")
    elif model != "Newtonian":
        n = draws.between("index", 0.4, 1.3 if model == "powerLaw" else 0.9)
        k = nu * time ** (n - 1)
        coefficients = {
            "BirdCarreau": {"nu0": 5 * nu, "nuInf": 0.3 * nu, "k": 2 * time, "n": n},
            "CrossPowerLaw": {"nu0": 5 * nu, "nuInf": 0.3 * nu, "m": time, "n": n},
            "powerLaw": {"nuMax": 100 * nu, "nuMin": 0.01 * nu, "k": k, "n": n},
            "HerschelBulkley": {"nu0": 50 * nu, "tau0": nu / time, "k": k, "n": n},
        }
        case.set("transportProperties", {"transportModel": model, f"{model}Coeffs": coefficients[model]})


def _set_turbulence(case, model, duct, scales, draws):
    case.set("turbulenceProperties", {"simulationType": "RAS", "RAS": {"RASModel": model, "turbulence": "on"}})
    k = 1.5 * (scales.speed * draws.magnitude("intensity", 0.01, 0.1)) ** 2
    omega = k**0.5 / (0.55 * scales.length * draws.magnitude("eddy size", 0.01, 0.2))
    spalding = model == "SpalartAllmaras" or draws.chance("Spalding", 0.3)
    # name: powers of metres and seconds, value in the stream, condition on walls
    fields = {
        "k": ((2, -2), k, "kqRWallFunction"),
        "epsilon": ((2, -3), 0.09 * k * omega, "epsilonWallFunction"),
        "omega": ((0, -1), omega, "omegaWallFunction"),
        "nuTilda": ((2, -1), k / omega, "fixedValue"),
        "nut": ((2, -1), 0, "nutUSpaldingWallFunction" if spalding else "nutkWallFunction"),
    }
    for name in (*RAS_FIELDS[model], "nut"):
        (metres, seconds), value, wall = fields[name]
        patches = {"wall": patch_field(wall, 0 if wall == "fixedValue" else value)}
        for patch in (patch for patch, kind in duct.patches.items() if kind == "patch"):
            if name == "nut":
                patches[patch] = patch_field("calculated", 0)
            elif patch == "left":
                patches[patch] = fixed(value)
            else:
                patches[patch] = patch_field("inletOutlet", value, inletValue=given(value))
        case.field(name, value, **patches).set(f"{name}/dimensions", f"[0 {metres} {seconds} 0 0 0 0]")
