"""Witnesses for the two constants of lem:saddle-extraction."""

from exactgbs.symbolic.notation import sqrt
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import RealNumber


@quantity("eq:local-mass-lower", "c_mass", r"c_{#1}", where=lambda delta: delta > 0)
def mass_constant(delta: RealNumber) -> RealNumber:
    """A witness for c_δ of eq:local-mass-lower. It depends on the gap alone.

    The tilted sum Q is unimodal, with its mode at most N, and E(Q−N)⁴ ≤ 16σ⁴. So σ/8 ≤ E(Q−N)₊ ≤
    p_N (T²/6 + T/4) + σ²/T for every T > 0, and T = 16σ gives p_N ≥ 1/(750σ), where σ² ≤ N/δ.
    """
    return sqrt(delta) / 1000


@quantity("eq:saddle-extraction", "C_extract", r"C_{#1}", where=lambda delta: delta > 0)
def extraction_constant(delta: RealNumber) -> RealNumber:
    """A witness for C_δ of eq:saddle-extraction: that of eq:phi-L2, which is below 2/δ, over c_δ²."""
    return 2 / (delta * mass_constant(delta) ** 2)
