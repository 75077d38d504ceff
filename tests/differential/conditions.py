# SPDX-License-Identifier: GPL-3.0-or-later
"""Random boundary conditions and sources, which move the fluid at about the speed given."""

from dataclasses import dataclass

from support import flows, meshes
from support.case import fixed, given, patch_field
from support.flows import NO_SLIP, REST

FREE = patch_field("zeroGradient")
BAFFLE = ("baffle_master", "baffle_slave")


@dataclass
class Scales:
    length: float
    speed: float
    reynolds: float
    level: float
    """Of the pressure"""
    start: float = 0
    """The time at which the run starts"""

    @property
    def nu(self):
        return self.length * self.speed / self.reynolds

    @property
    def stream(self):
        return (self.speed, 0, 0)

    def pressure_drop(self, duct):
        return self.speed**2 * (0.5 + 12 * duct.length / self.reynolds)


def set_conditions(case, duct, scales, draws):
    walls = patch_field(draws.pick("p on walls", "zeroGradient", "zeroGradient", "fixedFluxPressure"), scales.level)
    sides = (
        ["top", "bottom", "ends", "baffle_master", "baffle_slave"] if duct.baffle in ("", "wall") else ["top", "bottom"]
    )
    sides += ["back", "front"] * duct.solid + ["left", "right"] * (duct.drive == "lid")
    sides = [name for name in sides if not duct.patches.get(name, "").startswith("symmetry")]
    U, p = dict.fromkeys(sides, NO_SLIP), dict.fromkeys(sides, walls)

    if duct.drive == "lid":
        U["top"] = fixed(scales.stream)
    elif duct.drive == "stream":
        _free_stream(U, p, scales, draws)
    else:
        if "top" in U:
            U["top"] = _upper_wall(scales, draws)
        if duct.drive == "through":
            _inlet(case, U, p, duct, scales, draws)
            _outlet(U, p, duct, scales, draws)
            if duct.kind != "regions" and draws.extra("fixed outflow", 0.15):
                _extract(U, p, scales, draws)
        else:
            _periodic_drive(case, duct, scales, draws)
    if duct.baffle in ("porous", "fan"):
        p.update(dict.fromkeys(BAFFLE, _pressure_jump(duct, scales, draws)))

    if duct.baffle == "sheet":
        for name in BAFFLE:
            U[name], p[name] = ({**condition, "patchType": "cyclic"} for condition in (fixed(REST), walls))

    moving = duct.drive != "lid" and draws.pick("start", "rest", "stream", "potentialFoam") == "stream"
    # From rest, simpleFoam has no outflow to scale
    moving = moving or p.get("right") is FREE
    case.field("U", scales.stream if moving else REST, **U).field("p", scales.level, **p)


def _upper_wall(scales, draws):
    return {
        "noSlip": NO_SLIP,
        "slip": patch_field("slip"),
        "moving": fixed(scales.stream),
        "partialSlip": patch_field("partialSlip", REST, valueFraction="uniform 0.3"),
    }[draws.pick("U on top", "noSlip", "noSlip", "noSlip", "slip", "moving", "partialSlip")]


def _inlet(case, U, p, duct, scales, draws):
    speed, drop = scales.speed, scales.pressure_drop(duct)
    area = scales.length**2 * (0.07 if duct.kind == "wedge" else 1)
    by_velocity = {
        "fixedValue": fixed(scales.stream),
        "oblique": fixed((speed, 0.3 * speed, 0)),
        "flowRate": patch_field("flowRateInletVelocity", REST, volumetricFlowRate=speed * area),
        "surfaceNormal": patch_field("surfaceNormalFixedValue", REST, refValue=given(-speed)),
        "ramp": flows.speed_table((scales.start, 0.1 * speed), (scales.start + 40, speed)),
    }
    inlet = draws.pick("inlet", "fixedValue", *by_velocity, "totalPressure", "static", "totalPressure", "fanPressure")
    if inlet in by_velocity:
        U["left"], p["left"] = by_velocity[inlet], FREE
        return
    kind = draws.pick("U at inlet", "pressureInletOutletVelocity", "pressureInletVelocity", "zeroGradient")
    U["left"] = patch_field(kind, REST)
    if inlet == "static":
        p["left"] = fixed(scales.level + drop)
    elif inlet == "totalPressure":
        p["left"] = patch_field("totalPressure", scales.level, p0=given(scales.level + drop))
    else:
        steepness = draws.magnitude("fan steepness", 1, 20)
        fan = flows.fan_inlet(case, drop * (1 + steepness), speed * area * (1 + 1 / steepness))
        p["left"] = {**fan, "p0": given(scales.level), "value": given(scales.level)}


