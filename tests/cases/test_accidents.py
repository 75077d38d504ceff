# SPDX-License-Identifier: GPL-3.0-or-later
"""When a run goes wrong it says why, and loses nothing."""

import re
import signal

import numpy as np
from support import flows, meshes
from support.case import SOLVER, Running
from support.measures import RANKS, gap, largest, on_ranks


@RANKS
def test_divergence_is_explained(path, ranks):
    case = flows.cavity(path, 16, 1000).relax(1, 1).solve(ranks=ranks, status=None)
    assert re.search(
        r"U diverged.*iteration \d+.*\(\S+ \S+ \S+\).*patch.*non-orthogonality.*Try", case.log, re.S
    ), case.log[-1500:]
    assert "printStack" not in case.log
    if ranks > 1:
        case.run("reconstructPar", "-latestTime")
    assert case.times[-1].name != "0" and largest(case["U"]) < 50


@RANKS
def test_the_best_state_has_a_bounded_pressure_too(path, ranks):
    case = flows.add_turbulence(flows.cavity(path, 16, 1e5, "upwind"), "kEpsilon").relax(1, 1)
    case.solve(ranks=ranks, status=None)
    time = re.search(r"best state, which is in the time folder (\d+)", case.log)[1]
    if ranks > 1:
        case.run("reconstructPar", "-time", time, "-withZero")
    assert largest(case.at(time, "U")) < 5 and largest(case.at(time, "p")) < 1e4


def test_a_coupled_run_is_not_told_to_change_what_it_ignores(path):
    case = flows.cavity(path).set("fvSchemes/divSchemes/div(phi,U)", "Gauss downwind")
    case.set("transportProperties/nu", 1e-6).solve("-coupled", status=1)
    assert "with SIMPLE" in case.log
    assert "relaxationFactors" not in case.log and "U diverged" in case.log


def test_a_scalar_that_runs_away_is_named(path):
    case = (
        flows.rod(path, 10)
        .scalar("T", 1, {"D": 1, "S": "polynomial ((50 2))"})
        .march("Euler", 0.1, 100)
        .solve(status=1)
    )
    assert "T diverged" in case.log
    assert np.isfinite(case["T"]).all()


@on_ranks("number", [signal.SIGINT, signal.SIGTERM], [signal.SIGTERM])
def test_a_signal_leaves_a_case_that_restarts(path, number, ranks):
    case = flows.cavity(path, 24).relax(0.2).iterate(10**7).save()
    if ranks > 1:
        case.decompose(ranks)
    with Running(case, ranks) as run:
        run.process.send_signal(number)
    assert run.status != 0
    if ranks > 1:
        case.run("reconstructPar", "-latestTime")
    end = int(case.times[-1].name) + 5
    assert end > 5
    case.control(startFrom="latestTime", endTime=end, writeInterval=1).save().run(SOLVER)
    assert gap(case, case.variant().iterate(end).solve()) < (1e-10 if ranks == 1 else 1e-2)


@RANKS
def test_a_full_disk_is_an_error(path, ranks):
    case = flows.cavity(path, 8).iterate(10).control(writeInterval=5).save()
    if ranks > 1:
        case.decompose(ranks)
    folder = case.path / ("processor1/10" if ranks > 1 else "10")
    folder.mkdir()
    (folder / "INCOMPLETE").symlink_to("/dev/full")
    assert re.search(r"Cannot write.*10.*disk may be full", case.run(SOLVER, ranks=ranks, status=None, timeout=60))


def test_a_write_that_is_cut_short_is_named_at_the_restart(path):
    case = flows.cavity(path, 32).iterate(5).solve()
    case.control(startFrom="latestTime", endTime=10).save()
    assert "Cannot write" in case.run("prlimit", "--fsize=16000", SOLVER, status=None)
    assert re.search(r"Error in 10:.*incomplete.*startTime 5", case.run(SOLVER, status=1), re.S)
    assert (
        gap(
            case.control(startFrom="startTime", startTime=5).solve(),
            case.variant().control(startTime=0).iterate(10).solve(),
        )
        < 1e-10
    )
    assert not (case.path / "10/INCOMPLETE").exists()


@RANKS
def test_a_truncated_field_is_named_at_the_restart(path, ranks):
    case = (
        flows.cavity(path, 8)
        .iterate(10)
        .control(writeInterval=5)
        .solve(ranks=ranks)
        .control(startFrom="latestTime", endTime=20)
        .save()
    )
    field = case.path / ("processor1/10/p" if ranks > 1 else "10/p")
    field.write_bytes(field.read_bytes()[:1000])
    assert re.search(r"10:.*incomplete.*startTime 5", case.run(SOLVER, ranks=ranks, status=None, timeout=60), re.S)


def test_ctrl_c_in_a_pipeline_still_writes(path):
    case = flows.cavity(path, 64).iterate(10**7).save()
    with Running(case) as run:
        run.process.send_signal(signal.SIGINT)
        run.process.stdout.close()
    assert run.status == 128 + signal.SIGINT
    assert len(case["U"]) == 64**2 and not (case.times[-1] / "INCOMPLETE").exists()


def test_a_fast_jet_is_not_taken_for_divergence(path):
    case = flows.channel(path, (40, 4), nu=1)
    meshes.move_points(case, lambda x: x * np.c_[1 + 0 * x[:, 0], 2000 ** (-x[:, 0] / 3), 1 + 0 * x[:, 0]])
    assert largest(case.relax(0.7, 0.3).iterate(500).solve()["U"]) > 1500


def test_collated_output_by_a_thread_is_whole_when_the_run_ends(path):
    case = flows.cavity(path, 128).iterate(2)
    case.decomposition = {"method": "simple", "coeffs": {"n": (2, 1, 1)}}
    switches = {"fileHandler": "collated", "maxThreadFileBufferSize": 1e9}
    assert gap(case.variant().control(OptimisationSwitches=switches).solve(ranks=2), case.solve(ranks=2)) == 0
