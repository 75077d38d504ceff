# SPDX-License-Identifier: GPL-3.0-or-later
"""meshStudy."""

import itertools
import re
import shutil

import numpy as np
import pytest
from foamstudy import refitting, uncertainty
from foamtools import foamfiles
from support import flows, held_out_flows, known_flows, meshes, validation
from support.case import Case, Folder, fixed
from support.measures import in_full, rms
from support.studies import band_over_error, study


def cells_of(case):
    return [len(Folder(folder)["p"]) for folder in sorted(case.path.glob("meshStudy/mesh?"))]


def bands_over_errors(path, combinations):
    shares = {}
    for flow, scheme, n in combinations:
        case, truths = flow(path / f"{flow.__name__}.{scheme}.{n}", n, scheme)
        results = study(case.save())[1]
        shares.update(
            {(flow.__name__, scheme, n, name): band_over_error(results[name], truth) for name, truth in truths.items()}
        )
        shutil.rmtree(case.path)
    return shares


SCHEMES = ("hybrid", "upwind", "linear")
SIZES = (8, 14, 20, 40)
HELD_OUT = [
    *itertools.product(held_out_flows.WITH_CONVECTION, SCHEMES, SIZES),
    *itertools.product(held_out_flows.WITHOUT_CONVECTION, ["linear"], SIZES),
]


@pytest.mark.full
@pytest.mark.parametrize(
    "combinations", [list(itertools.product(known_flows.ALL, SCHEMES, SIZES)), HELD_OUT], ids=["known", "held out"]
)
def test_the_bands_hold_the_truth_and_are_not_wide(path, show, combinations):
    shares = bands_over_errors(path, combinations)
    missed = {key: share for key, share in shares.items() if share < 1}
    median = np.median(list(shares.values()))
    show(f"{len(shares)} uncertainties, with a median of {median:.2f} times the error; missed: {missed}")
    assert len(missed) <= 0.05 * len(shares) and median < 3


@pytest.mark.full
def test_they_do_so_for_each_flow_on_one_mesh(path):
    shares = bands_over_errors(path, zip(known_flows.ALL, itertools.cycle(("linear", "upwind", "hybrid")), [12] * 5))
    assert min(shares.values()) > 1 and np.median(list(shares.values())) < 3


def test_a_case_without_function_objects_and_its_awkward_names_on_two_ranks(path):
    case = flows.channel(path, (16, 8), scheme="linear")
    case.field("U", flows.REST, wall=flows.NO_SLIP).field("p", 0, left=fixed(1.8), right=fixed(0)).save()
    shutil.rmtree(path / "constant/polyMesh")
    blocks = path / "system/blockMeshDict"
    blocks.write_text(
        blocks.read_text().replace("top", "t<i>&`x`").replace("blocks", "n 8;\nblocks").replace("16 8", "16 $n")
    )
    moved = Folder(path.rename(path.with_name("a \"b\" <script>'$(touch x)'")))
    before = moved.contents()
    output, results = study(moved, "-np", 2)

    assert before.items() <= moved.contents().items() and not list(path.parent.glob("**/x"))
    assert {entry.name for entry in moved.path.iterdir()} == {"0", "constant", "system", "meshStudy"}
    assert output.startswith("The study needs 250 cells") and cells_of(moved) == [18, 32, 72, 128]
    assert "nProcs : 2" in (moved.path / "meshStudy/mesh4/log").read_text()

    # The mean speed of this scheme is 1 + 2/n^2, and each wall bears half of the pressure drop
    expected = {"value": 1 + 2 / 64, "extrapolated": 1, "order": 2, "uncertainty": 1.25 * 2 / 64}
    assert results["meanSpeed"] == pytest.approx(expected, rel=1e-3)
    assert (
        results["force(t<i>&`x`)_x"]["value"] == pytest.approx(0.9) and results["force(bottom)_x"]["uncertainty"] < 1e-5
    )
    assert results["meanPressure(left)"]["value"] == pytest.approx(1.8, rel=1e-14)

    page = (moved.path / "meshStudy/report.html").read_text()
    assert "&lt;script&gt;" in page and "t&lt;i&gt;" in page and not re.search("https?:|<script|<link|<i>", page)
    assert page.count("<img") == sum(result["value"] != 0 for result in results.values())


@pytest.mark.full
def test_the_level_of_p_in_a_closed_domain_does_not_depend_on_the_ranks(path):
    case = flows.cavity(path).simple(pRefCell=100).control(functions={"floor": flows.average_on("bottom", "p")})
    own = case.variant().converge("-coupled").results["areaAverage(bottom,p)"].value
    assert study(case.save(), "-np", 2)[1]["areaAverage(bottom,p)"]["value"] == pytest.approx(own, rel=1e-4)


