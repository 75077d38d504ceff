# SPDX-License-Identifier: GPL-3.0-or-later
"""Laminar flows whose solution is known."""

import numpy as np
import pytest
from support import flows, meshes
from support.case import Case, fixed, patch_field
from support.measures import ALGORITHMS, fitted_order, largest, rms


def assert_second_order(error_at, resolutions, finest):
    errors = [error_at(n) for n in resolutions]
    assert fitted_order(resolutions, errors) > 1.9, errors
    assert errors[-1] < finest


def test_poiseuille_flow(path):
    def error(n):
        case = flows.channel(path / str(n), (2 * n, n), 2, 0.1)
        y = case.face_centres("left")[:, 1]
        flows.drive_through(case, 0.1, flows.along_x(6 * y * (1 - y))).converge()
        x, y, _ = case.centres.T
        assert np.polyfit(x, case["p"], 1)[0] == pytest.approx(-1.2, rel=2 / n**2)
        return rms(case["U"] - flows.along_x(6 * y * (1 - y)))

    assert_second_order(error, (8, 16, 32), 1e-3)


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_pipe_flow_on_a_wedge(path, flags):
    def error(n):
        side = np.tan(np.radians(0.5))
        case = meshes.block_mesh(
            Case(path / str(n)),
            [(0, 0, 0), (2, 0, 0), (2, 1, -side), (0, 1, -side), (2, 1, side), (0, 1, side)],
            ["hex", (0, 1, 2, 3, 0, 1, 4, 5), (6, n, 1), "simpleGrading", (1, 1, 1)],
            {
                name: {"type": kind, "faces": [face]}
                for name, kind, face in (
                    ("inlet", "patch", (0, 0, 5, 3)),
                    ("outlet", "patch", (1, 2, 4, 1)),
                    ("pipe", "wall", (3, 5, 4, 2)),
                    ("back", "wedge", (0, 3, 2, 1)),
                    ("front", "wedge", (0, 1, 4, 5)),
                )
            },
        )
        flows.fluid(case, 0.25).field("U", flows.REST, pipe=flows.NO_SLIP).field(
            "p", 0, inlet=fixed(2), outlet=fixed(0)
        )
        return rms(case.converge(*flags)["U"] - flows.along_x(1 - case.centres[:, 1] ** 2), case.volumes)

    assert_second_order(error, (8, 16, 32), 1e-3)


@pytest.mark.parametrize("rotating_frame, kind", [(False, "cyclic"), (True, "cyclic"), (False, "cyclicAMI")])
def test_taylor_couette_flow(path, rotating_frame, kind):
    def error(n):
        case = flows.taylor_couette(path / str(n), n, rotating_frame, kind).converge("-coupled")
        x, y, _ = case.centres.T
        r2 = x**2 + y**2
        inside = np.abs(np.sqrt(r2) - 1.5) < 0.35
        assert np.ptp((case["p"] - (r2 / 2 - 4 * np.log(r2) - 8 / r2) / 9)[inside]) < 0.1 / n
        return rms(case["U"] - np.c_[-y, x, 0 * x] * ((4 / r2 - 1) / 3)[:, None])

    assert_second_order(error, (8, 16, 32), 1e-3)


@pytest.mark.parametrize("flags", ALGORITHMS)
def test_periodic_channel_held_at_a_mean_velocity(path, flags):
    def error(n):
        case = (
            flows.periodic_channel(path / str(n), (4, n))
            .set(
                "fvOptions/pump",
                {"type": "meanVelocityForce", "selectionMode": "all", "fields": ["U"], "Ubar": (1, 0, 0)},
            )
            .converge(*flags)
        )
        assert float(case.log.rsplit("pressure gradient = ")[-1].split()[0]) == pytest.approx(1.2, rel=2.1 / n**2)
        y = case.centres[:, 1]
        return rms(case["U"] - flows.along_x(6 * y * (1 - y)))

    assert_second_order(error, (8, 16, 32), 1e-3)


@pytest.mark.parametrize("index", [0.5, 1.5])
@pytest.mark.parametrize("flags", ALGORITHMS)
def test_power_law_channel(path, index, flags):
    case = flows.add_force(flows.periodic_channel(path, (3, 64)), (0.4, 0, 0)).simple(errorControl=1e-6).relax(0.98)
    case.set(
        "transportProperties",
        {"transportModel": "powerLaw", "powerLawCoeffs": {"k": 0.1, "n": index, "nuMin": 1e-3, "nuMax": 10}},
    )
    power = 1 + 1 / index
    exact = 4 ** (1 / index) / power * (0.5**power - np.abs(case.centres[:, 1] - 0.5) ** power)
    assert largest(case.control(endTime=20000).converge(*flags)["U"][:, 0] - exact) < 0.005 * exact.max()


def test_a_fan_drives_the_flow_that_its_pressure_jump_can(path):
    case = flows.periodic_channel(path, (8, 32))
    case.field(
        "p",
        0,
        **{
            end: patch_field("fan", 0, patchType="cyclic", jump="uniform 0", jumpTable="constant 1.2")
            for end in ("left", "right")
        }
    )
    y = case.centres[:, 1]
    for flags, ranks in (((), 1), (("-coupled",), 1), (("-coupled",), 2)):
        if ranks > 1:
            case.decomposition = {"method": "simple", "coeffs": {"n": (1, 2, 1)}}
        assert largest(np.abs(case.variant().converge(*flags, ranks=ranks)["U"][:, 0]) - 6 * y * (1 - y)) < 2e-3
