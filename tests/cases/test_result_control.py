# SPDX-License-Identifier: GPL-3.0-or-later
"""resultControl, and the results in the summary."""

import itertools

import numpy as np
import pytest
from support import flows, turbulent_flows
from support.case import SOLVER, fixed
from support.measures import EITHER_ALGORITHM, in_full

WAYS = [((0.7, 0.3), ()), ((0.9,), ()), ((0.98,), ()), ((0.9,), ("-coupled",))]
DROP = "areaAverage(left,p)"


def stop_on(case, tolerances):
    """The case's errorControl of 1e-9 stays, and must give way."""
    return case.variant().simple(resultControl=tolerances)


def channel(path, **entries):
    return flows.channel(path).control(functions={"drop": flows.average_on("left", "p", **entries)})


def cylinder(path, n=6):
    return flows.cylinder(path, n).control(functions={"body": flows.coefficients_of("cylinder", 0.2, 0.1)})


def cavity(path, n, reynolds):
    return flows.cavity(path, n, reynolds).control(functions={"mean": flows.average_on("left", "p")})


def last_row(case, function="drop", name="surfaceFieldValue.dat"):
    return case.table(function, name)[-1, 1]


FLOWS = {
    "cylinder": (cylinder, "Cd", ("body", "coefficient.dat")),
    "cavity": (lambda path: cavity(path, 32, 1000), '"areaAverage.*"', ("mean",)),
    "step": (
        lambda path: flows.step(path, (100, 20), 15, "hybrid").control(
            functions={"drop": flows.average_on("left", "p")}
        ),
        DROP,
        (),
    ),
}


@pytest.mark.parametrize("name", [in_full(name) if name == "step" else name for name in FLOWS])
def test_the_true_error_at_the_stop_is_near_the_request(path, name):
    build, key, table = FLOWS[name]
    exact = build(path).converge("-coupled")
    for factors, flags in WAYS:
        shares = []
        for request in (1e-3, 1e-4, 1e-5):
            stopped = stop_on(exact, {key: request}).relax(*factors).converge(*flags)
            shares.append(abs(last_row(stopped, *table) / last_row(exact, *table) - 1) / request)
        # A result that swings may happen to stop just as it passes its limit
        assert max(shares) < 2 and np.median(shares) > 0.03, (factors, flags, shares)


SURVEYED = {
    "cylinder": (lambda path: flows.cylinder(path, 10), "cylinder", "inlet"),
    "cavity": (lambda path: flows.cavity(path, 48, 400), "top", "left"),
    "cube": (lambda path: flows.cavity(path, 14, 200, dimensions=3), "top", "left"),
    "channel": (lambda path: flows.channel(path, (60, 20), 5, 0.02), "top", "left"),
    "step": (lambda path: flows.step(path, (80, 16), 12, "hybrid"), "bottom", "left"),
    "couette": (lambda path: flows.taylor_couette(path, 24), "left", "right"),
    "turbulent": (lambda path: flows.turbulent_channel(path, "kEpsilon"), "top", "left"),
    "hill": (lambda path: turbulent_flows.periodic_hill(path, 20), "bottom", "bottom"),
}


@pytest.mark.full
@EITHER_ALGORITHM
def test_it_is_so_for_a_force_and_a_pressure_in_many_flows(path, show, flags):
    shares = []
    for name, (build, wall, patch) in SURVEYED.items():
        exact = build(path / name / "case").simple(errorControl=1e-9).control(endTime=5000, writeInterval=5000)
        exact.control(functions={"force": flows.coefficients_of(wall, 1, 1), "drop": flows.average_on(patch, "p")})
        truth = exact.converge("-coupled").results
        for key, request, (factors, way) in itertools.product(
            ("Cd", f"areaAverage({patch},p)"), (1e-2, 1e-3, 1e-4, 1e-5), WAYS
        ):
            if way == flags:
                stopped = stop_on(exact, {key: request}).relax(*factors).converge(*flags).results
                shares.append(abs(stopped[key].value / truth[key].value - 1) / request)
    low, high = np.mean(np.less(shares, 0.03)), np.mean(np.greater(shares, 2))
    show(f"{len(shares)} stops: median {np.median(shares):.2f}, largest {max(shares):.1f}, {low:.1%} below 0.03")
    assert high < 0.05 and np.median(shares) > 0.03


@pytest.mark.parametrize("key", [DROP, f'"{DROP}"', '"area.*"', f'"drop/{DROP}"', '"drop/.*"'])
def test_each_spelling_of_a_key(path, key):
    assert "converged (resultControl)" in stop_on(channel(path), {key: 1e-3}).converge("-coupled").log


def test_a_name_goes_before_a_pattern_and_an_object_tells_namesakes_apart(path):
    case = channel(path).set("controlDict/functions/other", flows.average_on("left", "p"))
    loose, tight = (stop_on(case, {DROP: request}).converge() for request in (1e-3, 1e-6))
    assert stop_on(case, {DROP: 1e-3, '".*"': 1e-6}).converge().iterations == loose.iterations < tight.iterations
    assert set(loose.results) == {f"drop/{DROP}", f"other/{DROP}"}