def test_given_inflow_and_outflow_balance_on_every_mesh(path):
    case = flows.channel(path, (24, 12)).field("p", 0)
    y = case.face_centres("left")[:, 1]
    entering = 6 * y * (1 - y)
    leaving = 30 * (y * (1 - y)) ** 2
    leaving *= entering.sum() / leaving.sum()
    openings = {"left": fixed(flows.along_x(entering)), "right": fixed(flows.along_x(leaving))}
    case.field("U", flows.REST, wall=flows.NO_SLIP, **openings)
    case.control(functions={side: flows.average_on(side, "U") for side in openings}).save()
    foamfiles.override(path / "0/p", "// right { type fixedValue; }")
    results = study(case)[1]
    for side in openings:
        assert results[f"areaAverage({side},U)_x"]["extrapolated"] == pytest.approx(1, abs=0.02)


def test_finer_meshes_keep_the_value_on_the_users_and_a_second_study_keeps_the_first(path):
    case, truths = known_flows.cylinder(path, 4, "linear")
    own = case.variant().converge("-coupled").results["Cd"].value
    results = study(case.save(), "-finer")[1]
    assert cells_of(case) == [180, 320, 720, 1280]
    assert results["Cd"]["value"] == pytest.approx(own, rel=1e-6) and band_over_error(results["Cd"], truths["Cd"]) > 1

    # The edges stay round
    points = foamfiles.read_points(path / "meshStudy/mesh4/constant/polyMesh/points")
    assert np.isclose(np.hypot(*(points[:, :2] - 0.2).T), 0.05).sum() == 2 * 4 * 16

    first = case.contents()
    assert "meshStudy-2/report.html" in case.run("meshStudy") and first.items() <= case.contents().items()


@pytest.mark.parametrize("scheme, flags", [("linear", ()), in_full("upwind", ("-finer",))])
def test_the_error_of_the_velocity_has_the_true_ones_size_and_pattern(path, scheme, flags):
    case = known_flows.kovasznay(path, 12, scheme)[0].save()
    study(case, *flags)
    view = Folder(path / "meshStudy/error")
    estimated, true = view["U_error"], view["U"] - validation.kovasznay(case.centres)[0]
    assert 0.5 < rms(estimated) / rms(true) < 2 and np.corrcoef(estimated.ravel(), true.ravel())[0, 1] > 0.7
    assert (view.path / "error.foam").exists()


def test_each_mesh_starts_from_the_one_before_and_gets_its_zones(path):
    case = flows.add_porous_zone(flows.channel(path, (24, 8)), (1, -1, -1), (2, 2, 2), 100).save()
    assert "blockMeshDict are scaled" in study(case)[0]
    finest = Folder(path / "meshStudy/mesh4")
    assert rms(finest.at(0, "p") - finest["p"]) < 0.1 * rms(finest["p"])


@pytest.mark.full
def test_a_mesh_that_was_moved_since_blockmesh_is_split(path):
    case = meshes.move_points(flows.periodic_channel(path, (3, 6)), lambda points: points * (1, 0.5, 1))
    output, results = study(flows.add_force(case, (4.8, 0, 0)).save())
    assert "split by refineMesh" in output and cells_of(case) == [18, 72, 288]
    assert 1 < band_over_error(results["meanSpeed"], 1) < 1.3


@pytest.mark.full
def test_a_set_of_cells_keeps_its_volume_when_they_are_split(path):
    case = meshes.zone(flows.periodic_channel(path, (3, 6)), "half", (-1, -1, -1), (2, 0.5, 2))
    push = flows.add_force(case, (1, 0, 0), "half").files["fvOptions"]["pushhalf"]
    push.update(selectionMode="cellSet", cellSet="half")
    (case.save().path / "system/blockMeshDict").unlink()
    results = study(case)[1]
    assert sum(results[f"force({wall})_x"]["extrapolated"] for wall in ("top", "bottom")) == pytest.approx(0.5)


def test_meshes_of_the_users_own(path):
    cases = [flows.correct_skew(meshes.tetrahedral_pipe(Case(path / str(size)), size, 1)) for size in (0.17, 0.1, 0.28)]
    for case in cases:
        flows.fluid(case, 0.1, "skewCorrected linear").field("U", flows.REST, wall=flows.NO_SLIP)
        case.field("p", 0, left=fixed(1.6), right=fixed(0)).save()
    assert "-cases" in cases[0].run("meshStudy", status=1) and not (cases[0].path / "meshStudy").exists()

    folders = [case.path for case in cases]
    whole = study(Folder(path), "-cases", *folders)[1]["force(wall)_x"]
    assert band_over_error(whole, 1.6 * np.pi / 4) > 1
    for case in cases[1:]:
        shutil.rmtree(case.path / "0")
    assert study(cases[0], "-cases", *folders)[1]["force(wall)_x"] == pytest.approx(whole, rel=1e-3)


