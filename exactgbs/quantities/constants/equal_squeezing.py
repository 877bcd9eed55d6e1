"""Witnesses for the orders of magnitude under equal squeezing (sec:equal-squeezing)."""

from flint import fmpq

from exactgbs.symbolic.notation import HALF, factorial, floor, rising
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import Integer, RealNumber


@quantity("eq:equal-Lambda-scaling", "c_equal", "c_{#1}", where=lambda r: r >= 0)
def equal_lower_constant(r: Integer) -> RealNumber:
    """A witness for the lower constant of Θ_r(m^(−2r))."""
    return fmpq(3, 4) ** r * (2**r * rising(HALF, r) / factorial(r)) ** 2


@quantity("eq:equal-Lambda-scaling", "C_equal", "C_{#1}", where=lambda r: r >= 0)
def equal_upper_constant(r: Integer) -> RealNumber:
    """A witness for the upper constant of Θ_r(m^(−2r)), and for C_k at k = 2r."""
    return 4**r * rising(HALF, r) * factorial(r)


@quantity("eq:equal-squeezing-max-tail", "C_equal_tail", "C_{#1}", where=lambda K: K >= 0)
def equal_tail_constant(K: Integer) -> RealNumber:
    """A witness for the constant of O_K."""
    return equal_upper_constant(floor(K / 2) + 1)
