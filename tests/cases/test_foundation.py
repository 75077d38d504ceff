# SPDX-License-Identifier: GPL-3.0-or-later
"""A case of OpenFOAM Foundation gives the answer of its twin in ESI's files."""

import re

import numpy as np
import pytest
from support import flows, unsteady_flows
from support.case import SOLVER, Folder, fixed, patch_field, scalar_solver
from support.foundation import FoundationCase, drop_versions
from support.measures import EITHER_ALGORITHM, gap
from support.needs import RELEASE

AXES = {"origin": flows.REST, "e1": (1, 0, 0), "e2": (0, 1, 0)}
BED = {"type": "DarcyForchheimer", "d": (200, 200, 200), "f": (0, 0, 0)}
CORNERS = ((1, -1, -1), (2, 0.5, 2))


def channel(path):
    return flows.channel(path, (12, 6)).iterate(8)


def in_time(case):
    return unsteady_flows.for_pimple(case, "backward", 0.05, 0.2)


@EITHER_ALGORITHM
def test_named_dimensions_units_and_a_steady_case_under_pimple(path, flags):
    case = FoundationCase(channel(path))
    case.set("U/dimensions", "[velocity]").set("p/dimensions", "[length^2 time^-2]")
    case.set("U/boundaryField/left/value", "uniform (3.6 0 0) [km/hr]").set("physicalProperties/nu", "5e4 [cSt]")
    case.files["fvSolution"]["PIMPLE"] = {**case.files["fvSolution"].pop("SIMPLE"), "nOuterCorrectors": 1}
    before = case.save().contents()
    assert "Warning" not in case.assert_equals_twin(*flags).log
    assert before.items() <= case.contents().items()


def test_release_8_has_its_viscosity_in_transport_properties(path):
    case = FoundationCase(channel(path), "simpleFoam")
    del case.files["physicalProperties"]
    case.set("transportProperties", {"transportModel": "Newtonian", "nu": "[0 2 -1 0 0 0 0] 0.05"})
    case.assert_equals_twin()


SPEEDS = {
    "scopes": "a { b { speed 1; } } value uniform ($a/b/speed 0 0);",
    "outer scopes": "a { b 1; c { d $../b; } } value uniform ($!boundaryField/left/a/c/d 0 0);",
    "dots": "a { b 1; } value uniform (${:boundaryField.left.a.b} 0 0);",
    "another file": "value uniform ($../system/controlDict!deltaT 0 0);",
    "conditions": "kind b; #ifeq ($kind a) u 2; #else #if 0 u 3; #elif yes u 1; #else u 4; #endif #endif "
    "value uniform ($u 0 0);",
    "arithmetic": 'a 30; u #calc "7/2 - 4*sin($<scalar>a*constant::mathematical::pi/180)"; value uniform ($u 0 0);',
    "negation": "u -1; value uniform (#neg $u 0 0); #print",
    "a list with units": "value nonuniform List<vector> 6{(100 0 0)} [cm/s];",
}


@pytest.mark.parametrize("speed", SPEEDS)
def test_the_syntax_of_dictionaries(path, speed):
    case = FoundationCase(channel(path))
    case.text["0/U"] = f"unused #codeStream {{ code #{{ }} #}}; }}; boundaryField {{ left {{ {SPEEDS[speed]} }} }}"
    case.assert_equals_twin()


WAVE = {"frequency": 2, "level": (1, 0, 0)}
RAMP = {"type": "linearRamp", "start": 0, "duration": 0.3}

