# SPDX-License-Identifier: GPL-3.0-or-later
"""Each tutorial runs from a copy, shows what it says it does, and opens in ParaView."""

import json
import re

import numpy as np
import pytest
from foamcompare import measures
from support import flows
from support.case import PROJECT, SOLVER, Folder
from support.measures import centre_lines, in_full, largest, published
from support.needs import need


def cavity(case):
    s, u, _ = centre_lines(case)
    table = published("ghia1982")
    assert largest(np.interp(table["y"], s, u) - table["u1000"]) < 0.015


def channel(case):
    assert case["U"][:, 0].max() == pytest.approx(1.5, abs=0.01)


def backward_step(case):
    reversed_flow = case["U"][:300, 0] < 0
    assert case.centres[:300, 0][reversed_flow].max() == pytest.approx(published("gartling1990")["value"][0], rel=0.05)


def checkerboard(case):
    runs = [Folder(case.path / "runs" / name) for name in ("RhieChow", "linear")]
    smooth, rough = (measures.checkerboard(measures.Mesh(run.path), run["p"]) for run in runs)
    assert rough > 10 * smooth


def heated_channel(case):
    """Downstream the deficit decays at about the rate that a Nusselt number of 7.54 gives."""
    deficit, x = 350 - case["T"].reshape(32, 120).mean(0), case.centres[:120, 0]
    assert -np.polyfit(x[70:100], np.log(deficit[70:100]), 1)[0] == pytest.approx(7.54 * 0.0286, rel=0.02)


def porous_plug(case):
    assert np.ptp(case["p"]) == pytest.approx(200, rel=0.03)
    assert case["U"][960:1440, 0].reshape(24, 20)[12, 3:-3] == pytest.approx(1, abs=0.03)


def smith_hutton(case):
    table = published("smith1982")
    assert largest(np.interp(table["x"], (np.arange(20) + 0.5) / 20, case["linear"][400:420]) - table["phi100"]) < 0.03
    assert (case.path / "outlet.png").stat().st_size > 10000


def turbulent_diffuser(case):
    """The pressure recovers most of the ideal (1 - 1/4)/2, and cannot recover more."""
    assert 0.25 < -case["p"][:750].mean() < 0.375


def aerofoil(case):
    assert (case.path / "pressure.png").stat().st_size > 10000
    table = published("nasaNaca0012")
    lift = table["lift"][(table["model"] == "SpalartAllmaras") & (table["degrees"] == 10)]
    printed = re.search(r"Lift coefficient ([\d.]+),", case.run("./pressure.py"))
    assert float(printed[1]) == pytest.approx(lift[0], rel=0.04)


def building(case):
    """The wind stagnates in front of the tower, and turns back behind it."""
    x, u = case.centres[:, 0], case["U"][:, 0]
    assert case["p"].max() == pytest.approx(0.5, abs=0.15) and x[case["p"].argmax()] == pytest.approx(-0.5, abs=0.1)
    assert u[x > 0.5].min() < -0.1


def vortex_shedding(case):
    """Williamson (1989) measured a Strouhal number of 0.164."""
    assert (case.path / "lift.png").stat().st_size > 10000
    assert float(re.search(r"Strouhal number ([\d.]+);", case.run("./lift.py"))[1]) == pytest.approx(0.164, rel=0.02)


def heated_cavity(case):
    assert float(re.search(r"Nusselt number is ([\d.]+)\.", case.log)[1]) == pytest.approx(8.825, rel=0.003)


def ventilated_room(case):
    """The air that leaves is as old as the volume over the flow rate, and has the heat that the walls leave it."""
    results = case.results
    assert results["weightedAverage(exhaust,age)"].value == pytest.approx(30 / 0.15, rel=0.01)
    gained = 0.15 * (results["weightedAverage(exhaust,T)"].value - 291)
    assert gained == pytest.approx(0.25 + results["heatFlow(walls)"].value, rel=0.01)


CHECKS = {
    "aerofoil": aerofoil,
    "building": building,
    "cavity": cavity,
    "channel": channel,
    "backwardStep": backward_step,
    "checkerboard": checkerboard,
    "heatedCavity": heated_cavity,
    "heatedChannel": heated_channel,
    "porousPlug": porous_plug,
    "smithHutton": smith_hutton,
    "turbulentDiffuser": turbulent_diffuser,
    "ventilatedRoom": ventilated_room,
    "vortexShedding": vortex_shedding,
}


def test_allrun_shows_its_stages_and_ends_on_the_summary_and_the_plot(path):
    need("matplotlib")
    flows.tutorial(path / "tutorials/cavity", "cavity")
    here = Folder(path)
    here.run("cp", PROJECT / "tutorials/Allrun", "tutorials")
    for name in ("Allwmake", "etc"):
        (path / name).symlink_to(PROJECT / name)
    output = here.run("tutorials/Allrun", "cavity")
    assert len(output.splitlines()) < 45
    assert re.search(r"(?s)Building.*Meshing.*Summary\s+result +converged.*Ghia.*at most 0\.01", output)
    assert "Solving for Ux" in (path / "tutorials/cavity/log.Allrun").read_text()
    assert (path / "tutorials/cavity/centreLine.png").stat().st_size > 10000


NAMES = sorted(folder.name for folder in (PROJECT / "tutorials").iterdir() if folder.is_dir())


@pytest.mark.parametrize("name", NAMES)
def test_tutorial(path, name):
    need("matplotlib")
    case = flows.tutorial(path, name)
    before = case.contents()
    case.log = case.run("./Allrun")
    assert "not converged" not in case.log
    CHECKS[name](case)
    case.run("rm", "-f", "constant/C", "constant/Cx", "constant/Cy", "constant/Cz")
    case.run("./Allclean")
    assert case.contents() == before


@pytest.mark.full
@pytest.mark.parametrize("name", NAMES)
def test_it_shows_the_same_in_the_other_algorithm(path, name):
    need("matplotlib")
    case = flows.tutorial(path, name)
    solution = path / "system/fvSolution"
    text, n_coupled = re.subn(r"\bcoupled\s+yes;", "", solution.read_text())
    solution.write_text(text)
    if n_coupled:
        case.append("system/controlDict", {"endTime": 30000, "writeInterval": 30000})
    case.log = case.run("./Allrun", *([] if n_coupled else ["-coupled"]))
    assert "not converged" not in case.log
    CHECKS[name](case)


@pytest.mark.parametrize("name", [name if name == "channel" else in_full(name) for name in NAMES])
def test_paraview_reads_it_whole_and_from_two_ranks(path, name):
    case = flows.tutorial(path, name)
    case.run("./Allrun")
    foam_file = sorted(path.glob("**/*.foam"))[0]
    result = Folder(foam_file.parent)
    U = result["U"]

    decomposed = Folder(path.with_name("decomposed"))
    result.run("cp", "-r", ".", decomposed.path)
    decomposed.run("rm", "-r", result.times[-1].name)
    decomposed.decompose(2)
    decomposed.run(SOLVER, ranks=2)
    output = case.run(
        "pvpython", PROJECT / "tests/support/read_with_paraview.py", foam_file, decomposed.path / foam_file.name
    )
    whole, parts = map(json.loads, re.findall("^U: (.*)", output, re.M))
    assert whole == pytest.approx([len(U), U[:, 0].sum(), (U**2).sum()], rel=1e-5, abs=1e-4)
    assert parts == pytest.approx(whole, rel=1e-3, abs=0.05)
