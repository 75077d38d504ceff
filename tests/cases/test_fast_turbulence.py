# SPDX-License-Identifier: GPL-3.0-or-later
"""The fast path of the common turbulence models: quick, and with OpenFOAM's own answer."""

import pytest
from support import flows, meshes, turbulent_flows
from support.case import fixed, patch_field
from support.measures import gap, in_full, on_ranks

FAST = "takes the fast path"
BY_OPENFOAM = "solved by OpenFOAM"
GIVEN_UP = "from OpenFOAM's equations"

# Each model's fields, and other coefficients than its defaults
MODELS = {
    "kEpsilon": (("k", "epsilon"), {"Cmu": 0.1, "C1": 1.4, "C2": 1.85, "sigmak": 1.2, "sigmaEps": 1.1}),
    "RNGkEpsilon": (
        ("k", "epsilon"),
        {"Cmu": 0.09, "C1": 1.38, "C2": 1.75, "sigmak": 0.8, "sigmaEps": 0.65, "eta0": 4.1, "beta": 0.015},
    ),
    "kOmega": (("k", "omega"), {"betaStar": 0.1, "beta": 0.078, "gamma": 0.55, "alphaK": 0.6, "alphaOmega": 0.4}),
    "realizableKE": (("k", "epsilon"), {"A0": 4.3, "C2": 1.8, "sigmak": 0.9, "sigmaEps": 1.3}),
    "kOmegaSST": (
        ("k", "omega"),
        {"a1": 0.28, "b1": 1.1, "c1": 3, "betaStar": 0.1, "alphaK1": 0.7, "gamma2": 0.5, "beta1": 0.08, "F3": "on"}
        | {"decayControl": "on", "kInf": 1e-3, "omegaInf": 0.5},
    ),
    "SpalartAllmaras": (("nuTilda",), {"sigmaNut": 0.7, "kappa": 0.4, "Cb1": 0.15, "Cb2": 0.5, "Cw2": 0.2, "Cv1": 6}),
}
NEED_GRADIENTS = ("kOmegaSST", "SpalartAllmaras")


def channel(path, model, scheme="upwind"):
    case = flows.turbulent_channel(path, model, scheme)
    return meshes.shear(case, 15).stop_on(**{'".*"': 1e-10}).control(endTime=3000, writeInterval=3000)


def assert_the_answer_is_openfoams(case, model, ranks=1):
    fields = MODELS[model][0]
    plain = case.variant().converge()
    assert FAST in case.converge("-coupled", ranks=ranks).log and GIVEN_UP not in case.log
    assert case.iterations < plain.iterations
    for name in ("U", "nut", *fields):
        assert gap(case, plain, name) < 1e-5, name

    # Plain SIMPLE solves the model by OpenFOAM's own code
    case.control(startFrom="latestTime", endTime=case.iterations + 1).solve()
    assert all(case.residuals[name][0] < 1e-7 for name in fields), case.residuals


@on_ranks("model", MODELS, ["kEpsilon", "kOmegaSST", "SpalartAllmaras"])
def test_with_changed_coefficients_and_a_source(path, model, ranks):
    (first, *_), coefficients = MODELS[model]
    case = meshes.zone(channel(path, model), "stirred", (2, 0.3, 0), (3, 0.7, 1))
    source = {"selectionMode": "cellZone", "cellZone": "stirred", "volumeMode": "specific"}
    source["injectionRateSuSp"] = {first: (5e-3, -0.2)}
    case.set("fvOptions/stir", {"type": "scalarSemiImplicitSource", **source})
    assert_the_answer_is_openfoams(case.set(f"turbulenceProperties/RAS/{model}Coeffs", coefficients), model, ranks)


# The schemes are evaluated by code that the models share. Only some also take the gradients of their fields.
@pytest.mark.parametrize("model", [name if name in NEED_GRADIENTS else in_full(name) for name in MODELS])
@pytest.mark.parametrize(
    "convection, gradient, laplacian",
    [
        ("limitedLinear 1", "Gauss linear", "linear limited corrected 0.5"),
        ("linearUpwind limited", "cellLimited Gauss linear 0.5", "harmonic corrected"),
    ],
)
def test_with_the_cases_schemes_and_an_inlet_profile(path, model, convection, gradient, laplacian):
    first = MODELS[model][0][0]
    case = channel(path, model, convection).set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss upwind")
    case.set('fvSchemes/gradSchemes/"limited|grad\\((U|k|omega|nuTilda)\\)"', gradient)
    case.set("fvSchemes/laplacianSchemes/default", f"Gauss {laplacian}")
    case.set(f"{first}/boundaryField/left", fixed(3e-3 * (1 + case.face_centres("left")[:, 1])))
    assert_the_answer_is_openfoams(case, model)


