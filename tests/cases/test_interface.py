# SPDX-License-Identifier: GPL-3.0-or-later
"""What users and their scripts do with simpleFoam works here too."""

import re
import signal
import time
from contextlib import ExitStack

import numpy as np
import pytest
from support import flows
from support.case import SOLVER, Running
from support.measures import ALGORITHMS, gap


def function(kind, library, **entries):
    return {"type": kind, "libs": [f'"lib{library}.so"'], **entries}


WALLS = {"patches": ["top", "bottom"], "rho": "rhoInf", "rhoInf": 1, "CofR": flows.REST}
FUNCTIONS = {
    "forces": function("forces", "forces", **WALLS),
    "coefficients": function(
        "forceCoeffs",
        "forces",
        **WALLS,
        liftDir=(0, 1, 0),
        dragDir=(1, 0, 0),
        pitchAxis=(0, 0, 1),
        magUInf=1,
        lRef=1,
        Aref=1,
    ),
    "solverInfo": function("solverInfo", "utilityFunctionObjects", fields=["U", "p"]),
    "yPlus": function("yPlus", "fieldFunctionObjects", writeControl="writeTime"),
    "shear": function("wallShearStress", "fieldFunctionObjects", writeControl="writeTime"),
    "probes": {"type": "probes", "fields": ["U"], "probeLocations": [(0.4, 0.51, 0.5)]},
}


def pushed_channel(path):
    """Each wall carries half of the unit force."""
    return flows.add_force(flows.periodic_channel(path), (1, 0, 0))


@pytest.mark.parametrize("flags, ranks", [((), 1), (("-coupled",), 2)])
def test_function_objects(path, flags, ranks):
    case = pushed_channel(path).control(functions=FUNCTIONS).converge(*flags, ranks=ranks)
    assert case.table("forces", "force.dat")[-1, 1] == pytest.approx(1)
    assert case.table("coefficients", "coefficient.dat")[-1, 1] == pytest.approx(2)
    assert case.patches("wallShearStress")["top"][:, 0] == pytest.approx(-0.5)
    assert case.patches("yPlus")["top"] == pytest.approx(0.5**0.5 / 32 / 0.1)
    assert case.table("probes", "U")[-1, 1] == pytest.approx(1.25)
    written = np.loadtxt(case.path / "postProcessing/solverInfo/0/solverInfo.dat", usecols=2)
    assert written == pytest.approx(case.residuals["Ux"])


def test_post_processing(path):
    case = pushed_channel(path).converge()
    case.run(SOLVER, "-postProcess", "-func", "wallShearStress", "-latestTime")
    assert case.patches("wallShearStress")["bottom"][:, 0] == pytest.approx(-0.5)


def test_a_dry_run_writes_nothing(path):
    case = flows.cavity(path).control(functions={"forces": FUNCTIONS["forces"]}).save()
    before = case.contents()
    assert "passes every check" in case.run(SOLVER, "-dry-run")
    assert case.contents() == before


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_foam_log_reads_the_log(path, flags):
    case = flows.cavity(path).iterate(5).solve(*flags)
    (case.path / "log").write_text(case.log)
    case.run("foamLog", "log")
    for name in ("Ux", "Uy", "p"):
        assert np.loadtxt(case.path / f"logs/{name}_0")[:, 1] == pytest.approx(case.residuals[name])


def test_the_first_residuals_are_those_of_simple_foam(path):
    case = flows.channel(path, scheme="upwind").iterate(12).solve()
    theirs = case.variant().solve(solver="simpleFoam")
    for name in ("Ux", "Uy", "p"):
        assert case.residuals[name][1:] == pytest.approx(theirs.residuals[name][1:], rel=0.6), name


@pytest.mark.parametrize("first, second", [("simpleFoam", SOLVER), (SOLVER, "simpleFoam")])
def test_each_solver_goes_on_from_the_other(path, first, second):
    case = flows.cavity(path, 32).for_simple_foam(1e-7)
    alone = case.variant().converge(solver=second)
    case.converge(solver=first).control(startFrom="latestTime").converge(solver=second)
    assert case.residuals["Ux"][0] < 0.01
    assert gap(case, alone) < 1e-4


def test_dictionaries_can_be_edited_during_the_run(path):
    case = (
        flows.cavity(path)
        .iterate(10**7)
        .control(runTimeModifiable="yes", OptimisationSwitches={"fileModificationSkew": 0})
        .save()
    )
    with Running(case) as run:
        case.set("transportProperties/nu", 0.1).set("fvSchemes/divSchemes/div(phi,U)", "bounded Gauss upwind")
        case.simple(coupled="yes").save_dated(seconds_ahead=60)
        run.wait_for("coupled:")
        for _ in range(100):
            run.wait_for("Time = ")
        case.control(stopAt="writeNow").save_dated(seconds_ahead=120)
    assert run.status == 0 and re.search("stopped by controlDict", run.log)
    assert gap(case, flows.cavity(path.with_name("afresh"), reynolds=10, scheme="upwind").converge()) < 1e-7


def test_a_long_steady_run_is_told_of_coupled_unless_its_case_has_chosen(path):
    plain = flows.cavity(path, 32).relax(0.01).iterate(10**7)
    others = [plain.variant().simple(coupled="no"), plain.variant().march("Euler", 1e-6, 100)]
    with ExitStack() as stack:
        runs = [stack.enter_context(Running(case.save())) for case in (plain, *others)]
        # They wait for their full pipes to be read
        time.sleep(6.5)
        for run in runs:
            run.process.send_signal(signal.SIGINT)
    assert ["hint             -coupled" in run.log for run in runs] == [True, False, False]
