# SPDX-License-Identifier: GPL-3.0-or-later
"""Wall-resolved flows against the other codes of NASA's Turbulence Modeling Resource."""

import numpy as np
import pytest
from support import flows, turbulent_flows
from support.measures import published

pytestmark = pytest.mark.full


def converged(case):
    """The tolerance holds for the model's fields too, which settle last, at the edge of the boundary layer."""
    return case.simple(errorControl=1e-5).control(endTime=400, writeInterval=400).converge("-coupled")


def skin_friction(path, model, level):
    case = converged(turbulent_flows.flat_plate(path / str(level), model, level))
    x, y, _ = case.centres[: 34 * level].T
    return np.interp(0.970084, x, 2 * case["U"][: 34 * level, 0] / (5e6 * y))


def lift_and_drag(path, model, degrees):
    """With a limited scheme, SST keeps jittering where the layer turns turbulent, by 1e-5 in U."""
    case = turbulent_flows.aerofoil(path, model, 16, degrees, "upwind")
    case.control(functions={"forces": flows.forces_on("wall")})
    force = 2 * complex(*converged(case).table("forces", "force.dat")[-1, 1:3]) * np.exp(-1j * np.radians(degrees))
    return force.imag, force.real


@pytest.mark.parametrize("model, tolerance", [("SpalartAllmaras", 0.01), ("kOmegaSST", 0.02)])
def test_skin_friction_on_the_flat_plate(path, show, model, tolerance):
    coarse, middle, fine = (skin_friction(path, model, level) for level in (4, 8, 16))
    extrapolated = fine + (fine - middle) ** 2 / (2 * middle - coarse - fine)
    show(f"Flat plate, {model}: Cf {coarse:.6f}, {middle:.6f}, {fine:.6f}; extrapolated {extrapolated:.6f}")
    assert extrapolated == pytest.approx(dict(published("nasaFlatPlate"))[model], rel=tolerance)


@pytest.mark.parametrize("model, degrees, lift, drag", published("nasaNaca0012").tolist())
def test_lift_and_drag_of_the_naca_0012(path, show, model, degrees, lift, drag):
    measured = lift_and_drag(path, model, degrees)
    show(f"NACA 0012 at {degrees}°, {model}: lift {measured[0]:.3f}, drag {measured[1]:.5f}")
    assert measured[0] == pytest.approx(lift, rel=0.02, abs=1e-3)
    assert measured[1] == pytest.approx(drag, rel=0.05)