def test_with_a_constraint(path):
    case = meshes.zone(channel(path, "kEpsilon"), "grid", (2, 0.3, 0), (2.5, 0.7, 1))
    held = {"selectionMode": "cellZone", "cellZone": "grid", "fieldValues": {"k": 0.02, "epsilon": 0.01}}
    assert_the_answer_is_openfoams(
        case.set("fvOptions/grid", {"type": "scalarFixedValueConstraint", **held}), "kEpsilon"
    )


@pytest.mark.parametrize("kind", [in_full("cyclic"), "cyclicAMI"])
def test_in_a_rotating_frame_between_periodic_sides(path, kind):
    case = flows.taylor_couette(path, 12, True, kind).set("transportProperties/nu", 1e-4)
    case.set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss upwind")
    flows.add_turbulence(case, "kOmegaSST").stop_on(**{'".*"': 1e-10})
    assert_the_answer_is_openfoams(case, "kOmegaSST", ranks=2)


def test_it_ignores_relaxation_factors_and_linear_solvers(path):
    case = channel(path, "kOmegaSST").iterate(10)
    other = case.variant().set('fvSolution/relaxationFactors/equations/".*"', 0.05)
    other.set('fvSolution/solvers/"[^pU].*|phit"/maxIter', 0)
    assert gap(other.solve("-coupled"), case.solve("-coupled"), "k") == 0


def test_another_model_is_left_to_openfoam(path):
    assert BY_OPENFOAM in channel(path, "ShihQuadraticKE").converge("-coupled").log


@pytest.mark.parametrize("place", ["RAS", "RAS/kOmegaSSTCoeffs"])
@pytest.mark.parametrize("value, taken", [("on", BY_OPENFOAM), ("off", FAST)])
def test_an_option_that_the_fast_path_lacks_is_left_to_openfoam(path, place, value, taken):
    case = channel(path, "kOmegaSST").set(f"turbulenceProperties/{place}/newSwitch", value).iterate(3)
    assert taken in case.solve("-coupled").log
    assert ("lacks the option newSwitch" in case.log) == (value == "on")


def test_a_model_that_is_switched_off_stays_as_it_is(path):
    case = channel(path, "kEpsilon").set("turbulenceProperties/RAS/turbulence", "off").converge("-coupled")
    assert (case["k"] == flows.QUANTITIES["k"][1]).all()


def test_equations_that_prove_to_differ_are_left_to_openfoam(path):
    # They do where kMin is above the k of the inlet
    case = channel(path, "kOmegaSST").set("turbulenceProperties/RAS/kMin", 0.01)
    assert GIVEN_UP in case.control(endTime=100, writeInterval=100).solve("-coupled").log


@pytest.mark.parametrize("model", ["SpalartAllmaras", "kOmegaSST"])
@pytest.mark.parametrize(
    "flow",
    [
        lambda path, model: turbulent_flows.bump(path, model, 3, "upwind", first_height=3e-6),
        lambda path, model: turbulent_flows.bump(path, model, 3),
        lambda path, model: turbulent_flows.aerofoil(path, model, 3),
        pytest.param(lambda path, model: turbulent_flows.bump(path, model, 8), marks=pytest.mark.full),
    ],
    ids=["thinWake", "bump", "aerofoil", "fineBump"],
)
def test_a_wall_resolved_flow_converges_from_a_cold_start(path, flow, model):
    case = flow(path, model).stop_on(**{'".*"': 1e-6}).control(endTime=120, writeInterval=120)
    assert GIVEN_UP not in case.converge("-coupled").log


def test_turbulence_that_dies_out_rests_on_its_bound(path):
    case = flows.add_turbulence(flows.cavity(path, 16, 5e4, "upwind"), "realizableKE")
    case.set("nut/boundaryField/wall", patch_field("nutUSpaldingWallFunction", 0))
    flows.add_porous_zone(case, (0.3, -1, -1), (0.7, 2, 2), 1e5).stop_on(**{'".*"': 1e-8})
    assert "converged (residualControl)" in case.converge("-coupled").log
    assert case["k"].min() == pytest.approx(1e-15, rel=1e-6, abs=0)
