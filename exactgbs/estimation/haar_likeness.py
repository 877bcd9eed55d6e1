"""Signs that a network is plainly not a Haar-random one. Finding none proves nothing."""

import numpy as np

from exactgbs.arithmetic.floats import Complexes


def unlike_haar(unitary: Complexes) -> str | None:
    """What gives the matrix away, if anything. For Haar U, m|U_ij|² is nearly exponential with mean one."""
    m = len(unitary)
    if m == 1:
        return None
    sizes = m * np.abs(unitary) ** 2
    if (empty := float(np.mean(sizes < 1e-7))) > 0.05:
        return f"{empty:.0%} of its entries are zero or nearly so"
    if np.abs(sizes - 1).max() < 1e-6:
        return "all its entries have the same size"
    # Haar's value is 1, with a spread of about 1/m.
    concentration = float(np.mean(sizes**2)) * (m + 1) / (2 * m)
    # A row is real, up to a phase, when |Σ_j U_ij²| = 1. Haar's mean square is 2/(m+1).
    realness = float(np.mean(np.abs((unitary * unitary).sum(axis=1)) ** 2))
    if realness > min(1 - 1e-7, 0.1 + 20 / m):
        return "its rows are real, or nearly so, up to phases"
    if abs(concentration - 1) > 0.1 + 8 / m:
        return f"its rows are {concentration:.2g} times as concentrated as Haar's"
    return None
