# SPDX-License-Identifier: GPL-3.0-or-later
"""Published benchmarks. The coarse meshes are for every commit, and the fine ones are those of docs/validation.md."""

import numpy as np
import pytest
from support import flows, staggered, validation
from support.measures import centre_lines, fitted_order, in_full, largest, published, rms
from support.validation import ours


@pytest.mark.parametrize("reynolds", [100, 400, 1000])
def test_cavity_against_ghia(path, reynolds):
    s, u, v = centre_lines(ours(flows.cavity(path, 128, reynolds)))
    table = published("ghia1982")
    assert largest(np.interp(table["y"], s, u) - table[f"u{reynolds}"]) < 0.015
    assert np.nanmax(np.abs(np.interp(table["x"], s, v) - table[f"v{reynolds}"])) < 0.015


@pytest.mark.parametrize("n, tolerance, extrapolated", [(128, 0.02, 0.003), in_full(256, 0.005, 0.0005)])
def test_cavity_against_botella_and_peyret(path, n, tolerance, extrapolated):
    coarse, extrema = (validation.cavity(path / str(size), size, ours)[0] for size in (n // 2, n))
    expected = published("botella1998")["value"]
    assert extrema == pytest.approx(expected, rel=tolerance)
    assert extrema + (extrema - coarse) / 3 == pytest.approx(expected, rel=extrapolated)


@pytest.mark.parametrize("cells, tolerance", [((400, 60), 0.05), in_full((900, 120), 0.02)])
def test_step_against_gartling(path, cells, tolerance):
    assert validation.step(path, cells, ours)[0] == pytest.approx(published("gartling1990")["value"], rel=tolerance)


@pytest.mark.parametrize("n, slack", [(24, 0.02), in_full(64, 0)])
def test_cylinder_against_schaefer_and_turek(path, n, slack):
    measured, bounds = validation.cylinder(path, n, ours)[0], published("schaefer1996")
    assert ((1 - slack) * bounds["lower"] <= measured).all() and (
        measured <= (1 + slack) * bounds["upper"]
    ).all(), measured


@pytest.mark.parametrize("n", [64, in_full(128)])
def test_skewed_cavity_against_erturk_and_dursun(path, n):
    table = published("erturk2007")
    assert largest(np.interp(table["s"], *validation.skewed_cavity(path, n, ours)) - table["u"]) < 0.003


@pytest.mark.parametrize("resolutions", [(16, 32), in_full((16, 32, 64)), in_full((32, 64, 128))])
@pytest.mark.parametrize("kind, order", [("uniform", 1.9), ("graded", 1.9), ("skewed", 1.9), ("triangular", 1.7)])
def test_order_on_kovasznay_flow(path, kind, order, resolutions):
    assert validation.kovasznay_orders(path, kind, resolutions, ours)[0] >= order


@pytest.mark.parametrize("diffusivity, order", [(0.0002, 1), (0.1, 2)])
def test_hybrid_is_of_first_order_above_peclet_2_and_of_second_below(path, diffusivity, order):
    resolutions = (16, 32, 64)
    assert fitted_order(resolutions, validation.decaying_wave_errors(path, diffusivity, resolutions)) == pytest.approx(
        order, abs=0.15
    )


def test_a_staggered_grid_leads_to_the_same_cavity(path):
    resolutions = (16, 32, 64)
    # The singular corners never converge, so the top eighth is left out.
    gaps = [
        rms(
            (ours(flows.cavity(path / str(n), n))["U"].reshape(n, n, 3)[..., :2] - staggered.cavity(n, 100))[
                : -n // 8
            ].reshape(-1, 2)
        )
        for n in resolutions
    ]
    assert fitted_order(resolutions, gaps) > 1.5, gaps
    assert gaps[-1] < 1e-3
