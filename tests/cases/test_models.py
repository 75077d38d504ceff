# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's turbulence, viscosity and fvOptions models."""

import re

import numpy as np
import pytest
from support import flows, meshes
from support.measures import ALGORITHMS, gap, in_full
from support.needs import RELEASE

RAS_MODELS = [
    "kEpsilon",
    "RNGkEpsilon",
    "realizableKE",
    "kOmega",
    "kOmegaSST",
    "kOmegaSSTSAS",
    "kOmegaSSTLM",
    "SpalartAllmaras",
    "LRR",
    "SSG",
    "ShihQuadraticKE",
    "LienCubicKE",
    "LaunderSharmaKE",
    "LamBremhorstKE",
    "LienLeschziner",
    "kkLOmega",
]
if RELEASE == 1912:
    RAS_MODELS.append("v2f")


# test_fast_turbulence.py covers the common models. These stand for the others, with their kinds of field and of stress.
QUICK_MODELS = ("kEpsilon", "kOmegaSSTLM", "LRR", "ShihQuadraticKE", "LaunderSharmaKE", "kkLOmega", "v2f")


@pytest.mark.parametrize("model", [model if model in QUICK_MODELS else in_full(model) for model in RAS_MODELS])
def test_ras_model(path, model):
    # With a bolder factor for R, simpleFoam alternates between two states
    case = flows.turbulent_channel(path, model).set("fvSolution/relaxationFactors/equations/R", 0.3).iterate(250)
    # At round-off, its linear solvers would take 1000 sweeps in every iteration
    theirs = case.variant().set("fvSolution/solvers/U/tolerance", 1e-12).set("fvSolution/solvers/p/tolerance", 1e-12)
    theirs.solve(solver="simpleFoam")
    for flags in ALGORITHMS:
        ours = case.variant().solve(*flags)
        assert gap(ours, theirs) < 0.005, flags
        assert gap(ours, theirs, "nut") < 0.05, flags


def test_hybrid_takes_the_effective_viscosity(path):
    case = flows.turbulent_channel(path, "kOmegaSST", "hybrid nuEff").set(
        "fvSchemes/divSchemes/div(phi,U)", "bounded Gauss hybrid"
    )
    case.simple(errorControl=1e-9).control(endTime=2000, writeInterval=2000).converge()
    named = (
        case.variant().set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss hybrid nuEff").solve("-coupled", ranks=2)
    )
    molecular = case.variant().set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss hybrid nu").solve()
    assert gap(named, case) < 1e-7 < 1e-5 < gap(molecular, case)
    assert gap(case, case.by_simple_foam()) < 0.005


@pytest.mark.parametrize(
    "model, coefficients",
    [
        ("BirdCarreau", {"nu0": 0.1, "nuInf": 0.005, "k": 2, "n": 0.5}),
        ("CrossPowerLaw", {"nu0": 0.1, "nuInf": 0.005, "m": 1, "n": 0.7}),
        ("HerschelBulkley", {"nu0": 1, "tau0": 0.02, "k": 0.05, "n": 0.8}),
        ("Casson", {"m": 0.02, "tau0": 0.02, "nuMax": 1, "nuMin": 0.01}),
    ],
)
def test_viscosity_model(path, model, coefficients):
    case = flows.channel(path, (36, 16)).set(
        "transportProperties", {"transportModel": model, f"{model}Coeffs": coefficients}
    )
    assert gap(case.converge(), case.for_simple_foam(1e-7).converge(solver="simpleFoam")) < 0.01
    assert gap(case.variant().converge("-coupled"), case) < 1e-7


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_a_constraint_holds_the_velocity(path, flags):
    case = meshes.zone(flows.channel(path), "jet", (1, 0.4, 0), (1.2, 0.6, 1)).set(
        "fvOptions/jet",
        {
            "type": "vectorFixedValueConstraint",
            "selectionMode": "cellZone",
            "cellZone": "jet",
            "fieldValues": {"U": (2, 0, 0)},
        },
    )
    x, y, _ = case.converge(*flags).centres.T
    assert (case["U"][(abs(x - 1.1) < 0.1) & (abs(y - 0.5) < 0.1)] == (2, 0, 0)).all()
    assert case.patches("phi")["right"].sum() == pytest.approx(1)


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_a_correction_limits_the_velocity(path, flags):
    case = flows.channel(path).set("fvOptions/limit", {"type": "limitVelocity", "selectionMode": "all", "max": 1.3})
    assert np.linalg.norm(case.iterate(100).solve(*flags)["U"], axis=1).max() == pytest.approx(1.3)


