"""Witnesses for the constants from the contraction matrices to thm:low-orders."""

from exactgbs.quantities.constants.circle import extraction_constant
from exactgbs.symbolic.quantities import quantity
from exactgbs.symbolic.sorts import RealNumber


@quantity("eq:contraction-norms", "C_contract", r"C_{#1}", where=lambda delta: delta > 0)
def contraction_constant(delta: RealNumber) -> RealNumber:
    """A witness for C_δ of eq:contraction-norms. Each of the three squared norms is at most 2N/δ."""
    return 6 / delta


@quantity("eq:simple-Haar-moments", "C_moment", r"C_{#1}", where=lambda delta: delta > 0)
def moment_constant(delta: RealNumber) -> RealNumber:
    """A witness for C_δ of eq:simple-Haar-moments, from S ≤ 2N/δ, L ≤ 1/δ and q ≤ 3N."""
    return 16 / delta**2


@quantity("eq:Wick-moment", "C_Wick", r"C_{#1}", where=lambda delta: delta > 0)
def wick_constant(delta: RealNumber) -> RealNumber:
    """A witness for C_{A,δ} of eq:Wick-moment: 4 for the largest contraction, 4 for (Σ c_p)² ≤ 4^k."""
    return 16 * moment_constant(delta)


@quantity(
    "eq:low-order-bound", "C_low", r"C_{#1,#2,#3}", where=lambda A, rho0, delta: (A > 0, rho0 > 0, delta > 0)
)
def low_order_constant(A: RealNumber, rho0: RealNumber, delta: RealNumber) -> RealNumber:
    """A witness for C of eq:low-order-bound. It covers the factor in front and the one inside the power."""
    return 1 + extraction_constant(delta) + (2 + rho0) * wick_constant(delta) / 2