def test_it_warns_where_y_plus_leaves_the_range_of_the_wall_function(path):
    output = study(flows.turbulent_channel(path).set("transportProperties/nu", 1.5e-4).save())[0]
    assert re.search(r"mean y\+ on top goes from .* nutkWallFunction holds from 30 to 300", output)


@pytest.mark.full
def test_it_does_not_warn_where_y_plus_stays_in_that_range(path):
    assert "y+" not in study(flows.turbulent_channel(path).set("transportProperties/nu", 2e-5).save())[0]


def test_a_case_that_cannot_run_is_reported_with_its_cause(path):
    case = flows.cavity(path, 8).set("transportProperties/nu", -1).save()
    assert "transportProperties" in case.run("meshStudy", status=1)
    assert "no system/controlDict" in Folder(path.parent).run("meshStudy", status=1)


@pytest.mark.parametrize("order", [1, 2])
def test_a_pure_power_is_extrapolated_exactly(order):
    sizes = np.array([1, 1.3, 2.1, 3])
    limit = uncertainty.find_limit(sizes, 5 - 0.1 * sizes**order)
    assert (limit.extrapolated, limit.order, limit.uncertainty) == pytest.approx((5, order, 0.125), rel=1e-4)
    assert limit.behaviour == uncertainty.ASYMPTOTIC


def test_the_example_of_celik_and_others():
    limit = uncertainty.find_limit([1, 1.5, 2], [6.063, 5.972, 5.863])
    assert (limit.order, limit.extrapolated) == pytest.approx((1.53, 6.1685), abs=5e-3)


@pytest.mark.parametrize(
    "values, behaviour",
    [
        ([1, 1.1, 1.05], uncertainty.OSCILLATING),
        ([1, 1.1, 1.22], uncertainty.NOT_ASYMPTOTIC),
        ([1, 1.1, 1.15], uncertainty.DIVERGING),
        ([1, 1.1, 3], uncertainty.NOT_ASYMPTOTIC),
    ],
)
def test_other_behaviour_is_named_and_widens_the_band(values, behaviour):
    limit, regular = (uncertainty.find_limit([1, 2, 4], each) for each in (values, [1, 1.1, 1.5]))
    assert limit.behaviour == behaviour and limit.uncertainty > 2 * regular.uncertainty


def test_differences_that_grow_get_no_extrapolated_value():
    assert uncertainty.find_limit([1, 2, 4], [1, 1.1, 1.15]).extrapolated is None


@pytest.mark.parametrize("order", [0.2, 0.3, 0.45])
def test_a_low_order_is_covered(order):
    sizes = np.array([1, 4 / 3, 2, 8 / 3])
    assert uncertainty.find_limit(sizes, 5 + 0.1 * sizes**order).uncertainty > 0.1


def test_a_low_order_that_is_rising_is_covered_closely():
    # From -2.7 to 0.45, on its way to 1. The limit is 0.
    sizes = np.array([1, 2, 4, 8])
    values = sizes - 0.08 * sizes**2
    assert values[0] < uncertainty.find_limit(sizes, values).uncertainty < 4 * values[0]


def test_a_low_order_has_at_least_three_times_the_error_of_the_best_fit():
    # The observed order is near 0, and the fit with both terms is exact
    sizes = np.array([1, 2, 3, 4])
    assert uncertainty.find_limit(sizes, 2 * sizes - 0.3 * sizes**2).uncertainty >= 3 * 1.7 - 1e-9


@pytest.mark.parametrize("ratio", [1.3, 2, 3, 10])
def test_the_uncertainty_of_oscillating_values_is_at_least_their_spread(ratio):
    assert uncertainty.find_limit(ratio ** np.arange(3), [2.2, 2, 2.5]).uncertainty >= 0.5


def test_a_profile_on_a_patch_is_interpolated_exactly_if_it_is_quadratic():
    points, targets = (np.random.default_rng(seed).uniform(size=(60, 2)) @ [(1, 0, 1), (0, 1, 0)] for seed in (1, 2))

    def profile(at):
        return 1 + at[:, 0] * at[:, 1] - at[:, 1] ** 2 / 2

    assert refitting.interpolate(points, profile(points), targets, 2) == pytest.approx(profile(targets))