def _outlet(U, p, duct, scales, draws):
    velocities = {
        "zeroGradient": FREE,
        "inletOutlet": patch_field("inletOutlet", REST, inletValue=given(REST)),
        "pressureInletOutletVelocity": patch_field("pressureInletOutletVelocity", REST),
        "directionMixed": patch_field(
            "directionMixed",
            REST,
            refValue=given(REST),
            refGradient=given(REST),
            valueFraction=given((0, 0, 0, 1, 0, 1)),
        ),
    }
    pressures = {
        "fixedValue": fixed(scales.level),
        "fixedMean": patch_field("fixedMean", scales.level, meanValue=scales.level),
        "totalPressure": patch_field("totalPressure", scales.level, p0=given(scales.level)),
        "zeroGradient": FREE,
    }
    U["right"] = velocities[draws.pick("U at outlet", "zeroGradient", "inletOutlet", *velocities)]
    if p["left"] is not FREE:
        del pressures["zeroGradient"]
    if duct.kind == "regions":
        # One mean cannot set the levels of two regions
        del pressures["fixedMean"]
    p["right"] = pressures[draws.pick("p at outlet", "fixedValue", "fixedValue", *pressures)]


def _extract(U, p, scales, draws):
    """The outlet draws the fluid in through an opening."""
    U["left"], U["right"], p["right"] = patch_field("pressureInletOutletVelocity", REST), fixed(scales.stream), FREE
    total = patch_field("totalPressure", scales.level, p0=given(scales.level))
    p["left"] = total if draws.chance("total pressure at the opening", 0.5) else fixed(scales.level)


def _free_stream(U, p, scales, draws):
    stream = (scales.speed, scales.speed * draws.between("incidence", 0, 0.1), 0)
    kind = draws.pick("far field", "freestreamVelocity", "freestream")
    for name in ("left", "right", "top"):
        U[name] = patch_field(kind, stream, freestreamValue=given(stream))
        p[name] = patch_field("freestreamPressure", scales.level, freestreamValue=given(scales.level))


def _periodic_drive(case, duct, scales, draws):
    if draws.chance("meanVelocityForce", 0.6):
        case.set("fvOptions/drive", flows.mean_velocity_force(scales.stream))
    else:
        flows.add_force(case, (scales.speed**2 / scales.length * (0.003 + 12 / scales.reynolds), 0, 0))


def _pressure_jump(duct, scales, draws):
    entries = {"patchType": "cyclic", "jump": given(0)}
    if duct.baffle == "porous":
        size = scales.length
        darcy, inertia = draws.magnitude("baffle D", 1, 1e3) / size**2, draws.magnitude("baffle I", 1, 300) / size
        return patch_field("porousBafflePressure", scales.level, D=darcy, I=inertia, length=0.1 * size, **entries)
    rise = scales.speed**2 * draws.magnitude("fan rise", 0.3, 5)
    return patch_field(
        "fan", scales.level, jumpTable=f"polynomial (({rise} 0) ({-0.6 * rise / scales.speed} 1))", **entries
    )


def add_sources(case, duct, scales, draws):
    source = draws.pick("source", *[None] * 5, "porous", "porous", "force", "MRF", "limitVelocity")
    size, speed = scales.length, scales.speed
    lower = (0.3 * duct.length * size, -size, -size)
    upper = (0.6 * duct.length * size, draws.pick("zone top", 0.6, 9) * size, 9 * size) if source else None
    if source == "porous":
        darcy = draws.magnitude("Darcy", 10, 1e4) / size**2
        flows.add_porous_zone(case, lower, upper, darcy, draws.pick("Forchheimer", 0, 3, 30) / size)
        if draws.chance("anisotropic", 0.4):
            case.set("fvOptions/porous/explicitPorositySourceCoeffs/d", (darcy, 30 * darcy, 30 * darcy))
    elif source == "force":
        flows.add_force(meshes.zone(case, "pump", lower, upper), (0.5 * speed**2 / size, 0, 0), "pump")
    elif source == "limitVelocity":
        case.set("fvOptions/limit", {"type": "limitVelocity", "selectionMode": "all", "max": 8 * speed})
    elif source == "MRF" and duct.kind in ("graded", "jiggled", "solid", "triangles", "tetrahedra", "polyhedra"):
        if duct.drive != "periodic":
            centre = (0.5 * duct.length * size, 0.6 * size, 0)
            meshes.cylinder_zone(case, "rotor", centre, 0.25 * size)
            omega = draws.between("omega", -2, 2) * speed / size
            axis = {"origin": centre, "axis": (0, 0, 1), "omega": omega}
            case.set("MRFProperties/rotor", {"cellZone": "rotor", "nonRotatingPatches": [], **axis})