# The Foundation's function, and the speed that it gives at time 0.2
FUNCTIONS = {
    "table": ({"type": "table", "values": [(0, (1, 0, 0)), (1, (2, 0, 0))]}, 1.2),
    "table in a line": ("table ((0 (1 0 0)) (0.1 (2 0 0)))", 2),
    "file": ({"type": "table", "file": '"$FOAM_CASE/speed"'}, 1.4),
    "csv": (
        {"type": "table", "format": "csv", "file": '"$FOAM_CASE/speed.csv"', "nHeaderLine": 1}
        | {"columns": (0, (1, 2, 2)), "separator": '","', "mergeSeparators": "no"},
        1.6,
    ),
    "polynomial": ({"type": "polynomial", "coeffs": [(1, 0, 0), (2, 0, 0), (5, 0, 0)]}, 1.6),
    "polynomial of pairs": ("polynomial (((1 0 0) (0 0 0)) ((5 0 0) (2 0 0)))", 1.2),
    "sine": ({"type": "sine", "amplitude": (0.5, 0, 0), "start": 0.075, **WAVE}, 1.5),
    "square": ({"type": "square", "amplitude": "table ((0 (0 0 0)) (1 (1 0 0)))", **WAVE}, 1.2),
    "scale": ({"type": "scale", "scale": RAMP, "value": (3, 0, 0)}, 2),
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_functions_of_time(path, name):
    function, speed = FUNCTIONS[name]
    case = FoundationCase(in_time(channel(path)))
    case.set("U/boundaryField/left", patch_field("uniformFixedValue", uniformValue=function))
    case.text.update({"speed": "((0 (1 0 0)) (1 (3 0 0)))", "speed.csv": "t,u,v\n0,1,0\n1,4,0"})
    assert case.solve().patches("U")["left"][..., 0] == pytest.approx(speed)


def test_an_unsteady_case_restarts_from_what_it_wrote(path):
    twin = in_time(channel(path)).set("U/boundaryField/right", patch_field("pressureInletOutletVelocity", flows.REST))
    twin.set("U/boundaryField/left", patch_field("flowRateInletVelocity", (1, 0, 0), volumetricFlowRate=1))
    twin.set("fvSolution/PIMPLE/turbOnFinalIterOnly", "no").control(writeInterval=0.1)
    case = FoundationCase(twin).set("U/boundaryField/right/value", None)
    case.set("fvSolution/PIMPLE/turbOnFinalIterOnly", None).set("fvSolution/PIMPLE/transportCorrectionFinal", "no")
    case.set("U/boundaryField/left", patch_field("flowRateInletVelocity", meanVelocity="100 [cm/s]"))
    case.assert_equals_twin()
    for name in ("U", "U_0"):
        written = (case.times[-1] / name).read_bytes()
        assert re.search(rb"type flowRateInletVelocity;\s+meanVelocity 100 \[cm/s\];", written)
    case.control(startTime=0.1).solve()
    assert gap(case, twin) < 1e-9


@pytest.mark.parametrize("read, written", [("ascii", "binary"), ("binary", "ascii")])
def test_a_list_in_a_condition_is_written_in_the_format_of_its_file(path, read, written):
    twin = channel(path).set("p/boundaryField/right", patch_field("totalPressure", p0=np.linspace(0, 0.1, 6)))
    case = FoundationCase(twin).control(writeFormat=read).solve()
    for each in (case, twin.solve()):
        each.control(startFrom="latestTime", writeFormat=written, endTime=16).solve().control(endTime=24).solve()
    assert gap(case, twin) < 1e-11


def turbulent_twins(path, model):
    rate, newer, older = {
        "kEpsilon": ("epsilon", "turbulentEpsilon", "turbulentMixingLengthDissipationRateInlet"),
        "kOmegaSST": ("omega", "turbulentOmega", "turbulentMixingLengthFrequencyInlet"),
    }[model]
    # So viscous that the wall cells lie on both sides of y+ 11
    twin = flows.turbulent_channel(path, model).iterate(8).set("transportProperties/nu", 1.5e-4)
    twin.set("k/boundaryField/left", patch_field("turbulentIntensityKineticEnergyInlet", 4e-3, intensity=0.05))
    twin.set(f"{rate}/boundaryField/left", patch_field(older, flows.QUANTITIES[rate][1], mixingLength=0.1))
    case = FoundationCase(twin).set("k/dimensions", "[turbulentKineticEnergy]")
    case.set("k/boundaryField/left", patch_field("turbulentKineticEnergy", intensity="5 [%]"))
    case.set(f"{rate}/boundaryField/left/type", newer)
    twin.set("epsilon/boundaryField/wall/lowReCorrection", "true")
    twin.files["omega"]["boundaryField"]["wall"].update(blended="false", blending="stepwise")
    twin.set(f"turbulenceProperties/RAS/{model}Coeffs", {"C1": 1.5, "a1": 0.33})
    return case.set(f"momentumTransport/RAS/{model}", {"C1": 1.5, "a1": 0.33}), rate


@pytest.mark.parametrize("model", ["kEpsilon", "kOmegaSST"])
def test_turbulence_and_the_names_that_come_back(path, model):
    case, rate = turbulent_twins(path, model)
    case.assert_equals_twin("-coupled", fields=("U", "k", rate, "nut"), tolerance=1e-9)
    written = b"".join((case.times[-1] / name).read_bytes() for name in ("k", rate))
    assert b"type turbulentKineticEnergy;" in written and b"intensity 5 [%];" in written
    assert not re.search(rb"Inlet;|lowReCorrection|blend", written)


def test_in_parallel(path):
    case, _ = turbulent_twins(path, "kEpsilon")
    flows.add_porous_zone(case.twin, *CORNERS, 200).solve(ranks=2)
    bed = {"cellZone": "porous", **BED, "coordinateSystem": AXES}
    case.set("fvModels/bed", {"type": "porosityForce", "porosityForceCoeffs": bed})
    for part in case.solve_in_parallel():
        assert gap(part, Folder(case.twin.path / part.path.name)) < 1e-9
        assert b"type turbulentKineticEnergy;" in (part.times[-1] / "k").read_bytes()


def test_local_time_steps_give_the_steady_state(path):
    twin = flows.turbulent_channel(path, "kEpsilon").iterate(8).set("epsilon/boundaryField/wall/lowReCorrection", "on")
    case = FoundationCase(twin).set("fvSchemes/ddtSchemes/default", "localEuler")
    case.set("fvSolution/relaxationFactors", None).assert_equals_twin(fields=("U", "k"))


def test_a_generalised_newtonian_fluid(path):
    twin = channel(path).set("transportProperties/transportModel", "CrossPowerLaw")
    case = FoundationCase(twin)
    twin.set("transportProperties/CrossPowerLawCoeffs", {"nu0": 0.05, "nuInf": 0.01, "m": 0.5, "n": 1})
    law = {"model": "generalisedNewtonian", "viscosityModel": "CrossPowerLaw", "nuInf": 0.01, "tauStar": 0.1, "n": 1}
    case.set("momentumTransport/laminar", law).assert_equals_twin()


def test_a_laminar_profile_at_an_inlet_is_a_parabola(path):
    case = FoundationCase(flows.channel(path, (4, 21)).iterate(1))
    y = case.twin.face_centres("left")[:, 1]
    inlet = patch_field("flowRateInletVelocity", meanVelocity=2, profile="laminarBL")
    speed = case.set("U/boundaryField/left", inlet).solve().patches("U")["left"][:, 0]
    assert speed.mean() == pytest.approx(2) and speed == pytest.approx(12 * y * (1 - y), rel=0.01)


def test_entrainment_pressure_is_the_total_pressure_of_a_normal_inflow(path):
    twin = flows.channel(path, (12, 6)).set("U/boundaryField/left", patch_field("pressureInletVelocity", flows.REST))
    twin.set("p/boundaryField/left", patch_field("totalPressure", 1, p0="uniform 1"))
    case = FoundationCase(twin).set("p/boundaryField/left/type", "entrainmentPressure")
    assert gap(case.converge("-coupled"), twin.converge("-coupled")) < 1e-7


@pytest.mark.parametrize("zone", ["porous", {"type": "box", "box": "(1 -1 -1) (2 0.5 2)"}, "generated"], ids=str)
def test_a_porous_zone(path, zone):
    twin = flows.add_porous_zone(channel(path), *CORNERS, 200)
    case = FoundationCase(twin).set("zonesGenerator/generated", {"type": "box", "min": CORNERS[0], "max": CORNERS[1]})
    rotation = {"type": "axesRotation", "e1": (1, 0, 0), "e2": (0, 1, 0)}
    case.set("coordinateSystems/axes", {"type": "cartesian", "origin": flows.REST, "coordinateRotation": rotation})
    bed = {"cellZone": zone, **BED, "coordinateSystem": "axes"}
    case.set("fvModels/bed", {"type": "porosityForce", "porosityForce": bed}).assert_equals_twin()


def test_a_momentum_source_and_a_mean_velocity_force(path):
    twin = flows.add_force(flows.periodic_channel(path).iterate(8), (0, 0.5, 0))
    case = FoundationCase(twin.set("fvOptions/drive", flows.mean_velocity_force((1, 0, 0))))
    push = {"cellZone": "all", "volumeMode": "specific", "sources": {"U": {"explicit": (0, 0.5, 0), "implicit": 0}}}
    case.set("fvModels/push", {"type": "semiImplicitSource", **push})
    case.set("fvConstraints/drive", {"type": "meanVelocityForce", "select": "all", "Ubar": (1, 0, 0)})
    assert "Warning" not in case.assert_equals_twin().log


def test_translational_ami_patches(path):
    twin = flows.add_force(flows.periodic_channel(path, kind="cyclicAMI").iterate(8), (1, 0, 0))
    case = FoundationCase(twin, "simpleFoam").set("fvOptions", twin.files["fvOptions"])
    boundary = case.path / "constant/polyMesh/boundary"
    opposite = re.sub(r"separationVector\s+\((\S+)", lambda m: f"separation ({-float(m[1])}", boundary.read_text())
    boundary.write_text(re.sub(r"\btransform\b", "transformType", opposite))
    case.assert_equals_twin()


def test_a_rotating_frame_turns_only_the_walls_that_ask_for_it(path):
    twin = flows.taylor_couette(path, 6, rotating_frame=True)
    case = FoundationCase(twin).set("U/boundaryField/left", patch_field("MRFnoSlip"))
    axis = {"origin": flows.REST, "axis": (0, 0, 1)}
    case.set("MRFProperties/rotor", {"cellZone": "all", **axis, "omega": f"{30 / np.pi!r} [rpm]"})
    assert gap(case.converge("-coupled"), twin.converge("-coupled")) < 1e-8


def test_before_release_11_it_turns_all_the_walls_in_it(path):
    FoundationCase(flows.taylor_couette(path, 6, rotating_frame=True).iterate(8), "simpleFoam").assert_equals_twin()


def add_tracer(case):
    case.field("T", 0, left=fixed(1)).set("fvSolution/solvers/T", scalar_solver())
    return case.set("fvSchemes/divSchemes/div(phi,T)", "bounded Gauss upwind")


def test_a_transported_scalar_takes_the_sources_of_the_case(path):
    twin = add_tracer(channel(path))
    case = FoundationCase(twin)
    options = {"heat": flows.scalar_source("T", 2, -1)}
    twin.control(functions={"T": flows.transport("T", alphaD=3, fvOptions=options, writeControl="writeTime")})
    heat = {"cellZone": "all", "volumeMode": "specific", "sources": {"T": {"explicit": 2, "implicit": -1}}}
    case.set("fvModels/heat", {"type": "semiImplicitSource", **heat}).set("functions", {})
    case.text["system/functions"] = "#includeFunc scalarTransport(T, alphal=3)"
    assert "Warning" not in case.assert_equals_twin(fields=("T",)).log


def test_the_solver_functions_freezes_the_flow(path):
    twin = in_time(add_tracer(channel(path))).set("U/internalField", "uniform (1 0 0)")
    case = FoundationCase(twin).control(solver="functions", subSolver="incompressibleFluid").set("functions", {})
    twin.control(functions={"T": flows.transport("T", D=0.1, writeControl="writeTime")})
    twin.set("fvSolution/PIMPLE/frozenFlow", "yes")
    case.text["system/functions"] = "#includeFunc scalarTransport(T, diffusivity=constant, D=0.1)"
    case.assert_equals_twin(fields=("T",))


FUNCTION_OBJECTS = """
#includeFunc patchAverage(patch=left, fields=(p U))
#includeFunc patchFlowRate
(
    name = outflow,
    patch = right
)
#includeFunc flowRatePatch(name=left)
#includeFunc patchDifference(name=drop, patch1=left, patch2=right, p)
#includeFunc volAverage(p, name=mean)
#includeFunc probes(points=((1.1 0.4 0.5)), U)
#includeFunc residuals(name=residuals, p, U)
#includeFunc yPlus
#includeFunc wallShearStress
#includeFunc fieldAverage(U, prime2Mean=yes)
#includeFunc graphUniform(name=across, start=(1.1 0.1 0.5), end=(1.1 0.9 0.5), nPoints=3, p)
#includeFunc cutPlaneSurface(name=plane, point=(0 0 0.5), normal=(0 0 1), p)
#includeFunc drag(patches=(bottom))
#includeFunc streamlinesLine(start=(0 0 0), end=(0 1 0), nPoints=3, U)
"""


def test_function_objects(path):
    case = FoundationCase(channel(path)).set("functions", {})
    case.text["system/functions"] = FUNCTION_OBJECTS
    forces = '#includeEtc "caseDicts/functions/forces/forcesIncompressible.cfg"'
    case.text["system/drag"] = f"patches (<patchNames>); rhoInf 1; CofR (0 0 0);\n{forces}"
    twin = case.twin.control(functions={"p": flows.average_on("left", "p"), "drag": flows.forces_on("bottom")})
    case.assert_equals_twin()

    def last(folder, name, file="*.dat"):
        return folder.table(name, file)[-1, 1:]

    pressure = last(twin, "p")[0]
    assert last(case, "patchAverage(patch=left,fields=(pU))") == pytest.approx([pressure, 1, 0, 0])
    assert last(case, "outflow") == pytest.approx(1, rel=0.05)
    assert last(case, "flowRatePatch(name=left)") == pytest.approx(-1)
    difference = "fieldValueDelta.dat" if RELEASE < 2012 else "multiFieldValue.dat"
    assert last(case, "drop", difference) == pytest.approx(pressure)
    assert last(case, "mean") == pytest.approx(twin["p"].mean())
    assert last(case, "drag(patches=(bottom))", "force.dat") == pytest.approx(last(twin, "drag", "force.dat"))
    assert last(case, "probes(points=((1.10.40.5)),U)", "U") == pytest.approx(twin["U"][2 * 12 + 4], abs=1e-9)
    assert {"yPlus", "wallShearStress", "UMean", "UPrime2Mean"} <= {file.name for file in case.times[-1].iterdir()}
    assert {"residuals", "across", "plane"} <= {folder.name for folder in (case.path / "postProcessing").iterdir()}
    assert case.log.count("Warning") == 1 and "goes on without streamlinesLine" in case.log


# What is set, and the place and the name that the message gives
REFUSED = {
    "fvModels/heater": ({"type": "heatSource"}, r"constant/fvModels, line \d+, entry heater:\s+.*'heatSource'"),
    "fvConstraints/limit": ({"type": "limitPressure"}, r"system/fvConstraints.*\s+.*'limitPressure'"),
    "controlDict/solver": ("incompressibleVoF", r"system/controlDict.*entry solver:\s+.*'incompressibleVoF'"),
    "momentumTransport/laminar": ({"model": "Giesekus"}, r"constant/momentumTransport.*\s+.*'Giesekus'"),
    "U/boundaryField/left/type": ("waveVelocity", r"0/U.*entry left:\s+.*'waveVelocity'"),
    "U/boundaryField/left/value": ("uniform $speed", r"0/U.*entry value:\s+.*\$speed is not defined"),
    "U/internalField": ('#calc "vector(1, 0, 0) ^ n()"', r"0/U.*entry internalField:\s+Only arithmetic"),
    "p/dimensions": ("[furlong]", r"0/p.*entry dimensions:\s+.*'furlong'"),
    "p/#include": ('"p"', r"0/p.*\s+The file includes itself"),
    "physicalProperties/nu": ("1 [cP]", r"Error in constant/physicalProperties, entry nu"),
    "physicalProperties/thermoType": ({"type": "hePsiThermo"}, r"entry thermoType:\s+This is a compressible case"),
}


@pytest.mark.parametrize("entry", REFUSED)
def test_what_has_no_translation_is_refused_by_name(path, entry):
    value, message = REFUSED[entry]
    assert re.search(message, FoundationCase(channel(path)).set(entry, value).refusal())


def test_a_moving_mesh_and_non_conformal_patches_are_refused(path):
    case = FoundationCase(channel(path))
    case.write("constant/dynamicMeshDict", {"mover": {"type": "motionSolver"}})
    assert re.search(r"dynamicMeshDict.*entry mover:\s+A moving", case.refusal())
    case.write("constant/dynamicMeshDict", {})
    boundary = case.path / "constant/polyMesh/boundary"
    boundary.write_text(re.sub(r"type\s+patch;", "type nonConformalCyclic;", boundary.read_text()))
    assert "'nonConformalCyclic'" in case.refusal()


def test_a_case_of_particles_is_refused(path):
    case = FoundationCase(channel(path))
    case.text["system/controlDict"] = "solver functions; subSolver incompressibleFluid;"
    case.write("constant/cloudProperties", {"type": "collidingCloud"})
    assert re.search(r"controlDict.*entry solver:\s+.*cloudProperties.*Particles cannot", case.refusal())


def test_a_last_brace_may_be_missing_as_in_the_foundations_parser(path):
    case = FoundationCase(channel(path))
    case.text["system/fvSolution"] = "cache { grad(U);"
    assert re.search(r"entry cache:\s+Its { is never closed", case.assert_equals_twin().log)


def test_an_internal_patch_with_no_faces(path):
    case = FoundationCase(channel(path))
    boundary = case.path / "constant/polyMesh/boundary"
    patches, end = boundary.read_text().rsplit("}", 1)
    faces = len(case.twin.labels("owner"))
    left_over = f"background {{ type internal; inGroups (internal); nFaces 0; startFace {faces}; }}"
    boundary.write_text(f"{patches}}} {left_over}{end}")
    for name in ("0/U", "0/p"):
        case.text[name] = 'boundaryField { #includeEtc "caseDicts/setConstraintTypes" }'
    case.assert_equals_twin()
    assert re.search(rb"background\s+{\s+type internal;", (case.times[-1] / "U").read_bytes())


def test_a_library_of_the_user_is_not_loaded(path):
    case = FoundationCase(channel(path)).control(libs=['"libmine.so"']).solve("-dry-run")
    assert "libmine.so is not loaded" in case.log


def test_a_header_may_hold_a_dictionary(path):
    twin = channel(path)
    case = FoundationCase(twin).save()
    points = case.path / "constant/polyMesh/points"
    points.write_bytes(points.read_bytes().replace(b"object", b"meta { names (a b); } object", 1))
    assert gap(case.solve(), twin.solve()) < 1e-11 and b"meta" in points.read_bytes()


def test_a_mesh_of_the_foundation_in_a_case_of_esi(path):
    twin = flows.add_porous_zone(channel(path), *CORNERS, 200)
    case = twin.variant()
    drop_versions(case.path / "constant/polyMesh")
    assert gap(case.solve(), twin.solve()) == 0 and "Foundation" not in case.log


def test_the_utilities_say_that_they_cannot_read_such_a_case(path):
    case = FoundationCase(channel(path)).save()
    assert "is a case of OpenFOAM Foundation" in case.run("compareSimpleFoam", status=1)
    assert "uncollated" in case.run(SOLVER, "-fileHandler", "masterUncollated", status=1)
