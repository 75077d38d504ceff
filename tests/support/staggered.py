# SPDX-License-Identifier: GPL-3.0-or-later
"""SIMPLE with the hybrid scheme on a staggered grid, for the lid-driven cavity. It shares nothing with the library."""

import numpy as np


def _momentum(u, v, p, nu, lid, alpha):
    """Relaxed Jacobi sweeps for u[j, i], which lives on the faces normal to i. Gives u and its d."""
    n = len(p)
    h = 1 / n
    through_centres = h * (u[:, 1:] + u[:, :-1]) / 2
    through_corners = h * (v[:, 1:] + v[:, :-1]) / 2

    def link(outflow):
        return np.maximum(0, np.maximum(-outflow, nu - outflow / 2))

    east, west = link(through_centres[:, 1:]), link(-through_centres[:, :-1])
    north, south = link(through_corners[1:]), link(-through_corners[:-1])
    north[-1] = south[0] = 2 * nu
    diagonal = (east + west + north + south) / alpha
    source = h * (p[:, :-1] - p[:, 1:]) + (1 - alpha) * diagonal * u[:, 1:-1]
    padded = np.vstack([np.zeros(n + 1), u, np.full(n + 1, lid)])
    for _ in range(8):
        padded[1:-1, 1:-1] = (
            east * padded[1:-1, 2:]
            + west * padded[1:-1, :-2]
            + north * padded[2:, 1:-1]
            + south * padded[:-2, 1:-1]
            + source
        ) / diagonal
    return padded[1:-1], h / diagonal.mean()


def cavity(n, reynolds):
    """U at the cell centres, as [j, i, component]."""
    u, v, p = np.zeros((n, n + 1)), np.zeros((n + 1, n)), np.zeros((n, n))
    # With one d for all faces, cosines diagonalise the equation for p'.
    modes = np.cos(np.pi * np.outer(np.arange(n) + 0.5, np.arange(n)) / n)
    modes /= np.linalg.norm(modes, axis=0)
    line = 2 - 2 * np.cos(np.pi * np.arange(n) / n)
    eigenvalues = np.add.outer(line, line)
    eigenvalues[0, 0] = np.inf
    for _ in range(50000):
        new_u, d = _momentum(u, v, p, 1 / reynolds, 1, 0.9)
        new_v = _momentum(v.T, u.T, p.T, 1 / reynolds, 0, 0.9)[0].T
        inflow = -np.diff(new_u, axis=1) - np.diff(new_v, axis=0)
        correction = modes @ (modes.T @ inflow @ modes / (d * eigenvalues)) @ modes.T
        new_u[:, 1:-1] -= d * np.diff(correction, axis=1)
        new_v[1:-1] -= d * np.diff(correction, axis=0)
        change = np.abs(new_u - u).max()
        u, v, p = new_u, new_v, p + 0.1 * correction
        if change < 1e-8:
            return np.dstack([(u[:, 1:] + u[:, :-1]) / 2, (v[1:] + v[:-1]) / 2])
    raise AssertionError("the staggered solver did not converge")