def beside_simple_foam(name, ours, theirs):
    return f"{name}: {ours.iterations} iterations to simpleFoam's {theirs.iterations}; U is {gap(ours, theirs):.2%} off"


# Whether simpleFoam settles. Where it does not, U is weighted by volume: docs/validation.md says why.
@pytest.mark.parametrize(
    "name, settles",
    [
        ("pitzDaily", True),
        *(in_full(name, True) for name in ("airFoil2D", "mixerVessel2D", "rotorDisk", "squareBend")),
        in_full("backwardFacingStep2D", False),
    ],
)
def test_an_installed_tutorial_runs_unchanged(path, show, name, settles):
    ours, theirs = flows.openfoam_tutorial(path, name).solve(), flows.openfoam_tutorial(path.with_name("theirs"), name)
    theirs.solve(solver="simpleFoam")
    show(beside_simple_foam(name, ours, theirs))
    assert ours.converged or not theirs.converged
    assert ours.iterations <= 1.2 * theirs.iterations
    weight = 1 if settles else np.sqrt(theirs.volumes)[:, None]
    assert np.linalg.norm(weight * (ours["U"] - theirs["U"])) < 0.02 * np.linalg.norm(weight * theirs["U"])


@pytest.mark.full
def test_the_t3a_tutorial_keeps_pace_with_simple_foam_and_goes_on_until_its_model_has_converged(path, show):
    def tutorial(name, **control):
        case = flows.openfoam_tutorial(path / name, "T3A")
        if control:
            case.run("foamDictionary", "system/fvSolution", "-entry", "SIMPLE/residualControl", "-set", "{}")
            case.append("system/controlDict", control)
        return case

    ours, theirs = tutorial("ours").solve(), tutorial("theirs").solve(solver="simpleFoam")
    show(beside_simple_foam("T3A", ours, theirs))
    residuals_met = ours.log.partition("residualControl is met")[0].count("\nTime = ")
    assert ours.converged and residuals_met <= 1.2 * theirs.iterations
    assert np.linalg.norm(ours["U"] - theirs["U"]) < 0.02 * np.linalg.norm(theirs["U"])

    early, settled = (tutorial(f"to{end}", endTime=end).solve()["ReThetat"] for end in (residuals_met, 900))
    at_the_stop, when_met = (np.linalg.norm(field - settled) for field in (ours["ReThetat"], early))
    assert 0.01 < at_the_stop / np.linalg.norm(settled) < 0.02 < when_met / np.linalg.norm(settled)


@pytest.mark.full
def test_the_simple_car_tutorial_stops_when_simple_foam_does(path, show):
    ours, theirs = (
        flows.openfoam_tutorial(path / solver, "simpleCar").solve(solver=solver)
        for solver in ("simpleCollocatedFoam", "simpleFoam")
    )
    show(beside_simple_foam("simpleCar", ours, theirs))
    assert ours.iterations <= 1.2 * theirs.iterations
    drags = [float(re.findall(r"Cd *:\s+(\S+)", case.log)[-1]) for case in (ours, theirs)]
    assert drags[0] == pytest.approx(drags[1], rel=0.1)


@pytest.mark.full
def test_the_simple_car_tutorial_has_the_same_converged_flow(path, show):
    case = flows.openfoam_tutorial(path, "simpleCar")
    for name in ("runTimeControls", "fieldAverage"):
        (path / "system" / name).write_text("")
    solvers = dict.fromkeys(("p", '"(U|k|epsilon|R|nuTilda)"'), {"tolerance": 1e-12})
    case.append(
        "system/fvSolution", {"solvers": solvers, "SIMPLE": {"residualControl": {"U": 1e-6, '"(k|epsilon)"': 1e-6}}}
    )
    case.append("system/controlDict", {"startFrom": "latestTime"})
    assert case.solve("-coupled").converged
    ours = case["U"]
    assert case.solve(solver="simpleFoam").converged
    difference = np.linalg.norm(ours - case["U"]) / np.linalg.norm(ours)
    show(f"simpleCar, converged: U is {difference:.2%} off")
    assert difference < 0.02