def test_an_object_that_seldom_writes_few_digits_serves_as_well_and_writes_no_more(path):
    often = stop_on(channel(path), {DROP: 1e-7}).converge()
    seldom = channel(path.with_name("seldom"), writeControl="writeTime").control(writePrecision=4)
    seldom = stop_on(seldom, {DROP: 1e-7}).converge()
    assert seldom.iterations == often.iterations
    assert len(seldom.table("drop", "surfaceFieldValue.dat")) == 1
    assert {folder.name for folder in (seldom.path / "postProcessing").iterdir()} == {"drop", SOLVER}


def test_in_parallel_and_on_a_result_of_any_object(path):
    case = flows.channel(path).control(functions={"sum": flows.field_function("momentum")})
    exact = case.converge("-coupled").results["momentum_x"].value
    stopped = stop_on(case, {"momentum_x": 1e-4}).converge(ranks=2)
    assert stopped.iterations < 60 and stopped.results["momentum_x"].value == pytest.approx(exact, rel=2e-4)


def test_a_slow_scalar_holds_the_run(path):
    case = flows.cavity(path).scalar("T", 0, {"D": 0.01}, left=fixed(1), right=fixed(0))
    exact = case.control(functions={"drop": flows.average_on("top", "T")}).converge("-coupled")
    stopped = stop_on(exact, {'".*"': 1e-3}).set("fvSolution/relaxationFactors/equations/T", 0.7).converge("-coupled")
    assert 0.03 < abs(last_row(stopped) / last_row(exact) - 1) / 1e-3 < 2


@EITHER_ALGORITHM
def test_a_result_of_zero_does_not_hold_the_run(path, flags):
    functions = {"walls": {**flows.coefficients_of("top", 1, 1), "patches": ["top", "bottom"]}}
    case = flows.channel(path).control(functions={**functions, "exit": flows.average_on("right", "p", "U")})
    stopped = stop_on(case, {"Cd": 1e-3, "Cl": 1e-3, '"exit/.*"': 1e-3}).converge(*flags)
    assert "converged (resultControl)" in stopped.log and stopped.iterations < 0.7 * case.converge(*flags).iterations


def test_a_small_result_is_not_taken_for_zero(path):
    exact = cylinder(path, 12).converge("-coupled")
    lifts = [case.results["Cl"].value for case in (exact, stop_on(exact, {"Cl": 1e-2}).converge())]
    assert lifts[1] == pytest.approx(lifts[0], rel=2e-2)


def test_a_flow_that_oscillates_stops_on_its_mean(path):
    case = cylinder(path, 12).set("transportProperties/nu", 1e-4).relax(0.7, 0.3).simple(coupled="no")
    stopped = stop_on(case, {"Cd": 3e-3, "Cl": 0.1}).solve()
    assert "not a steady solution" in stopped.log and not stopped.converged and stopped.iterations < 2000
    assert not (stopped.times[-1] / "uniform/convergence").exists()

    drag = stopped.table("body", "coefficient.dat")[stopped.iterations // 2 :, 1]
    reported = stopped.results["Cd"]
    assert reported.value == pytest.approx(drag.mean(), rel=3e-3)
    assert reported.amplitude == pytest.approx(np.ptp(drag) / 2, rel=0.1)


@pytest.mark.parametrize("control", ["timeStep", "writeTime"])
def test_the_summary_lists_results_that_are_not_controlled(path, control):
    exact = cylinder(path).set(
        "controlDict/functions/drop", flows.average_on("inlet", "p", "U", writeControl="writeTime")
    )
    exact.files["controlDict"]["functions"]["body"].update(executeControl=control, writeControl=control)
    stopped = exact.variant().stop_on(p=1e-4, U=1e-4).converge()
    truth, listed = (case.results for case in (exact.converge("-coupled"), stopped))
    assert listed["Cd"].value == pytest.approx(last_row(stopped, "body", "coefficient.dat"))
    assert listed["areaAverage(inlet,U)_x"].value == pytest.approx(0.2) and listed["areaAverage(inlet,U)_y"].value == 0
    for name in ("Cd", "areaAverage(inlet,p)"):
        assert 0.03 < abs(listed[name].value / truth[name].value - 1) / listed[name].error < 2


@pytest.mark.parametrize(
    "tolerances, flags, said",
    [
        (
            {"Cx": 1e-3},
            ("-dry-run",),
            f"resultControl/Cx:\n    No function object publishes such a result. There are: {DROP}",
        ),
        ({DROP: 1e-3}, ("-noFunctionObjects",), "There are none"),
        ({DROP: 2}, (), "between 0 and 1"),
        ({DROP: "small"}, (), "between 0 and 1"),
        (1e-3, (), "must be a dictionary"),
    ],
)
def test_a_bad_entry_is_refused(path, tolerances, flags, said):
    assert said in stop_on(channel(path), tolerances).save().run(SOLVER, *flags, status=1)


def test_a_key_is_refused_once_all_objects_have_run(path):
    case = stop_on(flows.channel(path).control(functions={"sum": flows.field_function("momentum")}), {"Cd": 1e-3})
    assert "There are: momentum_x" in case.solve(status=1).log and len(case.times) == 1
